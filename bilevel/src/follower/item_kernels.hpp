/// Whole passes over the items. The templates say what they do; the overloads for doubles do it in vectors.
#pragma once

#include <algorithm>
#include <cstddef>
#include <span>

#include "base/number.hpp"
#include "follower/tally.hpp"

namespace fixdim::bilevel {

/// Whether each value is 0 or between 1e-100 and 1e100 in size, which keeps every ratio and product in range.
bool all_in_range(std::span<const double> values, bool may_be_negative);

template <class Number>
Sum<Number> dot(std::span<const Number> a, std::span<const Number> b) {
  Tally<Number> sum;
  for (std::size_t i = 0; i < a.size(); ++i) sum.add(a[i], b[i]);
  return {sum.value()};
}

Sum<double> dot(std::span<const double> a, std::span<const double> b);

/// What is left of each profit with the weight priced in, or zero.
template <class Number>
void write_surpluses(std::span<const Number> profit, std::span<const Number> weight, const Number& price,
                     Number* surpluses) {
  for (std::size_t i = 0; i < profit.size(); ++i) {
    surpluses[i] = std::max(Number(0), Number(profit[i] - price * weight[i]));
  }
}

/// Whether the instruction set in use has vectors.
bool has_vectors();

}  // namespace fixdim::bilevel
