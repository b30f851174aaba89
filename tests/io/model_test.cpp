/// Models in MPS, in the LP format and in `.ine`: each is read, and written out again in one plain form.
#include <zlib.h>

#include <cstdio>
#include <fstream>
#include <memory>
#include <sstream>

#include "fixdim/io/number.hpp"
#include "reading.hpp"

namespace fixdim::testing {
namespace {

using ::testing::Not;

std::string range_of(double lower, double upper) { return "[" + io::to_text(lower) + "," + io::to_text(upper) + "]"; }

/// `max 3x 5y +7 | r: 1x 2y [-inf,4] | y[0,1]`, with only the bounds that are not the default.
std::string in_brief(const io::SparseProgram& program) {
  std::string objective = program.sense == lp::Sense::maximise ? "max" : "min";
  std::vector<std::string> rows(program.row_names.size());
  std::string bounds;
  for (std::size_t column = 0; column < program.cost.size(); ++column) {
    const std::string& name = program.column_names[column];
    if (program.cost[column] != 0) objective.append(" ").append(io::to_text(program.cost[column])).append(name);
    for (std::size_t at = program.column_starts[column]; at < program.column_starts[column + 1]; ++at) {
      rows[program.entry_rows[at]].append(" ").append(io::to_text(program.entries[at])).append(name);
    }
    if (program.lower[column] != 0 || program.upper[column] != lp::infinity) {
      bounds.append(" | ").append(name).append(range_of(program.lower[column], program.upper[column]));
    }
  }
  if (program.offset != 0) objective.append(" +").append(io::to_text(program.offset));
  for (std::size_t row = 0; row < rows.size(); ++row) {
    objective.append(" | ").append(program.row_names[row]).append(":").append(rows[row]).append(" ");
    objective.append(range_of(program.row_lower[row], program.row_upper[row]));
  }
  return objective + bounds;
}

class ModelFile : public Reading {
 protected:
  using Cases = std::vector<std::pair<std::string, std::string>>;

