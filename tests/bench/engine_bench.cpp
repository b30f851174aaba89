/// The two ends of the LP engine's range: tiny LPs, alone and stacked, and LPs of dimension 24 to 256.
#include <cstddef>
#include <cstdint>
#include <string>
#include <utility>
#include <vector>

#include "bench/harness.hpp"
#include "bench/lp_bench.hpp"
#include "bench/lp_check.hpp"
#include "fixdim/lp/batch.hpp"
#include "support/lp_families.hpp"
#include "support/quantile_lp.hpp"

namespace fixdim::bench {
namespace {

using testing::LpData;
using testing::Pattern;
using testing::Predictors;
using testing::Shape;

/// So few random rows often leave an LP unbounded. Those are passed over.
std::vector<LpData> tiny_lps(std::size_t rows, std::size_t columns) {
  constexpr std::size_t count = 1000;
  std::vector<LpData> inputs;
  for (std::uint64_t seed = 1; inputs.size() < count; ++seed) {
    LpData data = thin_lp(Shape::tall, columns, rows, Pattern::random, seed);
    const lp::Solution solution = lp::solve(data.problem());
    if (solution.status == Status::unbounded) continue;
    require_optimal(data.problem(), solution);
    inputs.push_back(std::move(data));
  }
  return inputs;
}

void time_one_call(benchmark::State& state, const std::vector<LpData>& inputs) {
  const auto problems = make_inputs(inputs.size(), [&](std::size_t k) { return inputs[k - 1].problem(); });
  time_calls(state, problems.size(), [&](std::size_t k) { benchmark::DoNotOptimize(lp::solve(problems[k])); });
}

/// Reports the time for one LP of the stack.
void time_stack(benchmark::State& state, const std::vector<LpData>& inputs) {
  const auto stacked = [&](std::vector<double> LpData::* field) {
    std::vector<double> all;
    for (const LpData& data : inputs) all.insert(all.end(), (data.*field).begin(), (data.*field).end());
    return all;
  };
  const LpData& first = inputs.front();
  const std::vector<double> entries = stacked(&LpData::entries);
  lp::Batch batch{.count = inputs.size(),
                  .shared = first.problem(),
                  .cost = lp::Matrix::row_major(stacked(&LpData::cost), inputs.size(), first.columns),
                  .row_upper = lp::Matrix::row_major(stacked(&LpData::row_upper), inputs.size(), first.rows),
                  .matrix_stride = std::ssize(first.entries)};
  batch.shared.matrix = lp::Matrix::strided(entries.data(), first.rows, first.columns, std::ssize(first.cost), 1);
  std::vector<double> objectives(batch.count);
  std::vector<double> x(batch.count * first.columns);
  time_calls(state, 1, [&](std::size_t) { lp::solve_batch(batch, {.objective = objectives, .x = x}, {.threads = 1}); });
  state.counters["seconds"] = state.counters["seconds"] / static_cast<double>(batch.count);
  for (std::size_t k = 0; k < batch.count; ++k)
    require_near(objectives[k], lp::solve(inputs[k].problem()).objective, 0);
}

void add_tiny(std::size_t rows, std::size_t columns) {
  const std::string name = "tiny/" + std::to_string(rows) + "x" + std::to_string(columns);
  const LpInputs inputs = [=] { return tiny_lps(rows, columns); };
  add_lp_with_yardsticks(name, inputs, many_rounds);
  add_case("one_call/" + name, many_rounds, [=](benchmark::State& state) { time_one_call(state, inputs()); });
  add_case("stacked/" + name, many_rounds, [=](benchmark::State& state) { time_stack(state, inputs()); });
}

template <class Make>
void add_large(const std::string& family, std::size_t dimension, std::size_t lines, Make make) {
  add_lp_with_yardsticks(
      family + "/" + std::to_string(dimension) + "/" + label(lines),
      [=] { return make_inputs(1, [&](std::uint64_t seed) { return make(dimension, lines, seed); }); }, one_round);
}

void add_median(Predictors predictors, std::size_t terms, std::size_t observations) {
  add_large("median/" + to_string(predictors), terms, observations,
            [=](std::size_t rows, std::size_t columns, std::uint64_t seed) {
              return quantile_lp(predictors, rows, columns, 0.5, seed);
            });
}

void add_cases() {
  add_tiny(8, 2);
  add_tiny(16, 2);
  add_tiny(12, 3);
  for (const Predictors predictors : testing::all_predictors) {
    add_median(predictors, 24, 50'000);
    add_median(predictors, 40, 500'000);
  }
  add_median(Predictors::gaussian, 64, 100'000);
  for (const Shape shape : testing::all_shapes) {
    const auto make = [shape](std::size_t dimension, std::size_t lines, std::uint64_t seed) {
      return thin_lp(shape, dimension, lines, Pattern::random, seed);
    };
    add_large(to_string(shape), 64, 100'000, make);
    add_large(to_string(shape), 256, 10'000, make);
  }
}

const Registration registration(add_cases);

}  // namespace
}  // namespace fixdim::bench
