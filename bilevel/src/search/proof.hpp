#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

#include "fixdim/bilevel/solution.hpp"
#include "subproblem/core.hpp"
#include "subproblem/feasible_positions.hpp"

namespace fixdim::bilevel {

/// A number, or none for −∞, which rationals lack.
template <class Number>
using LowerBound = std::optional<Number>;

inline bool is_limit(Status status) { return status == Status::time_limit || status == Status::stopped; }

/// A certificate in the making. Each position is added once: bounded, ruled out, or left open.
template <class Number>
class Proof {
 public:
  /// What the positions added so far amount to.
  struct Summary {
    Status status = Status::optimal;  ///< Or why some were left open.
    std::size_t ranges = 0;
    std::size_t settled = 0;
    std::optional<LowerBound<Number>> bound{};  ///< None while all are infeasible.
  };

  const Summary& summary() const { return summary_; }

  /// Forgets all that was added after the summary was taken; by default, everything.
  void rewind(const Summary& earlier = {}) {
    summary_ = earlier;
    ranges_.resize(earlier.ranges);
  }

  /// At these prices, no subproblem at these positions has a bound below `lowest`.
  void bound(Positions positions, const Multipliers<Number>& prices, const Number& lowest) {
    add(positions, prices, false);
    lower_to(lowest);
  }

  /// These prices prove the subproblems infeasible.
  void rule_out(Positions positions, const Multipliers<Number>& prices) { add(positions, prices, true); }

  /// Rules out those of `all` that are not feasible.
  void rule_out_around(const FeasiblePositions<Number>& feasible, Positions all) {
    rule_out({all.first, feasible.positions.first}, {Number(-1), Number(0)});
    rule_out({feasible.positions.next, all.next}, {Number(1), feasible.late_price});
  }

  /// A limit outranks numerical trouble, because it ends the whole solve.
  void leave_open(Status cause, const LowerBound<Number>& lowest) {
    if (summary_.status == Status::optimal || is_limit(cause)) summary_.status = cause;
    lower_to(lowest);
  }

  /// Hands over the ranges, rising, with neighbours joined where they have the same multipliers.
  void finish(std::vector<BasicRange<Number>>& ranges) {
    ranges.clear();
    if (summary_.status != Status::optimal) return;
    std::ranges::sort(ranges_, {}, &BasicRange<Number>::first);
    std::size_t last = 0;
    for (std::size_t k = 1; k < ranges_.size(); ++k) {
      const BasicRange<Number>& next = ranges_[k];
      if (next.infeasible == ranges_[last].infeasible && next.budget_multiplier == ranges_[last].budget_multiplier &&
          next.capacity_multiplier == ranges_[last].capacity_multiplier) {
        ranges_[last].last = next.last;
      } else {
        ranges_[++last] = next;
      }
    }
    ranges_.resize(std::min(ranges_.size(), last + 1));
    ranges.swap(ranges_);
  }

 private:
  void add(Positions positions, const Multipliers<Number>& prices, bool infeasible) {
    if (positions.empty()) return;
    ranges_.push_back({positions.first, positions.next - 1, prices.capacity, prices.budget, infeasible});
    summary_.ranges = ranges_.size();
    summary_.settled += positions.size();
  }

  void lower_to(const LowerBound<Number>& lowest) {
    if (!summary_.bound || lowest < *summary_.bound) summary_.bound.emplace(lowest);
  }

  std::vector<BasicRange<Number>> ranges_;
  Summary summary_;
};

}  // namespace fixdim::bilevel
