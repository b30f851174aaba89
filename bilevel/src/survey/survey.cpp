#include "survey/survey.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "follower/instance_checks.hpp"
#include "follower/reply.hpp"
#include "subproblem/spending.hpp"

namespace fixdim::bilevel {
namespace {

/// Below this, a sort costs less than a sample.
constexpr std::size_t least_items = 16'384;

constexpr int most_rounds = 3;

/// The buckets' bounds allow for more rounding than the search's, so they close a little earlier.
double bucket_cutoff(double value) { return value - tolerance::acceptance / 2 * std::abs(value); }

}  // namespace

std::optional<Sum<double>> Survey::solve(const Instance& instance, const Options& options, const Interrupt& interrupt,
                                         Solution& solution, Partial& partial) {
  if (options.method != Method::search || instance.profit.size() < least_items) return std::nullopt;
  require_valid_shape(instance);
  instance_ = &instance;
  // Along the positions, the relaxed form's multipliers move more slowly, and never jump.
  form_ = is_plain(instance) ? Form::relaxed : Form::three_row;
  options_ = options;
  options_.on_progress = nullptr;
  interrupt_ = &interrupt;
  try {
    const std::optional<Sum<double>> objective = run(solution, partial);
    const std::size_t positions = objective ? core_.no_critical_item + 1 : 0;
    if (objective && options.on_progress) options.on_progress({positions, positions});
    return objective;
  } catch (const Interrupted&) {
    return std::nullopt;
  }
}

std::optional<Sum<double>> Survey::run(Solution& solution, Partial& partial) {
  if (!sample_.advise(*instance_, form_, options_, *interrupt_, advice_)) return std::nullopt;
  if (!buckets_.fill(*instance_, advice_, *interrupt_) && !refill()) return std::nullopt;
  partial.bound = buckets_.lowest_bound();
  sample_.calibrate(advice_.gauge, buckets_.totals().at_gauge);

  std::optional<Window> window = first_window();
  double partial_value = 0;
  for (int round = 0, misses = 0; window && round < most_rounds; ++round) {
    std::optional<Interval<double>> interval = guess_ends(*window, misses);
    if (!interval || !fold(window->wanted(), solution)) break;
    build_core(*window);
    core_.holds_at = [&, passes = 0](const Multipliers<double>& prices) mutable {
      return ++passes <= most_rounds && holds_at(window->wanted(), prices, solution.x);
    };
    const FeasiblePositions<double> feasible = buckets_.feasible_positions(*window, core_, *interrupt_);
    interval->open = feasible.positions;
    search_.start(form_, options_, *interrupt_);
    search_.proof().rule_out_around(feasible, buckets_.positions(*window));
    search_.run(core_, std::move(*interval));

    Search<double>::Incumbent& best = search_.best();
    const bool settled = best.value && search_.proof().summary().status == Status::optimal;
    if (!settled) ++misses;
    if (!best.value || !keep_to_budget(core_, best.plan)) continue;
    for (std::size_t i = 0; i < items_.size(); ++i) solution.x[items_[i]] = best.plan[i];
    const Window needed = buckets_.widened(*window, bucket_cutoff(best.value->value));
    if (settled && needed == *window) {
      buckets_.prove_around(*window, search_.proof());
      search_.report(*instance_, solution);
      return play_out(*window, solution);
    }
    if (partial.x.empty() || best.value->value < partial_value) {
      partial.x.swap(solution.x);
      partial_value = best.value->value;
    }
    window = needed;
  }
  return std::nullopt;
}

/// One large instance in a few hundred has a ratio on the edge of a bucket, by chance. Then the edges move a little.
bool Survey::refill() {
  Bucketing& bucketing = advice_.bucketing;
  bucketing.centre += 0x1p-16 / bucketing.steepness;
  return buckets_.misfit() && bucketing.key == Bucketing::Key::ratio && buckets_.fill(*instance_, advice_, *interrupt_);
}

/// The buckets that should stay open. The optimum is at most the value at any bucket, and the sample tells how
/// far that is above the bound.
std::optional<Window> Survey::first_window() {
  std::optional<double> value;
  const BucketIndex lowest = buckets_.lowest();
  for (const BucketIndex bucket : {lowest, buckets_.nearest_feasible(advice_.gauge.first)}) {
    const std::optional<Sample::Probe> probe = sample_.probe(bucket);
    if (!probe) continue;
    const double guess = buckets_.opening_bound(bucket) + 1.5 * sample_.shortfall(*probe, buckets_.prices(bucket));
    value = std::min(guess, value.value_or(guess));
  }
  if (!value) return std::nullopt;
  return buckets_.widened({lowest, lowest + 1}, bucket_cutoff(*value));
}

/// Sets the core's box around the sample's multipliers on both sides of the window, and wider after each miss.
std::optional<Interval<double>> Survey::guess_ends(Window window, int misses) {
  const double margin = (2 << (2 * misses)) * sample_.standard_error();
  const std::optional<Sample::Probe> left = sample_.probe(window.first, -margin);
  const std::optional<Sample::Probe> right =
      sample_.probe(window.has_last_position() ? unwanted_bucket : std::min(window.next, unwanted_bucket - 1), margin);
  if (!left || !right) return std::nullopt;
  Box<double> box{left->prices, left->prices};
  box.take_in(right->prices);
  const Usage& whole = buckets_.totals().whole;
  if (window.has_last_position()) sample_.stretch_around_last(margin, whole, box);

  // One multiplier may stand still by chance, so each gets room by how far both move.
  const double movement = box.width().capacity * whole.weight + box.width().budget * whole.interdiction_cost +
                          misses * buckets_.totals().objective_size / 64;
  box.widen({movement / whole.weight, whole.interdiction_cost > 0 ? movement / whole.interdiction_cost : 0}, 1.0 / 32);
  core_.box = box;
  const Positions positions = buckets_.positions(window);
  const auto beyond = static_cast<std::size_t>(margin);
  return Interval<double>{.left = End<double>{left->prices, positions.first - std::min(positions.first, beyond)},
                          .right = End<double>{right->prices, positions.next + beyond}};
}

/// Writes the plan and the reply of the items that fold. Returns false if so many stay open that a sort does better.
bool Survey::fold(Window window, Solution& solution) {
  const std::size_t items = instance_->profit.size();
  if (buckets_.positions(window).size() > items / 3) return false;
  interrupt_->check();
  resize_for_overwrite(solution.x, items);
  resize_for_overwrite(solution.y, items);
  for (Buffer<OpenItem>& part : open_) part.clear();
  core_.capacity = tame(instance_->capacity);
  core_.budget = tame(instance_->budget);
  core_.objective = {};
  Tally<double> objective;
  Tally<double> spent;
  folded_profit_ = 0;
  // Items that tie but for rounding are spared.
  Box<double> box = *core_.box;
  box.high.capacity -= tolerance::rounding / 4 * std::abs(box.high.capacity);

  std::array<ItemIndex, ItemBlock::longest> listed{};
  for (std::size_t first = 0, open = 0; first < items; first += ItemBlock::longest) {
    const ItemBlock block(*instance_, first);
    const BucketIndex* const buckets = buckets_.of_items() + first;
    const auto [folded, profit] =
        fold_block(block, buckets, window, box, &solution.x[first], &solution.y[first], listed.data());
    open += folded.open;
    if (open > items / 2) return false;
    core_.capacity.subtract(folded.weight);
    core_.budget.subtract(folded.interdiction_cost);
    core_.objective.magnitude += folded.objective.magnitude;
    objective.add(folded.objective.value);
    spent.add(folded.interdiction_cost.value());
    folded_profit_ += profit;
    for (const ItemIndex i : std::span(listed).first(folded.open)) {
      const std::size_t part = (buckets[i] >= window.first ? 1U : 0U) + (buckets[i] >= window.next ? 1U : 0U);
      open_[part].push_back({block.profit[i], block.weight[i], block.interdiction_cost[i], block.leader_x[i],
                             block.leader_y[i], static_cast<ItemIndex>(first + i)});
    }
  }
  core_.objective.value = objective.value();
  folded_cost_ = spent.value();
  return true;
}

/// Whether the items that were folded into this plan would be folded alike at these multipliers.
bool Survey::holds_at(Window window, const Multipliers<double>& prices, std::span<const double> x) const {
  std::array<double, ItemBlock::longest> shares{};
  std::array<double, ItemBlock::longest> packed{};
  std::array<ItemIndex, ItemBlock::longest> listed{};
  for (std::size_t first = 0; first < x.size(); first += ItemBlock::longest) {
    const ItemBlock block(*instance_, first);
    fold_block(block, buckets_.of_items() + first, window, {prices, prices}, shares.data(), packed.data(),
               listed.data());
    double changed = 0;
    for (std::size_t i = 0; i < block.size; ++i) changed = std::max(changed, std::abs(x[first + i] - shares[i]));
    if (changed > open_share) return false;
  }
  return true;
}

void Survey::build_core(Window window) {
  const auto& [before, inside, after] = open_;
  const auto column = [&](std::vector<double>& values, double OpenItem::* field) -> std::span<const double> {
    values.resize(open_[1].size());
    std::ranges::transform(open_[1], values.begin(), field);
    return values;
  };
  put_in_order({.profit = column(window_profit_, &OpenItem::profit),
                .weight = column(window_weight_, &OpenItem::weight),
                .leader_y = column(window_leader_y_, &OpenItem::leader_y)},
               options_, search_.subproblems().scratch(inside.size()), window_order_);

  core_.resize(before.size() + inside.size() + after.size());
  resize_for_overwrite(items_, core_.size());
  resize_for_overwrite(core_profit_, core_.size());
  core_.first = buckets_.positions(window).first;
  core_.items_before = before.size();
  core_.no_critical_item = buckets_.no_critical_item();
  auto place = [this, i = std::size_t{0}](const OpenItem& item) mutable {
    core_.weight[i] = item.weight;
    core_.interdiction_cost[i] = item.interdiction_cost;
    core_.leader_x[i] = item.leader_x;
    core_.leader_y[i] = item.leader_y;
    core_profit_[i] = item.profit;
    items_[i++] = item.index;
  };
  for (const OpenItem& item : before) place(item);
  for (const ItemIndex k : window_order_.items) place(inside[k]);
  for (const OpenItem& item : after) place(item);
}

/// Plays the plan out in the core, and adds the folded items. None if the critical item is not in the window.
std::optional<Sum<double>> Survey::play_out(Window window, Solution& solution) {
  using Values = std::span<const double>;
  const Instance core{Values(core_profit_),   Values(core_.weight),  Values(core_.interdiction_cost), 0, 0,
                      Values(core_.leader_x), Values(core_.leader_y)};
  const Values plan = search_.best().plan;
  resize_for_overwrite(core_order_, core_.items_before + window_order_.items.size());
  std::iota(core_order_.begin(), core_order_.end(), ItemIndex{0});
  Outcome& outcome = core_outcome_;
  outcome.y.assign(plan.size(), 0);
  outcome.critical_item = pack<double>(core, core_order_, plan, core_.capacity, outcome.y);
  const bool in_window =
      outcome.critical_item ? *outcome.critical_item >= core_.items_before : window.has_last_position();
  if (core_.capacity.value() < 0 || !in_window) return std::nullopt;
  Sum<double> objective = appraise<double>(core, plan, outcome);
  objective.add(1.0, core_.objective);

  for (std::size_t i = 0; i < core_order_.size(); ++i) solution.y[items_[i]] = outcome.y[i];
  solution.objective = objective.value;
  solution.follower_profit = form_ == Form::relaxed ? objective.value : folded_profit_ + outcome.follower_profit;
  solution.budget_used = folded_cost_ + outcome.budget_used;
  solution.critical_item.reset();
  if (outcome.critical_item) solution.critical_item = items_[*outcome.critical_item];
  solution.capacity_price = outcome.capacity_price;
  resize_for_overwrite(solution.item_prices, solution.x.size());
  write_surpluses<double>(instance_->profit, instance_->weight, outcome.capacity_price, solution.item_prices.data());
  return objective;
}

}  // namespace fixdim::bilevel
