#include <fmt/format.h>

#include <algorithm>
#include <iostream>

#include "commands/commands.hpp"
#include "commands/input.hpp"
#include "commands/output_files.hpp"
#include "commands/solver_run.hpp"
#include "fixdim/io/escape.hpp"
#include "fixdim/io/exact.hpp"
#include "report/json_object.hpp"
#include "report/wording.hpp"

namespace fixdim::cli {
namespace {

template <class Number, class Bound>
struct SolvedProgram {
  io::BasicLinearProgram<Number, Bound> program{};
  lp::BasicSolution<Number> solution{};
  double seconds = 0;
};

template <class Number, class Bound>
SolvedProgram<Number, Bound> solve(const Arguments& arguments) {
  SolvedProgram<Number, Bound> solved;
  {
    const Activity activity("reading");
    solved.program = io::read_lp<Number, Bound>(io::Text::load(arguments.file), with_notices(arguments.reading));
  }
  SolverRun run(arguments.file, arguments.solving);
  solved.solution = run([&](const bilevel::Options& options) {
    return lp::solve(solved.program.view(), {options.engine, options.threads, options.time_limit, options.stop});
  });
  solved.seconds = run.seconds();
  return solved;
}

template <class Number, class Bound>
void print_json(const std::string& file, const SolvedProgram<Number, Bound>& solved) {
  const auto& [program, solution, seconds] = solved;
  JsonObject json(std::cout, file);
  json.text("status", to_string(solution.status));
  json.number("objective", solution.objective, solution.status == Status::optimal);
  json.number("solve_seconds", seconds);
  json.texts("column_names", program.column_names);
  json.texts("row_names", program.row_names);
  json.numbers("x", solution.x);
  json.numbers("duals", solution.duals);
  json.numbers("ray", solution.ray);
}

/// Lists the values that are not zero.
template <class Number>
void print_values(std::vector<std::string> headings, const std::vector<std::string>& names,
                  const std::vector<Number>& values) {
  TextTable table("<>");
  table.add(std::move(headings));
  std::size_t count = 0;
  for (std::size_t at = 0; at < values.size(); ++at) {
    if (values[at] != 0 && count++ < longest_list) table.add({shortened(names[at]), shown(values[at])});
  }
  if (count > 0) table.print(std::cout);
  if (count > longest_list) {
    std::cout << fmt::format("  and {} more that are not zero; --json prints them all\n", count - longest_list);
  }
}

bool cross(double lower, double upper) { return lower > upper || lower == lp::infinity || upper == -lp::infinity; }

bool cross(const lp::ExactBound& lower, const lp::ExactBound& upper) {
  if (lower.finite() && upper.finite()) return lower.value() > upper.value();
  return lower.infinite_sign() > 0 || upper.infinite_sign() < 0;
}

template <class Bound>
void print_first_crossing(std::string_view thing, const std::vector<std::string>& names,
                          const std::vector<Bound>& lower, const std::vector<Bound>& upper) {
  for (std::size_t at = 0; at < names.size(); ++at) {
    if (!cross(lower[at], upper[at])) continue;
    std::cout << fmt::format("\n  The bounds of {} {} leave it no value.\n", thing, shortened(names[at]));
    return;
  }
}

template <class Number, class Bound>
void print_report(const std::string& file, const SolvedProgram<Number, Bound>& solved) {
  const auto& [program, solution, seconds] = solved;
  std::cout << fmt::format("{}: {} ({}, {}, {:.2g} s)\n", shown_path(file), in_words(solution.status),
                           counted(program.row_names.size(), "row"), counted(program.column_names.size(), "column"),
                           seconds);
  if (solution.status == Status::optimal) {
    std::cout << fmt::format("\n  Objective  {}\n", explained(solution.objective));
    print_values({"Column", "Value"}, program.column_names, solution.x);
    print_values({"Binding row", "Dual"}, program.row_names, solution.duals);
  } else if (solution.status == Status::infeasible) {
    print_values({"Conflicting row", "Multiplier"}, program.row_names, solution.ray);
    print_first_crossing("row", program.row_names, program.row_lower, program.row_upper);
    print_first_crossing("column", program.column_names, program.lower, program.upper);
  } else if (solution.status == Status::unbounded) {
    print_values({"Column", "Feasible value"}, program.column_names, solution.x);
    print_values({"Column", "Unbounded direction"}, program.column_names, solution.ray);
  }
}

template <class Number, class Bound>
Exit solve_file(const Arguments& arguments) {
  const auto solved = solve<Number, Bound>(arguments);
  if (!writes_to_standard_output(arguments)) {
    (arguments.json ? print_json<Number, Bound> : print_report<Number, Bound>)(arguments.file, solved);
  }
  if (solved.solution.status == Status::optimal) {
    OutputFiles files(Exit::answer);
    files.write(arguments.output, [&](std::ostream& out) {
      out << "name,x\n";
      for (std::size_t column = 0; column < solved.solution.x.size(); ++column) {
        out << io::csv_cell(solved.program.column_names[column]) << ',' << io::to_text(solved.solution.x[column])
            << '\n';
      }
    });
    files.commit();
  } else if (!arguments.output.empty()) {
    print_notice(arguments.output + ": not written, since there is no optimum");
  }
  return exit_for(solved.solution.status);
}

Exit run_lp(const Arguments& arguments) {
  return arguments.exact ? solve_file<Rational, lp::ExactBound>(arguments) : solve_file<double, double>(arguments);
}

}  // namespace

void declare_lp(CommandLine& line) {
  const Command command =
      line.add("lp", run_lp, "Solve a linear program with few rows or few columns", "model.mps.gz --exact");
  Arguments& arguments = command.arguments();
  command.path("FILE", arguments.file, "Fixed or free MPS, gzipped or not; - is standard input");
  command.choice<io::Format>("--format", arguments.reading.format, {{"mps", io::Format::mps}},
                             "An LP is read as MPS, whatever its name");
  add_engine(command);
  add_exact(command);
  add_json(command);
  command.path("-o,--output", arguments.output, "Write the optimum as CSV, one row for each column");
}

}  // namespace fixdim::cli
