/// Monstrous input, too little memory, time limits and Ctrl-C.
#include "command.hpp"
#include "hard_instance.hpp"

namespace fixdim::testing {
namespace {

using Limits = Command;

TEST_F(Limits, MonstrousNumbersAreRefused) {
  const std::vector<std::pair<std::string, std::string>> monsters = {{"1e999999999", "too large"},
                                                                     {"1e-999999999", "too small"},
                                                                     {"1." + std::string(1'000'000, '3'), "too long"},
                                                                     {std::string(1'000'000, '7'), "too long"}};
  for (const auto& [number, cause] : monsters) {
    for (const std::string mode : {"", " --exact"}) {
      expect_bad_file("solve" + mode, "a.ki", replaced(example_ki, "10", number), {"line 6", cause});
      expect_bad_file("solve" + mode, "a.json", replaced(example_json, "10", number), {"profit[0]", cause});
      expect_bad_file("solve" + mode, "a.csv", replaced(read("convoy.csv"), "180", number), {"profit", cause});
      expect_bad_file("lp" + mode, "a.mps", replaced(read("workshop.mps"), "110", number), {"line 12", cause});
    }
    expect_bad_file("verify convoy.csv", "r.json", R"({"objective_exact": ")" + number + "\"}", {cause});
  }
}

TEST_F(Limits, DeepJsonIsRefused) {
  expect_bad_file("verify convoy.csv", "r.json", "{\"x\":" + std::string(100'000, '['), {"limit of 32 levels"});
  expect_bad_file("solve", "a.json", "{\"profit\":" + std::string(100'000, '['), {"profit[0]"});
}

TEST_F(Limits, DamagedGzipIsRefused) {
  shell("gzip <convoy.csv >whole.gz && head -c 100 whole.gz >cut.csv.gz");
  expect_refusal("solve cut.csv.gz", {"cut.csv.gz", "cut short"});
  std::string bytes = read("whole.gz");
  bytes[bytes.size() - 6] ^= 1;
  expect_bad_file("solve", "bad.csv.gz", bytes, {"damaged"});
}

// GCC and Clang announce ASan in different ways.
#if defined(__SANITIZE_ADDRESS__)
constexpr bool under_asan = true;
#elif defined(__has_feature)
constexpr bool under_asan = __has_feature(address_sanitizer);
#else
constexpr bool under_asan = false;
#endif

class MemoryCap : public Command {
 protected:
  void SetUp() override {
    if (under_asan) GTEST_SKIP() << "ASan cannot start under a memory cap";
  }

  void expect_error(const std::string& arguments, const std::string& message) const {
    const Output output = shell("ulimit -v 500000; fixdim " + arguments);
    EXPECT_EQ(output.status, 2) << arguments;
    EXPECT_THAT(output.err, HasSubstr(message));
  }
};

TEST_F(MemoryCap, NothingIsAllocatedOnAHeadersWord) {
  write("claims.ki", replaced(example_ki, "3", "900000000"));
  expect_error("solve claims.ki", "the count is 900000000, but the line holds only 3");
  expect_error("solve claims.ki --exact", "holds only 3");
  write("claims.ki", replaced(example_ki, "3", "99999999999999999999999"));
  expect_error("solve claims.ki", "more items than the limit");
}

TEST_F(MemoryCap, ASparseSquareIsNeverMadeDense) {
  // A ring: each row holds two columns, and each column is in two rows.
  std::string ring = "Minimize\nSubject To\n";
  constexpr int size = 20'000;
  for (int row = 0; row < size; ++row) {
    ring += " x" + std::to_string(row) + " + x" + std::to_string((row + 1) % size) + " = 1\n";
  }
  write("a.lp", ring + "End\n");
  expect_error("lp a.lp", "leave dimension 20000 after presolve");
}

TEST_F(MemoryCap, AGzipBombIsRefused) {
  shell("head -c 1100000 /dev/zero | gzip >a; for i in 1 2 3 4 5 6 7 8 9 10; do cat a a >b; mv b a; done");
  expect_error("solve a", "unpacks to more than the limit");
}

TEST_F(MemoryCap, AnEndlessFileIsRefused) { expect_error("solve /dev/zero", "not text"); }

TEST_F(MemoryCap, RunningOutIsAClearError) { expect_error("generate --items 1e9", "out of memory"); }

TEST_F(MemoryCap, TheSearchForWholeItemsKeepsToItsLimit) {
  write("hard.csv", hard_whole_instance());
  const Output output = shell("ulimit -d 40000; fixdim solve hard.csv --whole both --memory-limit 20MB --time-limit 2");
  EXPECT_EQ(output.status, 1) << output.err;
  EXPECT_THAT(output.out, HasSubstr("Bound"));
}

using Stopping = Command;

TEST_F(Stopping, ATimeLimitLeavesAPlanAndABound) {
  run("generate --items 2000 --output a.ki");
  const Output output = run("solve a.ki --method enumerate --time-limit 0 --json --output plan.csv");
  EXPECT_EQ(output.status, 1);
  const Json json = Json::parse(output.out);
  const Json optimum = result("solve a.ki")["objective"];
  EXPECT_EQ(json["status"], "time_limit");
  EXPECT_GE(json["objective"], optimum);
  EXPECT_LE(json["bound"], optimum);
  EXPECT_FALSE(json.contains("certificate"));
  EXPECT_THAT(read("plan.csv"), HasSubstr("\n2000,"));
  EXPECT_EQ(run("sweep a.ki --method enumerate --time-limit 0").status, 1);
}

TEST_F(Stopping, ATerminalShowsProgressAndCtrlCPrintsTheBestPlan) {
  run("generate --items 300000 --output a.ki");
  const Output output = interrupted("solve a.ki --method enumerate --threads 1");
  EXPECT_EQ(output.status, 1) << output.err;
  for (const char* part : {"a.ki: stopped", "Best plan", "Bound"}) EXPECT_THAT(output.out, HasSubstr(part));
}

}  // namespace
}  // namespace fixdim::testing