  std::string read(const std::string& text, const std::string& path = "a") {
    return in_brief(io::read_sparse_lp(text_of(text, path), listening()));
  }
  std::string refusal(const std::string& text, const std::string& path = "a") {
    return refusal_of([&] { read(text, path); });
  }
};

class Mps : public ModelFile {
 protected:
  static std::string with(const std::string& columns, const std::string& rhs = "") {
    return "NAME\nROWS\n N  c\n G  a\nCOLUMNS\n" + columns + "\nRHS\n" + rhs + "\nENDATA\n";
  }
};

TEST_F(Mps, AnIndentedStarOpensANameOnlyInALineOfData) {
  EXPECT_EQ(read(with(" x c 1 a 1", "    *RHS*     a         2")), "min 1x | a: 1x [2,inf]");
  EXPECT_EQ(notices(), "");
  EXPECT_EQ(read(with(" *y c 5 a 1")), "min 5*y | a: 1*y [0,inf]");
  EXPECT_THAT(notices(), HasSubstr("line 6: '*y' is indented, so it is read as a name"));
  EXPECT_EQ(read(with(" x c 1\n  * a remark\n *note\n * see a 2\n * y c 1 a 1\n*y a 1", " * step 2")),
            "min 1x | a: [0,inf]");
  EXPECT_EQ(read("OBJNAME\n *OBJ*\nROWS\n N b\n N *OBJ*\nCOLUMNS\n x *OBJ* 2\nRHS\n *OBJ* 3\nENDATA"), "min 2x +-3");
}

TEST_F(Mps, TheSenseComesFromTheOptionsASectionOrPulpsComment) {
  const std::string plain = with(" x c 1");
  EXPECT_EQ(read("*SENSE:Maximize\n" + plain), "max 1x | a: [0,inf]");
  EXPECT_EQ(read("*SENSE:Maximize\nOBJSENSE MIN\n" + plain), "min 1x | a: [0,inf]");
  EXPECT_TRUE(io::read_sparse_lp(text_of(plain)).sense_assumed);
  EXPECT_FALSE(io::read_sparse_lp(text_of("*SENSE:Minimize\n" + plain)).sense_assumed);
  EXPECT_EQ(io::read_lp(text_of("OBJSENSE MAX\n" + plain), {.sense = lp::Sense::minimise}).sense, lp::Sense::minimise);
}

TEST_F(Mps, GlpkGivesTheConstantTheOtherSign) {
  const std::string model = with(" x c 1", " r c 7");
  EXPECT_EQ(read(model), "min 1x +-7 | a: [0,inf]");
  EXPECT_EQ(read("* Problem:\n* Non-zeros:  1\n* Format:     Free MPS\n*\n" + model), "min 1x +7 | a: [0,inf]");
  EXPECT_THAT(notices(), HasSubstr("GLPK"));
}

TEST_F(Mps, AFreeFileIsReadSoWhateverItsSpacing) {
  for (std::size_t indent = 1; indent < 6; ++indent) {
    for (std::size_t gap = 1; gap < 10; ++gap) {
      const auto line = [&](const Names& fields) {
        std::string text(indent, ' ');
        for (const std::string& field : fields) text.append(field).append(gap, ' ');
        return text;
      };
      EXPECT_EQ(read(with(line({"x", "c", "1", "a", "3"}), line({"b", "a", "2"}))), "min 1x | a: 3x [2,inf]");
    }
  }
  EXPECT_EQ(read(with("    x  c  1   a         3")), "min 1x | a: 3x [0,inf]");
}

TEST_F(Mps, AFixedFileMayHaveASpaceInAnyName) {
  EXPECT_EQ(read(with("    x 1       a         3")), "min | a: 3x 1 [0,inf]");
  EXPECT_EQ(read(with("    x         a         3", "    RHS 1     a         2")), "min | a: 3x [2,inf]");
  EXPECT_EQ(read(with("    x         a         3", "BOUNDS\n FR b x       x")), "min | a: 3x [0,inf] | x[-inf,inf]");
  EXPECT_THAT(refusal("ROWS\n G  a b\nCOLUMNS\n    x         a b\nENDATA"), HasSubstr("line 4"));
}

TEST_F(Mps, ABlankNameContinuesTheColumn) {
  EXPECT_EQ(read(with("    x         c         1\n              a         3\n    y         a         4")),
            "min 1x | a: 3x 4y [0,inf]");
  EXPECT_EQ(read(with("    x 1       c         1\n              a         3")), "min 1x 1 | a: 3x 1 [0,inf]");
  EXPECT_THAT(refusal(with(" x c 1\n a 3")), HasSubstr("line 7: expected a name"));
  EXPECT_THAT(refusal(with("              a         3")), HasSubstr("line 6: expected a name"));
}

TEST_F(Mps, LazyRowsAreRows) {
  EXPECT_EQ(read("ROWS\n N c\nLAZYCONS\n G a\n L b 2\nCOLUMNS\n x a 1 b 2\nENDATA"),
            "min | a: 1x [0,inf] | b: 2x [-inf,0]");
}

TEST_F(Mps, ManyNamesAreFoundInAnyOrderAndStayApart) {
  constexpr std::size_t size = 5000;
  constexpr std::size_t stride = 1777;
  std::ostringstream text;
  text << "ROWS\n";
  for (std::size_t k = 0; k < size; ++k) text << " L r" << k << '\n';
  text << "COLUMNS\n";
  for (std::size_t k = 0; k < size; ++k) text << " x" << k << " r" << k * stride % size << " 1\n";
  text << " x7 r0 1\nBOUNDS\n";
  for (std::size_t k = 0; k < size; ++k) text << " UP b x" << k << ' ' << k << '\n';
  const io::SparseProgram program = io::read_sparse_lp(text_of(text.str() + "ENDATA"), listening());
  ASSERT_EQ(program.entries.size(), size + 1);
  for (std::size_t k = 0; k < size; ++k) {
    ASSERT_EQ(program.entry_rows[k], k * stride % size);
    ASSERT_EQ(program.upper[k], static_cast<double>(k));
  }
  EXPECT_THAT(notices(), HasSubstr("'x7' returns after other columns"));
}

class LpFormat : public ModelFile {
 protected:
  static std::string with(const std::string& rest) { return "Minimize\nSubject To\n" + rest + "\nEnd\n"; }

