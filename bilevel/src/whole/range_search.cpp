#include "whole/range_search.hpp"

#include <algorithm>
#include <cmath>
#include <optional>
#include <vector>

#include "whole/branching.hpp"
#include "whole/critical_bounds.hpp"
#include "whole/lagrangian_table.hpp"
#include "whole/state_table.hpp"

namespace fixdim::bilevel::whole {
namespace {

struct Subproblem {
  CriticalRange range{};
  double bound = 0;  ///< A whole number, or infinite.
  double toll_rate = 0;
  unsigned round = 0;  ///< Each has four times the effort of the one before.
};

/// The Lagrangian bound at one toll rate, its slope there, and the critical item of the play behind it.
struct Tangent {
  double toll_rate = 0;
  double bound = 0;
  double slope = 0;
  std::size_t critical = 0;
};

class RangeSearch {
 public:
  RangeSearch(const Game& game, const Limits& limits, Incumbent& incumbent)
      : game_(game), limits_(limits), incumbent_(incumbent), table_(game) {}

  void run() {
    if (const auto root = rule_out_critical_items()) open_.push_back(*root);
    while (!open_.empty()) {
      const auto lowest = std::ranges::min_element(open_, {}, &Subproblem::bound);
      Subproblem subproblem = *lowest;
      open_.erase(lowest);
      if (!is_closed(subproblem.bound)) work_on(subproblem);
    }
  }

 private:
  std::int64_t best() const { return incumbent_.value().units; }
  bool is_closed(double bound) const { return std::ceil(bound) >= real(best()); }

  void raise(Subproblem& subproblem, double bound) {
    subproblem.bound = std::max(subproblem.bound, std::ceil(bound));
    double lowest = subproblem.bound;
    for (const Subproblem& other : open_) lowest = std::min(lowest, other.bound);
    incumbent_.raise_bound(lowest);
  }

  /// The range from the first to the last item that its own linear program leaves open.
  std::optional<Subproblem> rule_out_critical_items() {
    CriticalBounds bounds(game_);
    const auto tighten = [&](std::size_t critical) {
      if (bounds.multipliers(critical) || is_closed(bounds[critical])) return false;
      incumbent_.offer(bounds.tighten(critical, limits_));
      incumbent_.raise_bound(std::ceil(bounds[bounds.lowest()]));
      return true;
    };
    const auto stays_open = [&](std::size_t critical) {
      tighten(critical);
      return !is_closed(bounds[critical]);
    };
    for (int tries = 0; tries < 32 && tighten(bounds.lowest());) ++tries;
    CriticalRange range{0, game_.size() - 1};
    while (range.first <= range.last && !stays_open(range.first)) ++range.first;
    if (range.first > range.last) return std::nullopt;
    while (range.last > range.first && !stays_open(range.last)) --range.last;
    const std::size_t middle = (range.first + range.last) / 2;
    if (!bounds.multipliers(middle)) bounds.tighten(middle, limits_);
    return Subproblem{range, std::ceil(bounds[bounds.lowest()]), bounds.multipliers(middle)->budget};
  }

  void work_on(Subproblem subproblem) {
    const auto [low, high] = tune(subproblem);
    if (is_closed(subproblem.bound)) return;
    if (search(subproblem)) return;
    if (low.critical != high.critical && split(subproblem, low, high)) return;
    ++subproblem.round;
    open_.push_back(subproblem);
  }

  bool split(const Subproblem& subproblem, const Tangent& low, const Tangent& high) {
    const double before = table_.bound();
    const std::size_t cut = (low.critical + high.critical) / 2;
    std::array halves{subproblem, subproblem};
    halves[0].range.last = cut;
    halves[1].range.first = cut + 1;
    open_.push_back(subproblem);
    double after = infinity;
    bool closed = false;
    for (Subproblem& half : halves) {
      tune(half);
      after = std::min(after, table_.bound());
      closed = closed || is_closed(half.bound);
    }
    open_.pop_back();
    if (!closed && after - before < (0.2) * (real(best()) - before)) return false;
    open_.insert(open_.end(), halves.begin(), halves.end());
    return true;
  }

  /// `first × 4^round`, but no more than fit into this share of the memory.
  std::size_t allowance(double first, unsigned round, double memory_share, std::size_t bytes_each) const {
    const double most = memory_share * static_cast<double>(limits_.memory) / static_cast<double>(bytes_each);
    return static_cast<std::size_t>(std::min(std::ldexp(first, 2 * static_cast<int>(round)), most));
  }

