/// Every row of tests/cases/files.tsv: the command's arguments, and the objective or the exit status that is right.
#include <fstream>

#include "command.hpp"

namespace fixdim::testing {
namespace {

class FileCases : public Command {
 protected:
  FileCases() { shell("cp '" + folder + "'* ."); }

  void expect_outcome(const std::string& arguments, const std::string& outcome) const {
    SCOPED_TRACE(arguments);
    const std::string objective = outcome.substr(0, outcome.find(' '));  // Of two outcomes, the better one.
    EXPECT_NEAR(result(arguments)["objective"].get<double>(), value_of(objective), 1e-12);
    EXPECT_EQ(result(arguments + " --exact")["objective_exact"], objective);
    if (arguments.starts_with("evaluate")) return;
    const Output check = run(arguments + " --json | fixdim verify" + arguments.substr(arguments.find(' ')) + " -");
    EXPECT_EQ(check.status, 0) << check.out << check.err;
  }

  static inline const std::string folder = FIXDIM_SOURCE_DIR "/tests/cases/";
};

TEST_F(FileCases, EveryRowHolds) {
  std::ifstream list(folder + "files.tsv");
  std::size_t rows = 0;
  for (std::string arguments, outcome; std::getline(list, arguments, '\t') && std::getline(list, outcome); ++rows) {
    expect_outcome(arguments, outcome);
  }
  EXPECT_GE(rows, 16U);
}

TEST_F(FileCases, APointThatMayGroupThousandsEarnsANotice) {
  EXPECT_THAT(run("solve grouped-by-points.tsv").err, HasSubstr("'1.200' is read as 1.2"));
}

TEST_F(FileCases, TheReportSaysWhichSenseItTook) {
  EXPECT_THAT(run("lp no-sense.mps").out, HasSubstr("minimise (the file gives no sense)"));
  EXPECT_THAT(run("lp no-sense.mps --maximize").out, HasSubstr("maximise\n"));
  EXPECT_EQ(result("lp pulp-sense-comment.mps")["sense"], "maximise");
  EXPECT_EQ(result("lp - --minimise <cplex-lp-format.lp")["sense"], "minimise");
  expect_refusal("lp no-sense.mps --maximise --minimise", {"--minimise"});
}

TEST_F(FileCases, APolyhedronWithAnObjectiveIsSolved) {
  write("a.ine", "begin\n3 3 integer\n0 1 0\n0 0 1\n7 -2 -3\nend\nmaximize 1 1 2\n");
  expect_outcome("lp a.ine", "17/3");
}

}  // namespace
}  // namespace fixdim::testing
