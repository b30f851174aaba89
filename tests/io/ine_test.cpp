#include "fixdim/io/ine.hpp"

#include <sstream>

#include "fixdim/io/exact.hpp"
#include "support/property.hpp"

namespace fixdim::testing {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;

template <class Number = double>
io::BasicPolyhedron<Number> read(const std::string& content, const io::ReadOptions& options = {}) {
  return io::read_ine<Number>(io::Text("shape.ine", content), options);
}

template <class Number>
std::string written(const io::BasicPolyhedron<Number>& polyhedron) {
  std::ostringstream out;
  io::write_ine(out, polyhedron);
  return out.str();
}

constexpr const char* segment =
    "H-representation\nlinearity 1 3\nbegin\n 3 3 rational\n 0 1 0\n 1/3 -2 0\n 5 1 -1\nend\nmaximize\n 7 1 -1/2\n";

TEST(Ine, RowsAreNegatedAndEqualitiesCountFromZero) {
  const auto polyhedron = read<Rational>(segment);
  EXPECT_THAT(polyhedron.entries, ElementsAre(-1, 0, 2, 0, -1, 1));
  EXPECT_THAT(polyhedron.limits, ElementsAre(0, Rational(1, 3), 5));
  EXPECT_THAT(polyhedron.equalities, ElementsAre(2));
  EXPECT_EQ(polyhedron.sense, lp::Sense::maximise);
  EXPECT_THAT(polyhedron.cost, ElementsAre(1, Rational(-1, 2)));
  EXPECT_EQ(polyhedron.offset, 7);
  EXPECT_TRUE(polyhedron.has_fractions);
  EXPECT_EQ(written(polyhedron), segment);
}

TEST(Ine, ReadsWhatOtherProgramsWrite) {
  std::string notices;
  const auto polyhedron =
      read("my shape\n*begin\nbegin\n***** 2 real\n1.5\n-1\n* halfway\n2 1\nend\nhull\nequality 1 2\n",
           {.on_notice = [&](const std::string& notice) { notices += notice; }});
  EXPECT_THAT(polyhedron.limits, ElementsAre(1.5, 2));
  EXPECT_THAT(polyhedron.equalities, ElementsAre(1));
  EXPECT_FALSE(polyhedron.sense);
  EXPECT_THAT(notices, HasSubstr("hull"));
}

TEST(Ine, NotesIntegersThatDoublesRound) {
  EXPECT_FALSE(read("begin 1 2 integer 9007199254740992 -100000000000000000000 end").has_long_integers);
  EXPECT_TRUE(read("begin 1 2 integer 1 -9007199254740993 end").has_long_integers);
}

TEST(Ine, WritesTheNarrowestType) {
  EXPECT_THAT(written(io::Polyhedron{1, {0}, {1e15}}), HasSubstr("1 2 integer\n 1000000000000000 0\n"));
  EXPECT_THAT(written(io::Polyhedron{1, {0.1}, {1}}), HasSubstr("1 2 real\n 1 -0.1\n"));
  EXPECT_THAT([] { written(io::Polyhedron{1, {1}, {lp::infinity}}); }, refuses_naming("limits[0]"));
  EXPECT_THAT([] { written(io::Polyhedron{2, {1}, {1}}); }, refuses_naming("entries"));
}

TEST(Ine, NamesEachFault) {
  const std::vector<std::pair<std::string, std::string>> faults{
      {"1 2 3", "no line 'begin'"},
      {"V-representation\nbegin 1 2 integer 1 0 end", "V-representation"},
      {"nonnegative\nbegin 1 2 integer 1 0 end", "nonnegative"},
      {"begin\n2 integer", "number of columns"},
      {"begin 1 2 1 0 end", "number type"},
      {"begin 0 99999999999 real end", "too short"},
      {"begin 2 2 real 1 0 end", "after 1 of the 2 rows"},
      {"begin 1 2 real 1 0 2 end", "expected 'end' after row 1"},
      {"begin 1 3 real 1 0 end", "row 1 stops after 2 of its 3"},
      {"begin 1 2 real 1 0", "no line 'end'"},
      {"begin 1 2 real\n1 x\nend", "row 1"},
      {"begin 1 2 real\n1 1/0\nend", "row 1"},
      {"linearity 1 2\nbegin 1 2 real 1 0 end", "not a row from 1 to 1"},
      {"linearity 2 1\nbegin 1 2 real 1 0 end", "promises 2"},
      {"linearity 1 1 2\nbegin 2 2 real 1 0 1 0 end", "more row numbers"},
      {"begin 1 2 real 1 0 end maximize 1", "the objective stops"},
      {"begin 1 2 real 1 0 end maximize 1 2 3", "more than 2"},
      {"begin 1 2 real 1 0 end maximize 1 2\nminimize 1 2", "second objective"},
      {"begin 1 2 real 1 0 end\nbegin", "second 'begin'"}};
  for (const auto& fault : faults) {
    EXPECT_THAT([&] { read(fault.first); }, refuses_naming("shape.ine", fault.second)) << fault.first;
  }
}

}  // namespace
}  // namespace fixdim::testing
