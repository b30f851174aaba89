#include "command.hpp"

namespace fixdim::testing {
namespace {

using Solve = Command;

TEST_F(Solve, ReportsToAPerson) {
  write("a.ki", example_ki);
  const Output output = run("solve a.ki");
  EXPECT_EQ(output.status, 0);
  EXPECT_EQ(output.err, "");
  EXPECT_THAT(output.out, ::testing::ContainsRegex("Optimum +6.666666667"));
  EXPECT_THAT(output.out, ::testing::ContainsRegex("Unopposed +7.5"));
  EXPECT_THAT(output.out, ::testing::ContainsRegex("Budget used +2 +of 2"));
  EXPECT_THAT(output.out, ::testing::ContainsRegex("item 1 +10 +4 +3 +66.67% +33.33%"));
}

TEST_F(Solve, KeepsTheReportShort) {
  const Output output = shell("fixdim generate --items 5000 | fixdim solve -");
  EXPECT_LT(std::ranges::count(output.out, '\n'), 40);
  EXPECT_THAT(output.out, HasSubstr("more that are interdicted or packed"));
}

TEST_F(Solve, PrintsTheDocumentedKeys) {
  write("a.json", example_json);
  const Json json = result("solve a.json");
  EXPECT_EQ(json["format"], 1);
  EXPECT_EQ(json["file"], "a.json");
  EXPECT_EQ(json["status"], "optimal");
  EXPECT_DOUBLE_EQ(json["objective"], 20.0 / 3);
  EXPECT_DOUBLE_EQ(json["follower_profit"], 20.0 / 3);
  EXPECT_DOUBLE_EQ(json["x"][0], 2.0 / 3);
  EXPECT_EQ(json["y"].size(), 3U);
  EXPECT_EQ(json["critical_item"], 1);
  EXPECT_GE(json["subproblems_solved"], 1);
  EXPECT_GE(json["solve_seconds"], 0);
  EXPECT_FALSE(json["certificate"]["ranges"].empty());
  EXPECT_FALSE(json.contains("objective_exact"));
}

TEST_F(Solve, ReadsDecimalsAndFractionsAsWritten) {
  write("a.ki", "1\n0.1\n1/3\n0.3\n1\n1e-1\n");
  EXPECT_EQ(result("solve a.ki --exact")["objective_exact"], "1/30");
  EXPECT_EQ(result("solve a.ki --exact --capacity 1 --budget 0.7")["objective_exact"], "3/100");
  EXPECT_THAT(run("solve a.ki --exact").out, HasSubstr("1/30"));
  write("a.json", replaced(example_json, "\"budget\": 2", "\"budget\": \"4/2\""));
  EXPECT_EQ(result("solve a.json --exact")["objective_exact"], "20/3");
}

TEST_F(Solve, BreaksTiesAsAsked) {
  write("tie.json", R"({"profit": [0.3, 0.1], "weight": [3, 1], "interdiction_cost": [1, 1], "leader_y": [0, 5],
                        "capacity": 1, "budget": 0})");
  for (const std::string mode : {"", " --exact", " --method enumerate", " --engine megiddo", " --threads 1"}) {
    EXPECT_EQ(result("solve tie.json" + mode)["objective"], 0);
    EXPECT_EQ(result("solve tie.json --pessimistic" + mode)["objective"], 5);
  }
}

TEST_F(Solve, ProfilesEveryCriticalItem) {
  write("a.ki", example_ki);
  const Json json = result("solve a.ki --profile --exact");
  EXPECT_EQ(json["profile"][2]["objective_exact"], "43/6");
  EXPECT_EQ(json["profile"][3]["status"], "infeasible");
  EXPECT_EQ(json["relaxed_profile"][3]["objective_exact"], "10");
  EXPECT_THAT(run("solve a.ki --profile --exact").out, ::testing::ContainsRegex("none +infeasible +10"));
}

TEST_F(Solve, TakesAnInstanceWithNoItems) {
  write("a.ki", "0\n1\n1\n");
  write("a.json",
        R"({"profit": [], "weight": [], "interdiction_cost": [], "capacity": 0, "budget": 0, "name": "none"})");
  write("a.csv", "profit,weight,interdiction_cost\n");
  for (const std::string file : {"a.ki", "a.json", "a.csv --budget 1 --capacity 1"}) {
    EXPECT_EQ(result("solve " + file)["objective"], 0);
    EXPECT_EQ(run("solve --plot a.svg --profile " + file).status, 0);
  }
}

TEST_F(Solve, SolvesTheGoodFilesAmongBadOnes) {
  write("a.ki", example_ki);
  write("bad.ki", "x");
  const Output output = run("solve a.ki bad.ki absent.ki convoy.csv --json");
  EXPECT_EQ(output.status, 2);
  ASSERT_EQ(output.lines().size(), 2U);
  EXPECT_EQ(output.lines()[1]["file"], "convoy.csv");
  EXPECT_THAT(output.err, HasSubstr("bad.ki: line 1"));
  EXPECT_THAT(output.err, HasSubstr("absent.ki: cannot be read"));
}

TEST_F(Solve, GuessesTheFormatOrIsTold) {
  write("a.txt", example_ki);
  write("b.txt", example_json);
  write("c.txt", "profit,weight,interdiction_cost,capacity,budget\n10,4,3,3,2\n8,4,1\n6,4,1,3,2\n");
  write("wrong.json", example_ki);
  for (const std::string file :
       {"a.txt", "b.txt", "c.txt", "- <a.txt", "- <b.txt", "- <c.txt", "wrong.json --format ki"}) {
    EXPECT_EQ(result("solve --exact " + file)["objective_exact"], "20/3") << file;
  }
}

TEST_F(Solve, TheExampleIsTheSameInBothFormats) {
  Json table = result("solve convoy.csv --exact");
  Json object = result("solve convoy.json --exact");
  for (const char* key : {"names", "objective_exact", "x_exact", "y_exact"}) EXPECT_EQ(table[key], object[key]);
}

TEST_F(Solve, NamesTheFaultInAKiFile) {
  const auto expect = [&](std::string_view old_part, std::string_view new_part, std::string_view message) {
    expect_bad_file("solve", "a.ki", replaced(example_ki, old_part, new_part), {message});
  };
  expect("4 4 4", "4 nan 4", "line 4: weight of item 2: 'nan' is NaN");
  expect("10 8", "inf 8", "line 6: profit of item 1: 'inf' is infinity");
  expect("3 1 1", "3 -1 1", "line 5: interdiction_cost of item 2: '-1' is negative");
  expect("3 1 1", "3 1x 1", "'1x' is not a number");
  expect("4 4 4", "4 4", "line 4: weight: the count is 3, but the line holds only 2");
  expect("4 4 4", "4 4 4 4", "holds more numbers");
  expect("\n2\n", "\n-2\n", "line 3: budget: '-2' is negative");
  expect("10 8 6\n", "", "profit: the file ends");
  expect("3\n", "2.5\n", "line 1: item count");
  expect("3\n", "0\n", "the count is 0");
  expect("10 8", "1e200 8", "profit");
  expect_bad_file("solve", "empty.ki", " \n", {"the file is empty"});
}

TEST_F(Solve, NamesTheFaultInAJsonFile) {
  const auto expect = [&](std::string_view old_part, std::string_view new_part, std::string_view message) {
    expect_bad_file("solve", "a.json", replaced(example_json, old_part, new_part), {message});
  };
  expect("\"weight\"", "\n\"wieght\"", "line 2: wieght: unknown key");
  expect("8", "NaN", "profit[1]: 'NaN' is NaN");
  expect("8", "-Infinity", "profit[1]: '-Infinity' is infinity");
  expect("8", "null", "profit[1]: null is not a number");
  expect("8", "[8]", "profit[1]: an array is not a number");
  expect("[4, 4, 4]", "[4, -4, 4]", "weight[1]: '-4' is negative");
  expect("[4, 4, 4]", "[4, 4]", "weight: its length is 2, but that of profit is 3");
  expect("[4, 4, 4]", "4", "weight: expected an array");
  expect("\"weight\": [4, 4, 4], ", "", "'weight' is missing");
  expect("{", "{\"leader_y\": [], ", "leader_y: its length is 0");
  expect("{", "{\"name\": [\"a\"], ", "name: its length is 1");
  expect("{", "{\"budget\": 1, ", "budget: the key appears twice");
  expect(", \"budget\": 2", "", "the budget is missing");
  expect("}", ",}", "not valid JSON");
  expect("}", "} {}", "follows the end");
}

TEST_F(Solve, RefusesBadArguments) {
  expect_refusal("solve", {"FILE"});
  expect_refusal("solve convoy.csv --method guess", {"--method", "search|enumerate"});
  expect_refusal("solve convoy.csv --budget -1", {"--budget", "negative"});
  expect_refusal("solve convoy.csv --time-limit nan", {"--time-limit", "NaN"});
  expect_refusal("solve convoy.csv --threads 1.5", {"--threads", "not whole"});
  expect_refusal("solve convoy.csv --frobnicate", {"--frobnicate"});
  expect_refusal("solve .", {"directory"});
  EXPECT_EQ(run("").status, 2);
}

TEST_F(Solve, EveryHelpHasAnExample) {
  for (const std::string command : {"", "solve", "lp", "verify", "sweep", "evaluate", "generate"}) {
    const Output output = run(command + " --help");
    EXPECT_EQ(output.status, 0);
    EXPECT_THAT(output.out, HasSubstr("Example:\n  fixdim " + command));
  }
  EXPECT_THAT(run("--version").out, ::testing::MatchesRegex("fixdim [0-9]+\\.[0-9]+\\.[0-9]+\n"));
}

}  // namespace
}  // namespace fixdim::testing
