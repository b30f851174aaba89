/// The reference instances: each gives its known answer, and `verify` accepts the result.
#include <algorithm>
#include <cmath>
#include <fstream>
#include <map>

#include "command.hpp"

namespace fixdim::testing {
namespace {

/// For each file, its answer.
using Answers = std::map<std::string, std::string>;

class Reference : public Command {
 protected:
  static Answers listed_in(const std::string& folder) {
    const std::string prefix = FIXDIM_SHARED_DATA "/" + folder + "/";
    Answers answers;
    std::ifstream table(prefix + "expected.tsv");
    for (std::string name, answer; table >> name >> answer;) answers[prefix + name] = answer;
    return answers;
  }

  Answers written_from(const std::string& collection, const std::string& follower) const {
    Answers answers;
    std::ifstream lines(FIXDIM_SOURCE_DIR "/tests/data/" + collection);
    for (std::string line; std::getline(lines, line);) {
      const Json entry = Json::parse(line);
      const std::string file = std::to_string(answers.size()) + ".json";
      answers[file] = entry[follower];
      write(file, entry["instance"].dump());
    }
    return answers;
  }

  /// Solves all the files in one run, and keeps the results for `expect_all_verified`.
  void expect_optima(const Answers& answers, const std::string& flags) {
    SCOPED_TRACE(flags);
    std::string arguments = "solve --json " + flags;
    for (const auto& [file, answer] : answers) arguments.append(" '").append(file).append("'");
    const Output output = run(arguments);
    ASSERT_EQ(output.status, 0) << output.err;

    const std::vector<Json> results = output.lines();
    ASSERT_EQ(results.size(), answers.size());
    for (const Json& json : results) {
      const std::string& answer = answers.at(json["file"]);
      expect_value(json, answer, 1e-9);
      if (flags.find("--exact") != std::string::npos) {
        EXPECT_EQ(json["objective_exact"], answer) << json["file"];
      }
      keep(json);
    }
  }

  void expect_optima_every_way(const Answers& answers, const std::string& flags = "") {
    for (const char* way : {"", "--method enumerate", "--engine megiddo", "--method enumerate --engine megiddo"}) {
      expect_optima(answers, flags + way);
      expect_optima(answers, flags + way + " --exact");
    }
  }

  static void expect_value(const Json& json, const std::string& answer, double tolerance) {
    ASSERT_EQ(json["status"], answer == "infeasible" ? answer : "optimal") << json["file"];
    if (answer == "infeasible") return;
    const double optimum = value_of(answer);
    EXPECT_NEAR(json["objective"], optimum, tolerance * std::max(1.0, std::abs(optimum))) << json["file"];
  }

  void keep(const Json& json) { results_[json["file"]].append(json.dump()).append("\n"); }

  /// One run of `verify` checks all the results for one file.
  void expect_all_verified() const {
    ASSERT_FALSE(results_.empty());
    for (const auto& [file, lines] : results_) {
      write("results", lines);
      const Output output = run("verify '" + file + "' results");
      EXPECT_EQ(output.status, 0) << output.out << output.err;
    }
  }

  void check_collection(const std::string& collection) {
    expect_optima_every_way(written_from(collection, "optimistic"));
    expect_optima_every_way(written_from(collection, "pessimistic"), "--pessimistic ");
    expect_all_verified();
  }

 private:
  std::map<std::string, std::string> results_;
};

/// Other people's instances, which are not in the repository.
class SharedReference : public Reference {
 protected:
  void SetUp() override {
    if (!std::filesystem::exists(FIXDIM_SHARED_DATA)) GTEST_SKIP() << "no reference data in " FIXDIM_SHARED_DATA;
  }
};

TEST_F(Reference, ThePapersInstances) { check_collection("paper.jsonl"); }

TEST_F(Reference, GeneralObjectives) { check_collection("general.jsonl"); }

TEST_F(SharedReference, TheLiteraturesInstances) {
  Answers answers = listed_in("ki");
  for (const char* way : {"", "--exact", "--engine megiddo"}) expect_optima(answers, way);

  // Enumeration takes quadratic time, so it leaves the larger files to the search.
  std::erase_if(answers, [](const auto& entry) { return std::filesystem::file_size(entry.first) > 10'000; });
  expect_optima(answers, "--method enumerate");
  std::erase_if(answers, [](const auto& entry) { return std::filesystem::file_size(entry.first) > 500; });
  expect_optima(answers, "--method enumerate --engine megiddo --exact");
  expect_all_verified();
}

TEST_F(SharedReference, MibsModels) {
  Answers answers;
  for (const auto& [file, answer] : listed_in("mibs")) {
    if (answer == "refused") {
      expect_refusal("solve '" + file + "'", {"not a bilevel knapsack: row '"});
    } else {
      answers[file] = answer;
    }
  }
  expect_optima_every_way(answers);
  expect_all_verified();
}

TEST_F(SharedReference, ThinPrograms) {
  for (const auto& [file, answer] : listed_in("mps")) {
    for (const char* way : {"", "--exact"}) {
      const Json json = result("lp '" + file + "' " + way);
      expect_value(json, answer, 1e-8);
      keep(json);
    }
  }
  expect_all_verified();
}

}  // namespace
}  // namespace fixdim::testing
