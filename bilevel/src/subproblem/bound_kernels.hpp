/// The two passes behind a dual bound. The templates say what they do; the overloads for doubles do it in vectors.
///
/// In doubles, each choice's cost is first lowered by what rounding may do to it. So a bound is a plain number that
/// holds for the data, and a choice that is not taken adds no doubt, however large its terms.
#pragma once

#include <algorithm>
#include <cstddef>
#include <span>

#include "subproblem/core.hpp"

namespace fixdim::bilevel {

/// What the items from `begin` to before `end` cost, each by its cheaper choice: interdicted or, if `before` the
/// critical item, packed, and otherwise left alone.
template <class Number>
Number cheapest_choices(const Core<Number>& core, const Multipliers<Number>& prices, bool before, std::size_t begin,
                        std::size_t end) {
  Tally<Number> sum;
  for (std::size_t i = begin; i < end; ++i) {
    if (!before && core.leader_x[i] >= 0) continue;
    sum.add(std::min(core.interdicted(i, prices), before ? core.packed(i, prices) : Number(0)));
  }
  return sum.value();
}

/// For each item from `begin` on, its cheaper choice before the critical item less that after it.
template <class Number>
void moving_gains(const Core<Number>& core, const Multipliers<Number>& prices, std::size_t begin,
                  std::span<Number> gains) {
  for (std::size_t k = 0; k < gains.size(); ++k) {
    const Number interdicted = core.interdicted(begin + k, prices);
    gains[k] = std::min(core.packed(begin + k, prices), interdicted) - std::min(interdicted, Number(0));
  }
}

double cheapest_choices(const Core<double>& core, const Multipliers<double>& prices, bool before, std::size_t begin,
                        std::size_t end);
void moving_gains(const Core<double>& core, const Multipliers<double>& prices, std::size_t begin,
                  std::span<double> gains);

}  // namespace fixdim::bilevel
