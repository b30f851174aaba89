/// Whole passes over the items. The templates say what they do; the overloads for doubles do it in vectors.
#pragma once

#include <algorithm>
#include <cstddef>
#include <span>

#include "base/number.hpp"
#include "follower/ordered_items.hpp"

namespace fixdim::bilevel {

/// Whether each value is 0 or between 1e-100 and 1e100 in size, which keeps every ratio and product in range.
bool all_in_range(std::span<const double> values, bool may_be_negative);

/// What the items cost at these multipliers, each by its cheaper choice. Before `position` an item is packed or
/// interdicted, and from there on it is interdicted or left alone.
///
/// The magnitude covers every position up to `reach` as well.
template <class Number>
Sum<Number> cheapest_choices(const OrderedItems<Number>& ordered, const Multipliers<Number>& multipliers,
                             std::size_t position, std::size_t /*reach*/) {
  Sum<Number> sum;
  for (std::size_t i = 0; i < ordered.size(); ++i) {
    sum.add(std::min(ordered.interdicted(i, multipliers), i < position ? ordered.packed(i, multipliers) : Number(0)));
  }
  return sum;
}

/// For each position from `first` on, its item's cheaper choice before the critical item less that after it.
template <class Number>
void moving_gains(const OrderedItems<Number>& ordered, const Multipliers<Number>& multipliers, std::size_t first,
                  std::span<Number> gains) {
  for (std::size_t k = 0; k < gains.size(); ++k) {
    const Number interdicted = ordered.interdicted(first + k, multipliers);
    gains[k] = std::min(ordered.packed(first + k, multipliers), interdicted) - std::min(interdicted, Number(0));
  }
}

template <class Number>
Sum<Number> dot(std::span<const Number> a, std::span<const Number> b) {
  Sum<Number> sum;
  for (std::size_t i = 0; i < a.size(); ++i) sum.add(a[i], b[i]);
  return sum;
}

Sum<double> cheapest_choices(const OrderedItems<double>& ordered, const Multipliers<double>& multipliers,
                             std::size_t position, std::size_t reach);
void moving_gains(const OrderedItems<double>& ordered, const Multipliers<double>& multipliers, std::size_t first,
                  std::span<double> gains);
Sum<double> dot(std::span<const double> a, std::span<const double> b);

/// Whether the instruction set in use has vectors.
bool has_vectors();

}  // namespace fixdim::bilevel
