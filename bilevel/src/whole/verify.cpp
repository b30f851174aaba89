/// The checker for whole items. It shares the reading of decimals with the search, and nothing else.
#include <algorithm>
#include <cmath>
#include <cstdint>
#include <iterator>
#include <utility>
#include <vector>

#include "base/decimal.hpp"
#include "base/interrupt.hpp"
#include "base/rejection.hpp"
#include "base/tolerances.hpp"
#include "fixdim/bilevel/whole.hpp"
#include "whole/input.hpp"

namespace fixdim::bilevel {
namespace {

using rejection::fail;

/// One item, or the sums over a packing.
struct Load {
  std::int64_t weight = 0;
  std::int64_t profit = 0;

  Load operator+(const Load& other) const { return {weight + other.weight, profit + other.profit}; }
};

/// The follower's items by falling profit per weight, with the continuous optimum of each tail.
class Ranking {
 public:
  explicit Ranking(std::vector<Load> items) : items_(std::move(items)), sums_(1) {
    std::ranges::sort(
        items_, [](const Load& a, const Load& b) { return Wide{a.profit} * b.weight > Wide{b.profit} * a.weight; });
    for (const Load& item : items_) sums_.push_back(sums_.back() + item);
  }

  const std::vector<Load>& items() const { return items_; }

  /// The continuous optimum over the items from `first`, rounded down.
  std::int64_t most(std::size_t first, std::int64_t room) const {
    const std::int64_t reach = sums_[first].weight + room;
    const auto critical =
        static_cast<std::size_t>(std::ranges::upper_bound(sums_, reach, {}, &Load::weight) - sums_.begin()) - 1;
    const std::int64_t profit = sums_[critical].profit - sums_[first].profit;
    if (critical == items_.size()) return profit;
    const Load& split = items_[critical];
    return profit + static_cast<std::int64_t>(Wide{reach - sums_[critical].weight} * split.profit / split.weight);
  }