  void expect_all(const Cases& cases) {
    for (const auto& [rest, expected] : cases) EXPECT_EQ(read(with(rest)), "min | " + expected) << rest;
  }
};

TEST_F(LpFormat, OneModelInManyHands) {
  for (const char* text :
       {"Maximize\n obj: 3 x + 5 y\nSubject To\n c1: x + 2 y <= 12\nBounds\n y <= 4\nEnd",
        "\\* name *\\\n\nmax \nobj:\n+3 x\n+5 y\n\ns.t.\n\nc1:\n+1 x\n+2 y\n<= 12\n\nbounds\n 0 <= y <= 4\nend\n",
        "MAXIMISE: 3x+5y \\ gain\nSUCH THAT:\nx+2y=<12\nBOUNDS:\n4>=y\nEND",
        "max 3x + 5y st x + 2y < 12 bound y < 4 end",
        "max\n 3 * x - -5y\nst\n 12 ≥ x\u00A0+ 4/2 y\nbounds\n y ≤ +4\nbin\ngen\nsemi\nend",
        "Maximum\n max:\n x + 2 x + .5e1\n y\nLazy Constraints 2\n c1 : y + x + y + 3 <= 15\nBounds\n y <= 4\nEnd"}) {
    EXPECT_EQ(read(text), "max 3x 5y | c1: 1x 2y [-inf,12] | y[0,4]") << text;
    EXPECT_EQ(notices(), "");
  }
}

TEST_F(LpFormat, Constants) {
  EXPECT_EQ(read("min\n obj: 2 + x - 0.5\nSubject To\nEnd"), "min 1x +1.5");
  EXPECT_EQ(read("min\n 2\nend"), "min +2");
  EXPECT_EQ(read("min\n obj: x\n\\* constant term = -4 *\\\nst\nend"), "min 1x +-4");
  EXPECT_THAT(notices(), HasSubstr("line 3: '-4' is added to the objective"));
}

TEST_F(LpFormat, Rows) {
  expect_all({{"r: -2 <= x − y <= 3", "r: 1x -1y [-2,3]"},
              {"r:: 3 >= x + 1 >= - inf", "r: 1x [-inf,2]"},
              {"x = 1\n- y >= -1e30", "c1: 1x [1,1] | c2: -1y [-inf,inf]"},
              {"a: >= 2\nb: 0 x <= 1\nc: 0 <= 3\n- x + x = 0", "a: [2,inf] | b: [-inf,1] | c: [-inf,3] | c4: [0,0]"},
              {"1: x > 1 max-load: x == 2", "1: 1x [1,inf] | max-load: 1x [2,2]"}});
}

TEST_F(LpFormat, NamesMayLookLikeOtherThings) {
  expect_all({{"3e + 2eggs + 1e1e1 <= 1", "c1: 3e 2eggs 10e1 [-inf,1]"},
              {"c[1]: f[a-b,c[2]]-g(-1)+~é.{#} <= 1", "c[1]: 1f[a-b,c[2]] -1g(-1) 1~é.{#} [-inf,1]"},
              {"end + min <= 1\nst - 2 bin >= 0\nbounds: end <= 3",
               "c1: 1end 1min [-inf,1] | c2: 1st -2bin [0,inf] | bounds: 1end [-inf,3]"},
              {"r: end + free + bin = 1\nBounds\nfree free\nBinary\nend\n bin",
               "r: 1end 1free 1bin [1,1] | end[0,1] | free[-inf,inf] | bin[0,1]"}});
  read(with("x/2 <= 1"));
  EXPECT_THAT(notices(), HasSubstr("'x/2' is read as one name"));
  read(with("x + y <= 1\nx,y >= 0"));
  EXPECT_THAT(notices(), HasSubstr("line 4: 'x,y' is read as one name"));
}

TEST_F(LpFormat, BoundsAndIntegers) {
  expect_all({{"Bounds\nx >= -1\n-infinity <= y <= 2\nz = 3\n2 <= w", "x[-1,inf] | y[-inf,2] | z[3,3] | w[2,inf]"},
              {"Bounds\nx Free\nx <= 5\ny >= -1e20", "x[-inf,5] | y[-inf,inf]"},
              {"Bounds\nx = 1\n-1 <= y <= 9\nBinaries\nx y z\nGenerals\nw x", "x[1,1] | y[0,1] | z[0,1]"}});
  EXPECT_THAT(notices(), HasSubstr("integrality was relaxed (integer columns: 4)"));
  expect_all({{"Bounds\nx <= 1\nx <= -2", "x[0,-2]"}});
  EXPECT_THAT(notices(), HasSubstr("replaces the first"));
  EXPECT_THAT(notices(), HasSubstr("lower bound stays 0"));
}

TEST_F(LpFormat, RefusesWithTheLineAndTheCause) {
  const Cases cases = {{"x <= 2 y", "one number on the right"},
                       {"x <= 2 - y >= 1", "one number on the right"},
                       {"x <= 1,5", "one number on the right"},
                       {"x >= y", "columns go on its left"},
                       {"x y <= 1", "expected + or -"},
                       {"2(x + y) <= 1", "multiply it out"},
                       {"2 × x <= 1", "'×'"},
                       {"1 <= x >= 0", "on both sides"},
                       {"1.2.3 x <= 1", "'1.2.3' is not a number"},
                       {"1e999 x <= 1", "too large"},
                       {"1e308 x + 1e308 x <= 1", "add up to more"},
                       {"x + [ x ^ 2 ] <= 1", "quadratic"},
                       {"x * y <= 1", "a product"},
                       {"b = 1 -> x <= 1", "indicator"},
                       {"x <= 1;", "lp_solve"},
                       {"Semi-Continuous\n x", "semi-continuous"},
                       {"SOS\n s: S1:: x:1", "special ordered sets"},
                       {"General Constraints\n g: x = MAX ( y )", "general constraints"},
                       {"Maximize x", "one objective"},
                       {"Bounds x + y <= 1", "a bound is on one column"}};
  for (const auto& [rest, cause] : cases) {
    EXPECT_THAT(refusal(with(rest)), ::testing::AllOf(HasSubstr("a: line 3: "), HasSubstr(cause))) << rest;
  }
  EXPECT_THAT(refusal("min\n x +\nst\n x <= 1\nend"), HasSubstr("expected a term after the sign"));
  EXPECT_THAT(refusal("Minimize multi-objectives\nEnd"), HasSubstr("several objectives"));
  EXPECT_THAT(refusal("x + y", "a.lp"), HasSubstr("expected Minimize or Maximize"));
}

TEST_F(LpFormat, AFileThatIsCutAnywhereIsRefused) {
  const std::string whole =
      "Maximize\n obj: 3 x + 5 y\nSubject To\n c1: x + 2 y <= 12\nBounds\n y <= 4\nGeneral\n x\nEnd";
  for (std::size_t size = 0; size < whole.size(); ++size) {
    EXPECT_THAT(refusal(whole.substr(0, size), "a.lp"), Not(HasSubstr("(accepted)"))) << size;
  }
}

TEST_F(ModelFile, APolyhedronWithAnObjectiveIsAnLp) {
  const std::string rows = "linearity 1 2\nbegin\n2 3 rational\n4 -1 0\n1/2 1 -2\nend\n";
  EXPECT_EQ(read(rows + "maximize 7 1 3"),
            "max 1x1 3x2 +7 | c1: 1x1 [-inf,4] | c2: -1x1 2x2 [0.5,0.5] | x1[-inf,inf] | x2[-inf,inf]");
  read(rows);
  EXPECT_THAT(notices(), HasSubstr("any point is optimal"));
}

class Knapsack : public Reading {
 protected:
  /// The paper's first example, with rows and bounds added. `more` lists further rows of the follower's.
  io::InstanceData read(const std::string& rest, const std::string& more = "", const std::string& constant = "") {
    const std::string path = ::testing::TempDir() + ::testing::UnitTest::GetInstance()->current_test_info()->name();
    std::ofstream(path) << "@VARSBEGIN y1 -10 y2 -8 @VARSEND @CONSTRSBEGIN load l1 l2 " << more << " @CONSTRSEND";
    const std::string model = "min\n 10 y1 + 8 y2" + constant +
                              "\nst\n spend: 3 x1 + x2 <= 2\n load: 4 y1 + 5 y2 <= 3\n l1: x1 + y1 <= 1\n"
                              " l2: x2 + y2 <= 1\n" +
                              rest + "\nend";
    const std::unique_ptr<const char, int (*)(const char*)> remover(path.c_str(), std::remove);
    return io::read_instance(text_of(model), listening({.auxiliary_path = path}));
  }

