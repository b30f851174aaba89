#include "fixdim/knapsack/whole.hpp"

#include <algorithm>
#include <numeric>

#include "base/decimal.hpp"
#include "base/input_checks.hpp"
#include "base/interrupt.hpp"
#include "whole/expanding_core.hpp"

namespace fixdim::knapsack {
namespace {

using Integers = BasicInstance<std::int64_t>;

template <class Number>
void require_valid_instance(const BasicInstance<Number>& instance) {
  require_length("weight", instance.weight.size(), instance.profit.size(), "profit");
  require_each_valid<Number>("profit", instance.profit, Sign::any);
  require_each_valid<Number>("weight", instance.weight, Sign::non_negative);
  require_valid("capacity", instance.capacity, Sign::non_negative);
}

/// The items that are worth something and fit on their own, by falling profit per weight.
std::vector<WholeItem> candidates(const Integers& instance) {
  std::vector<WholeItem> items;
  Wide profit = 0;
  Wide weight = 0;
  for (std::size_t i = 0; i < instance.profit.size(); ++i) {
    if (instance.profit[i] <= 0 || instance.weight[i] > instance.capacity) continue;
    items.push_back({instance.profit[i], instance.weight[i], i});
    profit += instance.profit[i];
    weight += instance.weight[i];
  }
  if (std::max(profit, weight) >= Wide{1} << 62U) {
    throw InvalidInput(std::string(profit > weight ? "profit" : "weight") + ": must add up to less than 2^62");
  }
  if (!std::ranges::is_sorted(items, is_denser)) std::ranges::stable_sort(items, is_denser);
  return items;
}

/// Divides the items' values by their greatest common divisor, and returns it. Bounds then round to what a packing
/// can reach: with even weights and an odd capacity, no search could end early without this.
std::int64_t divide_out(std::span<WholeItem> items, std::int64_t WholeItem::* value) {
  std::int64_t divisor = 0;
  for (const WholeItem& item : items) {
    divisor = std::gcd(divisor, item.*value);
    if (divisor == 1) return 1;
  }
  for (WholeItem& item : items) item.*value /= divisor;
  return divisor;
}

}  // namespace

BasicWholeSolution<std::int64_t> solve_whole_integers(const Integers& instance, const WholeOptions& options) {
  require_valid_instance(instance);
  const Interrupt interrupt(options.time_limit, options.stop);
  BasicWholeSolution<std::int64_t> solution{.packing = std::vector<std::int64_t>(instance.profit.size())};
  const auto pack = [&](const WholeItem& item) {
    solution.packing[item.index] = 1;
    solution.objective += instance.profit[item.index];
  };

  std::vector<WholeItem> items = candidates(instance);
  std::int64_t weight = 0;
  for (const WholeItem& item : items) weight += item.weight;
  const auto is_sure = [&](const WholeItem& item) { return item.weight == 0 || weight <= instance.capacity; };
  const std::span<WholeItem> open(std::ranges::partition_point(items, is_sure), items.end());
  std::ranges::for_each(std::span(items).first(items.size() - open.size()), pack);
  solution.bound = solution.objective;
  if (open.empty()) return solution;

  const std::int64_t profit_unit = divide_out(open, &WholeItem::profit);
  const std::int64_t weight_unit = divide_out(open, &WholeItem::weight);
  ExpandingCore core(open, instance.capacity / weight_unit, options.memory_limit);
  try {
    core.search(interrupt);
  } catch (const Interrupted& interrupted) {
    solution.status = interrupted.status;
  }
  const std::vector<bool> packed = core.packing();
  for (std::size_t at = 0; at < open.size(); ++at) {
    if (packed[at]) pack(open[at]);
  }
  solution.bound += profit_unit * core.bound();
  if (solution.bound == solution.objective) solution.status = Status::optimal;
  if (solution.status == Status::optimal) solution.bound = solution.objective;
  return solution;
}

WholeSolution solve_whole(const Instance& instance, const WholeOptions& options) {
  require_valid_instance(instance);
  const DecimalColumn profit("profit", instance.profit);
  const DecimalColumn weight("weight", instance.weight, instance.capacity);
  const auto counted = solve_whole_integers({profit.counts(), weight.counts(), weight.limit()}, options);
  return {.status = counted.status,
          .objective = profit.value_of(static_cast<double>(counted.objective)),
          .bound = profit.value_of(static_cast<double>(counted.bound)),
          .packing = {counted.packing.begin(), counted.packing.end()}};
}

}  // namespace fixdim::knapsack
