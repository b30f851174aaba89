#include "sampling/sizes.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "sampling/band_width.hpp"

namespace fixdim::lp {
namespace {

/// A focused sample has this many columns for each row. With the fewest, each step cuts the error to about a quarter.
constexpr double least_focused = 80;
constexpr double most_focused = 200;

/// In columns for each row. Closing in solves about four focused samples, and gains nothing on an LP as small as those.
constexpr std::size_t least_sampled = 280;

}  // namespace

bool worth_sampling(std::size_t rows, std::size_t columns) {
  return rows > 0 && columns > 2048 && columns > least_sampled * rows;
}

void Sizes::plan(std::size_t rows, std::size_t columns) {
  if (std::exchange(rows_, rows) != rows) margin_ = band_margin(rows);
  columns_ = columns;
  const auto d = static_cast<double>(rows);
  const auto n = static_cast<double>(columns);
  // The size at which a sample and its band, which is twice as large, are cheapest together.
  const double root = margin_ * std::sqrt(d) * n / 2;
  ideal_ = std::cbrt(root * root);
  // Solving a subset costs some ten passes over it, and closing in costs two or three more passes over everything.
  gradual_ = rows > 5 && 3 * ideal_ > n / 5;
  // A solve takes about three pivots a row. At this size they cost as much as a pass.
  if (gradual_) ideal_ = std::clamp(n / (3 * d), least_focused * d, most_focused * d);
}

std::size_t Sizes::sample() const { return static_cast<std::size_t>(affordable(ideal_)); }

double Sizes::band(double kink_share) const {
  // Where the data have outgrown the cache, a band wide enough to spare the audit's pass is worth its price.
  const double least_share = rows_ <= 4 && columns_ > 2'000'000 ? 0.7 : 0.25;
  return affordable(2 * ideal_ * std::max(least_share, std::sqrt(kink_share)));
}

/// A large LP's table may take three or four bytes for each of the LP's columns. Where the ideal would take more, it
/// gives up at most half of its size, at the price of a second audit.
double Sizes::affordable(double size) const {
  if (gradual_) return size;
  const double bytes = 3.5 * static_cast<double>(std::max<std::size_t>(columns_, 1'000'000));
  return std::clamp(bytes / static_cast<double>(sizeof(double) * (rows_ + 4)), size / 2, size);
}

}  // namespace fixdim::lp
