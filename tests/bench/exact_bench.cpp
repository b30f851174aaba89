#include <cstddef>
#include <vector>

#include "bench/harness.hpp"
#include "fixdim/bilevel/exact.hpp"
#include "fixdim/io/generate.hpp"

namespace fixdim::bench {
namespace {

std::vector<Rational> exactly(const std::vector<double>& values) { return {values.begin(), values.end()}; }

/// Every double counts with all its 53 bits, which is harder than the short decimals of a file.
void solve_exactly(benchmark::State& state, const io::Recipe& recipe) {
  const io::InstanceData doubles = io::generate(recipe);
  const io::BasicInstanceData<Rational> data{
      exactly(doubles.profit),    exactly(doubles.weight),  exactly(doubles.interdiction_cost),
      Rational(doubles.capacity), Rational(doubles.budget), exactly(doubles.leader_x),
      exactly(doubles.leader_y)};
  bilevel::ExactSolution solution;
  time_calls(state, 1, [&](std::size_t) { solution = bilevel::solve(data.view(), {.threads = 1}); });
  const Verdict verdict = bilevel::verify(data.view(), solution);
  require(verdict.accepted, verdict.reason);
}

void add_cases() {
  for (const io::Objective objective : io::all_objectives) {
    add_case("exact/bilevel/uncorrelated/" + std::string(to_string(objective)) + "/1e4", one_round,
             [objective](benchmark::State& state) { solve_exactly(state, {.items = 10'000, .objective = objective}); });
  }
}

const Registration registration(add_cases);

}  // namespace
}  // namespace fixdim::bench
