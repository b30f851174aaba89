#include "survey/survey.hpp"

#include <algorithm>
#include <cmath>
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
  if (!sample_.advise(*instance_, options_, *interrupt_, advice_)) return std::nullopt;
  if (!buckets_.fill(*instance_, advice_, *interrupt_)) return std::nullopt;
  partial.bound = buckets_.lowest_bound();
  sample_.calibrate(advice_.gauge, buckets_.totals().at_gauge);

  std::optional<Window> window = first_window();
  double partial_value = 0;
  for (int round = 0, misses = 0; window && round < most_rounds; ++round) {
    std::optional<Interval<double>> interval = guess_ends(*window, misses);
    if (!interval || !fold(*window, solution)) break;
    build_core(*window);
    const FeasiblePositions<double> feasible = buckets_.feasible_positions(*window, core_, *interrupt_);
    interval->open = feasible.positions;
    search_.start(Form::three_row, options_, *interrupt_);
    search_.proof().rule_out_around(feasible, buckets_.positions(*window));
    search_.run(core_, std::move(*interval));

    Search<double>::Incumbent& best = search_.best();
    const bool settled = best.value && search_.proof().summary().status == Status::optimal;
    if (!settled) ++misses;
    if (!best.value || !keep_to_budget(core_, best.plan)) continue;
    for (std::size_t i = 0; i < items_.size(); ++i) solution.x[items_[i]] = best.plan[i];
    const std::optional<Window> needed = buckets_.widened(*window, bucket_cutoff(best.value->value));
    if (settled && needed == window) {
      buckets_.prove_around(*window, search_.proof());
      search_.report(*instance_, solution);
      return play_out(solution);
    }
    if (partial.x.empty() || best.value->value < partial_value) {
      partial.x.swap(solution.x);
      partial_value = best.value->value;
    }
    window = needed;
  }
  return std::nullopt;
}

/// The buckets that should stay open. The optimum is at most the value at the lowest bucket, and the sample tells how
/// far that is above the bound.
std::optional<Window> Survey::first_window() {
  const BucketIndex lowest = buckets_.lowest();
  const std::optional<Sample::Probe> probe = sample_.probe(lowest);
  if (!probe) return std::nullopt;
  const double value = buckets_.opening_bound(lowest) + 1.5 * sample_.shortfall(*probe, buckets_.prices(lowest));
  return buckets_.widened({lowest, lowest + 1}, bucket_cutoff(value));
}

/// Sets the core's box around the sample's multipliers on both sides of the window, and wider after each miss.
std::optional<Interval<double>> Survey::guess_ends(Window window, int misses) {
  const double margin = 2 << (2 * misses);
  const std::optional<Sample::Probe> left = sample_.probe(window.first, -margin);
  const std::optional<Sample::Probe> right = sample_.probe(window.next, margin);
  if (!left || !right) return std::nullopt;
  Box<double> box{left->prices, left->prices};
  box.take_in(right->prices);

  // One multiplier may stand still by chance, so each gets room by how far both move.
  const Usage& whole = buckets_.totals().whole;
  const double movement = box.width().capacity * whole.weight + box.width().budget * whole.interdiction_cost +
                          misses * buckets_.totals().objective_size / 64;
  box.widen({movement / whole.weight, whole.interdiction_cost > 0 ? movement / whole.interdiction_cost : 0}, 1.0 / 16);
  core_.box = box;
  return Interval<double>{.left = End<double>{left->prices}, .right = End<double>{right->prices}};
}

/// Writes the plan and the reply of the items that fold. Returns false if so many stay open that a sort does better.
bool Survey::fold(Window window, Solution& solution) {
  const std::size_t items = instance_->profit.size();
  if (buckets_.positions(window).size() > items / 4) return false;
  interrupt_->check();
  resize_for_overwrite(solution.x, items);
  resize_for_overwrite(solution.y, items);
  for (Buffer<OpenItem>& part : open_) part.clear();
  core_.capacity = tame(instance_->capacity);
  core_.budget = tame(instance_->budget);
  core_.objective = {};
  Tally<double> objective;
  // Items that tie but for rounding are spared.
  Box<double> box = *core_.box;
  box.high.capacity -= tolerance::rounding / 4 * std::abs(box.high.capacity);

  std::array<ItemIndex, ItemBlock::longest> listed{};
  for (std::size_t first = 0, open = 0; first < items; first += ItemBlock::longest) {
    const ItemBlock block(*instance_, first);
    const BucketIndex* const buckets = buckets_.of_items() + first;
    const FoldedBlock folded =
        fold_block(block, buckets, window, box, &solution.x[first], &solution.y[first], listed.data());
    open += folded.open;
    if (open > items / 2) return false;
    core_.capacity.subtract(folded.weight);
    core_.budget.subtract(folded.interdiction_cost);
    core_.objective.magnitude += folded.objective.magnitude;
    objective.add(folded.objective.value);
    for (const ItemIndex i : std::span(listed).first(folded.open)) {
      const std::size_t part = (buckets[i] >= window.first ? 1U : 0U) + (buckets[i] >= window.next ? 1U : 0U);
      open_[part].push_back({block.profit[i], block.weight[i], block.interdiction_cost[i], block.leader_x[i],
                             block.leader_y[i], static_cast<ItemIndex>(first + i)});
    }
  }
  core_.objective.value = objective.value();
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
  core_.first = buckets_.positions(window).first;
  core_.items_before = before.size();
  core_.no_critical_item = buckets_.no_critical_item();
  auto place = [this, i = std::size_t{0}](const OpenItem& item) mutable {
    core_.weight[i] = item.weight;
    core_.interdiction_cost[i] = item.interdiction_cost;
    core_.leader_x[i] = item.leader_x;
    core_.leader_y[i] = item.leader_y;
    items_[i++] = item.index;
  };
  for (const OpenItem& item : before) place(item);
  for (const ItemIndex k : window_order_.items) place(inside[k]);
  for (const OpenItem& item : after) place(item);
}

/// Completes the reply. None if rounding takes the critical item out of the window.
std::optional<Sum<double>> Survey::play_out(Solution& solution) const {
  const std::span<const double> plan = search_.best().plan;
  Tally<double> room = core_.capacity;
  for (std::size_t i = 0; i < core_.items_before; ++i) {
    take(core_.weight[i], plan[i], room);
    solution.y[items_[i]] = 1 - plan[i];
  }
  const auto window = std::span(items_).subspan(core_.items_before, window_order_.items.size());
  solution.critical_item =
      room.value() < 0 ? std::nullopt : pack<double>(*instance_, window, solution.x, room, solution.y);
  if (!solution.critical_item) return std::nullopt;
  return appraise<double>(*instance_, solution.x, solution);
}

}  // namespace fixdim::bilevel
