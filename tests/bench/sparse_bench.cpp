/// Models as modelling tools export them, beside the dual that one would write by hand, and beside CLP.
#include <algorithm>
#include <cstddef>
#include <functional>
#include <string>
#include <utility>

#include "bench/clp.hpp"
#include "bench/harness.hpp"
#include "bench/lp_check.hpp"
#include "support/disguises.hpp"

namespace fixdim::bench {
namespace {

using testing::Disguise;
using testing::LpData;
using testing::Observations;
using testing::SparseModel;

/// The coefficients of a fit, or the value at risk and seven assets.
constexpr std::size_t width = 8;

constexpr int few_rounds = 5;

struct Model {
  std::function<SparseModel(const Observations&)> as_exported;
  std::function<LpData(const Observations&)> dual;
  std::size_t rows;

  Observations data() const {
    const std::size_t rows_for_each = as_exported(testing::noisy_plane(100, width, 1)).rows() / 100;
    return testing::noisy_plane(rows / rows_for_each, width, 1);
  }

  double optimum(const Observations& observations) const {
    const LpData by_hand = dual(observations);
    const lp::Solution solution = lp::solve(by_hand.problem());
    require_optimal(by_hand.problem(), solution);
    return solution.objective;
  }
};

/// Also reports the peak of memory, with the solution, for each non-zero.
Body solve_as_exported(const Model& model, bool by_columns) {
  return [=](benchmark::State& state) {
    const Observations data = model.data();
    const double optimum = model.optimum(data);
    const SparseModel exported = by_columns ? model.as_exported(data).transposed() : model.as_exported(data);
    const lp::SparseProblem problem = exported.problem();
    heap::take_peak();
    const std::size_t others = heap::bytes_in_use();
    time_calls(state, 1,
               [&](std::size_t) { require_near(lp::solve(problem, {.threads = 1}).objective, optimum, 1e-9); });
    state.counters["bytes_for_each_entry"] =
        static_cast<double>(heap::take_peak() - others) / static_cast<double>(exported.values.size());
  };
}

Body solve_dual(const Model& model) {
  return [=](benchmark::State& state) {
    const LpData dual = model.dual(model.data());
    time_calls(state, 1, [&](std::size_t) { benchmark::DoNotOptimize(lp::solve(dual.problem(), {.threads = 1})); });
  };
}

Body solve_by_clp(const Model& model, Clp::Method method) {
  return [=](benchmark::State& state) {
    const Observations data = model.data();
    const SparseModel exported = model.as_exported(data).transposed();
    time_prepared_calls(state, 1, [&](std::size_t) {
      Clp clp;
      clp.load(exported.problem());
      testing::Answer answer;
      const double seconds = seconds_of([&] { answer = clp.solve(method); });
      require_near(answer.objective, model.optimum(data), 1e-5);
      return seconds;
    });
  };
}

void add_model(const std::string& family, Model model) {
  for (const std::size_t rows : {10'000U, 1'000'000U}) {
    model.rows = rows;
    const std::string name = "sparse/" + family + "/" + label(rows);
    add_case(name, few_rounds, solve_as_exported(model, false));
    add_case("by_columns/" + name, few_rounds, solve_as_exported(model, true));
    add_case("by_hand/" + name, few_rounds, solve_dual(model));
    add_case("clp_dual/" + name, one_round, solve_by_clp(model, Clp::Method::dual));
    add_case("clp_automatic/" + name, one_round, solve_by_clp(model, Clp::Method::automatic));
  }
}

Model quantile_model(double quantile, Disguise disguise) {
  return {[=](const Observations& data) { return quantile_fit(data, quantile, disguise); },
          [=](const Observations& data) { return quantile_fit_dual(data, quantile); }, 0};
}

void add_cases() {
  for (const auto& [name, disguise] : testing::all_disguises) add_model(name, quantile_model(0.3, disguise));
  add_model("absolute_values", {testing::absolute_fit, testing::absolute_fit_dual, 0});
  add_model("hinge", {testing::hinge_fit, testing::hinge_fit_dual, 0});
  add_model("value_at_risk", {[](const Observations& data) { return least_risk(data, 0.95); },
                              [](const Observations& data) { return least_risk_dual(data, 0.95); }, 0});
}

const Registration registration(add_cases);

}  // namespace
}  // namespace fixdim::bench
