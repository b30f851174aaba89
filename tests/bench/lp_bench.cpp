#include "bench/lp_bench.hpp"

#include <cstddef>
#include <cstdint>
#include <utility>

#include "bench/clp.hpp"
#include "bench/harness.hpp"
#include "bench/lp_check.hpp"
#include "bench/read.hpp"
#include "support/glpk.hpp"
#include "support/lp_families.hpp"

namespace fixdim::bench {
namespace {

using testing::Glpk;
using testing::LpData;
using testing::Pattern;
using testing::Shape;

/// The peers' own tolerances are 1e-7 and absolute.
constexpr double peer_tolerance = 1e-5;

std::vector<lp::Problem> problems_of(const std::vector<LpData>& inputs) {
  return make_inputs(inputs.size(), [&](std::size_t k) { return inputs[k - 1].problem(); });
}

Body solve(const LpInputs& make, unsigned threads = 1) {
  return [=](benchmark::State& state) {
    const std::vector<LpData> inputs = make();
    time_solver(
        state, lp::Solver({.threads = threads}), problems_of(inputs), require_optimal,
        [](const lp::Solution& solution) { return (solution.x.size() + solution.duals.size()) * sizeof(double); });
  };
}

Body read_once(const LpInputs& make) {
  return [=](benchmark::State& state) {
    const std::vector<LpData> inputs = make();
    time_calls(state, inputs.size(), [&](std::size_t k) {
      const LpData& data = inputs[k];
      benchmark::DoNotOptimize(read({data.cost, data.entries, data.row_lower, data.row_upper, data.lower, data.upper}));
    });
  };
}

/// Only the solve is timed: `load(problem)` returns it, ready to call. A single round takes a single input.
template <class Load>
Body solve_by_peer(const LpInputs& make, Load load) {
  return [=](benchmark::State& state) {
    const std::vector<LpData> inputs = make();
    const std::size_t count = state.max_iterations == one_round ? 1 : inputs.size();
    const auto optima = make_inputs(count, [&](std::size_t k) { return lp::solve(inputs[k - 1].problem()).objective; });
    time_prepared_calls(state, count, [&](std::size_t k) {
      auto peer_solve = load(inputs[k].problem());
      testing::Answer answer;
      const double seconds = seconds_of([&] { answer = peer_solve(); });
      require_near(answer.objective, optima[k], peer_tolerance);
      return seconds;
    });
  };
}

void add_peers(const std::string& name, const LpInputs& inputs, int rounds) {
  for (const auto& [setting, method] : {std::pair{"glpk_dual/", Glpk::Method::dual},
                                        {"glpk_long_step/", Glpk::Method::dual_long_step},
                                        {"glpk_primal/", Glpk::Method::primal}}) {
    add_case(setting + name, rounds, solve_by_peer(inputs, [method = method](const lp::Problem& problem) {
               return [method, glpk = Glpk(problem)]() mutable { return glpk.solve(method); };
             }));
  }
  for (const auto& [setting, method] : {std::pair{"clp_dual/", Clp::Method::dual},
                                        {"clp_unscaled/", Clp::Method::unscaled_dual},
                                        {"clp_primal/", Clp::Method::primal},
                                        {"clp_automatic/", Clp::Method::automatic}}) {
    add_case(setting + name, rounds, solve_by_peer(inputs, [method = method](const lp::Problem& problem) {
               auto clp = std::make_unique<Clp>();
               clp->load(problem);
               return [method, clp = std::move(clp)] { return clp->solve(method); };
             }));
  }
}

struct Family {
  Shape shape;
  std::size_t dimension;
  std::size_t lines;
  Pattern pattern = Pattern::random;

  std::string name() const {
    return to_string(shape) + "/" + std::to_string(dimension) + "/" + to_string(pattern) + "/" + label(lines);
  }

  LpData make(std::uint64_t seed) const { return thin_lp(shape, dimension, lines, pattern, seed); }

  std::vector<LpData> operator()() const {
    return make_inputs(input_count(lines), [&](std::uint64_t seed) { return make(seed); });
  }
};

void add_family(const Family& family) {
  add_lp_with_yardsticks(family.name(), family, family.lines > 10'000 ? one_round : many_rounds);
}

void add_column_major(const Family& family) {
  add_case("column_major/" + family.name(), many_rounds,
           solve([family] { return make_inputs(2, [&](std::uint64_t seed) { return family.make(seed).relaid(); }); }));
}

/// The count depends on how soon a search happens to meet the optimum, so it is a mean over several inputs.
void add_megiddo(const Family& family) {
  add_case("megiddo/" + family.name(), one_round, [family](benchmark::State& state) {
    const std::vector<LpData> inputs = make_inputs(6, [&](std::uint64_t seed) { return family.make(seed); });
    std::vector<lp::Solution> solutions(inputs.size());
    time_calls(state, inputs.size(), [&](std::size_t k) {
      solutions[k] = lp::solve(inputs[k].problem(), {.engine = lp::Engine::megiddo, .threads = 1});
    });
    double operations = 0;
    for (std::size_t k = 0; k < inputs.size(); ++k) {
      require_optimal(inputs[k].problem(), solutions[k]);
      operations += static_cast<double>(solutions[k].statistics.operations);
    }
    state.counters["operations"] = operations / static_cast<double>(inputs.size());
  });
}

Body solve_batch(unsigned threads) {
  return [threads](benchmark::State& state) {
    const auto inputs = make_inputs(10'000, [](std::uint64_t seed) { return Family{Shape::tall, 3, 100}.make(seed); });
    const std::vector<lp::Problem> problems = problems_of(inputs);
    std::vector<lp::Solution> solutions;
    time_calls(state, 1, [&](std::size_t) { solutions = lp::solve_batch(problems, {.threads = threads}); });
    for (std::size_t k = 0; k < problems.size(); ++k) require_optimal(problems[k], solutions[k]);
  };
}

void add_cases() {
  add_family({Shape::tall, 2, 32});
  add_family({Shape::tall, 3, 32});
  for (const Shape shape : testing::all_shapes) {
    for (std::size_t lines = 100; lines <= 10'000'000; lines *= 10) add_family({shape, 3, lines});
    add_family({shape, 8, 1'000'000});
    add_column_major({shape, 3, 1'000'000});
    for (const Pattern pattern : testing::all_patterns) {
      if (pattern != Pattern::random) add_family({shape, 3, 1'000'000, pattern});
    }
    for (const Pattern pattern : {Pattern::random, Pattern::sorted, Pattern::ties}) {
      for (std::size_t lines = 1000; lines <= 100'000; lines *= 10) add_megiddo({shape, 3, lines, pattern});
    }
  }
  add_case("batch", many_rounds, solve_batch(1));
  add_case("two_threads/batch", many_rounds, solve_batch(2));
}

const Registration registration(add_cases);

}  // namespace

void add_lp_with_yardsticks(const std::string& name, const LpInputs& inputs, int peer_rounds) {
  add_case_and_avx2(name, many_rounds, solve(inputs));
  add_case("two_threads/" + name, many_rounds, solve(inputs, 2));
  add_case_and_avx2("read/" + name, many_rounds, read_once(inputs));
  add_peers(name, inputs, peer_rounds);
}

}  // namespace fixdim::bench
