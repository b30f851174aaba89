#include "command.hpp"

namespace fixdim::testing {
namespace {

/// The parameter is the flag that the forged results are made with.
class Forgery : public Command, public ::testing::WithParamInterface<std::string> {
 protected:
  Forgery() { write("a.ki", example_ki); }

  Json honest(const std::string& arguments = "solve a.ki") const { return result(arguments + GetParam()); }

  /// Sets a number and, in an exact result, its twin.
  static void set(Json& object, const std::string& key, int value) {
    object[key] = value;
    if (object.contains(key + "_exact")) object[key + "_exact"] = std::to_string(value);
  }

  static void copy(const Json& from, Json& to, const std::string& key) {
    to[key] = from[key];
    if (from.contains(key + "_exact")) to[key + "_exact"] = from[key + "_exact"];
  }

  void expect_rejected(const Json& forged, const std::string& reason, const std::string& file = "a.ki") const {
    write("result.json", forged.dump(2));
    const Output output = run("verify " + file + " result.json");
    EXPECT_EQ(output.status, 1) << output.err;
    EXPECT_THAT(output.out, HasSubstr("rejected"));
    EXPECT_THAT(output.out, HasSubstr(reason));
  }
};

INSTANTIATE_TEST_SUITE_P(Verify, Forgery, ::testing::Values("", " --exact"));

TEST_P(Forgery, AChangedObjective) {
  Json forged = honest();
  forged["objective"] = 6;
  expect_rejected(forged, "objective");
  set(forged, "objective", 6);
  expect_rejected(forged, "the objective is 6");
}

TEST_P(Forgery, AFeasibleButWorsePlan) {
  Json forged = honest();
  const Json idle = honest("solve a.ki --budget 0");
  for (const char* key : {"x", "y", "objective", "follower_profit"}) copy(idle, forged, key);
  expect_rejected(forged, "not proven optimal");
}

TEST_P(Forgery, APlanOverTheBudget) { expect_rejected(honest("solve a.ki --budget 3"), "over the budget"); }

TEST_P(Forgery, AWrongReply) {
  Json forged = honest();
  copy(honest("solve a.ki --capacity 2"), forged, "y");
  expect_rejected(forged, "best reply");
}

TEST_P(Forgery, AGapInTheRanges) {
  Json forged = honest();
  forged["certificate"]["ranges"].erase(0);
  expect_rejected(forged, "gap");
  forged.erase("certificate");
  expect_rejected(forged, "certificate");
}

TEST_P(Forgery, ANegativeBudgetMultiplier) {
  Json forged = honest();
  set(forged["certificate"]["ranges"][0], "budget_multiplier", -1);
  expect_rejected(forged, "negative budget multiplier");
}

TEST_P(Forgery, AResultForAnotherInstance) {
  write("b.ki", replaced(example_ki, "10 8", "11 8"));
  expect_rejected(honest("solve b.ki"), "objective");
  expect_rejected(honest("solve convoy.csv"), "12 entries for 3 items");
  expect_rejected(honest("lp workshop.mps"), "that of an LP");
}

TEST_P(Forgery, AnUnfinishedSolve) {
  Json forged = honest();
  forged["status"] = "time_limit";
  expect_rejected(forged, "no certificate");
}

TEST_P(Forgery, AnLpResult) {
  const Json truth = honest("lp workshop.mps");
  Json forged = truth;
  set(forged, "objective", 1);
  expect_rejected(forged, "objective", "workshop.mps");
  forged = truth;
  for (const char* key : {"duals", "duals_exact"}) {
    if (forged.contains(key)) forged[key].erase(0);
  }
  expect_rejected(forged, "duals", "workshop.mps");
  forged = truth;
  forged["status"] = "infeasible";
  expect_rejected(forged, "ray", "workshop.mps");
}

using Verify = Command;

TEST_F(Verify, PrintsTheGapAndTheTolerance) {
  EXPECT_THAT(run("solve convoy.csv --json --exact | fixdim verify convoy.csv -").out,
              HasSubstr("proven gap 0 (exact)"));
  EXPECT_THAT(run("solve convoy.csv --json | fixdim verify convoy.json -").out, HasSubstr("relative tolerance 1e-09"));
  run("solve convoy.csv --json --budget 7 --pessimistic >result.json");
  EXPECT_EQ(result("verify convoy.csv result.json --budget 7")["accepted"], true);
  EXPECT_EQ(run("verify convoy.csv result.json").status, 1);
}

TEST_F(Verify, PicksItsOwnLinesOutOfSeveral) {
  write("a.ki", example_ki);
  shell("fixdim solve a.ki convoy.csv --json >all.json; fixdim solve a.ki --exact --json >>all.json");
  const Output output = run("verify ./a.ki all.json --json");
  EXPECT_EQ(output.status, 0);
  EXPECT_EQ(output.lines().size(), 2U);
  shell("fixdim solve a.ki --budget 3 --json >>all.json");
  EXPECT_EQ(run("verify a.ki all.json").status, 1);
}

TEST_F(Verify, RefusesWhatIsNoResult) {
  expect_bad_file("verify convoy.csv", "r.json", "{\"status\": ", {"not valid JSON"});
  expect_bad_file("verify convoy.csv", "r.json", example_json, {"not a result"});
  expect_bad_file("verify convoy.csv", "r.json", R"({"status": "optimal", "objective_exact": "1/0"})", {"zero"});
  expect_refusal("verify - -", {"standard input"});
}

}  // namespace
}  // namespace fixdim::testing
