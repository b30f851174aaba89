/// The two passes behind a fold, over the items from `begin` to before `end`. They all lie `before` the critical item,
/// or all after it. The templates say what they do; the overloads for doubles do it in vectors.
#pragma once

#include <cstddef>

#include "subproblem/core.hpp"

namespace fixdim::bilevel {

/// Writes each item's choice if it is the same for all multipliers in the box, and otherwise `open`.
template <class Number>
void write_fates(const Core<Number>& core, const Box<Number>& box, bool before, std::size_t begin, std::size_t end,
                 Fate* fates) {
  for (std::size_t i = begin; i < end; ++i) {
    const bool may_gain = core.interdicted(i, box.low) < (before ? core.packed(i, box.high) : Number(0));
    const bool may_lose = may_gain && core.interdicted(i, box.high) > (before ? core.packed(i, box.low) : Number(0));
    fates[i] = may_lose ? Fate::open : may_gain ? Fate::interdicted : Fate::spared;
  }
}

/// What some folded items take of the limits and add to the objective, and how many others stay open.
template <class Number>
struct Folded {
  Tally<Number> weight{}, interdiction_cost{};
  Sum<Number> objective{};
  std::size_t open = 0;
};

/// Sums the items that are not open, and lists those that are.
template <class Number>
Folded<Number> sum_folded(const Core<Number>& core, const Fate* fates, bool before, std::size_t begin, std::size_t end,
                          ItemIndex* open) {
  Folded<Number> folded;
  Tally<Number> objective;
  for (std::size_t i = begin; i < end; ++i) {
    if (fates[i] == Fate::open) {
      open[folded.open++] = static_cast<ItemIndex>(i);
    } else if (fates[i] == Fate::interdicted) {
      folded.interdiction_cost.add(core.interdiction_cost[i]);
      objective.add(core.leader_x[i]);
    } else if (before) {
      folded.weight.add(core.weight[i]);
      objective.add(core.leader_y[i]);
    }
  }
  folded.objective.value = objective.value();
  return folded;
}

/// These touch up to `lane_padding` fates past the end.
void write_fates(const Core<double>& core, const Box<double>& box, bool before, std::size_t begin, std::size_t end,
                 Fate* fates);
Folded<double> sum_folded(const Core<double>& core, const Fate* fates, bool before, std::size_t begin, std::size_t end,
                          ItemIndex* open);

}  // namespace fixdim::bilevel