  static void expect_example(const io::InstanceData& instance, double offset = 0) {
    EXPECT_EQ(instance.names, Names({"y1", "y2"}));
    EXPECT_EQ(instance.weight, Numbers({4, 5}));
    EXPECT_EQ(instance.interdiction_cost, Numbers({3, 1}));
    EXPECT_EQ(Numbers({instance.capacity, instance.budget, instance.offset}), Numbers({3, 2, offset}));
  }
};

TEST_F(Knapsack, BoundsMayBeRows) {
  expect_example(read(""));
  expect_example(
      read("a: 2 y1 >= 0\n b: 0 <= y2 <= 1\n c: - x1 <= 0\n d: x2 >= 0\n e: x2 <= 1\n y1 <= 1\n y2 >= -1\n"
           "bounds\n y1 free\n y2 free\n x1 free\n x2 free",
           "a b d e"));
  const auto refusal = [&](const std::string& rest, const std::string& more) {
    return refusal_of([&] { read(rest, more); });
  };
  EXPECT_THAT(refusal("a: y1 >= 0\nbounds\n y1 free", ""), HasSubstr("'y1' does not range from 0 to 1"));
  EXPECT_THAT(refusal("a: y1 >= 0.5", "a"), HasSubstr("'y1' does not range from 0 to 1"));
  EXPECT_THAT(refusal("a: y1 <= 0.5", "a"), HasSubstr("row 'a' is a second capacity row"));
  EXPECT_THAT(refusal("y1 <= 0.5", ""), HasSubstr("line 8: not a bilevel knapsack: row 'c5' is the leader's"));
}

TEST_F(Knapsack, AFixedColumnIsAConstant) {
  expect_example(read("bounds\n k = 2", "", " + 7 k + 1"), 15);
  expect_example(read("one: k = 1", "", " - 7 k"), -7);
  expect_example(read("idle: y1 + 2 k <= 7\nbounds\n k = 3", "idle"));
  EXPECT_THAT(refusal_of([&] { read("a: y1 + 2 k <= 6.5\nbounds\n k = 3", "a"); }), HasSubstr("a second capacity"));
  EXPECT_THAT(refusal_of([&] { read("bounds\n x1 = 0"); }), HasSubstr("'x1' does not range from 0 to 1"));
}

std::string gzipped(const std::string& text) {
  z_stream stream{};
  deflateInit2(&stream, Z_DEFAULT_COMPRESSION, Z_DEFLATED, MAX_WBITS + 16, MAX_MEM_LEVEL, Z_DEFAULT_STRATEGY);
  std::string input = text;
  std::string packed(text.size() + 100, '\0');
  stream.next_in = reinterpret_cast<Bytef*>(input.data());
  stream.avail_in = static_cast<uInt>(input.size());
  stream.next_out = reinterpret_cast<Bytef*>(packed.data());
  stream.avail_out = static_cast<uInt>(packed.size());
  deflate(&stream, Z_FINISH);
  packed.resize(stream.total_out);
  deflateEnd(&stream);
  return packed;
}

TEST_F(Reading, GzipIsReadToItsLastByte) {
  const std::string first = gzipped("a\n");
  const std::string second = gzipped("b\n");
  EXPECT_EQ(text_of(first + second).content(), "a\nb\n");
  EXPECT_EQ(text_of(first + std::string(9, '\0')).content(), "a\n");
  for (std::size_t size = 1; size < second.size(); ++size) {
    EXPECT_THAT(refusal_of([&] { text_of(first + second.substr(0, size)); }), HasSubstr("cut short")) << size;
  }
  EXPECT_THAT(refusal_of([&] { text_of(first + "b\n"); }), HasSubstr("other data follows"));
}

}  // namespace
}  // namespace fixdim::testing
