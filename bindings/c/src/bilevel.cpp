#include <optional>
#include <vector>

#include "boundary.hpp"
#include "fixdim/bilevel/whole.hpp"

namespace fixdim::c {
namespace {

/// The instance and the options of one call.
struct Request {
  Request(const fixdim_bilevel* instance_given, const fixdim_options* options_given) {
    const fixdim_bilevel given = read_input(instance_given, "instance");
    const fixdim_options wishes = read_options(options_given);
    const auto if_given = [&](const double* first) { return std::span(first, first == nullptr ? 0 : given.items); };
    instance = {.profit = array(given.profit, given.items, "profit"),
                .weight = array(given.weight, given.items, "weight"),
                .interdiction_cost = array(given.interdiction_cost, given.items, "interdiction_cost"),
                .capacity = given.capacity,
                .budget = given.budget,
                .leader_x = if_given(given.leader_x),
                .leader_y = if_given(given.leader_y)};
    verify = wishes.verify != 0;
    options = translate<bilevel::Options>(wishes);
    if (given.pessimistic != 0) options.follower = bilevel::Follower::pessimistic;

    if (given.whole == FIXDIM_CONTINUOUS) return;
    if (given.whole != FIXDIM_WHOLE_LEADER && given.whole != FIXDIM_WHOLE_BOTH) {
      throw InvalidInput("whole: " + std::to_string(given.whole) + " is no fixdim_whole");
    }
    whole = given.whole == FIXDIM_WHOLE_BOTH ? bilevel::Whole::both : bilevel::Whole::leader;
    whole_options = translate<bilevel::WholeOptions>(wishes);
    if (wishes.on_progress == nullptr) return;
    whole_options.on_progress = [wishes](const bilevel::WholeProgress& progress) {
      wishes.on_progress(wishes.context, progress.objective, progress.bound);
    };
  }

  bilevel::Instance instance;
  bool verify = false;
  bilevel::Options options;
  std::optional<bilevel::Whole> whole;
  bilevel::WholeOptions whole_options;
};

/// For an outcome or a solution, of whole items or not. What it lacks is NaN.
template <class Outcome>
void report(const Outcome& outcome, std::size_t items, fixdim_bilevel_result& result) {
  result.status = FIXDIM_OPTIMAL;
  if constexpr (requires { outcome.status; }) result.status = status_code(outcome.status);
  result.objective = outcome.objective;
  result.follower_profit = outcome.follower_profit;
  result.budget_used = outcome.budget_used;
  write_array(outcome.y, result.y, items);

  result.bound = not_a_number;
  if constexpr (requires { outcome.x; }) {
    result.bound = outcome.bound;
    write_array(outcome.x, result.x, items);
  }
  if constexpr (requires { outcome.item_prices; }) {
    result.capacity_price = outcome.capacity_price;
    result.critical_item = outcome.critical_item.value_or(FIXDIM_NO_ITEM);
    write_array(outcome.item_prices, result.item_prices, items);
  } else {
    result.capacity_price = not_a_number;
    result.critical_item = FIXDIM_NO_ITEM;
    write_array({}, result.item_prices, items);
  }
}

void solve(fixdim_solver* solver, const Request& request, fixdim_bilevel_result& result) {
  const bilevel::Instance& instance = request.instance;
  if (request.whole) {
    const bilevel::WholeSolution solution = bilevel::solve_whole(instance, *request.whole, request.whole_options);
    if (request.verify) {
      const auto verdict = bilevel::verify_whole(instance, *request.whole, solution, request.whole_options);
      result.verdict = write_verdict(verdict, result.message, verdict.unproved);
    }
    return report(solution, instance.profit.size(), result);
  }
  const auto finish = [&](const bilevel::Solution& solution) {
    if (request.verify) result.verdict = write_verdict(bilevel::verify(instance, solution), result.message);
    report(solution, instance.profit.size(), result);
  };
  if (solver == nullptr) return finish(bilevel::solve(instance, request.options));
  solver->bilevel.options() = request.options;
  finish(solver->bilevel.solve(instance));
}

void evaluate(const Request& request, const double* plan, fixdim_bilevel_result& result) {
  const std::span x = array(plan, request.instance.profit.size(), "x");
  if (request.whole) {
    report(bilevel::evaluate_whole(request.instance, *request.whole, x, request.whole_options), x.size(), result);
  } else {
    report(bilevel::evaluate(request.instance, x, request.options), x.size(), result);
  }
}

void sweep(const Request& request, std::span<const double> budgets, const fixdim_sweep_result& result) {
  const std::vector<bilevel::SweepPoint> points =
      request.whole ? bilevel::sweep_whole(request.instance, *request.whole, budgets, request.whole_options)
                    : bilevel::sweep(request.instance, budgets, request.options);
  for (std::size_t k = 0; k < points.size(); ++k) {
    if (result.status != nullptr) result.status[k] = status_code(points[k].status);
    if (result.objective != nullptr) result.objective[k] = points[k].objective;
    if (result.bound != nullptr) result.bound[k] = points[k].bound;
    if (result.follower_profit != nullptr) result.follower_profit[k] = points[k].follower_profit;
    if (result.budget_used != nullptr) result.budget_used[k] = points[k].budget_used;
  }
}

}  // namespace
}  // namespace fixdim::c

namespace c = fixdim::c;

fixdim_error fixdim_bilevel_solve(const fixdim_bilevel* instance, const fixdim_options* options,
                                  fixdim_bilevel_result* result) {
  return fixdim_bilevel_solve_with(nullptr, instance, options, result);
}

fixdim_error fixdim_bilevel_solve_with(fixdim_solver* solver, const fixdim_bilevel* instance,
                                       const fixdim_options* options, fixdim_bilevel_result* result) {
  return c::answer(result, [&](auto& ours) { c::solve(solver, {instance, options}, ours); });
}

fixdim_error fixdim_bilevel_evaluate(const fixdim_bilevel* instance, const double* x, const fixdim_options* options,
                                     fixdim_bilevel_result* result) {
  return c::answer(result, [&](auto& ours) { c::evaluate({instance, options}, x, ours); });
}

fixdim_error fixdim_bilevel_sweep(const fixdim_bilevel* instance, const double* budgets, size_t count,
                                  const fixdim_options* options, fixdim_sweep_result* result) {
  return c::answer(result,
                   [&](auto& ours) { c::sweep({instance, options}, c::array(budgets, count, "budgets"), ours); });
}
