/// The reference instances: each gives its known answer, and `verify` accepts the result.
#include <algorithm>
#include <cmath>
#include <fstream>

#include "command.hpp"

namespace fixdim::testing {
namespace {

struct Case {
  std::string file;
  std::string answer;
};

/// The parameter is the flags to solve with.
class Reference : public Command, public ::testing::WithParamInterface<std::string> {
 protected:
  void SetUp() override {
    if (!std::filesystem::exists(FIXDIM_SHARED_DATA)) GTEST_SKIP() << "no reference data in " FIXDIM_SHARED_DATA;
  }

  static bool uses(std::string_view flag) { return GetParam().find(flag) != std::string::npos; }

  static std::vector<Case> listed_in(const std::string& folder) {
    const std::string prefix = FIXDIM_SHARED_DATA "/" + folder + "/";
    std::vector<Case> cases;
    std::ifstream table(prefix + "expected.tsv");
    for (std::string name, answer; table >> name >> answer;) cases.push_back({prefix + name, answer});
    return cases;
  }

  std::vector<Case> written_from(const std::string& collection, const std::string& follower) const {
    std::vector<Case> cases;
    std::ifstream lines(FIXDIM_SHARED_DATA "/" + collection);
    for (std::string line; std::getline(lines, line);) {
      const Json entry = Json::parse(line);
      cases.push_back({std::to_string(cases.size()) + ".json", entry[follower]});
      write(cases.back().file, entry["instance"].dump());
    }
    return cases;
  }

  /// Solves and verifies each case, all in one shell.
  std::vector<Json> verified(const std::string& command, const std::vector<Case>& cases) const {
    std::string files;
    for (const Case& known : cases) files.append(known.file).append("\n");
    write("files", files);
    const Output output = shell("while read -r file; do fixdim " + command + " \"$file\" --json " + GetParam() +
                                " >result; cat result; fixdim verify \"$file\" result >&2; done <files");
    EXPECT_THAT(output.err, Not(::testing::ContainsRegex("rejected|error")));
    EXPECT_FALSE(cases.empty());
    return output.lines();
  }

  void expect_optima(const std::string& command, const std::vector<Case>& cases) const {
    const std::vector<Json> results = verified(command, cases);
    ASSERT_EQ(results.size(), cases.size());
    for (std::size_t at = 0; at < cases.size(); ++at) {
      const double optimum = value_of(cases[at].answer);
      EXPECT_NEAR(results[at]["objective"], optimum, 1e-9 * std::max(1.0, std::abs(optimum))) << cases[at].file;
      if (uses("--exact")) {
        EXPECT_EQ(results[at]["objective_exact"], cases[at].answer) << cases[at].file;
      }
    }
  }
};

using Bilevel = Reference;

INSTANTIATE_TEST_SUITE_P(Reference, Bilevel,
                         ::testing::Values("", "--exact", "--method enumerate", "--engine megiddo",
                                           "--exact --method enumerate --engine megiddo"));

TEST_P(Bilevel, PaperAndGeneralObjectives) {
  for (const char* collection : {"paper.jsonl", "general.jsonl"}) {
    expect_optima("solve", written_from(collection, "optimistic"));
    expect_optima("solve --pessimistic", written_from(collection, "pessimistic"));
  }
}

TEST_P(Bilevel, Literature) {
  // Enumeration takes quadratic time, so it leaves the large files to the search.
  std::vector<Case> cases = listed_in("ki");
  const std::uintmax_t largest = uses("--exact") ? 500 : 10'000;
  if (uses("enumerate"))
    std::erase_if(cases, [&](const Case& known) { return std::filesystem::file_size(known.file) > largest; });
  expect_optima("solve", cases);
}

TEST_P(Bilevel, Mibs) {
  std::vector<Case> cases;
  for (const Case& known : listed_in("mibs")) {
    if (known.answer == "refused") {
      expect_refusal("solve '" + known.file + "'", {"not a bilevel knapsack: row '"});
    } else {
      cases.push_back(known);
    }
  }
  expect_optima("solve", cases);
}

using Netlib = Reference;

INSTANTIATE_TEST_SUITE_P(Reference, Netlib, ::testing::Values("", "--exact"));

TEST_P(Netlib, ThinPrograms) {
  const std::vector<Case> cases = listed_in("mps");
  const std::vector<Json> results = verified("lp", cases);
  ASSERT_EQ(results.size(), cases.size());
  for (std::size_t at = 0; at < cases.size(); ++at) {
    const auto& [file, answer] = cases[at];
    ASSERT_EQ(results[at]["status"], answer == "infeasible" ? answer : "optimal") << file;
    if (answer == "infeasible") continue;
    EXPECT_NEAR(results[at]["objective"], value_of(answer), 1e-8 * std::max(1.0, std::abs(value_of(answer)))) << file;
  }
}

}  // namespace
}  // namespace fixdim::testing
