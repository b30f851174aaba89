#include "command.hpp"

namespace fixdim::testing {
namespace {

/// The paper's first example, with its rows and columns shuffled and two of its links scaled.
constexpr std::string_view long_form = R"(NAME example
ROWS
 L link2
 L spend
 N obj
 G link1
 L load
 L link3
COLUMNS
 x3 spend 1 link3 1
 y1 obj 10 load 4
 y1 link1 -1
 x2 spend 1 link2 2
 y2 obj 8 load 4
 y2 link2 2
 x1 spend 3 link1 -1
 y3 obj 6 load 4
 y3 link3 1
RHS
 rhs load 3 spend 2
 rhs link1 -1 link2 2
 rhs link3 1
BOUNDS
 BV b x1
ENDATA
)";
constexpr std::string_view by_index = "N 3\nM 4\nLC 5\nLC 1\nLC 3\nLR 0\nLR 2\nLR 3\nLR 4\nLO 6\nLO 10\nLO 8\nOS -1\n";
constexpr std::string_view by_name =
    "@NUMVARS\n3\n@NUMCONSTRS\n4\n@VARSBEGIN\ny2 -8\ny1 -10\ny3 -6\n@VARSEND\n"
    "@CONSTRSBEGIN\nload\nlink1\nlink2\nlink3\n@CONSTRSEND\n@NAME\nan example\n@MPS\na.mps\n";

class Mibs : public Command {
 protected:
  Json solved(std::string_view model, std::string_view auxiliary) const {
    write("a.mps", model);
    write("a.aux", auxiliary);
    for (const std::string mode : {"", "--exact "}) {
      EXPECT_EQ(run("solve " + mode + "a.mps --json | fixdim verify a.mps -").status, 0) << read(".out");
    }
    return result("solve a.mps --exact");
  }

  void expect_misfit(std::string_view old_part, std::string_view new_part, std::string_view message) const {
    write("a.aux", by_name);
    expect_bad_file("solve", "a.mps", replaced(long_form, old_part, new_part), {message});
  }
};

TEST_F(Mibs, ReadsIndicesAndNamesInAnyOrder) {
  for (const std::string_view auxiliary : {by_index, by_name}) {
    const Json json = solved(long_form, auxiliary);
    EXPECT_EQ(json["objective_exact"], "20/3");
    EXPECT_EQ(json["names"], Json({"y1", "y2", "y3"}));
    EXPECT_THAT(read(".err"), HasSubstr("integrality was relaxed"));
  }
}

TEST_F(Mibs, ReadsTheShortForm) {
  const std::string model =
      "NAME\nROWS\n N o\n L load\nCOLUMNS\n a o -10 load 4\n b o -8 load 4\n c o -6 load 4\nRHS\n r load 3\n"
      "BOUNDS\n BV b a\n BV b b\n UP b c 1\nENDATA\n";
  const std::string auxiliary =
      "N 3 M 4 LC 3 LC 4 LC 5 LR 1 LR 2 LR 3 LR 4 LO -10 LO -8 LO -6 OS 1 IC 3 IC 1 IC 1 IB 2";
  EXPECT_EQ(solved(model, auxiliary)["objective_exact"], "20/3");
  expect_bad_file("solve", "a.mps", replaced(model, "c 1\n", "c 2\n"), {"column 'c' does not range from 0 to 1"});
}

TEST_F(Mibs, KeepsTheLeadersObjectiveAsStated) {
  EXPECT_EQ(solved(replaced(long_form, " y1 obj 10", " x3 obj -100\n y1 obj 10"), by_name)["x_exact"][2], "1");
  EXPECT_EQ(solved(replaced(long_form, "RHS\n", "RHS\n rhs obj -1\n"), by_name)["objective_exact"], "23/3");
  EXPECT_EQ(solved(replaced(long_form, "ROWS", "OBJSENSE\n MAX\nROWS"), by_name)["objective_exact"], "15/2");
}

TEST_F(Mibs, FindsTheAuxiliaryFile) {
  write("a.mps", long_form);
  expect_refusal("solve a.mps", {"--aux", "fixdim lp"});
  write("other", by_name);
  EXPECT_EQ(result("solve - --aux other --exact <a.mps")["objective_exact"], "20/3");
  shell("mv other a.txt && gzip a.mps");
  EXPECT_EQ(result("solve a.mps.gz --exact --budget 0")["objective_exact"], "15/2");
}

TEST_F(Mibs, NamesWhatDoesNotFit) {
  expect_misfit(" L load", " E load", "row 'load' is not an inequality");
  expect_misfit("y2 link2 2", "y2 link2 3", "row 'link2' is the follower's and holds a leader's column");
  expect_misfit("y3 link3 1", "y3 link3 1 spend 1",
                "row 'spend' is the leader's, but holds the follower's column 'y3'");
  expect_misfit("8 load 4", "8 load -4", "row 'load' gives a negative weight or cost to column 'y2'");
  expect_misfit("RHS\n", " z obj 1\nRHS\n", "column 'z' is in no row");
  expect_misfit(" BV b x1", " UP b x1 0.5", "column 'x1' does not range from 0 to 1");
  const std::string second =
      replaced(replaced(long_form, "COLUMNS\n", " L more\nCOLUMNS\n x3 more 1\n"), " b x1", " b x2");
  expect_bad_file("solve", "a.mps", second, {"row 'more' is a second budget row, after 'spend'"});
}

TEST_F(Mibs, NamesTheFaultInAnAuxiliaryFile) {
  write("a.mps", long_form);
  const auto expect = [&](const std::string& auxiliary, std::string_view message) {
    expect_bad_file("solve a.mps --aux", "a.aux", auxiliary, {message});
  };
  expect(replaced(by_index, "N 3", "N 2000000000"), "line 1: the count is '2000000000', but the file lists 3");
  expect(replaced(by_index, "LC 5", "LC 6"), "line 3: the model has no column '6'");
  expect(replaced(by_index, "LC 5", "LC 1"), "listed twice");
  expect(replaced(by_index, "LO 6\n", ""), "2 costs");
  expect(replaced(by_index, "OS -1", "OS 2"), "OS is 1");
  expect(replaced(by_index, "OS", "XY"), "'XY' is no keyword");
  expect(replaced(by_name, "load", "lead"), "no row 'lead'");
}

}  // namespace
}  // namespace fixdim::testing
