#include <fstream>
#include <sstream>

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

TEST_F(Verify, NamesTheFollowerAndTakesADemandForOne) {
  run("solve convoy.csv --json --pessimistic >result.json");
  EXPECT_THAT(run("verify convoy.csv result.json").out, HasSubstr("against a pessimistic follower"));
  EXPECT_EQ(result("verify convoy.csv result.json --pessimistic")["follower"], "pessimistic");
  const Output output = run("verify convoy.csv result.json --optimistic");
  EXPECT_EQ(output.status, 1);
  EXPECT_THAT(output.out, HasSubstr("not the optimistic one"));
  EXPECT_EQ(run("lp workshop.mps --json | fixdim verify workshop.mps - --pessimistic").status, 1);
  expect_refusal("verify convoy.csv result.json --optimistic --pessimistic", {"--optimistic"});
}

TEST_F(Verify, TakesTheSenseFromTheFileOrAFlagAndNeverFromTheResult) {
  Json maximised = result("lp workshop.mps");
  maximised["sense"] = "maximise";
  write("result.json", maximised.dump());
  write("plain.mps", replaced(read("workshop.mps"), "OBJSENSE\n    MAX\n", ""));
  EXPECT_THAT(run("verify plain.mps result.json").out, HasSubstr("give --maximise"));
  EXPECT_EQ(result("verify plain.mps result.json --maximise")["claim"], "optimal when maximising");
  EXPECT_EQ(run("verify workshop.mps result.json --minimise").status, 1);
}

TEST_F(Verify, ReadsEveryFormatOfLpAndTakesTheBasisOnlyAsAHint) {
  write("a.lp", "Maximize\n 3 x + 2 y\nSubject To\n x + y <= 4\n x + 3 y <= 6\nEnd\n");
  write("a.ine", "H-representation\nbegin\n3 3 integer\n0 1 0\n0 0 1\n4 -1 -3\nend\nmaximize\n0 1 1\n");
  for (const char* const file : {"a.lp", "a.ine"}) {
    Json claim = result(std::string("lp ") + file);
    write("result.json", claim.dump());
    EXPECT_EQ(result(std::string("verify ") + file + " result.json")["claim"], "optimal when maximising");
  }
  Json claim = result("lp workshop.mps");
  EXPECT_EQ(claim["basic_columns"], Json({0, 1}));
  claim["basic_columns"] = {3, 3, 99};
  write("result.json", claim.dump());
  EXPECT_EQ(run("verify workshop.mps result.json").status, 0);
}

TEST_F(Verify, SaysInOtherWordsWhatHoldsOnlyUpToRounding) {
  write("a.json", R"({"profit": [0.1, 0.3], "weight": [1, 3], "interdiction_cost": [1, 1], "leader_y": [5, 1],
                      "capacity": 1, "budget": 0})");
  run("solve a.json --json >result.json");
  EXPECT_EQ(result("verify a.json result.json")["up_to_rounding"], true);
  EXPECT_THAT(run("verify a.json result.json").out, ::testing::AllOf(HasSubstr("up to"), Not(HasSubstr("proven"))));
}

const std::string cases = FIXDIM_SOURCE_DIR "/tests/cases/";

TEST_F(Verify, RejectsTheForgeriesThatOncePassed) {
  std::ifstream table(cases + "accuracy.tsv");
  int count = 0;
  for (std::string line; std::getline(table, line);) {
    if (!line.starts_with("verify")) continue;
    const Output output = shell("cd '" + cases + "'; fixdim " + line.substr(0, line.find('\t')));
    EXPECT_EQ(output.status, 1) << line << '\n' << output.out << output.err;
    ++count;
  }
  EXPECT_EQ(count, 4);
}

TEST_F(Verify, AHugeConstantNeitherFailsAResultNorExcusesOne) {
  shell("cp '" + cases + "'mibs-large-constant.* .; sed -i s/1e8/1e17/ mibs-large-constant.mps");
  const std::string check = " --json | fixdim verify mibs-large-constant.mps -";
  EXPECT_THAT(run("solve mibs-large-constant.mps" + check).out, HasSubstr("proven gap 0.667"));
  EXPECT_THAT(run("solve mibs-large-constant.mps --budget 0" + check).out, HasSubstr("not proven optimal"));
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

/// The files in tests/released.
class Released : public Command {
 protected:
  struct Written {
    std::string name;
    std::string command;
    std::string input;
    std::string flags;
    int status = 0;
  };

  Released() {
    shell("cp -r '" FIXDIM_SOURCE_DIR "'/tests/released/* .");
    std::istringstream table(read("written.tsv"));
    for (Written file; table >> file.name >> file.status >> file.command >> file.input; files.push_back(file)) {
      std::getline(table, file.flags);
    }
  }

  std::vector<Written> files;
};

TEST_F(Released, ResultsOpenAndVerify) {
  ASSERT_GT(files.size(), 30U);
  for (const Written& file : files) {
    const Output output = run("verify " + file.input + " written/" + file.name);
    EXPECT_EQ(output.status, file.status) << file.name << '\n' << output.out << output.err;
    EXPECT_THAT(output.out, HasSubstr(file.status == 0 ? "verified" : "no certificate")) << file.name;
  }
}

TEST_F(Released, InstancesAndPlansOpenWhole) {
  for (const std::string name : {"generated.ki", "generated.json", "generated.csv", "convoy.csv"}) {
    const Json then = Json::parse(read("written/" + name + ".json"));
    const double optimum = then["objective"];
    EXPECT_NEAR(result("solve " + name)["objective"], optimum, 1e-9 * std::abs(optimum)) << name;
    for (const char* const plan : {".json", ".plan.csv"}) {
      const Json now = result(std::string("evaluate ").append(name).append(" written/").append(name).append(plan));
      EXPECT_EQ(now["x"], then["x"]) << name << plan;
      EXPECT_NEAR(now["objective"], optimum, 1e-9 * std::abs(optimum)) << name << plan;
    }
  }
}

TEST_F(Released, TheCheckerInPythonAcceptsExactResultsAndNoAlteredOne) {
  if (shell("python3 -c pass").status != 0) GTEST_SKIP() << "no python3";
  EXPECT_EQ(shell("test $(wc -l <'" FIXDIM_SOURCE_DIR "/docs/examples/check.py') -le 150").status, 0);
  const auto check = [&](const std::string& input, const Json& claim) {
    write("claim.json", claim.dump());
    return shell("python3 -S '" FIXDIM_SOURCE_DIR "/docs/examples/check.py' " + input + " claim.json");
  };
  for (const char* const arguments : {"solve convoy.json", "solve ties.json", "solve ties.json --pessimistic",
                                      "lp workshop.mps", "lp ranges.mps", "lp infeasible.mps", "lp unbounded.mps"}) {
    std::string input;
    std::istringstream(arguments) >> input >> input;
    Json claim = result(std::string(arguments) + " --exact");
    EXPECT_THAT(check(input, claim).out, HasSubstr("verified " + claim["status"].get<std::string>())) << arguments;
    if (claim.contains("certificate")) {
      for (Json& range : claim["certificate"]["ranges"]) range["budget_multiplier_exact"] = "1000";
    } else {
      claim[claim["status"] == "optimal" ? "duals_exact" : "ray_exact"][0] = "-77/3";
    }
    EXPECT_THAT(check(input, claim).err, HasSubstr("rejected")) << arguments;
  }
}

}  // namespace
}  // namespace fixdim::testing
