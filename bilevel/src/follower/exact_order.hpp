/// The order of `order.hpp` for rationals, where only equal ratios tie.
#pragma once

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>
#include <span>
#include <vector>

#include "base/tolerances.hpp"
#include "fixdim/bilevel/exact.hpp"
#include "follower/order.hpp"

namespace fixdim::bilevel {

/// A number per weight. Sorting compares each many times, so it is not reduced, and doubles decide where they can.
class Quotient {
 public:
  Quotient() = default;
  Quotient(const Rational& number, const Rational& weight)
      : above_(numerator(number) * denominator(weight)), below_(denominator(number) * numerator(weight)) {
    const double estimate = above_.convert_to<double>() / below_.convert_to<double>();
    if (std::isnormal(estimate)) estimate_ = estimate;
  }

  /// Negative, zero or positive, as this one is less, equal or greater.
  int compare(const Quotient& other) const {
    const double difference = estimate_ - other.estimate_;
    if (std::abs(difference) > tolerance::cancellation * std::abs(estimate_)) return difference < 0 ? -1 : 1;
    if (below_ == other.below_) return above_.compare(other.above_);
    return Integer(above_ * other.below_).compare(Integer(other.above_ * below_));
  }

 private:
  using Integer = boost::multiprecision::cpp_int;

  Integer above_, below_;
  double estimate_ = std::numeric_limits<double>::quiet_NaN();
};

inline void put_in_order(const ExactInstance& instance, const Options& options, std::span<Rational> /*scratch*/,
                         Order& order) {
  const std::span<const Rational> leader_y = leader_y_of(instance);
  const auto is_wanted = [&](ItemIndex i) { return wanted(instance.profit[i], leader_y[i], options.follower); };
  order.items.resize(instance.profit.size());
  std::iota(order.items.begin(), order.items.end(), ItemIndex{0});
  const auto end = std::stable_partition(order.items.begin(), order.items.end(), is_wanted);
  const auto begin =
      std::stable_partition(order.items.begin(), end, [&](ItemIndex i) { return instance.weight[i] == 0; });
  order.begin = static_cast<std::size_t>(begin - order.items.begin());
  order.end = static_cast<std::size_t>(end - order.items.begin());

  std::vector<Quotient> keys(order.items.size());
  const auto sort_by = [&](auto first, auto last, std::span<const Rational> numbers, int sign) {
    for (const ItemIndex i : std::span(first, last)) keys[i] = {numbers[i], instance.weight[i]};
    std::stable_sort(first, last, [&](ItemIndex a, ItemIndex b) { return sign * keys[a].compare(keys[b]) < 0; });
  };
  sort_by(begin, end, instance.profit, -1);
  if (instance.leader_y.empty()) return;
  for (auto first = begin; first != end;) {
    const auto next = std::find_if(first + 1, end, [&](ItemIndex i) { return keys[i].compare(keys[*first]) != 0; });
    if (next - first > 1) sort_by(first, next, leader_y, options.follower == Follower::optimistic ? 1 : -1);
    first = next;
  }
}

}  // namespace fixdim::bilevel
