#include <fstream>

#include "command.hpp"

namespace fixdim::testing {
namespace {

using PolytopeCommand = Command;

TEST_F(PolytopeCommand, MatchesCddlib) {
  const std::string folder = FIXDIM_SHARED_DATA "/ine/";
  std::ifstream table(folder + "expected.tsv");
  if (!table) GTEST_SKIP() << "no reference data in " << folder;
  std::size_t count = 0;
  int dimension = 0;
  std::size_t facets = 0;
  for (std::string name; table >> name >> dimension >> facets; ++count) {
    const std::string file = std::string("polytope '").append(folder).append(name).append("'");
    for (const std::string& arguments : {file + " --exact", file + " -o few.ine", std::string("polytope few.ine")}) {
      const Json json = result(arguments);
      EXPECT_EQ(json["dimension"], dimension) << name;
      EXPECT_EQ(json["facets"].size(), facets) << name;
    }
  }
  EXPECT_GT(count, 0U);
}

TEST_F(PolytopeCommand, DescribesARegion) {
  const Json json = result("polytope region.ine --exact");
  EXPECT_EQ(json["dimension"], 3);
  EXPECT_EQ(json["facets"], Json({0, 1, 2, 3, 4}));
  EXPECT_EQ(json["equalities"], Json::array());
  EXPECT_EQ(json["bounded"], true);
  // The ball touches the three axes' planes and 2x + 3y + 6z = 12, so (2 + 3 + 6 + 7) r = 12.
  EXPECT_EQ(json["radius_exact"], "2/3");
  EXPECT_EQ(json["centre_exact"], Json({"2/3", "2/3", "2/3"}));
  EXPECT_EQ(json["box"]["lower"], Json({0, 0, 0}));
  EXPECT_EQ(json["box"]["upper"], Json({4, 4, 2}));
  EXPECT_NEAR(result("polytope region.ine")["radius"], 2.0 / 3, 1e-12);
  const std::string report = run("polytope region.ine").out;
  for (const char* part : {"region.ine: bounded", "5 (rows 1-5)"}) EXPECT_THAT(report, HasSubstr(part));
}

TEST_F(PolytopeCommand, TheOutputKeepsTheSetAndTheObjective) {
  write("ray.ine", "begin 5 3 rational\n0 1 -1\n-1/3 1 0\n0 -2 2\n0 0 1\n0 -1 1\nend\nminimize 1 3 0\n");
  const Json json = result("polytope ray.ine --output few.ine");
  EXPECT_EQ(json["dimension"], 1);
  EXPECT_EQ(json["equalities"], Json({0, 2, 4}));
  EXPECT_EQ(json["bounded"], false);
  EXPECT_EQ(json["box"]["upper"], Json::array({nullptr, nullptr}));
  EXPECT_EQ(read("few.ine"),
            "H-representation\nlinearity 1 1\nbegin\n 2 3 rational\n 0 1 -1\n -1/3 1 0\nend\nminimize\n 1 3 0\n");
}

TEST_F(PolytopeCommand, AnEmptySetIsAnAnswer) {
  write("a.ine", "begin 2 2 integer\n-2 1\n1 -1\nend\n");
  EXPECT_EQ(result("polytope a.ine --output b.ine")["dimension"], -1);
  EXPECT_THAT(run("polytope b.ine").out, HasSubstr("b.ine: empty (1 row"));
}

TEST_F(PolytopeCommand, AGapBetweenLongIntegersIsMeant) {
  write("a.ine", "begin 2 2 integer\n-100000000000000000000 1\n100000000000000000001 -1\nend\n");
  const Json json = result("polytope a.ine");
  EXPECT_EQ(json["dimension"], 1);
  EXPECT_EQ(json["radius"], 0.5);
}

TEST_F(PolytopeCommand, BadInputAndATimeLimitWriteNothing) {
  expect_bad_file("polytope", "a.ine", replaced(read("region.ine"), "24", "2x"), {"line 11", "row 7", "2x"});
  expect_refusal("polytope convoy.csv", {"not an .ine file"});
  const Output late = run("polytope region.ine --time-limit 0 --json --output few.ine");
  EXPECT_EQ(late.status, 1);
  EXPECT_EQ(Json::parse(late.out)["status"], "time_limit");
  EXPECT_EQ(read("few.ine"), "");
}

}  // namespace
}  // namespace fixdim::testing
