#include "fixdim/bilevel/whole.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "base/input_checks.hpp"
#include "whole/game.hpp"
#include "whole/incumbent.hpp"
#include "whole/input.hpp"
#include "whole/price_search.hpp"
#include "whole/range_search.hpp"

namespace fixdim::bilevel {
namespace whole {
namespace {

WholeOutcome outcome_of(const Translation& translation, std::span<const double> x, const Reply& reply) {
  WholeOutcome outcome{.status = reply.status,
                       .objective = translation.profit_of(reply.most.rounded()),
                       .follower_profit = translation.profit_of(reply.profit.rounded()),
                       .y = std::vector<double>(x.size())};
  for (std::size_t i = 0; i < reply.packed.size(); ++i) outcome.y[translation.index_of(i)] = reply.packed[i];
  translation.add_up_costs(x, outcome);
  return outcome;
}

WholeSolution solve(const Instance& instance, Whole whole, const Limits& limits, const WholeOptions& options,
                    Progress budgets) {
  const Translation translation(instance, whole);
  const Game& game = translation.game();
  Incumbent incumbent(game, limits, [&](double value, double bound) {
    if (options.on_progress) options.on_progress({translation.profit_of(value), translation.profit_of(bound), budgets});
  });
  Status status = Status::optimal;
  try {
    (whole == Whole::leader ? search_prices : search_ranges)(game, limits, incumbent);
    incumbent.raise_bound(infinity);
  } catch (const Interrupted& interrupted) {
    status = interrupted.status;
  }

  std::vector<double> x(instance.profit.size());
  for (std::size_t i = 0; i < game.size(); ++i) x[translation.index_of(i)] = incumbent.plan()[i] ? 1 : 0;
  WholeOutcome outcome = outcome_of(translation, x, incumbent.reply());
  outcome.status = status;
  return {std::move(outcome), std::move(x), translation.profit_of(incumbent.bound())};
}

}  // namespace
}  // namespace whole

std::string_view to_string(Whole whole) { return whole == Whole::leader ? "leader" : "both"; }

WholeSolution solve_whole(const Instance& instance, Whole whole, const WholeOptions& options) {
  return whole::solve(instance, whole, whole::Limits(options), options, {});
}

WholeOutcome evaluate_whole(const Instance& instance, Whole whole, std::span<const double> x,
                            const WholeOptions& options) {
  const whole::Limits limits(options);
  const whole::Translation translation(instance, whole);
  require_length("x", x.size(), instance.profit.size(), "profit");
  for (std::size_t i = 0; i < x.size(); ++i) {
    if (x[i] != 0 && x[i] != 1) throw InvalidInput(element_name("x", i) + ": must be 0 or 1, as items are whole");
  }
  whole::Plan plan(translation.game().size());
  for (std::size_t i = 0; i < plan.size(); ++i) plan[i] = x[translation.index_of(i)] == 1;
  return whole::outcome_of(translation, x, whole::best_reply(translation.game(), plan, limits));
}

std::vector<SweepPoint> sweep_whole(const Instance& instance, Whole whole, std::span<const double> budgets,
                                    const WholeOptions& options) {
  whole::require_valid_and_plain(instance);
  require_each_valid("budgets", budgets, Sign::non_negative);
  const whole::Limits limits(options);
  std::vector<std::size_t> rising(budgets.size());
  std::iota(rising.begin(), rising.end(), 0);
  std::ranges::stable_sort(rising, {}, [&](std::size_t index) { return budgets[index]; });

  // A plan stays affordable as the budget rises, so the last one stands in for the points that a limit leaves undone.
  std::vector<SweepPoint> points(budgets.size());
  SweepPoint last{.objective = whole::infinity};
  Instance funded = instance;
  for (std::size_t done = 0; done < rising.size(); ++done) {
    last.budget = funded.budget = budgets[rising[done]];
    last.bound = 0;
    if (last.status == Status::optimal && last.objective > 0) {
      const WholeSolution best = whole::solve(funded, whole, limits, options, {done, budgets.size()});
      if (best.status == Status::optimal || best.objective < last.objective) {
        last = {last.budget, best.status, best.objective, best.bound, best.follower_profit, best.budget_used};
      }
      last.status = best.status;
      last.bound = best.bound;
    }
    points[rising[done]] = last;
  }
  return points;
}

}  // namespace fixdim::bilevel
