#include <fmt/format.h>

#include <cmath>
#include <iostream>

#include "arguments/whole_flags.hpp"
#include "commands/commands.hpp"
#include "commands/input.hpp"
#include "commands/solver_run.hpp"
#include "fixdim/bilevel/exact.hpp"
#include "fixdim/io/exact.hpp"
#include "report/json_object.hpp"
#include "report/solved.hpp"
#include "report/wording.hpp"

namespace fixdim::cli {
namespace {

/// A user's plan beside the best one.
template <class Number>
struct Score {
  io::BasicInstanceData<Number> instance{};
  std::vector<Number> plan{};
  bilevel::BasicOutcome<Number> outcome{};
  bilevel::BasicSolution<Number> best{};
  double seconds = 0;
  bool within_budget = true;
  double tolerance = 0;  ///< The share of a value that is put down to rounding.
  bool replied = true;   ///< Otherwise a limit ended the search for the plan's reply, and its objective is a bound.

  /// How much worse the plan is for the leader.
  Number gap() const { return outcome.objective - best.objective; }
};

template <class Number>
Score<Number> score_plan(const Arguments& arguments) {
  Score<Number> score{.instance = load_instance<Number>(arguments.file, arguments.reading)};
  const auto view = score.instance.view();
  {
    const Activity activity("scoring");
    score.plan = io::read_plan(io::Text::load(arguments.second_file), score.instance, with_notices(arguments.reading));
    score.outcome = on_file(arguments.file, [&] { return bilevel::evaluate(view, score.plan, arguments.solving); });
  }
  SolverRun run(arguments.file, arguments.solving);
  score.best = run([&](const bilevel::Options& options) { return bilevel::solve(view, options); });
  score.seconds = run.seconds();

  // In doubles, a plan that spends all of the budget may add up to a little more.
  score.tolerance = std::same_as<Number, double> ? default_verify_tolerance : 0;
  score.within_budget = score.outcome.budget_used <= score.instance.budget * (1 + Number(score.tolerance));
  return score;
}

Score<double> score_whole_plan(const Arguments& arguments) {
  Score<double> score{.instance = load_instance<double>(arguments.file, arguments.reading)};
  const bilevel::Instance view = score.instance.view();
  score.plan = io::read_plan(io::Text::load(arguments.second_file), score.instance, with_notices(arguments.reading));
  for (std::size_t item = 0; item < score.plan.size(); ++item) {
    if (score.plan[item] == 0 || score.plan[item] == 1) continue;
    throw InvalidInput(fmt::format("{}: the share of {} is {}, but with --whole it must be 0 or 1",
                                   shown_path(arguments.second_file), item_label(score.instance.names, item),
                                   score.plan[item]));
  }
  SolverRun run(arguments.file, arguments.solving);
  bilevel::WholeOutcome outcome = run.whole(score.instance, arguments.memory_limit, [&](const auto& options) {
    return bilevel::evaluate_whole(view, *arguments.whole, score.plan, options);
  });
  score.within_budget = outcome.within_budget;
  score.replied = outcome.status == Status::optimal;
  score.best = as_solution(run.whole(score.instance, arguments.memory_limit, [&](const auto& options) {
    return bilevel::solve_whole(view, *arguments.whole, options);
  }));
  if (!score.replied) score.best.status = outcome.status;
  score.outcome = as_outcome(std::move(outcome));
  score.seconds = run.seconds();
  return score;
}

template <class Number>
void print_json(const Score<Number>& score, const Arguments& arguments) {
  JsonObject json(std::cout, arguments.file);
  json.text("plan", arguments.second_file);
  if (arguments.whole) json.text("whole", to_string(*arguments.whole));
  json.text("status", to_string(score.best.status));
  json.number("objective", score.instance.stated(score.outcome.objective));
  json.number("optimum", score.instance.stated(score.best.objective));
  json.number("bound", score.instance.stated(score.best.bound));
  json.number("gap", score.gap());
  json.number("follower_profit", score.outcome.follower_profit);
  json.number("budget_used", score.outcome.budget_used);
  json.flag("within_budget", score.within_budget);
  if (!arguments.whole) json.count("critical_item", score.outcome.critical_item);
  json.number("solve_seconds", score.seconds);
  json.numbers("x", score.plan);
  json.numbers("y", score.outcome.y);
}

template <class Number>
std::string judgement(const Score<Number>& score) {
  if (!score.within_budget) return "is over the budget, so it is not allowed";
  if (!score.replied)
    return "leaves the follower at most " + shown(score.outcome.objective) + "; no best reply was proved";
  const bool optimal = score.best.status == Status::optimal;
  const auto best = static_cast<double>(score.best.objective);
  const auto gap = static_cast<double>(score.gap());
  if (gap <= score.tolerance * std::abs(best)) return optimal ? "is optimal" : "is as good as the best plan found";

  const double stated = std::abs(static_cast<double>(score.instance.stated(score.best.objective)));
  const std::string share = stated > 0 ? fmt::format(", or {:.3g}%,", 100 * gap / stated) : "";
  return fmt::format("is {}{} worse than the {}", shown(score.gap()), share, optimal ? "optimum" : "best plan found");
}

template <class Number>
void print_report(const Score<Number>& score, const Arguments& arguments) {
  const auto& instance = score.instance;
  const auto& outcome = score.outcome;
  const auto& best = score.best;
  std::cout << fmt::format("{}: the plan in {} {}\n", shown_path(arguments.file), shown_path(arguments.second_file),
                           judgement(score));
  TextTable table("<>>");
  table.add({"", "Your plan", best.status == Status::optimal ? "Optimum" : "Best found"});
  table.add({"Leader's objective", shown(instance.stated(outcome.objective)), shown(instance.stated(best.objective))});
  table.add({"Follower's profit", shown(outcome.follower_profit), shown(best.follower_profit)});
  table.add({"Budget used, of " + shown(instance.budget), shown(outcome.budget_used), shown(best.budget_used)});
  if (!arguments.whole) {
    table.add({"Critical item", item_label(instance.names, outcome.critical_item),
               item_label(instance.names, best.critical_item)});
  }
  if (best.status != Status::optimal) table.add({"Bound", "", shown(instance.stated(best.bound))});
  table.print(std::cout);
}

template <class Number>
Exit report(const Score<Number>& score, const Arguments& arguments) {
  (arguments.json ? print_json<Number> : print_report<Number>)(score, arguments);
  return exit_for(score.best.status);
}

Exit run_evaluate(const Arguments& arguments) {
  check_two_inputs(arguments);
  if (arguments.exact) return report(score_plan<Rational>(arguments), arguments);
  return report(arguments.whole ? score_whole_plan(arguments) : score_plan<double>(arguments), arguments);
}

}  // namespace

void declare_evaluate(CommandLine& line) {
  const Command command =
      line.add("evaluate", run_evaluate, "Score your own plan against the optimum", "items.json my_plan.csv");
  Arguments& arguments = command.arguments();
  command.path("FILE", arguments.file, "The instance");
  command.path("PLAN", arguments.second_file, "Interdicted shares: CSV with a column x, JSON, or bare numbers");
  add_reading(command);
  add_bilevel(command);
  add_exact(command);
  add_whole(command, {"--exact", "--method", "--engine"});
  add_json(command);
}

}  // namespace fixdim::cli
