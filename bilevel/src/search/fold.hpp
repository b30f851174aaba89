/// From a core to a smaller one for fewer positions, and plans from either to the other.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <span>
#include <vector>

#include "search/fold_kernels.hpp"
#include "subproblem/core.hpp"

namespace fixdim::bilevel {

/// Each item's choice where it is the same for all these positions and all multipliers in the box.
template <class Number>
void decide_by_box(const Core<Number>& core, Positions positions, const Box<Number>& box, const Interrupt& interrupt,
                   Buffer<Fate>& fates) {
  const std::size_t first = core.index_of(positions.first);
  const std::size_t next = core.index_of(positions.next);
  resize_for_overwrite(fates, core.size() + lane_padding);
  for_each_block(core, first, interrupt, [&](bool before, std::size_t begin, std::size_t end) {
    write_fates(core, box, before, begin, end, fates.data());
  });
  std::fill(&fates[first], &fates[next], Fate::open);
}

/// Each item's choice where two plans agree on it, but for the items at these positions.
template <class Number>
void decide_by_plans(const Core<Number>& core, Positions positions, std::span<const Fate> one,
                     std::span<const Fate> other, Buffer<Fate>& fates) {
  resize_for_overwrite(fates, core.size() + lane_padding);
  for (std::size_t i = 0; i < core.size(); ++i) fates[i] = one[i] == other[i] ? one[i] : Fate::open;
  std::fill(&fates[core.index_of(positions.first)], &fates[core.index_of(positions.next)], Fate::open);
}

/// Fills `core`, whose fates are set, with the parent's open items. Returns false if too few would fold.
template <class Number>
bool fold(const Core<Number>& parent, Positions positions, const Box<Number>& box, const Interrupt& interrupt,
          Core<Number>& core) {
  // All the cores in use then hold at most three fifths of a large instance.
  const std::size_t most = std::min(2 * parent.size() / 3, std::max<std::size_t>(parent.no_critical_item / 5, 65'536));
  const auto open =
      static_cast<std::size_t>(std::ranges::count(std::span(core.fates).first(parent.size()), Fate::open));
  if (open > most) return false;

  core.resize(open);
  core.capacity = parent.capacity;
  core.budget = parent.budget;
  core.objective = parent.objective;
  core.items_before = 0;
  Tally<Number> objective(parent.objective.value);
  std::size_t kept = 0;
  for_each_block(
      parent, parent.index_of(positions.first), interrupt, [&](bool before, std::size_t begin, std::size_t end) {
        std::array<ItemIndex, block_items> listed;
        const Folded<Number> folded = sum_folded(parent, core.fates.data(), before, begin, end, listed.data());
        core.capacity.subtract(folded.weight);
        core.budget.subtract(folded.interdiction_cost);
        core.objective.add(Number(1), folded.objective);
        objective.add(folded.objective.value);
        for (const ItemIndex i : std::span(listed).first(folded.open)) {
          core.weight[kept] = parent.weight[i];
          core.interdiction_cost[kept] = parent.interdiction_cost[i];
          core.leader_x[kept] = parent.leader_x[i];
          core.leader_y[kept++] = parent.leader_y[i];
        }
        if (before) core.items_before = kept;
      });
  core.objective.value = objective.value();
  core.first = positions.first;
  core.no_critical_item = parent.no_critical_item;
  core.box = box;
  core.parent = &parent;
  return true;
}

/// Turns a plan for the core, in shares or in fates, into one for its parent.
template <class Number, class Choice>
void unfold(const Core<Number>& core, std::vector<Choice>& plan) {
  std::size_t open = plan.size();
  plan.reserve(core.parent->size());
  plan.resize(core.parent->size());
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
    const int some = static_cast<int>(share > 0);
    return static_cast<Fate>(some + (some & static_cast<int>(share < 1)));
  });
  return fates;
}

}  // namespace fixdim::bilevel
