#pragma once

#include <algorithm>
#include <cstddef>
#include <deque>
#include <span>
#include <vector>

#include "search/core.hpp"
#include "search/view.hpp"

namespace fixdim::bilevel {

/// Cores within cores, each with a narrower focus than the last, and the best plan, kept in the terms of the one in
/// which it was found.
template <class Number>
class CoreStack {
 public:
  /// Starts with no core, and with the plan that interdicts nothing in `plan`.
  void reset(const OrderedItems<Number>& whole, std::vector<Number>& plan) {
    views_.assign(1, {&whole, &whole});
    plan_ = &plan;
    plan.clear();
    resize_for_overwrite(plan, whole.size());
    plan_depth_ = 0;
  }

  const View<Number>& view() const { return views_.back(); }
  std::size_t depth() const { return views_.size() - 1; }

  /// Given the multipliers that solve a position in the innermost core: the smallest view in which they bound the whole
  /// instance. Null if they do not solve the position in the whole, because a folded item would choose otherwise.
  const View<Number>* view_to_trust(const Multipliers<Number>& prices, std::size_t position) const {
    if (depth() == 0 || levels_[depth() - 1].focus.box.holds(prices)) return &view();
    const auto missed = std::find_if(levels_.begin(), levels_.end(),
                                     [&](const Level& level) { return !level.focus.box.holds(prices); });
    const View<Number>& outer = views_[static_cast<std::size_t>(missed - levels_.begin())];
    const Sum<Number> bound = outer.base_bound(prices, position, position);
    const bool same =
        bound.value + bound.noise(tolerance::drift) >= view().base_bound(prices, position, position).value;
    return same ? &outer : nullptr;
  }

  /// Whether the innermost core holds the items at these positions.
  bool covers(std::size_t first, std::size_t last) const {
    return depth() == 0 || (levels_[depth() - 1].focus.first <= first && last <= levels_[depth() - 1].focus.last);
  }

  /// Builds a core for the focus, if it would be much smaller than the present one.
  bool try_to_narrow(Focus<Number> focus) {
    constexpr std::size_t least_items = 128;
    View<Number> inner = view();
    const OrderedItems<Number>& outer = *inner.ordered;
    if (outer.size() < least_items) return false;
    if (depth() > 0) focus.box.keep_within(levels_[depth() - 1].focus.box);
    const Focus<Number> local{focus.first - inner.shift, focus.last - inner.shift, focus.box};
    // A small core is quick to build, and its memory is of no account.
    const double largest_share = outer.size() < 4096 ? 0.6 : 0.25;
    if (Core<Number>::share_kept(outer, local) > largest_share) return false;

    if (levels_.size() == depth()) levels_.emplace_back();
    levels_[depth()].focus = focus;
    Core<Number>& core = levels_[depth()].core;
    core.build(outer, local);
    inner.ordered = &core.ordered();
    inner.shift += core.shift();
    inner.folded_objective.add(Number(1), core.folded_objective());
    views_.push_back(inner);
    return true;
  }

  /// Drops the innermost core.
  void widen() {
    if (plan_depth_ == depth()) {
      levels_[depth() - 1].core.expand(plan_at(depth()), plan_at(depth() - 1));
      --plan_depth_;
    }
    views_.pop_back();
  }

  /// `x` is for the innermost core.
  void keep_plan(std::span<const Number> x) {
    plan_depth_ = depth();
    plan_at(plan_depth_).assign(x.begin(), x.end());
  }

 private:
  struct Level {
    Focus<Number> focus;
    Core<Number> core;
    std::vector<Number> plan;
  };

  std::vector<Number>& plan_at(std::size_t depth) { return depth == 0 ? *plan_ : levels_[depth - 1].plan; }

  std::vector<View<Number>> views_;
  std::deque<Level> levels_;
  std::vector<Number>* plan_ = nullptr;
  std::size_t plan_depth_ = 0;
};

}  // namespace fixdim::bilevel
