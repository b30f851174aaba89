#include <fmt/core.h>

#include <algorithm>
#include <iostream>
#include <numeric>

#include "commands.hpp"
#include "fixdim/bilevel.hpp"
#include "input.hpp"
#include "json_object.hpp"
#include "output_files.hpp"
#include "plots.hpp"
#include "solved.hpp"
#include "solver_run.hpp"
#include "wording.hpp"

namespace fixdim::cli {
namespace {

using bilevel::SweepPoint;

/// Its objectives and bounds are as the file states them.
struct Curve {
  std::string file{};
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

  Curve curve{.file = arguments.file, .objective_is_profit = states_profit(instance)};
  SolverRun run(arguments.file, arguments.solving);
  curve.points =
      run([&](const bilevel::Options& options) { return bilevel::sweep(instance.view(), budgets, options); });
  curve.seconds = run.seconds();
  for (SweepPoint& point : curve.points) {
    point.objective = instance.stated(point.objective);
    point.bound = instance.stated(point.bound);
    if (curve.status == Status::optimal) curve.status = point.status;
  }
  return curve;
}

void print_table(std::ostream& out, const Curve& curve) {
  out << fmt::format("{}: {} ({} in {:.2g} s)\n", shown_path(curve.file), in_words(curve.status),
                     counted(curve.points.size(), "budget"), curve.seconds);
  TextTable table(">>>><");
  table.add({"Budget", "Budget used", "Leader's objective", "Follower's profit"});
  for (const SweepPoint& point : curve.points) {
    table.add({shown(point.budget), shown(point.budget_used), shown(point.objective), shown(point.follower_profit),
               point.status == Status::optimal ? "" : "unfinished; bound " + shown(point.bound)});
  }
  table.print(out);
}

void print_csv(std::ostream& out, const Curve& curve) {
  out << "budget,objective,follower_profit,budget_used,bound,status\n";
  for (const SweepPoint& point : curve.points) {
    for (const double value : {point.budget, point.objective, point.follower_profit, point.budget_used, point.bound}) {
      out << io::to_text(value) << ',';
    }
    out << to_string(point.status) << '\n';
  }
}

void print_json(std::ostream& out, const Curve& curve) {
  JsonObject json(out, curve.file);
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

}  // namespace

Exit run_sweep(const Arguments& arguments) {
  const Curve curve = trace(arguments);
  if (!writes_to_standard_output(arguments)) {
    (arguments.json ? print_json : arguments.csv ? print_csv : print_table)(std::cout, curve);
  }
  OutputFiles files(exit_for(curve.status));
  const bool as_json =
      io::format_of(arguments.output) == io::Format::json || (arguments.output == "-" && arguments.json);
  files.write(arguments.output, [&](std::ostream& out) { (as_json ? print_json : print_csv)(out, curve); });
  files.write(arguments.plot, [&](std::ostream& out) {
    const char* summary =
        curve.status == Status::optimal ? "The optimum at each budget" : "The best plans found so far";
    draw_budget_curve(out, {curve.file, summary}, curve.points, curve.objective_is_profit);
  });
  files.commit();
  return exit_for(curve.status);
}

}  // namespace fixdim::cli
