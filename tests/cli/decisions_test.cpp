/// `sweep`, `evaluate` and `generate`.
#include "command.hpp"

namespace fixdim::testing {
namespace {

using Sweep = Command;

TEST_F(Sweep, AgreesWithSingleSolves) {
  const Json points = result("sweep convoy.csv --from 10 --to 40 --points 4")["points"];
  ASSERT_EQ(points.size(), 4U);
  EXPECT_EQ(points[1]["budget"], 20);
  for (const Json& point : points) {
    EXPECT_NEAR(point["objective"], result("solve convoy.csv --budget " + point["budget"].dump())["objective"], 1e-9);
  }
}

TEST_F(Sweep, RunsFromNothingToEverythingAndNeedsNoBudget) {
  write("a.csv", "profit,weight,interdiction_cost\n10,4,3\n8,4,1\n6,4,1\n");
  const Json points = result("sweep a.csv --capacity 3")["points"];
  ASSERT_EQ(points.size(), 21U);
  EXPECT_EQ(points.front()["objective"], 7.5);
  EXPECT_EQ(points.back()["budget"], 5);
  EXPECT_EQ(points.back()["objective"], 0);
  EXPECT_EQ(result("sweep a.csv --capacity 3 --budget 2")["points"].back()["budget"], 2);
}

TEST_F(Sweep, PrintsATableOrCsvAndWritesFiles) {
  write("a.ki", example_ki);
  EXPECT_THAT(run("sweep a.ki --budgets 0,2 -o curve.json").out, ::testing::ContainsRegex("2 +2 +6.666666667"));
  EXPECT_EQ(Json::parse(read("curve.json"))["points"].size(), 2U);
  const std::string csv = run("sweep a.ki --budgets 0 --csv --output curve.csv").out;
  EXPECT_THAT(csv, HasSubstr("budget,objective,follower_profit,budget_used,bound,status\n0,7.5,7.5,0,"));
  EXPECT_EQ(read("curve.csv"), csv);
}

TEST_F(Sweep, RefusesARangeWithNoPoints) {
  expect_refusal("sweep convoy.csv --from 2 --to 1", {"--to 1 is below --from 2"});
  expect_refusal("sweep convoy.csv --points 0", {"--points"});
  expect_refusal("sweep convoy.csv --budgets 1,x", {"--budgets", "'x'"});
}

class Evaluate : public Command {
 protected:
  Evaluate() { write("a.json", replaced(example_json, "{", R"({"name": ["a", "=b", "c, d"], )")); }

  Json scored(std::string_view plan) const {
    write("plan", plan);
    return result("evaluate a.json plan --exact");
  }
};

TEST_F(Evaluate, ScoresAPlanInAnyForm) {
  for (const char* plan : {"0 1 1", "0\n1\n1\n", "[0, 1, 1]", R"({"x": [0, 1, 1]})", "x\n0\n1\n1\n",
                           "Name;Interdicted\nc, d;1,0\n=b;1\n", "item,x\n3,1\n2,1\n"}) {
    const Json json = scored(plan);
    EXPECT_EQ(json["objective_exact"], "15/2") << plan;
    EXPECT_EQ(json["optimum_exact"], "20/3");
    EXPECT_EQ(json["gap_exact"], "5/6");
  }
  EXPECT_THAT(run("evaluate a.json plan").out, HasSubstr("or 12.5%, worse than the optimum"));
  EXPECT_THAT(run("evaluate convoy.csv convoy_plan.csv").out, HasSubstr("worse than the optimum"));
}

TEST_F(Evaluate, ReadsWhatSolveWrites) {
  for (const std::string mode : {"", " --exact"}) {
    run("solve a.json --output plan.csv --json >plan.json" + mode);
    EXPECT_THAT(run("evaluate a.json plan.csv" + mode).out, HasSubstr("is optimal"));
    EXPECT_THAT(run("evaluate a.json plan.json" + mode).out, HasSubstr("is optimal"));
  }
}

TEST_F(Evaluate, SaysWhenAPlanIsOverTheBudget) {
  EXPECT_EQ(scored("1 0 0")["within_budget"], false);
  EXPECT_THAT(run("evaluate a.json plan").out, HasSubstr("over the budget"));
}

TEST_F(Evaluate, RefusesAPlanThatDoesNotFit) {
  expect_bad_file("evaluate a.json", "plan", "0 1", {"length is 2", "3 items"});
  expect_bad_file("evaluate a.json", "plan", "0\n2\n0", {"line 2", "more than 1"});
  expect_bad_file("evaluate a.json", "plan", "name,x\ne,1", {"line 2", "no item 'e'"});
  expect_bad_file("evaluate a.json", "plan", "name,x\na,1\na,0", {"line 3", "listed twice"});
}

using Generate = Command;

TEST_F(Generate, FollowsItsSeed) {
  const std::string first = run("generate --items 20 --seed 7").out;
  EXPECT_EQ(Json::parse(first)["profit"].size(), 20U);
  EXPECT_EQ(run("generate --items 2e1 --seed 7").out, first);
  EXPECT_NE(run("generate --items 20 --seed 8").out, first);
}

TEST_F(Generate, WritesOneInstanceInEveryFormat) {
  const auto solved = [&](const std::string& flags, const std::string& file) {
    EXPECT_EQ(run("generate --items 50 --family weakly-correlated " + flags + " --output " + file).status, 0);
    return result("solve " + file)["x"];
  };
  EXPECT_EQ(solved("", "a.ki"), solved("", "a.json"));
  EXPECT_EQ(solved("--objective random", "a.csv"), solved("--objective random", "a.json"));
  expect_refusal("generate --items 5 --objective count --format ki", {"cannot hold a leader's objective"});
  expect_refusal("generate --items 1e12", {"limit"});
}

}  // namespace
}  // namespace fixdim::testing
