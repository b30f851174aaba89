#include <filesystem>
#include <fstream>

#include "command.hpp"
#include "hard_instance.hpp"

namespace fixdim::testing {
namespace {

using ::testing::ElementsAre;

class WholeCommand : public Command {
 protected:
  /// Blocking the second item leaves 10.5 to a follower with whole items, and 12.5 to one who may split them.
  WholeCommand() {
    write("three.csv",
          "name,profit,weight,interdiction_cost,capacity,budget\nA,10.5,3,5,4,0.3\nB,8,1,0.3,,\nC,6,3,0.2,,\n");
  }
};

TEST_F(WholeCommand, SolvesEachMode) {
  const Json both = result("solve three.csv --whole both");
  EXPECT_EQ(both["whole"], "both");
  EXPECT_EQ(both["objective"], 10.5);
  EXPECT_EQ(both["bound"], 10.5);
  EXPECT_THAT(both["x"], ElementsAre(0, 1, 0));
  EXPECT_THAT(both["y"], ElementsAre(1, 0, 0));
  EXPECT_EQ(result("solve three.csv --whole leader")["objective"], 12.5);

  const Output report = run("solve three.csv --whole both");
  EXPECT_THAT(report.out, HasSubstr("optimal (3 items, whole for both players, in"));
  EXPECT_THAT(report.out, ::testing::ContainsRegex("Unopposed +18.5"));
  EXPECT_THAT(report.out, Not(HasSubstr("Critical")));
}

TEST_F(WholeCommand, SweepsAndEvaluates) {
  EXPECT_EQ(run("sweep three.csv --whole both --budgets 5.3,0,0.3,9 --csv").out,
            "budget,objective,follower_profit,budget_used,bound,status\n5.3,6,6,5.3,6,optimal\n"
            "0,18.5,18.5,0,18.5,optimal\n0.3,10.5,10.5,0.3,10.5,optimal\n9,0,0,5.5,0,optimal\n");
  write("plan.csv", "name,x\nA,0\nB,0\nC,1\n");
  const Json score = result("evaluate three.csv plan.csv --whole both");
  EXPECT_EQ(score["objective"], 18.5);
  EXPECT_EQ(score["gap"], 8);
  EXPECT_EQ(score["within_budget"], true);
  write("half.csv", "name,x\nA,0\nB,0.5\nC,0\n");
  expect_refusal("evaluate three.csv half.csv --whole leader", {"half.csv", "B is 0.5", "0 or 1"});
}

TEST_F(WholeCommand, VerifiesTheReplyAndSaysWhatIsNotProved) {
  ASSERT_EQ(run("solve three.csv --whole both -o result.json").status, 0);
  const Output verified = run("verify three.csv result.json --whole both");
  EXPECT_EQ(verified.status, 0);
  EXPECT_THAT(verified.out, HasSubstr("not proved: that no other plan is better"));

  const auto expect_rejection = [&](const std::string& arguments, const std::string& reason) {
    const Output output = run("verify three.csv " + arguments);
    EXPECT_EQ(output.status, 1) << arguments;
    EXPECT_THAT(output.out, HasSubstr(reason));
  };
  expect_rejection("result.json", "check it with --whole");
  expect_rejection("result.json --whole leader", "is for --whole both");
  expect_rejection("result.json --whole both --budget 0.29", "more than the budget");
  write("lazy.json", replaced(read("result.json"), R"("y":[1,0,0])", R"("y":[0,0,1])"));
  expect_rejection("lazy.json --whole both", "a better reply");
  write("continuous.json", run("solve three.csv --json").out);
  expect_rejection("continuous.json --whole both", "not for whole items");
}

TEST_F(WholeCommand, RefusesWhatItCannotDo) {
  write("general.csv", "profit,weight,interdiction_cost,leader_x\n1,1,1,0\n2,1,1,3\n");
  expect_refusal("solve general.csv --budget 1 --capacity 1 --whole both", {"leader_x[1]", "plain objective"});
  write("thirds.csv", "profit,weight,interdiction_cost\n100,1,1\n0.3333333333333333,1,1\n");
  expect_refusal("solve thirds.csv --budget 1 --capacity 1 --whole both", {"profit[1]", "round"});
  expect_refusal("solve three.csv --whole follower", {"leader|both"});
  expect_refusal("solve three.csv --whole both --exact", {"--exact", "--whole"});
  expect_refusal("solve three.csv --memory-limit 1GB", {"--whole"});
  for (const std::string size : {"500", "GB", "5 pints", "-1GB"}) {
    expect_refusal("solve three.csv --whole both --memory-limit='" + size + "'", {"--memory-limit"});
  }
  for (const std::string size : {"0B", "64k", "1.5 GB", "2GiB"}) {
    EXPECT_EQ(result("solve three.csv --whole both --memory-limit '" + size + "'")["objective"], 10.5);
  }
}

TEST_F(WholeCommand, ALimitReturnsAPlanAndABoundThatVerifyAccepts) {
  write("hard.csv", hard_whole_instance());
  const Output output = run("solve hard.csv --whole both --time-limit 0.2 --json");
  EXPECT_EQ(output.status, 1);
  const Json stopped = output.lines().at(0);
  EXPECT_EQ(stopped["status"], "time_limit");
  EXPECT_LT(stopped["bound"], stopped["objective"]);
  write("stopped.json", output.out);
  EXPECT_EQ(run("verify hard.csv stopped.json --whole both").status, 0);
}

TEST_F(WholeCommand, ATerminalShowsThePlanAndTheBoundAndCtrlCReportsThem) {
  write("hard.csv", hard_whole_instance());
  const Output output = interrupted("solve hard.csv --whole both");
  EXPECT_EQ(output.status, 1) << output.err;
  EXPECT_THAT(output.err, ::testing::ContainsRegex("best plan [0-9]+, bound [0-9]+"));
  for (const char* part : {"hard.csv: stopped", "Best plan", "Bound"}) EXPECT_THAT(output.out, HasSubstr(part));
}

TEST_F(WholeCommand, WritesThePlanInTheFormThatItsNameAsksFor) {
  ASSERT_EQ(run("solve three.csv --whole both -o plan.tsv --plot plan.svg").status, 0);
  EXPECT_EQ(read("plan.tsv"), "item\tname\tx\ty\n1\tA\t0\t1\n2\tB\t1\t0\n3\tC\t0\t0\n");
  EXPECT_THAT(read("plan.svg"), HasSubstr("Optimum 10.5"));
  ASSERT_EQ(run("solve three.csv --whole both -o plan.json").status, 0);
  for (const std::string plan : {"plan.tsv", "plan.json"}) {
    EXPECT_THAT(run("evaluate three.csv " + plan + " --whole both").out, HasSubstr("is optimal"));
  }
}

TEST_F(WholeCommand, FindsTheLiteraturesOptima) {
  const std::string folder = FIXDIM_SHARED_DATA "/ki/";
  if (!std::filesystem::exists(folder)) GTEST_SKIP() << "no reference data in " << folder;
  std::ifstream table(folder + "whole.tsv");
  std::string files;
  std::vector<double> optima;
  for (std::string name, rest; table >> name >> optima.emplace_back() && std::getline(table, rest);) {
    files += " '" + folder;
    files += name + "'";
  }
  optima.pop_back();
  const std::vector<Json> results = run("solve --whole both --json" + files).lines();
  ASSERT_EQ(results.size(), optima.size());
  ASSERT_FALSE(results.empty());
  for (std::size_t at = 0; at < results.size(); ++at) {
    EXPECT_EQ(results[at]["status"], "optimal") << results[at]["file"];
    EXPECT_EQ(results[at]["objective"], optima[at]) << results[at]["file"];
  }
}

}  // namespace
}  // namespace fixdim::testing