 private:
  std::vector<Load> items_;
  std::vector<Load> sums_;
};

/// Whether a whole packing makes more than `profit`. Lists, item by item, the undominated packings that still could.
bool can_beat(const Ranking& ranking, std::int64_t capacity, std::int64_t profit, const WholeOptions& options) {
  const Interrupt interrupt(options.time_limit, options.stop);
  std::vector<Load> packings(1);
  for (std::size_t i = 0; i < ranking.items().size() && !packings.empty(); ++i) {
    interrupt.check();
    if (6 * packings.size() * sizeof(Load) > options.memory_limit) {
      fail("the reply could not be proved best within the memory limit");
    }
    std::vector<Load> next;
    next.reserve(2 * packings.size());
    next = packings;
    for (const Load& packing : packings) {
      if (packing.weight + ranking.items()[i].weight <= capacity) next.push_back(packing + ranking.items()[i]);
    }
    const auto lighter = [](const Load& a, const Load& b) {
      return std::pair(a.weight, b.profit) < std::pair(b.weight, a.profit);
    };
    std::ranges::inplace_merge(next, next.begin() + std::ssize(packings), lighter);
    packings.clear();
    std::int64_t best = -1;
    for (const Load& packing : next) {
      if (packing.profit <= best) continue;
      best = packing.profit;
      if (best > profit) return true;
      if (best + ranking.most(i + 1, capacity - packing.weight) > profit) packings.push_back(packing);
    }
  }
  return false;
}

void require_value(const char* name, double claimed, long double actual) {
  if (std::abs(claimed - actual) <= tolerance::rounding * std::abs(actual)) return;
  fail(name, " is ", claimed, ", but the data give ", static_cast<double>(actual));
}

void check_plan(const Instance& instance, const WholeSolution& solution) {
  const DecimalColumn cost("interdiction_cost", instance.interdiction_cost, instance.budget);
  std::int64_t spent = 0;
  for (std::size_t i = 0; i < solution.x.size(); ++i) {
    if (solution.x[i] != 0 && solution.x[i] != 1) fail("x[", i, "] is ", solution.x[i], ", not 0 or 1");
    if (solution.x[i] == 1) spent += cost.counts()[i];
    if (spent > cost.limit()) fail("the plan costs more than the budget");
    if (!(solution.y[i] >= 0 && solution.y[i] <= 1 - solution.x[i]))
      fail("y[", i, "] is not between 0 and 1 - x[", i, "]");
    if (solution.y[i] > 0 && instance.profit[i] < 0) fail("y[", i, "] packs an item at a loss");
  }
  require_value("budget_used", solution.budget_used, cost.value_of(static_cast<double>(spent)));
}

/// Returns the reply's profit.
double check_whole_reply(const Instance& instance, const WholeSolution& solution, const WholeOptions& options) {
  const DecimalColumn profit("profit", instance.profit);
  const DecimalColumn weight("weight", instance.weight, instance.capacity);
  Load packed;
  std::vector<Load> left;
  for (std::size_t i = 0; i < solution.y.size(); ++i) {
    const Load item{weight.counts()[i], profit.counts()[i]};
    if (solution.y[i] != 0 && solution.y[i] != 1) fail("y[", i, "] is ", solution.y[i], ", not 0 or 1");
    if (solution.y[i] == 1) packed = packed + item;
    if (packed.weight > weight.limit()) fail("the reply weighs more than the capacity");
    if (solution.x[i] == 0 && item.profit > 0 && item.weight <= weight.limit()) left.push_back(item);
  }
  if (can_beat(Ranking(std::move(left)), weight.limit(), packed.profit, options))
    fail("the follower has a better reply");
  return profit.value_of(static_cast<double>(packed.profit));
}

/// Returns the reply's profit. A split share is rounded, so these sums are compared to within rounding. They have no
/// negative terms, and so lose nothing to cancellation.
double check_split_reply(const Instance& instance, const WholeSolution& solution) {
  const DecimalColumn profit("profit", instance.profit);
  const DecimalColumn weight("weight", instance.weight);
  long double packed_profit = 0;
  long double packed_weight = 0;
  std::vector<Load> left;
  for (std::size_t i = 0; i < solution.y.size(); ++i) {
    packed_profit += solution.y[i] * static_cast<long double>(profit.counts()[i]);
    packed_weight += solution.y[i] * static_cast<long double>(weight.counts()[i]);
    if (solution.x[i] == 0 && profit.counts()[i] > 0) left.push_back({weight.counts()[i], profit.counts()[i]});
  }
  long double room = static_cast<long double>(instance.capacity) / weight.value_of(1);
  if (packed_weight > room * (1 + tolerance::rounding)) fail("the reply weighs more than the capacity");

  long double most = 0;
  const Ranking ranking(std::move(left));
  for (const Load& item : ranking.items()) {
    const auto needed = static_cast<long double>(item.weight);
    most += static_cast<long double>(item.profit) * (needed <= room ? 1 : room / needed);
    room = std::max(room - needed, 0.0L);
  }
  if (packed_profit < most * (1 - tolerance::rounding)) fail("the follower has a better reply");
  return profit.value_of(static_cast<double>(most));
}

void check(const Instance& instance, Whole whole, const WholeSolution& solution, const WholeOptions& options) {
  const std::size_t items = instance.profit.size();
  if (solution.x.size() != items || solution.y.size() != items) fail("x and y must each have ", items, " values");
  const bool stopped = solution.status == Status::time_limit || solution.status == Status::stopped;
  if (!stopped && solution.status != Status::optimal) fail("the status ", to_string(solution.status), " has no plan");
  check_plan(instance, solution);
  const double profit =
      whole == Whole::both ? check_whole_reply(instance, solution, options) : check_split_reply(instance, solution);
  require_value("follower_profit", solution.follower_profit, profit);
  require_value("objective", solution.objective, profit);
  if (!(solution.bound <= solution.objective)) fail("the bound is above the objective");
  if (!stopped && solution.bound != solution.objective)
    fail("the status is optimal, but the bound is not the objective");
}

}  // namespace

WholeVerdict verify_whole(const Instance& instance, Whole whole, const WholeSolution& solution,
                          const WholeOptions& options) {
  whole::require_valid_and_plain(instance);
  try {
    check(instance, whole, solution, options);
  } catch (const rejection::Rejection& rejection) {
    return {{.reason = rejection.what()}};
  } catch (const Interrupted&) {
    return {{.reason = "the check was stopped before the reply was proved best"}};
  }
  WholeVerdict verdict{{.accepted = true, .gap = solution.objective}};
  if (solution.bound > 0) {
    verdict.unproved = solution.status == Status::optimal ? "that no other plan is better" : "the bound on other plans";
  }
  return verdict;
}

}  // namespace fixdim::bilevel
