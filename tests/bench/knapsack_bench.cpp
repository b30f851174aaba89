#include <cstddef>
#include <cstdint>
#include <vector>

#include "bench/harness.hpp"
#include "bench/lp_check.hpp"
#include "bench/read.hpp"
#include "fixdim/knapsack.hpp"
#include "support/lp_families.hpp"

namespace fixdim::bench {
namespace {

using testing::LpData;
using testing::Pattern;

/// A knapsack is a wide LP with one row.
std::vector<LpData> knapsacks(std::size_t items, Pattern pattern) {
  return make_inputs(2, [&](std::uint64_t seed) { return thin_lp(testing::Shape::wide, 1, items, pattern, seed); });
}

void check(const knapsack::Instance& instance, const knapsack::Solution& solution) {
  require_optimal(
      {.cost = instance.profit,
       .matrix = lp::Matrix::row_major(instance.weight, 1, instance.weight.size()),
       .row_upper = instance.capacity,
       .upper = 1.0,
       .sense = lp::Sense::maximise},
      {.status = Status::optimal, .objective = solution.objective, .x = solution.packing, .duals = {solution.price}});
}

void add_knapsack(std::size_t items, Pattern pattern) {
  const std::string name = "knapsack/" + to_string(pattern) + "/" + label(items);
  add_case_and_avx2(name, many_rounds, [=](benchmark::State& state) {
    const std::vector<LpData> inputs = knapsacks(items, pattern);
    const auto instances = make_inputs(inputs.size(), [&](std::size_t k) {
      const LpData& data = inputs[k - 1];
      return knapsack::Instance{.profit = data.cost, .weight = data.entries, .capacity = data.row_upper.front()};
    });
    time_solver(state, knapsack::Solver(), instances, check,
                [](const knapsack::Solution& solution) { return solution.packing.size() * sizeof(double); });
  });
  add_case_and_avx2("read/" + name, many_rounds, [=](benchmark::State& state) {
    const std::vector<LpData> inputs = knapsacks(items, pattern);
    time_calls(state, inputs.size(),
               [&](std::size_t k) { benchmark::DoNotOptimize(read({inputs[k].cost, inputs[k].entries})); });
  });
}

void add_cases() {
  add_knapsack(10'000'000, Pattern::random);
  for (const Pattern pattern : testing::all_patterns) {
    if (pattern != Pattern::equalities) add_knapsack(1'000'000, pattern);
  }
}

const Registration registration(add_cases);

}  // namespace
}  // namespace fixdim::bench
