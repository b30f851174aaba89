/// From a core to a smaller one for fewer positions, and plans from either to the other.
#pragma once

#include <algorithm>
#include <cstddef>
#include <span>
#include <vector>

#include "subproblem/core.hpp"
#include "subproblem/poll.hpp"

namespace fixdim::bilevel {

/// Writes each item's choice where it is the same for all these positions and all multipliers in the box.
template <class Number>
void decide_by_box(const Core<Number>& core, Positions positions, const Box<Number> box, const Interrupt& interrupt,
                   Fate* fates) {
  const std::size_t first = core.index_of(positions.first);
  const std::size_t next = core.index_of(positions.next);
  const auto decide = [&](std::size_t i, const Number& least_if_spared, const Number& most_if_spared) {
    poll<Number>(interrupt, i);
    const int may_gain = core.interdicted(i, box.low) < most_if_spared ? 1 : 0;
    const int may_lose = core.interdicted(i, box.high) > least_if_spared ? 1 : 0;
    fates[i] = static_cast<Fate>(may_gain + (may_gain & may_lose));
  };
  for (std::size_t i = 0; i < first; ++i) decide(i, core.packed(i, box.low), core.packed(i, box.high));
  std::fill(fates + first, fates + next, Fate::open);
  for (std::size_t i = next; i < core.size(); ++i) decide(i, Number(0), Number(0));
}

/// Writes each item's choice where two plans agree on it, but for the items at these positions.
template <class Number>
void decide_by_plans(const Core<Number>& core, Positions positions, std::span<const Fate> one,
                     std::span<const Fate> other, Fate* fates) {
  for (std::size_t i = 0; i < core.size(); ++i) fates[i] = one[i] == other[i] ? one[i] : Fate::open;
  std::fill(fates + core.index_of(positions.first), fates + core.index_of(positions.next), Fate::open);
}

/// Fills `core`, whose fates and box are set, with the parent's open items, of which there are `open`.
template <class Number>
void fold(const Core<Number>& parent, Positions positions, std::size_t open, const Interrupt& interrupt,
          Core<Number>& core) {
  const std::size_t first = parent.index_of(positions.first);
  Tally<Number> capacity = parent.capacity;
  Tally<Number> budget = parent.budget;
  Tally<Number> objective(parent.objective.value);
  Sum<Number> terms = parent.objective;
  core.resize(open + 1);
  std::size_t kept = 0;
  for (std::size_t i = 0; i < parent.size(); ++i) {
    poll<Number>(interrupt, i);
    const bool interdicted = core.fates[i] == Fate::interdicted;
    const bool packed = i < first && core.fates[i] == Fate::spared;
    const Number term = only_if(interdicted, parent.leader_x[i]) + only_if(packed, parent.leader_y[i]);
    capacity.add(-only_if(packed, parent.weight[i]));
    budget.add(-only_if(interdicted, parent.interdiction_cost[i]));
    objective.add(term);
    if constexpr (!is_exact<Number>) terms.add(term);

    // Every item is copied, and only an open one is not overwritten by the next.
    if (i == first) core.items_before = kept;
    core.weight[kept] = parent.weight[i];
    core.interdiction_cost[kept] = parent.interdiction_cost[i];
    core.leader_x[kept] = parent.leader_x[i];
    core.leader_y[kept] = parent.leader_y[i];
    kept += static_cast<std::size_t>(core.fates[i] == Fate::open);
  }
  core.resize(open);
  core.capacity = capacity;
  core.budget = budget;
  core.objective = terms;
  core.objective.value = objective.value();
  core.first = positions.first;
  core.no_critical_item = parent.no_critical_item;
  core.parent = &parent;
}

/// Turns a plan for the core, in shares or in fates, into one for its parent.
template <class Number, class Choice>
void unfold(const Core<Number>& core, std::vector<Choice>& plan) {
  std::size_t open = plan.size();
  plan.reserve(core.fates.size());
  plan.resize(core.fates.size());
  for (std::size_t i = plan.size(); i-- > 0;) {
    plan[i] = core.fates[i] == Fate::open ? plan[--open] : static_cast<Choice>(static_cast<int>(core.fates[i]));
  }
}

/// Turns a plan for the core's parent into one for the core.
template <class Number>
void restrict_to(const Core<Number>& core, std::vector<Fate>& plan) {
  std::size_t kept = 0;
  for (std::size_t i = 0; i < plan.size(); ++i) {
    plan[kept] = plan[i];
    kept += static_cast<std::size_t>(core.fates[i] == Fate::open);
  }
  plan.resize(kept);
}

/// A share strictly between 0 and 1 becomes `open`.
template <class Number>
std::vector<Fate> fates_of(std::span<const Number> x) {
  std::vector<Fate> fates(x.size());
  std::ranges::transform(x, fates.begin(), [](const Number& share) {
    return static_cast<Fate>(static_cast<int>(share > 0) + static_cast<int>(share > 0 && share < 1));
  });
  return fates;
}

}  // namespace fixdim::bilevel
