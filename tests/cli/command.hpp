/// Runs the real command as a user does: from a shell, in a folder of its own.
#pragma once

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <filesystem>
#include <initializer_list>
#include <nlohmann/json.hpp>
#include <string>
#include <string_view>
#include <vector>

namespace fixdim::testing {

using Json = nlohmann::json;
using ::testing::HasSubstr;
using ::testing::Not;

/// The paper's first example. Its optimum is 20/3.
inline constexpr std::string_view example_ki = "3\n3\n2\n4 4 4\n3 1 1\n10 8 6\n";
inline constexpr std::string_view example_json =
    R"({"profit": [10, 8, 6], "weight": [4, 4, 4], "interdiction_cost": [3, 1, 1], "capacity": 3, "budget": 2})";

struct Output {
  int status = 0;
  std::string out{};
  std::string err{};

  /// One value for each line of `out`.
  std::vector<Json> lines() const;
};

class Command : public ::testing::Test {
 protected:
  /// The folder starts with a copy of the data files in docs/examples.
  Command();
  ~Command() override;

  void write(const std::string& name, std::string_view content) const;
  std::string read(const std::string& name) const;

  /// A shell script, in which `fixdim` is the command under test.
  Output shell(const std::string& script) const;
  Output run(const std::string& arguments) const { return shell("fixdim " + arguments); }

  /// Runs the command on a terminal, and presses Ctrl-C once it shows progress. `err` is what the terminal showed.
  Output interrupted(const std::string& arguments) const;

  /// The one object that a successful run with `--json` prints.
  Json result(const std::string& arguments) const;

  /// Expects exit status 2, no output, and a message with each of these parts.
  void expect_refusal(const std::string& arguments, std::initializer_list<std::string_view> parts) const;

  /// The same, for a file that is written first. The message must name it.
  void expect_bad_file(const std::string& command, const std::string& name, std::string_view content,
                       std::initializer_list<std::string_view> parts) const;

  /// The line that puts a script in the test's folder with the command on its path.
  std::string preamble() const;

 private:
  std::filesystem::path folder_;
};

/// `text` with the first `old_part` replaced. It must be there.
std::string replaced(std::string_view text, std::string_view old_part, std::string_view new_part);

/// The value of "20/3" or "-1.5".
double value_of(const std::string& fraction);

}  // namespace fixdim::testing
