#include "whole/range_search.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>
#include <optional>
#include <vector>

#include "whole/branching.hpp"
#include "whole/critical_bounds.hpp"
#include "whole/filling_bound.hpp"
#include "whole/interval_table.hpp"
#include "whole/lagrangian_table.hpp"
#include "whole/state_table.hpp"

namespace fixdim::bilevel::whole {
namespace {

/// What a range may spend in its first round. Each later round has four times as much.
namespace first_effort {
constexpr double lagrangian_cells = 1 << 22;
constexpr double lagrangian_cells_per_item = 1 << 14;  ///< If that is less.
constexpr double states = 1 << 16;
constexpr double positions = 1 << 13;
constexpr double steps = 1 << 17;
constexpr double steps_per_item = 128;
constexpr double filling_cells = 1 << 27;
constexpr double interval_cells = 1 << 21;
constexpr double slack = 0.25;  ///< In mean profits. It triples with each round.
}  // namespace first_effort

/// Keeps the counts within 64 bits. The last of these rounds would take months.
constexpr int most_growing_rounds = 17;

/// How the memory limit is shared out. The follower's knapsacks get a quarter.
namespace memory_share {
constexpr double lagrangian = 0.15;
constexpr double states = 0.25;
constexpr double positions = 0.05;
constexpr double nogoods = 0.1;
constexpr double intervals = 0.15;
}  // namespace memory_share

struct Subproblem {
  CriticalRange range{};
  double bound = 0;  ///< A whole number, or infinite.
  double toll_rate = 0;
  int round = 0;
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
    // A plan with no critical item leaves the follower all that is not blocked, so none beats this one.
    std::vector<std::int64_t> profits(game_.size());
    std::ranges::transform(game_.items, profits.begin(), &Item::profit);
    const std::int64_t all_profit = std::reduce(profits.begin(), profits.end());
    mean_profit_ = real(all_profit) / static_cast<double>(game_.size());
    profit_left_ = all_profit - incumbent_.offer_blocking_most(profits);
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
    const auto solve = [&](std::size_t critical) {
      Plan plan = bounds.tighten(critical, limits_);
      incumbent_.raise_bound(std::ceil(bounds[bounds.lowest()]));
      return plan;
    };
    const auto is_unsolved = [&](std::size_t critical) {
      return !bounds.multipliers(critical) && !is_closed(bounds[critical]);
    };
    const auto stays_open = [&](std::size_t critical) {
      if (is_unsolved(critical)) incumbent_.offer(solve(critical));
      return !is_closed(bounds[critical]);
    };

    // A reply can cost far more than a program, so on the way to the lowest item only the last plan is tried.
    std::optional<Plan> plan;
    for (int tries = 0; tries < 32 && is_unsolved(bounds.lowest()); ++tries) plan = solve(bounds.lowest());
    if (plan) incumbent_.offer(*plan);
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
    if (game_.is_subset_sum()) bound_subset_sums(subproblem);
    if (is_closed(subproblem.bound)) return;
    if (low.critical != high.critical && split(subproblem, low, high)) return;
    ++subproblem.round;
    open_.push_back(subproblem);
  }

  /// Builds each of the two tables for subset sums in the first round that can afford it. They serve every range.
  void bound_subset_sums(Subproblem& subproblem) {
    const double work = filling_cells(game_) * static_cast<double>(game_.size());
    if (!has_filling_bound_ && work <= grown(first_effort::filling_cells, subproblem) &&
        filling_cells(game_) <= room_for(memory_share::states, 2 * sizeof(double))) {
      has_filling_bound_ = true;
      const double bound = real(filling_bound(game_, profit_left_, best(), limits_.interrupt));
      for (Subproblem& other : open_) other.bound = std::max(other.bound, bound);
      raise(subproblem, bound);
    }
    const auto cells = static_cast<double>(
        allowance(first_effort::interval_cells, subproblem, memory_share::intervals, sizeof(std::int32_t)));
    if (!intervals_ && !is_closed(subproblem.bound) && IntervalTable::cells_for(game_) <= cells) {
      intervals_.emplace(game_, limits_.interrupt);
    }
  }

