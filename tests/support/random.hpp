#pragma once

#include <cmath>
#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <numbers>
#include <random>

namespace fixdim::testing {

/// Seeded draws that do not depend on the standard library's distributions, so that a seed names one case everywhere.
class Random {
 public:
  explicit Random(std::uint64_t seed) : engine_(seed) {}

  /// From `low` to `high`, both included.
  int integer(int low, int high) { return low + static_cast<int>(below(static_cast<std::size_t>(high - low) + 1)); }

  std::size_t below(std::size_t count) { return engine_() % count; }

  /// Above `low` and at most `high`.
  double real(double low = 0, double high = 1) {
    return low + (high - low) * static_cast<double>((engine_() >> 11) + 1) * 0x1p-53;
  }

  double normal() {
    const double radius = std::sqrt(-2 * std::log(real()));
    return radius * std::cos(2 * std::numbers::pi * real());
  }

  /// Pareto with no mean to speak of: the largest of n draws is a fair share of their sum.
  double heavy_tailed() { return std::pow(real(), -1 / 1.1); }

  bool chance(double probability) { return real() <= probability; }

  template <class Value>
  Value pick(std::initializer_list<Value> values) {
    return values.begin()[below(values.size())];
  }

 private:
  std::mt19937_64 engine_;
};

}  // namespace fixdim::testing
