#include <fmt/format.h>

#include <algorithm>
#include <iostream>
#include <type_traits>

#include "commands/commands.hpp"
#include "commands/input.hpp"
#include "commands/results_for.hpp"
#include "commands/solver_run.hpp"
#include "commands/verify_whole.hpp"
#include "fixdim/io/exact.hpp"
#include "fixdim/io/result.hpp"
#include "report/json_object.hpp"

namespace fixdim::cli {
namespace {

struct Finding {
  Verdict verdict;
  Status status = Status::optimal;
  bool exact = false;
};

/// Checks a result against the file, read in the result's own kind of number.
class Check {
 public:
  Check(const io::Text& text, const Arguments& arguments)
      : text_(text), reading_(with_notices(arguments.reading)), tolerance_(arguments.tolerance) {}

  Finding operator()(const io::FlawedResult& flawed) const { return {{.reason = flawed.reason}}; }

  template <class Number>
  Finding operator()(bilevel::BasicSolution<Number>& solution) const {
    const auto instance = io::read_instance<Number>(text_, reading_);
    solution.objective -= instance.offset;
    if (instance.maximise) solution.objective = -solution.objective;
    return judge(instance.view(), solution);
  }

  template <class Number>
  Finding operator()(lp::BasicSolution<Number>& solution) const {
    if (reading_.format.value_or(io::format_of(text_.path()).value_or(io::Format::mps)) != io::Format::mps) {
      return {{.reason = "the result is that of an LP, but the file is a bilevel instance"}};
    }
    using Bound = std::conditional_t<std::same_as<Number, double>, double, lp::ExactBound>;
    const auto program = io::read_lp<Number, Bound>(text_, reading_);
    return judge(program.view(), solution);
  }

 private:
  template <class Problem, class Solution>
  Finding judge(const Problem& problem, const Solution& solution) const {
    return on_file(text_.path(), [&] {
      if constexpr (std::same_as<decltype(solution.objective), double>) {
        return Finding{verify(problem, solution, tolerance_), solution.status, false};
      } else {
        return Finding{verify(problem, solution), solution.status, true};
      }
    });
  }

  const io::Text& text_;
  io::ReadOptions reading_;
  double tolerance_;
};

void print(const Finding& finding, const Arguments& arguments) {
  const Verdict& verdict = finding.verdict;
  if (arguments.json) {
    JsonObject json(std::cout, arguments.file);
    json.flag("accepted", verdict.accepted);
    json.number("gap", verdict.gap, verdict.accepted);
    json.number("tolerance", finding.exact ? 0 : arguments.tolerance);
    if (!verdict.accepted) json.text("reason", verdict.reason);
  } else if (verdict.accepted) {
    std::cout << fmt::format("{}: verified {}; proven gap {:.3g} ({})\n", shown_path(arguments.file),
                             to_string(finding.status), verdict.gap,
                             finding.exact ? "exact" : fmt::format("relative tolerance {}", arguments.tolerance));
  } else {
    std::cout << fmt::format("{}: rejected: {}\n", shown_path(arguments.file), io::printable(verdict.reason));
  }
}

Exit run_verify(const Arguments& arguments) {
  check_two_inputs(arguments);
  if (arguments.whole) return verify_whole(arguments);
  std::vector<Finding> findings;
  {
    const Activity activity("verifying");
    const io::Text text = io::Text::load(arguments.file);
    std::vector<io::Result> results = io::read_results(io::Text::load(arguments.second_file));
    keep_results_for(arguments.file, results);
    for (io::Result& result : results) findings.push_back(std::visit(Check(text, arguments), result.solution));
  }
  for (const Finding& finding : findings) print(finding, arguments);
  const bool accepted = std::ranges::all_of(findings, [](const Finding& finding) { return finding.verdict.accepted; });
  return accepted ? Exit::answer : Exit::no_answer;
}

}  // namespace

void declare_verify(CommandLine& line) {
  const Command command = line.add("verify", run_verify, "Check a result and its certificate in rational arithmetic",
                                   "items.json result.json");
  Arguments& arguments = command.arguments();
  constexpr double largest_tolerance = 0.5;
  command.path("FILE", arguments.file, "The instance or the LP");
  command.path("RESULT", arguments.second_file, "What solve --json or lp --json printed; - is standard input");
  add_reading(command);
  command.number(
      "--tolerance", arguments.tolerance, largest_tolerance,
      fmt::format("The relative error allowed to a floating-point result (default {})", arguments.tolerance));
  declare_verify_whole(command);
  add_json(command);
}

}  // namespace fixdim::cli
