#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <string>
#include <utility>
#include <vector>

#include "bench/clp.hpp"
#include "bench/harness.hpp"
#include "bench/read.hpp"
#include "fixdim/bilevel.hpp"
#include "fixdim/io/generate.hpp"
#include "support/bilevel_families.hpp"
#include "support/random.hpp"
#include "support/subproblem_lp.hpp"

namespace fixdim::bench {
namespace {

std::vector<io::InstanceData> instances_of(io::Recipe recipe, std::size_t count) {
  return make_inputs(count, [&](std::uint64_t seed) {
    recipe.seed = seed;
    return io::generate(recipe);
  });
}

/// The rational checker takes as long as a hundred solves, so at the largest sizes the plan is only played out again.
void check(const bilevel::Instance& instance, const bilevel::Solution& solution, bool prove) {
  require(solution.status == Status::optimal, std::string(to_string(solution.status)));
  const bilevel::Outcome outcome = bilevel::evaluate(instance, solution.x);
  require_near(outcome.objective, solution.objective, default_verify_tolerance);
  require_near(solution.bound, solution.objective, default_verify_tolerance);
  require(outcome.budget_used <= instance.budget * (1 + default_verify_tolerance), "the plan is over budget");
  if (!prove) return;
  const Verdict verdict = bilevel::verify(instance, solution);
  require(verdict.accepted, verdict.reason);
}

Body solve(const io::Recipe& recipe, unsigned threads) {
  return [=](benchmark::State& state) {
    const auto inputs = instances_of(recipe, input_count(recipe.items));
    const auto instances = make_inputs(inputs.size(), [&](std::size_t k) { return inputs[k - 1].view(); });
    std::size_t subproblems = 0;
    const auto check_and_count = [&](const bilevel::Instance& instance, const bilevel::Solution& solution) {
      check(instance, solution, recipe.items < 1'000'000 || (recipe.items == 1'000'000 && subproblems == 0));
      subproblems += solution.subproblems_solved;
    };
    time_solver(state, bilevel::Solver({.threads = threads}), instances, check_and_count, [](const auto& solution) {
      return (solution.x.size() + solution.y.size() + solution.item_prices.size()) * sizeof(double);
    });
    state.counters["subproblems"] = static_cast<double>(subproblems) / static_cast<double>(inputs.size());
  };
}

Body solve_level(std::size_t items, double noise) {
  return [=](benchmark::State& state) {
    const io::InstanceData data = testing::level_items(items, noise);
    bilevel::Solution solution;
    time_calls(state, 1, [&](std::size_t) { solution = bilevel::solve(data.view(), {.threads = 1}); });
    check(data.view(), solution, true);
    if (noise == 0) require_near(solution.objective, data.capacity * (data.capacity + 1) / 2, default_verify_tolerance);
    state.counters["subproblems"] = static_cast<double>(solution.subproblems_solved);
  };
}

/// The lowest value must be the optimum, and the middle one that of its subproblem solved alone.
Body profile(const io::Recipe& recipe) {
  return [=](benchmark::State& state) {
    const io::InstanceData data = io::generate(recipe);
    std::vector<bilevel::Subproblem> values;
    time_calls(state, 1,
               [&](std::size_t) { values = bilevel::profile(data.view(), bilevel::Form::three_row, {.threads = 1}); });
    std::erase_if(values, [](const bilevel::Subproblem& value) { return value.status == Status::infeasible; });
    require(
        std::ranges::all_of(values, [](const bilevel::Subproblem& value) { return value.status == Status::optimal; }),
        "a subproblem is unsolved");
    require_near(std::ranges::min(values, {}, &bilevel::Subproblem::objective).objective,
                 bilevel::solve(data.view()).objective, default_verify_tolerance);
    const bilevel::Subproblem& middle = values[values.size() / 2];
    require_near(middle.objective, bilevel::solve_subproblem(data.view(), middle.critical_item).objective,
                 default_verify_tolerance);
  };
}

Body read_once(const io::Recipe& recipe) {
  return [=](benchmark::State& state) {
    const auto inputs = instances_of(recipe, 2);
    time_calls(state, inputs.size(), [&](std::size_t k) {
      const io::InstanceData& data = inputs[k];
      benchmark::DoNotOptimize(read({data.profit, data.weight, data.interdiction_cost, data.leader_x, data.leader_y}));
    });
  };
}

/// The paper's algorithm on a general solver. Only CLP's solves are timed, not building or loading the LPs.
Body enumerate_by_clp(const io::Recipe& recipe, Clp::Method method, bool warm) {
  return [=](benchmark::State& state) {
    const auto inputs = instances_of(recipe, state.max_iterations == one_round ? 1 : 2);
    time_prepared_calls(state, inputs.size(), [&](std::size_t k) {
      const bilevel::Instance instance = inputs[k].view();
      const std::vector<std::size_t> order = bilevel::follower_order(instance);
      Clp clp;
      double seconds = 0;
      double best = lp::infinity;
      for (std::size_t critical = 0; critical <= order.size(); ++critical) {
        const testing::LpData subproblem = testing::subproblem_lp(instance, order, critical);
        clp.load(subproblem.problem(), warm);
        testing::Answer answer;
        seconds += seconds_of([&] { answer = clp.solve(method); });
        if (answer.status == Status::optimal) best = std::min(best, answer.objective);
      }
      require_near(best, bilevel::solve(instance).objective, 1e-6);
      return seconds;
    });
  };
}

Body sort_ratios(std::size_t items) {
  return [=](benchmark::State& state) {
    using Pairs = std::vector<std::pair<double, std::size_t>>;
    const auto inputs = make_inputs(input_count(items), [&](std::uint64_t seed) {
      testing::Random random(seed);
      return make_inputs(items, [&](std::size_t index) {
        const double profit = random.real();
        return std::pair{profit / random.real(), index};
      });
    });
    Pairs pairs;
    time_prepared_calls(state, inputs.size(), [&](std::size_t k) {
      pairs = inputs[k];
      return seconds_of([&] { std::sort(pairs.begin(), pairs.end()); });
    });
    require(std::ranges::is_sorted(pairs), "the pairs are not sorted");
  };
}

std::string name_of(const io::Recipe& recipe) {
  return std::string(to_string(recipe.family)) + "/" + std::string(to_string(recipe.objective)) + "/" +
         label(recipe.items);
}

/// Work in which no bound saves a subproblem.
void add_unpruned(std::size_t items) {
  const int rounds = items < 1'000'000 ? 3 : one_round;
  add_case("level/no_noise/" + label(items), rounds, solve_level(items, 0));
  add_case("level/noise/" + label(items), rounds, solve_level(items, 1));
  for (const io::Objective objective : io::all_objectives) {
    for (const io::Family family : io::all_families) {
      const io::Recipe recipe{.items = items, .family = family, .objective = objective};
      add_case("profile/" + name_of(recipe), rounds, profile(recipe));
    }
  }
}

void add_recipe(const io::Recipe& recipe) {
  const std::string name = "bilevel/" + name_of(recipe);
  const int rounds = recipe.items < 1'000'000 ? many_rounds : 5;
  add_case_and_avx2(name, rounds, solve(recipe, 1));
  add_case("two_threads/" + name, rounds, solve(recipe, 2));
  add_case("read/" + name, many_rounds, read_once(recipe));
  if (recipe.items > 10'000) return;
  const int peer_rounds = recipe.items > 500 ? one_round : 3;
  add_case("clp_dual/" + name, peer_rounds, enumerate_by_clp(recipe, Clp::Method::dual, false));
  add_case("clp_warm/" + name, peer_rounds, enumerate_by_clp(recipe, Clp::Method::dual, true));
  add_case("clp_warm_unscaled/" + name, peer_rounds, enumerate_by_clp(recipe, Clp::Method::unscaled_dual, true));
}

void add_cases() {
  for (const io::Objective objective : io::all_objectives) {
    for (const io::Family family : io::all_families) {
      add_recipe({.items = 1'000'000, .family = family, .objective = objective});
    }
    for (const std::size_t items : {100U, 500U, 1000U, 10'000U, 100'000U, 10'000'000U}) {
      add_recipe({.items = items, .objective = objective});
    }
  }
  add_unpruned(100'000);
  add_unpruned(1'000'000);
  for (std::size_t items = 100; items <= 1'000'000; items *= 10)
    add_case("sort/" + label(items), 5, sort_ratios(items));
}

const Registration registration(add_cases);

}  // namespace
}  // namespace fixdim::bench
