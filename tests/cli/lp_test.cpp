#include "command.hpp"

namespace fixdim::testing {
namespace {

class Lp : public Command {
 protected:
  /// One column x, with cost 1 and coefficient 1 in the one row r.
  static std::string model(const std::string& sense, const std::string& row_type, const std::string& sections) {
    return "NAME t\nOBJSENSE " + sense + "\nROWS\n N obj\n " + row_type + " r\nCOLUMNS\n x obj 1 r 1\n" + sections +
           "ENDATA\n";
  }

  /// The exact optimum, or the status if there is none.
  std::string answer(const std::string& text) const {
    write("a.mps", text);
    const Json json = result("lp a.mps --exact");
    return json[json["status"] == "optimal" ? "objective_exact" : "status"];
  }

  /// The least and the greatest x.
  std::string extent(const std::string& row_type, const std::string& sections) const {
    const std::string least = answer(model("MIN", row_type, sections));
    return least + " to " + answer(model("MAX", row_type, sections));
  }

  std::string bounded(const std::string& lines) const {
    return extent("L", "RHS\n rhs r 1e30\nBOUNDS\n" + lines + "\n");
  }
};

TEST_F(Lp, ReportsWithTheFilesNames) {
  const Output output = run("lp workshop.mps --output x.csv");
  EXPECT_EQ(output.status, 0);
  EXPECT_THAT(output.out, HasSubstr("optimal (2 rows, 4 columns"));
  EXPECT_THAT(output.out, ::testing::ContainsRegex("shelves +12\n"));
  EXPECT_THAT(output.out, HasSubstr("timber"));
  EXPECT_THAT(read("x.csv"), HasSubstr("\nshelves,12\n"));
  EXPECT_EQ(result("lp workshop.mps --exact")["duals_exact"], Json({"185/17", "105/17"}));
}

TEST_F(Lp, InfeasibleAndUnboundedAreAnswersWithRays) {
  write("none.mps", model("MIN", "L", "RHS\n rhs r -1\n"));
  write("open.mps", model("MAX", "G", ""));
  EXPECT_LT(result("lp none.mps")["ray"][0], 0);
  EXPECT_GT(result("lp open.mps")["ray"][0], 0);
  EXPECT_THAT(run("lp none.mps").out, HasSubstr("Conflicting row"));
  EXPECT_THAT(run("lp open.mps").out, HasSubstr("Unbounded direction"));
  for (const char* file : {"none.mps", "open.mps"}) {
    const std::string check = std::string(file).append(" --json | fixdim verify ").append(file).append(" -");
    for (const std::string mode : {"lp ", "lp --exact ", "lp --engine megiddo "})
      EXPECT_EQ(run(mode + check).status, 0);
  }
}

TEST_F(Lp, Ranges) {
  const auto ranged = [&](const std::string& type, const std::string& range) {
    return extent(type, "RHS\n rhs r 5\nRANGES\n rng r " + range + "\n");
  };
  EXPECT_EQ(ranged("L", "2"), "3 to 5");
  EXPECT_EQ(ranged("L", "-2"), "3 to 5");
  EXPECT_EQ(ranged("G", "-2"), "5 to 7");
  EXPECT_EQ(ranged("E", "2"), "5 to 7");
  EXPECT_EQ(ranged("E", "-0.1"), "49/10 to 5");
  EXPECT_EQ(ranged("G", "0"), "5 to 5");
}

TEST_F(Lp, EveryTypeOfBound) {
  EXPECT_EQ(bounded(" LO b x -1\n UP b x 2.5"), "-1 to 5/2");
  EXPECT_EQ(bounded(" LI x 1\n UI x 2D1"), "1 to 20");
  EXPECT_EQ(bounded(" FX b x 3"), "3 to 3");
  EXPECT_EQ(bounded(" FR b x"), "unbounded to unbounded");
  EXPECT_EQ(bounded(" MI x"), "unbounded to unbounded");
  EXPECT_EQ(bounded(" PL b x $ no limit"), "0 to unbounded");
  EXPECT_EQ(bounded(" BV b x 0"), "0 to 1");
  EXPECT_EQ(bounded(" LO b x -Inf\n UP b x 1e20"), "unbounded to unbounded");
}

TEST_F(Lp, FollowsHighsWhereReadersDisagree) {
  EXPECT_EQ(bounded(" UP b x -1"), "infeasible to infeasible");
  EXPECT_THAT(read(".err"), HasSubstr("lower bound stays 0"));
  EXPECT_THAT(run("lp a.mps").out, HasSubstr("The bounds of column x"));
  EXPECT_EQ(bounded(" UP b x 1\n UP b x 2"), "0 to 1");
  EXPECT_EQ(extent("L", "RHS\n rhs r 5 obj 10\n other r 6\n"), "-10 to -5");
  EXPECT_EQ(extent("L", " x r 2 absent 1\nRHS\n r 4\n"), "0 to 4");
  EXPECT_THAT(read(".err"), HasSubstr("line 8: 'absent' is not in ROWS"));
  EXPECT_EQ(answer(replaced(model("MAX", "L", " x spare 7\nRHS\n r 4\n"), " L r", " N spare\n L r")), "4");
  EXPECT_EQ(result("lp a.mps")["duals"].size(), 1U);
}

TEST_F(Lp, RelaxesIntegersWithANotice) {
  const auto marked = [&](const std::string& bounds) {
    const std::string text = model("MAX", "L", " m 'MARKER' 'INTEND'\nRHS\n rhs r 2.5\n" + bounds);
    return answer(replaced(text, "COLUMNS\n", "COLUMNS\n m 'MARKER' 'INTORG'\n"));
  };
  EXPECT_EQ(marked(""), "1");
  EXPECT_EQ(marked("BOUNDS\n LO b x 0\n"), "5/2");
  EXPECT_THAT(read(".err"), HasSubstr("integrality was relaxed"));
}

TEST_F(Lp, FixedNamesMayHoldSpaces) {
  EXPECT_EQ(answer("* a comment\nNAME          my model\nOBJSENSE\n    MAXIMIZE\nROWS\n N  gain\n L  row 1\nCOLUMNS\n"
                   "    col 1     gain      3              row 1     2\n"
                   "RHS\n              row 1     4\nBOUNDS\n UP bnd       col 1     3\nENDATA\n"),
            "6");
  EXPECT_EQ(result("lp a.mps")["column_names"][0], "col 1");
}

TEST_F(Lp, FreeLinesNeedNoIndentAndNamesMayBeKeywords) {
  EXPECT_EQ(answer("objname\n b\nrows\nN a\nN b\nG RHS\ncolumns\nNAME\tb\t2\tRHS\t1\n y a 0 $ empty column\n"
                   "rhs\nRHS RHS 3\nendata"),
            "6");
}

TEST_F(Lp, RefusesByName) {
  expect_bad_file("lp", "a.mps", model("MIN", "L", "QUADOBJ\n x x 1\n"), {"line 8", "QUADOBJ", "quadratic"});
  expect_bad_file("lp", "a.mps", model("MIN", "L", "QCMATRIX r\n x x 1\n"), {"QCMATRIX", "quadratic"});
  expect_bad_file("lp", "a.mps", model("MIN", "L", "BOUNDS\n SC b x 1\n"), {"SC", "'x' semi-continuous"});
  expect_bad_file("lp", "a.mps", model("MIN", "L", "BOUNDS\n XX b x 1\n"), {"line 9", "'XX'"});
  expect_bad_file("lp", "a.mps", model("MIN", "L", "EXTRAS\n"), {"unknown section 'EXTRAS'"});
  expect_bad_file("lp", "a.mps", model("MIN", "L", " y r nan\n"), {"line 8", "NaN"});
  expect_bad_file("lp", "a.mps", model("MIN", "L", " y r\n"), {"line 8", "a row and a number"});
  expect_bad_file("lp", "a.mps", model("MIN", "Q", ""), {"line 5", "'Q'"});
  expect_bad_file("lp", "a.mps", replaced(model("MIN", "L", ""), "ENDATA", ""), {"ENDATA is missing"});
  expect_refusal("lp convoy.csv", {"convoy.csv: line 1", "MPS"});
}

}  // namespace
}  // namespace fixdim::testing