  Tangent tangent_at(double toll_rate, Subproblem& subproblem) {
    table_.fill(toll_rate, limits_.interrupt);
    raise(subproblem, table_.bound());
    const Plan play = table_.best_play();
    Tangent tangent{toll_rate, table_.bound(), -real(game_.budget), subproblem.range.last};
    std::int64_t room = game_.capacity;
    for (std::size_t i = 0; i < game_.size(); ++i) {
      tangent.slope += play[i] ? real(game_.items[i].cost) : 0;
      room -= play[i] ? 0 : game_.items[i].weight;
      if (room < 0) tangent.critical = std::min(tangent.critical, std::max(i, subproblem.range.first));
    }
    if (!is_closed(subproblem.bound)) incumbent_.offer(game_.cut_to_budget(play));
    return tangent;
  }

  /// Leaves the table filled at about the best toll rate. Returns the nearest tangents on its two sides.
  std::array<Tangent, 2> tune(Subproblem& subproblem) {
    table_.lay_out(subproblem.range, allowance((1 << 19), subproblem.round, 0.2, sizeof(double)));
    const double least_rate = 0.01 / real(game_.budget + 1);
    std::optional<Tangent> low;
    std::optional<Tangent> high;
    Tangent top{.bound = -infinity};
    double rate = std::max(subproblem.toll_rate, least_rate);
    double factor = 1.05;
    for (int step = 0; step < 16; ++step) {
      const Tangent tangent = tangent_at(rate, subproblem);
      if (tangent.bound > top.bound) top = tangent;
      if (is_closed(subproblem.bound)) return {};
      (tangent.slope > 0 ? low : high) = tangent;
      if (low && high) {
        rate = (high->bound - low->bound + (low->slope * low->toll_rate) - (high->slope * high->toll_rate)) /
               (low->slope - high->slope);
        const double hope = low->bound + (low->slope * (rate - low->toll_rate)) - top.bound;
        if (hope < 0.1 * (real(best()) - top.bound) || !(low->toll_rate < rate && rate < high->toll_rate)) break;
      } else if (high && (rate == least_rate || tangent.slope == 0)) {
        break;
      } else {
        rate = low ? rate * factor : std::max(rate / factor, least_rate);
        factor = std::min(factor * factor, 16.0);
      }
    }
    subproblem.toll_rate = top.toll_rate;
    if (table_.toll_rate() != top.toll_rate) table_.fill(top.toll_rate, limits_.interrupt);
    return {low.value_or(top), high.value_or(top)};
  }

  /// Raises the bound by steps that double, since the effort grows steeply with the target's distance from the table.
  bool search(Subproblem& subproblem) {
    const auto round = static_cast<int>(subproblem.round);
    double mean = 0;
    for (const Item& item : game_.items) mean += real(item.profit) / static_cast<double>(game_.size());
    const Effort effort{.states = allowance((1 << 16), subproblem.round, 0.3, sizeof(StateTable::State)),
                        .positions = allowance(1 << 15, subproblem.round, 0.05, sizeof(Position)),
                        .steps = static_cast<std::size_t>(
                            std::ldexp((1 << 15) + 16.0 * static_cast<double>(game_.size()), 2 * std::min(round, 18))),
                        .slack = std::ldexp(mean * 0.25, round)};
    std::int64_t step = std::max<std::int64_t>((best() - static_cast<std::int64_t>(subproblem.bound)) / 16, 1);
    while (!is_closed(subproblem.bound)) {
      const auto bound = static_cast<std::int64_t>(subproblem.bound);
      const std::int64_t target = std::min(bound + step, best());
      const Finding finding = find_plan_below(target, table_, effort, limits_, incumbent_);
      if (finding == Finding::no_plan) {
        raise(subproblem, real(target));
        step *= 2;
      } else if (finding == Finding::plan) {
        step = std::max<std::int64_t>((best() - bound + 1) / 2, 1);
      } else {
        if (target == best()) return false;
        const Finding last = find_plan_below(best(), table_, effort, limits_, incumbent_);
        return last == Finding::no_plan || is_closed(subproblem.bound);
      }
    }
    return true;
  }

  const Game& game_;
  const Limits& limits_;
  Incumbent& incumbent_;
  LagrangianTable table_;
  std::vector<Subproblem> open_;
};

}  // namespace

void search_ranges(const Game& game, const Limits& limits, Incumbent& incumbent) {
  // A plan with no critical item leaves the follower all that is not blocked, so none beats this one.
  std::vector<std::int64_t> profits(game.size());
  std::ranges::transform(game.items, profits.begin(), &Item::profit);
  incumbent.offer_blocking_most(profits);
  if (!game.items.empty()) RangeSearch(game, limits, incumbent).run();
}

}  // namespace fixdim::bilevel::whole
