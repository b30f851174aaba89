#include <fmt/format.h>

#include <algorithm>
#include <iostream>
#include <numeric>
#include <optional>

#include "arguments/whole_flags.hpp"
#include "commands/commands.hpp"
#include "commands/input.hpp"
#include "commands/output_files.hpp"
#include "commands/solver_run.hpp"
#include "commands/table_files.hpp"
#include "fixdim/bilevel.hpp"
#include "plot/plots.hpp"
#include "report/json_object.hpp"
#include "report/solved.hpp"
#include "report/wording.hpp"

namespace fixdim::cli {
namespace {

using bilevel::SweepPoint;

/// Its objectives and bounds are as the file states them.
struct Curve {
  std::string file{};
  std::optional<bilevel::Whole> whole{};
  std::vector<SweepPoint> points{};
  bool objective_is_profit = false;
  Status status = Status::optimal;  ///< That of the first point that has another.
  double seconds = 0;
};

std::vector<double> budgets_for(const io::InstanceData& instance, const Arguments& arguments) {
  if (!arguments.budgets.empty()) return arguments.budgets;
  const double all = std::accumulate(instance.interdiction_cost.begin(), instance.interdiction_cost.end(), 0.0);
  const double from = arguments.from;
  const double to = arguments.to.value_or(std::max(from, arguments.reading.budget ? instance.budget : all));
  if (to < from) throw InvalidInput(fmt::format("--to {} is below --from {}", to, from));
  if (to == from) return {from};
  if (arguments.points < 2) throw InvalidInput("--points must be at least 2, for the two ends of the range");

  std::vector<double> budgets(arguments.points, to);
  const auto steps = static_cast<double>(arguments.points - 1);
  for (std::size_t step = 0; step + 1 < budgets.size(); ++step) {
    budgets[step] = from + ((to - from) * static_cast<double>(step) / steps);
  }
  return budgets;
}

Curve trace(const Arguments& arguments) {
  io::ReadOptions reading = arguments.reading;
  if (!reading.budget) reading.budget.emplace("0");  // The file need not have one.
  const auto instance = load_instance<double>(arguments.file, reading);
  const std::vector<double> budgets = budgets_for(instance, arguments);

  Curve curve{.file = arguments.file, .whole = arguments.whole, .objective_is_profit = states_profit(instance)};
  SolverRun run(arguments.file, arguments.solving);
  if (arguments.whole) {
    curve.points = run.whole(instance, arguments.memory_limit, [&](const bilevel::WholeOptions& options) {
      return bilevel::sweep_whole(instance.view(), *arguments.whole, budgets, options);
    });
  } else {
    curve.points =
        run([&](const bilevel::Options& options) { return bilevel::sweep(instance.view(), budgets, options); });
  }
  curve.seconds = run.seconds();
  for (SweepPoint& point : curve.points) {
    point.objective = instance.stated(point.objective);
    point.bound = instance.stated(point.bound);
    if (curve.status == Status::optimal) curve.status = point.status;
  }
  return curve;
}

void print_table(std::ostream& out, const Curve& curve) {
  const std::string items = curve.whole ? fmt::format(", items {},", in_words(*curve.whole)) : "";
  out << fmt::format("{}: {} ({}{} in {:.2g} s)\n", shown_path(curve.file), in_words(curve.status),
                     counted(curve.points.size(), "budget"), items, curve.seconds);
  TextTable table(">>>><");
  table.add({"Budget", "Budget used", "Leader's objective", "Follower's profit"});
  for (const SweepPoint& point : curve.points) {
    table.add({shown(point.budget), shown(point.budget_used), shown(point.objective), shown(point.follower_profit),
               point.status == Status::optimal ? "" : "unfinished; bound " + shown(point.bound)});
  }
  table.print(out);
}

void print_csv(std::ostream& out, const Curve& curve, char separator) {
  out << fmt::format("budget{0}objective{0}follower_profit{0}budget_used{0}bound{0}status\n", separator);
  for (const SweepPoint& point : curve.points) {
    for (const double value : {point.budget, point.objective, point.follower_profit, point.budget_used, point.bound}) {
      out << io::to_text(value) << separator;
    }
    out << to_string(point.status) << '\n';
  }
}

void print_json(std::ostream& out, const Curve& curve) {
  JsonObject json(out, curve.file);
  if (curve.whole) json.text("whole", to_string(*curve.whole));
  json.text("status", to_string(curve.status));
  json.number("solve_seconds", curve.seconds);
  json.objects("points", curve.points, [](JsonObject& entry, const SweepPoint& point) {
    entry.number("budget", point.budget);
    entry.number("objective", point.objective);
    entry.number("follower_profit", point.follower_profit);
    entry.number("budget_used", point.budget_used);
    entry.number("bound", point.bound);
    entry.text("status", to_string(point.status));
  });
}

Exit run_sweep(const Arguments& arguments) {
  const Curve curve = trace(arguments);
  if (!writes_to_standard_output(arguments)) {
    if (arguments.csv) {
      print_csv(std::cout, curve, ',');
    } else {
      (arguments.json ? print_json : print_table)(std::cout, curve);
    }
  }
  OutputFiles files(exit_for(curve.status));
  files.write(arguments.output, [&](std::ostream& out) {
    if (output_is_json(arguments) || (arguments.output == "-" && arguments.json)) return print_json(out, curve);
    print_csv(out, curve, output_separator(arguments));
  });
  files.write(arguments.plot, [&](std::ostream& out) {
    const char* summary =
        curve.status == Status::optimal ? "The optimum at each budget" : "The best plans found so far";
    draw_budget_curve(out, {curve.file, summary}, curve.points, curve.objective_is_profit);
  });
  files.commit();
  return exit_for(curve.status);
}

}  // namespace

void declare_sweep(CommandLine& line) {
  const Command command = line.add("sweep", run_sweep, "Solve for a range of budgets, to see what each one buys",
                                   "items.csv --capacity 50 --from 0 --to 40 --points 9 --plot budget.svg");
  Arguments& arguments = command.arguments();
  constexpr double most_points = 1e6;
  command.path("FILE", arguments.file, "The instance; - is standard input");
  command.number("--from", arguments.from, unlimited, "The lowest budget (default 0)");
  command.number("--to", arguments.to, unlimited, "The highest (default: --budget, or else the cost of all items)");
  command.number("--points", arguments.points, most_points,
                 fmt::format("How many budgets, evenly spaced (default {})", arguments.points));
  const auto add_budget = [&arguments](const std::string& word) {
    arguments.budgets.push_back(amount_of(word, unlimited));
  };
  command.list("--budgets", add_budget, "These budgets in place of a range");
  command.exclude("--budgets", {"--from", "--to", "--points"});
  add_reading(command);
  add_bilevel(command);
  add_whole(command, {"--method", "--engine"});
  add_json(command);
  command.flag("--csv", arguments.csv, "Print CSV in place of the table");
  command.exclude("--csv", {"--json"});
  command.path("-o,--output", arguments.output, "Write the curve as CSV, or as JSON if the name ends in .json");
  command.path("--plot", arguments.plot, "Draw the curve as SVG");
}

}  // namespace fixdim::cli