  /// Cuts the range between the critical items of the two plays, if that closes a half or a fifth of the gap.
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
    if (!closed && after - before < 0.2 * (real(best()) - before)) return false;
    open_.insert(open_.end(), halves.begin(), halves.end());
    return true;
  }

  static double grown(double first, const Subproblem& subproblem) {
    return std::ldexp(first, 2 * std::min(subproblem.round, most_growing_rounds));
  }

  double room_for(double memory_share, std::size_t bytes_each) const {
    return memory_share * static_cast<double>(limits_.memory) / static_cast<double>(bytes_each);
  }

  std::size_t allowance(double first, const Subproblem& subproblem, double memory_share, std::size_t bytes_each) const {
    return static_cast<std::size_t>(std::min(grown(first, subproblem), room_for(memory_share, bytes_each)));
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
    const double cells = std::min(first_effort::lagrangian_cells,
                                  first_effort::lagrangian_cells_per_item * static_cast<double>(game_.size()));
    table_.lay_out(subproblem.range, allowance(cells, subproblem, memory_share::lagrangian, sizeof(double)));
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

  Effort effort_for(const Subproblem& subproblem) const {
    // With its parent and its needs, in vectors that may be half empty.
    constexpr std::size_t position_bytes = 4 * sizeof(Position);
    const auto items = static_cast<double>(game_.size());
    return {.states = allowance(first_effort::states, subproblem, memory_share::states, sizeof(StateTable::State)),
            .positions = allowance(first_effort::positions, subproblem, memory_share::positions, position_bytes),
            .nogood_bytes = static_cast<std::size_t>(std::min(room_for(memory_share::nogoods, 1), Nogoods::most_bytes)),
            .steps = static_cast<std::size_t>(
                grown(first_effort::steps + (first_effort::steps_per_item * items), subproblem)),
            .slack = first_effort::slack * mean_profit_ * std::pow(3, subproblem.round),
            .intervals = intervals_ ? &*intervals_ : nullptr};
  }

  /// Raises the bound by steps that double, since the effort grows steeply with the target's distance from the table.
  void climb(Subproblem& subproblem, const Effort& effort) {
    std::int64_t step = std::max<std::int64_t>((best() - static_cast<std::int64_t>(subproblem.bound)) / 8, 1);
    for (;; step *= 2) {
      const std::int64_t target = static_cast<std::int64_t>(subproblem.bound) + step;
      if (target >= best() || find_plan_below(target, table_, effort, limits_, incumbent_) != Finding::no_plan) return;
      raise(subproblem, real(target));
    }
  }

  /// Returns whether the range is closed. After each better plan, the next target halves the gap.
  bool search(Subproblem& subproblem) {
    const Effort effort = effort_for(subproblem);
    Effort less = effort;
    less.states /= 4;
    less.steps /= 8;
    climb(subproblem, less);
    std::int64_t target = best();
    while (!is_closed(subproblem.bound)) {
      const Finding finding = find_plan_below(target, table_, effort, limits_, incumbent_);
      if (finding == Finding::undecided) return false;
      if (finding == Finding::no_plan) raise(subproblem, real(target));
      target = finding == Finding::plan ? (static_cast<std::int64_t>(subproblem.bound) + best() + 2) / 2 : best();
      target = std::min(target, best());
    }
    return true;
  }

  const Game& game_;
  const Limits& limits_;
  Incumbent& incumbent_;
  LagrangianTable table_;
  std::vector<Subproblem> open_;
  std::int64_t profit_left_ = 0;  ///< The least that any plan leaves unblocked.
  double mean_profit_ = 0;
  bool has_filling_bound_ = false;
  std::optional<IntervalTable> intervals_;
};

}  // namespace

void search_ranges(const Game& game, const Limits& limits, Incumbent& incumbent) {
  if (game.items.empty()) {
    incumbent.offer({});
    return;
  }
  RangeSearch(game, limits, incumbent).run();
}

}  // namespace fixdim::bilevel::whole
