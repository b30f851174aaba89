/// The follower's best reply to a plan, and the best plan so far.
#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include "whole/game.hpp"

namespace fixdim::bilevel::whole {

/// `units + numerator / denominator`, with a proper fraction. Only a split item gives one.
struct Profit {
  std::int64_t units = 0;
  std::int64_t numerator = 0;
  std::int64_t denominator = 1;

  double rounded() const { return real(units) + (real(numerator) / real(denominator)); }

  bool operator<(const Profit& other) const {
    if (units != other.units) return units < other.units;
    return Wide{numerator} * other.denominator < Wide{other.numerator} * denominator;
  }
};

struct Reply {
  Status status = Status::optimal;
  Profit profit{};
  Profit most{};                 ///< No reply makes more. It is `profit` when the status is optimal.
  std::vector<double> packed{};  ///< For each item of the game.
};

Reply best_reply(const Game& game, const Plan& plan, const Limits& limits);

/// The best plan so far and a lower bound on every plan: what a search has to show when a limit ends it.
class Incumbent {
 public:
  using Listener = std::function<void(double value, double bound)>;

  Incumbent(const Game& game, const Limits& limits, Listener listener)
      : game_(game), limits_(limits), listener_(std::move(listener)) {}

  /// Spends what an affordable plan has left, and keeps it if it is the best. Returns a reply that the plan as given
  /// allows. Throws `Interrupted`, but not before it holds a plan.
  Reply offer(Plan plan);

  /// Offers the affordable plan that blocks the largest sum of `gains`, which has a number for each item. Returns
  /// that sum.
  std::int64_t offer_blocking_most(const std::vector<std::int64_t>& gains);

  /// Takes note that no plan is better than both this bound and the best plan.
  void raise_bound(double bound);

  const Plan& plan() const { return plan_; }
  const Reply& reply() const { return reply_; }
  const Profit& value() const { return reply_.most; }
  double bound() const { return bound_; }

 private:
  Reply consider(const Plan& plan);

  const Game& game_;
  const Limits& limits_;
  Listener listener_;
  bool has_plan_ = false;
  Plan plan_;
  Reply reply_;
  double bound_ = 0;
};

}  // namespace fixdim::bilevel::whole
