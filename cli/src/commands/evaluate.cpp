#include <fmt/format.h>

#include <cmath>
#include <iostream>

#include "commands/commands.hpp"
#include "commands/input.hpp"
#include "commands/solver_run.hpp"
#include "fixdim/bilevel/exact.hpp"
#include "fixdim/io/exact.hpp"
#include "report/json_object.hpp"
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

  /// In doubles, a plan that spends all of the budget may add up to a little more.
  bool within_budget() const {
    const Number slack(std::same_as<Number, double> ? default_verify_tolerance : 0);
    return outcome.budget_used <= instance.budget * (1 + slack);
  }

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
  return score;
}

template <class Number>
void print_json(const Score<Number>& score, const Arguments& arguments) {
  JsonObject json(std::cout, arguments.file);
  json.text("plan", arguments.second_file);
  json.text("status", to_string(score.best.status));
  json.number("objective", score.instance.stated(score.outcome.objective));
  json.number("optimum", score.instance.stated(score.best.objective));
  json.number("gap", score.gap());
  json.number("follower_profit", score.outcome.follower_profit);
  json.number("budget_used", score.outcome.budget_used);
  json.flag("within_budget", score.within_budget());
  json.count("critical_item", score.outcome.critical_item);
  json.number("solve_seconds", score.seconds);
  json.numbers("x", score.plan);
  json.numbers("y", score.outcome.y);
}

template <class Number>
std::string judgement(const Score<Number>& score) {
  if (!score.within_budget()) return "is over the budget, so it is not allowed";
  const bool optimal = score.best.status == Status::optimal;
  const auto best = static_cast<double>(score.best.objective);
  const auto gap = static_cast<double>(score.gap());
  const double rounding = std::same_as<Number, double> ? default_verify_tolerance * std::abs(best) : 0;
  if (gap <= rounding) return optimal ? "is optimal" : "is as good as the best plan found";

  const double stated = std::abs(static_cast<double>(score.instance.stated(score.best.objective)));
  const std::string share = stated > 0 ? fmt::format(", or {:.3g}%,", 100 * gap / stated) : "";
  return fmt::format("is {}{} worse than the {}", shown(score.gap()), share, optimal ? "optimum" : "best plan found");
}

template <class Number>
void print_report(const Score<Number>& score, const Arguments& arguments) {
  const auto& [instance, plan, outcome, best, seconds] = score;
  std::cout << fmt::format("{}: the plan in {} {}\n", shown_path(arguments.file), shown_path(arguments.second_file),
                           judgement(score));
  TextTable table("<>>");
  table.add({"", "Your plan", best.status == Status::optimal ? "Optimum" : "Best found"});
  table.add({"Leader's objective", shown(instance.stated(outcome.objective)), shown(instance.stated(best.objective))});
  table.add({"Follower's profit", shown(outcome.follower_profit), shown(best.follower_profit)});
  table.add({"Budget used, of " + shown(instance.budget), shown(outcome.budget_used), shown(best.budget_used)});
  table.add({"Critical item", item_label(instance.names, outcome.critical_item),
             item_label(instance.names, best.critical_item)});
  if (best.status != Status::optimal) table.add({"Bound", "", shown(instance.stated(best.bound))});
  table.print(std::cout);
}

template <class Number>
Exit evaluate_file(const Arguments& arguments) {
  const Score<Number> score = score_plan<Number>(arguments);
  (arguments.json ? print_json<Number> : print_report<Number>)(score, arguments);
  return exit_for(score.best.status);
}

Exit run_evaluate(const Arguments& arguments) {
  check_two_inputs(arguments);
  return arguments.exact ? evaluate_file<Rational>(arguments) : evaluate_file<double>(arguments);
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
  add_json(command);
}

}  // namespace fixdim::cli
