#include "support/lp_families.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <span>
#include <utility>
#include <vector>

#include "support/random.hpp"

namespace fixdim::testing {
namespace {

constexpr std::size_t distinct_lines = 100;

/// The entries of each line, then its cost or right-hand side.
class Lines {
 public:
  template <class Draw>
  Lines(std::size_t dimension, std::size_t count, Pattern pattern, Random& random, Draw draw)
      : width_(dimension + 1), count_(count), values_(width_ * count) {
    for (std::size_t k = 0; k < count; ++k) {
      if (pattern == Pattern::repeated && k >= distinct_lines) {
        std::ranges::copy(entries(random.below(distinct_lines)), entries(k).begin());
      } else {
        draw(entries(k).first(dimension), entries(k).back());
      }
    }
  }

  std::span<double> entries(std::size_t line) { return std::span(values_).subspan(line * width_, width_); }

  template <class Key>
  void sort_by(Key key) {
    std::vector<std::pair<double, std::size_t>> keys(count_);
    for (std::size_t k = 0; k < count_; ++k) keys[k] = {key(entries(k).first(width_ - 1), entries(k).back()), k};
    std::ranges::sort(keys);
    std::vector<double> sorted;
    sorted.reserve(values_.size());
    for (const auto& [value, k] : keys) sorted.insert(sorted.end(), entries(k).begin(), entries(k).end());
    values_ = std::move(sorted);
  }

 private:
  std::size_t width_;
  std::size_t count_;
  std::vector<double> values_;
};

double sum(std::span<const double> values) { return std::accumulate(values.begin(), values.end(), 0.0); }

double dot(std::span<const double> a, std::span<const double> b) {
  return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
}

LpData wide_lp(std::size_t rows, std::size_t columns, Pattern pattern, Random& random) {
  const auto draw = [&]() -> double {
    if (pattern == Pattern::ties) return random.integer(1, 1000);
    return pattern == Pattern::heavy_tails ? random.heavy_tailed() : random.real();
  };
  Lines lines(rows, columns, pattern, random, [&](std::span<double> uses, double& profit) {
    std::ranges::generate(uses, draw);
    profit = draw();
    // With all prices at 1, half of the columns break even and too few gain to use up the resources.
    if (pattern == Pattern::ties) profit = sum(uses) + (random.chance(0.5) ? 0 : random.integer(-300, 100));
  });
  if (pattern == Pattern::sorted) lines.sort_by([](auto uses, double profit) { return profit / sum(uses); });

  LpData data{.rows = rows, .columns = columns, .row_upper = {}, .upper = {1.0}, .sense = lp::Sense::maximise};
  for (std::size_t j = 0; j < columns; ++j) {
    for (std::size_t i = 0; i < rows; ++i) data.at(i, j) = lines.entries(j)[i];
    data.cost[j] = lines.entries(j).back();
  }
  for (std::size_t i = 0; i < rows; ++i) {
    const double share = columns < 1000 ? 0.3 : random.real(0.29, 0.31);
    data.row_upper.push_back(share * sum(std::span(data.entries).subspan(i * columns, columns)));
  }
  if (pattern == Pattern::equalities) data.row_lower = data.row_upper;
  return data;
}

LpData tall_lp(std::size_t rows, std::size_t columns, Pattern pattern, Random& random) {
  LpData data{
      .rows = rows, .columns = columns, .row_upper = {}, .lower = {-lp::infinity}, .sense = lp::Sense::maximise};
  std::ranges::generate(data.cost, [&] { return random.normal(); });

  Lines lines(columns, rows, pattern, random, [&](std::span<double> normal, double& limit) {
    std::ranges::generate(normal, [&] { return random.normal(); });
    limit = std::sqrt(dot(normal, normal)) * random.real(1, 2);
    if (pattern == Pattern::heavy_tails) {
      for (double& entry : normal) entry *= random.heavy_tailed();
    } else if (pattern == Pattern::ties) {
      // Every row that faces the objective passes exactly through (1, ..., 1), and the others leave it room.
      for (double& entry : normal) entry = std::round(100 * entry);
      limit = sum(normal) + (dot(normal, data.cost) > 0 ? 0 : std::round(100 * limit));
    }
  });
  if (pattern == Pattern::sorted)
    lines.sort_by([&](auto normal, double limit) { return dot(normal, data.cost) / limit; });

  data.row_upper.resize(rows);
  for (std::size_t i = 0; i < rows; ++i) {
    for (std::size_t j = 0; j < columns; ++j) data.at(i, j) = lines.entries(i)[j];
    data.row_upper[i] = lines.entries(i).back();
  }
  if (pattern == Pattern::equalities) {
    const std::size_t row = random.below(rows);
    data.row_lower.assign(rows, -lp::infinity);
    data.row_lower[row] = data.row_upper[row] /= 4;
  }
  return data;
}

}  // namespace

std::string to_string(Shape shape) { return shape == Shape::wide ? "wide" : "tall"; }

std::string to_string(Pattern pattern) {
  constexpr std::array names = {"random", "sorted", "heavy_tails", "repeated", "equalities", "ties"};
  return names.at(static_cast<std::size_t>(pattern));
}

LpData thin_lp(Shape shape, std::size_t dimension, std::size_t lines, Pattern pattern, std::uint64_t seed) {
  Random random(seed);
  return shape == Shape::wide ? wide_lp(dimension, lines, pattern, random) : tall_lp(lines, dimension, pattern, random);
}

}  // namespace fixdim::testing
