/// The paper's tables, general objectives and the literature's instances, against optima known as fractions.
#include <algorithm>
#include <cmath>
#include <cstddef>
#include <filesystem>
#include <fstream>
#include <iterator>
#include <sstream>
#include <string>
#include <vector>

#include "bilevel/exact_items.hpp"

namespace fixdim::testing {
namespace {

/// A fraction, or a decimal exactly as written. These files are read without `fixdim::io`, so neither vouches for the
/// other.
Rational parse(std::string text) {
  if (text.find('/') != std::string::npos) return Rational(text);
  int exponent = 0;
  if (const std::size_t e = text.find('e'); e != std::string::npos) {
    exponent = std::stoi(text.substr(e + 1));
    text.erase(e);
  }
  if (const std::size_t point = text.find('.'); point != std::string::npos) {
    exponent -= static_cast<int>(text.erase(point, 1).size() - point);
  }
  return std::stoll(text) * power_of_ten(exponent);
}

/// The value of a key in one line of JSON, as words; none if the key is missing.
std::vector<std::string> words_of(const std::string& line, const std::string& key) {
  const std::size_t found = line.find('"' + key + "\": ");
  if (found == std::string::npos) return {};
  std::string value = line.substr(found + key.size() + 4);
  value.erase(value.find_first_of(value.front() == '[' ? "]" : ",}"));
  std::ranges::replace_if(value, [](char c) { return c == '[' || c == ',' || c == '"'; }, ' ');
  std::istringstream in(value);
  return {std::istream_iterator<std::string>(in), {}};
}

std::vector<Rational> numbers_of(const std::string& line, const std::string& key) {
  std::vector<Rational> numbers;
  for (const std::string& word : words_of(line, key)) numbers.push_back(parse(word));
  return numbers;
}

ExactItems items_of(const std::string& line) {
  return {numbers_of(line, "profit"),         numbers_of(line, "weight"),       numbers_of(line, "interdiction_cost"),
          numbers_of(line, "capacity").at(0), numbers_of(line, "budget").at(0), numbers_of(line, "leader_x"),
          numbers_of(line, "leader_y")};
}

ExactItems read_ki(const std::filesystem::path& path) {
  std::ifstream in(path);
  const auto next = [&] { return parse(*std::istream_iterator<std::string>(in)); };
  const auto count = static_cast<std::size_t>(next());
  ExactItems items{.capacity = next(), .budget = next()};
  for (auto* row : {&items.weight, &items.interdiction_cost, &items.profit}) {
    std::generate_n(std::back_inserter(*row), count, next);
  }
  return items;
}

void expect_near(double value, const Rational& expected) {
  EXPECT_NEAR(value, static_cast<double>(expected),
              1e-9 * (expected == 0 ? 1 : std::abs(static_cast<double>(expected))));
}

class BilevelReference : public ::testing::Test {
 protected:
  /// Calls `check(line)` on each line of the file, which must have `count` of them.
  template <class Check>
  static void for_each_line(const std::filesystem::path& file, int count, Check check) {
    std::ifstream in(file);
    int number = 0;
    for (std::string line; std::getline(in, line);) {
      SCOPED_TRACE(file.string() + ", line " + std::to_string(++number));
      check(line);
    }
    EXPECT_EQ(number, count);
  }

  /// Calls `check(items, optimum)` on each instance of the literature.
  template <class Check>
  void for_each_ki(Check check) const {
    if (!std::filesystem::exists(folder_)) GTEST_SKIP() << folder_ << " is absent";
    for_each_line(folder_ / "ki/expected.tsv", 204, [&](const std::string& line) {
      const std::size_t tab = line.find('\t');
      check(read_ki(folder_ / "ki" / line.substr(0, tab)), parse(line.substr(tab + 1)));
    });
  }

  const std::filesystem::path folder_ = FIXDIM_SHARED_DATA;
};

void expect_optimum(const ExactItems& items, const bilevel::Options& options, const Rational& optimum) {
  expect_near(solve_proven(converted<double>(items), options).objective, optimum);
  EXPECT_EQ(solve_proven(items, options).objective, optimum);
}

void expect_optima_by_every_route(const std::string& line) {
  const ExactItems items = items_of(line);
  for (const bilevel::Follower follower : both_followers) {
    const Rational optimum =
        numbers_of(line, follower == bilevel::Follower::optimistic ? "optimistic" : "pessimistic").at(0);
    for (const bilevel::Method method : both_methods) {
      for (const lp::Engine engine : both_engines) {
        expect_optimum(items, {.follower = follower, .method = method, .engine = engine}, optimum);
      }
    }
  }
}

void expect_profile(const ExactItems& items, bilevel::Form form, const std::vector<std::string>& values) {
  const Items rounded = converted<double>(items);
  const auto exact = bilevel::profile(items.view(), form);
  const auto doubles = bilevel::profile(rounded.view(), form);
  ASSERT_EQ(exact.size(), values.size());
  ASSERT_EQ(doubles.size(), values.size());
  for (std::size_t k = 0; k < values.size(); ++k) {
    const Status status = values[k] == "null" ? Status::infeasible : Status::optimal;
    EXPECT_EQ(exact[k].status, status);
    EXPECT_EQ(doubles[k].status, status);
    if (status == Status::infeasible) continue;
    EXPECT_EQ(exact[k].objective, parse(values[k]));
    expect_near(doubles[k].objective, parse(values[k]));
  }
}

TEST_F(BilevelReference, ThePapersOptimaAndTables) {
  for_each_line(FIXDIM_SOURCE_DIR "/tests/data/paper.jsonl", 4, [](const std::string& line) {
    expect_optima_by_every_route(line);
    expect_profile(items_of(line), bilevel::Form::three_row, words_of(line, "three_row"));
    const std::vector<std::string> relaxed = words_of(line, "relaxed");
    if (!relaxed.empty()) expect_profile(items_of(line), bilevel::Form::relaxed, relaxed);
  });
}

TEST_F(BilevelReference, GeneralObjectives) {
  for_each_line(FIXDIM_SOURCE_DIR "/tests/data/general.jsonl", 240, expect_optima_by_every_route);
}

TEST_F(BilevelReference, TheLiteraturesInstancesBySearch) {
  for_each_ki([](const ExactItems& items, const Rational& optimum) {
    expect_optimum(items, {}, optimum);
    expect_near(solve_proven(converted<double>(items), {.engine = lp::Engine::megiddo}).objective, optimum);
  });
}

TEST_F(BilevelReference, TheLiteraturesInstancesByEnumerationSlow) {
  for_each_ki([](const ExactItems& items, const Rational& optimum) {
    expect_near(solve_proven(converted<double>(items), {.method = bilevel::Method::enumerate}).objective, optimum);
  });
}

}  // namespace
}  // namespace fixdim::testing
