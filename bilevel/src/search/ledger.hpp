#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <optional>
#include <span>
#include <vector>

#include "base/buffer.hpp"
#include "base/number.hpp"
#include "fixdim/bilevel/solution.hpp"
#include "follower/ordered_items.hpp"
#include "search/view.hpp"
#include "subproblem/feasible_positions.hpp"

namespace fixdim::bilevel {

/// For each position, the best lower bound known on its subproblem and the multipliers that prove it.
///
/// A position is *open* while its subproblem is unsolved and its bound leaves room for a better plan.
template <class Number>
class Ledger {
 public:
  /// Opens the positions. Doubles start with no bounds, and rationals, which have no infinity, with those of zero
  /// prices.
  void reset(const View<Number>& view, const FeasiblePositions<Number>& positions) {
    positions_ = positions;
    first_open_ = positions.first;
    last_open_ = positions.last;
    const std::size_t count = positions.last + 1 - positions.first;
    resize_for_overwrite(bounds_, count);
    owners_.assign(count, 0);
    solved_.assign(count, 0);
    proofs_.clear();
    if constexpr (is_exact<Number>) {
      walk(view, {}, first_open_, last_open_, [&](std::size_t k, const Number& bound) { bounds_[k] = bound; });
    } else {
      proofs_.emplace_back();
      std::ranges::fill(bounds_, -std::numeric_limits<double>::infinity());
    }
  }

  /// Raises the bounds of the positions from `first` to `last` with these multipliers.
  void raise(const View<Number>& view, const Multipliers<Number>& prices, std::size_t first, std::size_t last) {
    const auto owner = static_cast<std::uint32_t>(proofs_.size());
    walk(view, prices, first, last, [&, owner](std::size_t k, const Number& bound) {
      if (!(bound > bounds_[k])) return;
      owners_[k] = owner;
      bounds_[k] = bound;
    });
  }

  /// Closes a position whose bound was just raised with its own multipliers. Returns that bound, its subproblem's
  /// value.
  Sum<Number> close_solved(std::size_t position) {
    solved_[position - positions_.first] = 1;
    Sum<Number> value = proofs_.back().base;
    value.value = bounds_[position - positions_.first] - noise(owners_[position - positions_.first]);
    return value;
  }

  void close_infeasible(std::size_t position, const Multipliers<Number>& proof) {
    solved_[position - positions_.first] = 1;
    owners_[position - positions_.first] = static_cast<std::uint32_t>(proofs_.size());
    proofs_.push_back({proof, {}, true});
  }

  /// Closes the positions whose bounds reach the cutoff, and returns the open one to solve next: the one with the
  /// lowest bound in the middle of the open positions. Towards the ends, bounds are low only because no solve has been
  /// near.
  std::optional<std::size_t> next_open(const std::optional<Number>& cutoff) {
    const auto open = [&](std::size_t position) {
      return solved_[position - positions_.first] == 0 && (!cutoff || bounds_[position - positions_.first] < *cutoff);
    };
    while (first_open_ < last_open_ && !open(first_open_)) ++first_open_;
    while (first_open_ < last_open_ && !open(last_open_)) --last_open_;
    if (!open(first_open_)) return std::nullopt;
    const std::size_t margin = (last_open_ - first_open_) / 3;
    const std::size_t central = lowest_unsolved(first_open_ + margin, last_open_ - margin);
    return open(central) ? central : lowest_unsolved(first_open_, last_open_);
  }

  const FeasiblePositions<Number>& positions() const { return positions_; }

  /// All open positions lie from the first to the last of these.
  std::size_t first_open() const { return first_open_; }
  std::size_t last_open() const { return last_open_; }

  /// The lowest bound of all, less what rounding may have added to it. None if every subproblem is infeasible.
  std::optional<Number> proven_bound() const {
    std::optional<Number> lowest;
    for_each_run([&](std::size_t first, std::size_t next) {
      if (proofs_[owners_[first]].infeasible) return;
      const Number bound = *std::min_element(&bounds_[first], bounds_.data() + next) - 2 * noise(owners_[first]);
      if (!lowest || bound < *lowest) lowest = bound;
    });
    return lowest;
  }

  void write_ranges(const OrderedItems<Number>& ordered, std::vector<BasicRange<Number>>& ranges) const {
    const auto add = [&](std::size_t first, std::size_t next, const Multipliers<Number>& prices, bool infeasible) {
      if (first == next) return;
      ranges.push_back({first - ordered.begin, next - 1 - ordered.begin, prices.capacity, prices.budget, infeasible});
    };
    add(ordered.begin, positions_.first, positions_.too_early, true);
    for_each_run([&](std::size_t first, std::size_t next) {
      const Proof& proof = proofs_[owners_[first]];
      add(positions_.first + first, positions_.first + next, proof.prices, proof.infeasible);
    });
    add(positions_.last + 1, ordered.end + 1, positions_.too_late, true);
  }

 private:
  struct Proof {
    Multipliers<Number> prices;
    Sum<Number> base;
    bool infeasible = false;
  };

  /// Stored bounds include this, so that rounding never keeps a position open.
  Number noise(std::uint32_t owner) const { return proofs_[owner].base.noise(tolerance::rounding); }

  /// Records the multipliers, and calls `take(index, bound)` for each position that they bound. It is a prefix sum.
  template <class Take>
  void walk(const View<Number>& view, const Multipliers<Number>& prices, std::size_t first, std::size_t last,
            const Take& take) {
    proofs_.push_back({prices, view.base_bound(prices, first, last)});
    const Number base = proofs_.back().base.value + proofs_.back().base.noise(tolerance::rounding);
    const std::size_t origin = positions_.first;
    const std::size_t stop = std::min(last + 1, view.whole->end);
    Number gained{};
    constexpr std::size_t block = 512;
    for (std::size_t position = first; position < stop;) {
      gains_.resize(std::min(block, stop - position));
      moving_gains(*view.ordered, prices, position - view.shift, std::span(gains_));
      for (const Number& gain : gains_) {
        // The critical item itself takes its gain only where that is a saving.
        const Number before = base + gained;
        gained += gain;
        take(position++ - origin, std::min(before, Number(base + gained)));
      }
    }
    // With no critical item the capacity is an inequality, and only one sign of its multiplier is valid.
    if (last == view.whole->end && prices.capacity >= 0) take(last - origin, Number(base + gained));
  }

  /// Returns `last` if all are solved.
  std::size_t lowest_unsolved(std::size_t first, std::size_t last) const {
    std::size_t lowest = first - positions_.first;
    while (lowest < last - positions_.first && solved_[lowest] != 0) ++lowest;
    Number lowest_bound = bounds_[lowest];
    for (std::size_t k = lowest; k <= last - positions_.first; ++k) {
      if (bounds_[k] < lowest_bound && solved_[k] == 0) lowest_bound = bounds_[lowest = k];
    }
    return positions_.first + lowest;
  }

  template <class Visit>
  void for_each_run(const Visit& visit) const {
    for (std::size_t first = 0, next = 1; next <= owners_.size(); ++next) {
      if (next == owners_.size() || owners_[next] != owners_[first]) visit(std::exchange(first, next), next);
    }
  }

  FeasiblePositions<Number> positions_;
  std::size_t first_open_ = 0;
  std::size_t last_open_ = 0;
  Buffer<Number> bounds_, gains_;
  Buffer<std::uint32_t> owners_;
  Buffer<std::uint8_t> solved_;
  std::vector<Proof> proofs_;
};

}  // namespace fixdim::bilevel
