/// Every row of tests/cases/accuracy.tsv: the command's arguments, and the outcome that is right.
#include <cmath>
#include <fstream>

#include "command.hpp"

namespace fixdim::testing {
namespace {

class AccuracyCases : public Command {
 protected:
  AccuracyCases() { shell("cp '" + folder + "'* ."); }

  /// A row may allow an exit status in place of the answer. `excused_` counts those that needed it.
  void expect_outcome(const std::string& arguments, const std::string& outcome) {
    SCOPED_TRACE(arguments);
    const Output output = run(arguments + (arguments.starts_with("verify") ? "" : " --json"));
    if (output.status != 0 || outcome.starts_with("exit")) {
      EXPECT_THAT(outcome, ::testing::EndsWith("exit " + std::to_string(output.status))) << output.out << output.err;
      excused_ += outcome.starts_with("exit") ? 0 : 1;
      return;
    }
    expect_answer(output.lines().at(0), outcome.substr(0, outcome.find(' ')));
    write("result.json", output.out);
    const std::string words = arguments.substr(arguments.find(' ') + 1);
    const Output check = run("verify " + words.substr(0, words.find(' ')) + " result.json");
    EXPECT_EQ(check.status, 0) << check.out << check.err;
  }

  static void expect_answer(const Json& result, const std::string& answer) {
    EXPECT_EQ(result["status"], answer == "infeasible" ? answer : "optimal");
    if (answer == "infeasible") return;
    const bool four_digits = answer.starts_with('~');
    const double value = value_of(answer.substr(four_digits ? 1 : 0));
    EXPECT_NEAR(result["objective"].get<double>(), value, (four_digits ? 5e-4 : 1e-9) * std::abs(value));
  }

  static inline const std::string folder = FIXDIM_SOURCE_DIR "/tests/cases/";
  int excused_ = 0;
};

TEST_F(AccuracyCases, EveryRowHolds) {
  std::ifstream list(folder + "accuracy.tsv");
  std::size_t rows = 0;
  for (std::string arguments, outcome; std::getline(list, arguments, '\t') && std::getline(list, outcome); ++rows) {
    expect_outcome(arguments, outcome);
  }
  EXPECT_GE(rows, 14U);
  EXPECT_LE(excused_, 2);
}

}  // namespace
}  // namespace fixdim::testing
