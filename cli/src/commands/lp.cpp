#include <fmt/format.h>

#include <algorithm>
#include <iostream>

#include "commands/commands.hpp"
#include "commands/input.hpp"
#include "commands/output_files.hpp"
#include "commands/solver_run.hpp"
#include "commands/table_files.hpp"
#include "fixdim/io/escape.hpp"
#include "fixdim/io/exact.hpp"
#include "fixdim/lp/exact_sparse.hpp"
#include "fixdim/lp/sparse.hpp"
#include "report/json_object.hpp"
#include "report/wording.hpp"

namespace fixdim::cli {
namespace {

template <class Number, class Bound>
struct SolvedProgram {
  io::BasicSparseProgram<Number, Bound> program{};
  lp::BasicSolution<Number> solution{};
  double seconds = 0;
};

template <class Number, class Bound>
SolvedProgram<Number, Bound> solve(const Arguments& arguments) {
  SolvedProgram<Number, Bound> solved;
  {
    const Activity activity("reading");
    solved.program = io::read_sparse_lp<Number, Bound>(io::Text::load(arguments.file), with_notices(arguments.reading));
  }
  SolverRun run(arguments.file, arguments.solving);
  solved.solution = run([&](const bilevel::Options& options) {
    return lp::solve(solved.program.view(), {options.engine, options.threads, options.time_limit, options.stop});
  });
  solved.seconds = run.seconds();
  return solved;
}

std::string_view name_of(lp::Sense sense) { return sense == lp::Sense::maximise ? "maximise" : "minimise"; }

template <class Number, class Bound>
void print_json(std::ostream& out, const std::string& file, const SolvedProgram<Number, Bound>& solved) {
  const auto& [program, solution, seconds] = solved;
  JsonObject json(out, file);
  json.text("status", to_string(solution.status));
  json.number("objective", solution.objective, solution.status == Status::optimal);
  json.text("sense", name_of(program.sense));
  json.number("solve_seconds", seconds);
  json.texts("column_names", program.column_names);
  json.texts("row_names", program.row_names);
  json.numbers("x", solution.x);
  json.numbers("duals", solution.duals);
  json.numbers("ray", solution.ray);
  json.numbers("basic_columns", std::vector<double>(solution.basis.columns.begin(), solution.basis.columns.end()));
}

template <class Number, class Bound>
void print_csv(std::ostream& out, const SolvedProgram<Number, Bound>& solved, char separator) {
  out << "name" << separator << "x\n";
  for (std::size_t column = 0; column < solved.solution.x.size(); ++column) {
    out << io::csv_cell(solved.program.column_names[column]) << separator << io::to_text(solved.solution.x[column])
        << '\n';
  }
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
  std::cout << fmt::format("\n  Sense      {}{}\n", name_of(program.sense),
                           program.sense_assumed ? " (the file gives no sense)" : "");
  if (solution.status == Status::optimal) {
    std::cout << fmt::format("  Objective  {}\n", explained(solution.objective));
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
    if (arguments.json) {
      print_json(std::cout, arguments.file, solved);
    } else {
      print_report(arguments.file, solved);
    }
  }
  // A JSON result holds the proof of any answer, but a table holds only an optimum.
  const bool as_json = output_is_json(arguments);
  if (as_json || solved.solution.status == Status::optimal) {
    OutputFiles files(exit_for(solved.solution.status));
    files.write(arguments.output, [&](std::ostream& out) {
      as_json ? print_json(out, arguments.file, solved) : print_csv(out, solved, output_separator(arguments));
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
  const Command command = line.add("lp", run_lp, "Solve a linear program that is thin, as it stands or in disguise",
                                   "model.mps.gz --exact");
  Arguments& arguments = command.arguments();
  command.path("FILE", arguments.file, "MPS, the LP format of CPLEX, or .ine; gzipped or not; - is standard input");
  command.choice<io::Format>("--format", arguments.reading.format,
                             {{"mps", io::Format::mps}, {"lp", io::Format::lp}, {"ine", io::Format::ine}},
                             "The file's format, if its name or its first lines mislead");
  add_sense(command);
  add_engine(command);
  add_exact(command);
  add_json(command);
  command.path("-o,--output", arguments.output, "Write the optimum as CSV, or as JSON if the name ends in .json");
}

}  // namespace fixdim::cli
