#include <algorithm>
#include <chrono>
#include <iostream>
#include <optional>
#include <vector>

#include "arguments/whole_flags.hpp"
#include "commands/commands.hpp"
#include "commands/input.hpp"
#include "commands/output_files.hpp"
#include "commands/solver_run.hpp"
#include "commands/table_files.hpp"
#include "fixdim/bilevel/exact.hpp"
#include "fixdim/io/escape.hpp"
#include "fixdim/io/exact.hpp"
#include "plot/plots.hpp"
#include "report/solve_json.hpp"
#include "report/solve_report.hpp"

namespace fixdim::cli {
namespace {

template <class Number>
Solved<Number> solve(const std::string& file, const Arguments& arguments) {
  Solved<Number> solved{.file = file, .instance = load_instance<Number>(file, arguments.reading)};
  const auto view = solved.instance.view();
  SolverRun run(file, arguments.solving);
  solved.solution = run([&](const bilevel::Options& options) { return bilevel::solve(view, options); });
  solved.seconds = run.seconds();

  const auto profile = [&](bilevel::Form form) {
    return run([&](const bilevel::Options& options) { return bilevel::profile(view, form, options); });
  };
  if (arguments.profile && solved.solution.status == Status::optimal) {
    solved.three_row = profile(bilevel::Form::three_row);
    if (is_plain(solved.instance) && !Activity::interrupted()) solved.relaxed = profile(bilevel::Form::relaxed);
  }
  return solved;
}

template <class Number>
Exit outcome_of(const Solved<Number>& solved) {
  Exit outcome = exit_for(solved.solution.status);
  for (const auto* profile : {&solved.three_row, &solved.relaxed}) {
    for (const auto& subproblem : *profile) outcome = std::max(outcome, exit_for(subproblem.status));
  }
  return outcome;
}

template <class Number>
void write_plan(std::ostream& out, const Solved<Number>& solved, char separator) {
  const std::vector<std::string>& names = solved.instance.names;
  out << fmt::format("item{0}name{0}x{0}y\n", separator);
  for (std::size_t item = 0; item < solved.solution.x.size(); ++item) {
    out << fmt::format("{1}{0}{2}{0}{3}{0}{4}\n", separator, item + 1,
                       names.empty() ? item_label(names, item) : io::csv_cell(names[item]),
                       io::to_text(solved.solution.x[item]), io::to_text(solved.solution.y[item]));
  }
}

template <class Number>
void draw(std::ostream& out, const Solved<Number>& solved, const bilevel::Options& options) {
  const auto& solution = solved.solution;
  std::vector<PlottedItem> items;
  items.reserve(solution.x.size());
  for (const std::size_t item : bilevel::follower_order(solved.instance.view(), options)) {
    items.push_back({item, static_cast<double>(solution.x[item]), static_cast<double>(solution.y[item])});
  }
  const std::string summary =
      fmt::format("{} {}; budget used {} of {}", solution.status == Status::optimal ? "Optimum" : "Best plan so far",
                  shown(static_cast<double>(solved.instance.stated(solution.objective))),
                  shown(static_cast<double>(solution.budget_used)), shown(static_cast<double>(solved.instance.budget)));
  draw_plan(out, {solved.file, summary}, items, solved.instance.names, solution.critical_item);
}

/// `unopposed()` is called only for a report in words.
template <class Number, class Unopposed>
Exit report(const Solved<Number>& solved, const Arguments& arguments, Unopposed unopposed) {
  if (!writes_to_standard_output(arguments)) {
    if (arguments.json) {
      print_solve_json(std::cout, solved);
    } else {
      print_solve_report(std::cout, solved, unopposed());
      if (arguments.files.size() > 1) std::cout << '\n';
    }
  }
  const Exit outcome = outcome_of(solved);
  OutputFiles files(outcome);
  files.write(arguments.output, [&](std::ostream& out) {
    if (output_is_json(arguments)) return print_solve_json(out, solved);
    write_plan(out, solved, output_separator(arguments));
  });
  files.write(arguments.plot, [&](std::ostream& out) { draw(out, solved, arguments.solving); });
  files.commit();
  return outcome;
}

template <class Number>
Exit solve_file(const std::string& file, const Arguments& arguments) {
  const Solved<Number> solved = solve<Number>(file, arguments);
  return report(solved, arguments, [&]() -> std::optional<Number> {
    const Activity activity("reporting");
    const std::vector<Number> nothing(solved.instance.profit.size());
    return bilevel::evaluate(solved.instance.view(), nothing, arguments.solving).follower_profit;
  });
}

Exit solve_whole_file(const std::string& file, const Arguments& arguments) {
  Solved<double> solved{file, load_instance<double>(file, arguments.reading), arguments.whole};
  const bilevel::Instance view = solved.instance.view();
  SolverRun run(file, arguments.solving);
  solved.solution = as_solution(run.whole(solved.instance, arguments.memory_limit, [&](const auto& options) {
    return bilevel::solve_whole(view, *arguments.whole, options);
  }));
  solved.seconds = run.seconds();
  return report(solved, arguments, [&]() -> std::optional<double> {
    if (Activity::interrupted()) return std::nullopt;
    // This knapsack can be far harder than the question that was asked, so it gets a second at most.
    const std::chrono::duration<double> patience = std::chrono::seconds(1);
    const auto outcome = run.whole(solved.instance, arguments.memory_limit, [&](bilevel::WholeOptions options) {
      options.time_limit = std::min(options.time_limit.value_or(patience), patience);
      return bilevel::evaluate_whole(view, *arguments.whole, std::vector<double>(view.profit.size()), options);
    });
    return outcome.status == Status::optimal ? std::optional(outcome.follower_profit) : std::nullopt;
  });
}

Exit run_solve(const Arguments& arguments) {
  const auto solve_one = arguments.whole   ? solve_whole_file
                         : arguments.exact ? solve_file<Rational>
                                           : solve_file<double>;
  Exit worst = Exit::answer;
  for (const std::string& file : arguments.files) {
    if (Activity::interrupted()) return std::max(worst, Exit::no_answer);
    worst = std::max(worst, reporting_errors(file, [&] { return solve_one(file, arguments); }));
  }
  return worst;
}

}  // namespace

void declare_solve(CommandLine& line) {
  const Command command = line.add("solve", run_solve, "Find the leader's best plan",
                                   "items.csv --budget 20 --capacity 50 --output plan.csv --plot plan.svg");
  Arguments& arguments = command.arguments();
  command.paths("FILE", arguments.files, "Instances: CSV, JSON, .ki or MibS; - is standard input");
  add_reading(command);
  add_bilevel(command);
  add_exact(command);
  add_json(command);
  command.flag("--profile", arguments.profile, "List the value of every critical item");
  add_whole(command, {"--exact", "--profile", "--method", "--engine"});
  command.path("-o,--output", arguments.output, "Write the plan as CSV, or the result if the name ends in .json");
  command.path("--plot", arguments.plot, "Draw the plan as SVG");
}

}  // namespace fixdim::cli
