#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <iostream>
#include <limits>
#include <memory>
#include <optional>
#include <string>
#include <type_traits>

#include "commands/commands.hpp"
#include "commands/input.hpp"
#include "commands/results_for.hpp"
#include "commands/solver_run.hpp"
#include "commands/verify_whole.hpp"
#include "fixdim/io/exact.hpp"
#include "fixdim/io/result.hpp"
#include "fixdim/lp/exact_sparse.hpp"
#include "report/json_object.hpp"

namespace fixdim::cli {
namespace {

/// The follower that the flags demand, if any.
using Demand = std::optional<bilevel::Follower>;

struct Finding {
  Verdict verdict;
  Status status = Status::optimal;
  bool exact = false;
  std::optional<bilevel::Follower> follower{};  ///< None for an LP.
};

Finding rejected(std::string reason) { return {{.reason = std::move(reason)}}; }

const char* name_of(bilevel::Follower follower) {
  return follower == bilevel::Follower::optimistic ? "optimistic" : "pessimistic";
}

/// The objective that the solver minimised, from the one that a result states.
Rational minimised(const Rational& stated, const auto& instance) {
  return (stated - Rational(instance.offset)) * (instance.maximise ? -1 : 1);
}

/// The same in doubles, where adding the file's constant has rounded the last digits away. Of the values that round to
/// the stated one, this is the nearest to the result's own sum.
double unrounded(const bilevel::Solution& solution, const io::InstanceData& instance) {
  const auto dot = [](const std::vector<double>& costs, const std::vector<double>& shares) {
    long double sum = 0;
    for (std::size_t i = 0; i < std::min(costs.size(), shares.size()); ++i) {
      sum += static_cast<long double>(costs[i]) * shares[i];
    }
    return sum;
  };
  const long double sum = dot(instance.leader_x, solution.x) +
                          dot(instance.leader_y.empty() ? instance.profit : instance.leader_y, solution.y);
  const auto middle = static_cast<double>(minimised(Rational(solution.objective), instance));
  const double ulp = instance.offset == 0 ? 0 : std::numeric_limits<double>::epsilon() * std::abs(solution.objective);
  return std::clamp(static_cast<double>(sum), middle - ulp, middle + ulp);
}

/// Checks a result against the problem that the file and the flags pose, read in the result's own kind of number.
class Check {
 public:
  Check(const io::Text& text, const Arguments& arguments, Demand demand, std::optional<lp::Sense> stated_sense)
      : text_(text),
        arguments_(arguments),
        reading_(with_notices(arguments.reading)),
        demand_(demand),
        stated_sense_(stated_sense) {}

  Finding operator()(const io::FlawedResult& flawed) const { return rejected(flawed.reason); }

  template <class Number>
  Finding operator()(bilevel::BasicSolution<Number>& solution) const {
    const bilevel::Follower follower = solution.certificate.follower;
    if (demand_.value_or(follower) != follower) {
      return rejected(
          fmt::format("the result is for the {} follower, not the {} one", name_of(follower), name_of(*demand_)));
    }
    if (reading_.sense) return rejected("the result is that of a bilevel instance, but the flags are for an LP");
    Finding finding = judge_plan(io::read_instance<Number>(text_, reading_), solution);
    finding.follower = follower;
    return finding;
  }

  template <class Number>
  Finding operator()(lp::BasicSolution<Number>& solution) const {
    using enum io::Format;
    const io::Format format = reading_.format.value_or(io::format_of(text_.path()).value_or(mps));
    if (format == ki || format == json || format == csv) {
      return rejected("the result is that of an LP, but the file is a bilevel instance");
    }
    if (demand_ || reading_.auxiliary_path || reading_.budget || reading_.capacity) {
      return rejected("the result is that of an LP, but the flags are for a bilevel instance");
    }
    using Bound = std::conditional_t<std::same_as<Number, double>, double, lp::ExactBound>;
    const auto program = io::read_sparse_lp<Number, Bound>(text_, reading_);
    Finding finding = judge(program.view(), solution);
    if (!finding.verdict.accepted && stated_sense_.value_or(program.sense) != program.sense) {
      finding.verdict.reason += fmt::format("; the result was solved with --{0}: give --{0} if that is the problem",
                                            stated_sense_ == lp::Sense::maximise ? "maximise" : "minimise");
    }
    return finding;
  }

 private:
  Finding judge_plan(const io::BasicInstanceData<Rational>& instance, bilevel::ExactSolution& solution) const {
    solution.objective = minimised(solution.objective, instance);
    return judge(instance.view(), solution);
  }

  Finding judge_plan(const io::InstanceData& instance, bilevel::Solution& solution) const {
    const Rational stated = minimised(Rational(solution.objective), instance);
    solution.objective = unrounded(solution, instance);
    Finding finding = judge(instance.view(), solution);
    if (finding.verdict.accepted && Rational(solution.objective) != stated) {
      const Rational gap = Rational(finding.verdict.gap) + abs(Rational(solution.objective) - stated);
      finding.verdict.gap = std::nextafter(static_cast<double>(gap), lp::infinity);
    }
    return finding;
  }

  template <class Problem, class Solution>
  Finding judge(const Problem& problem, const Solution& solution) const {
    return on_file(text_.path(), [&] {
      if constexpr (std::same_as<decltype(solution.objective), double>) {
        return Finding{verify(problem, solution, arguments_.tolerance), solution.status, false};
      } else {
        return Finding{verify(problem, solution), solution.status, true};
      }
    });
  }

  const io::Text& text_;
  const Arguments& arguments_;
  io::ReadOptions reading_;
  Demand demand_;
  std::optional<lp::Sense> stated_sense_;
};

/// Three digits, and never less than the gap.
std::string shown_gap(double gap) {
  const std::string nearest = fmt::format("{:.3g}", gap);
  return std::strtod(nearest.c_str(), nullptr) >= gap ? nearest : fmt::format("{:.3g}", gap * 1.005);
}

std::string in_words(const Finding& finding, double tolerance) {
  const Verdict& verdict = finding.verdict;
  if (!verdict.accepted) return "rejected: " + io::printable(verdict.reason);
  const std::string_view status = to_string(finding.status);
  return fmt::format("verified {}{} gap {} ({}),{}{}", status,
                     verdict.up_to_rounding ? " only up to rounding in the data;" : "; proven", shown_gap(verdict.gap),
                     finding.exact ? "exact" : fmt::format("relative tolerance {}", tolerance),
                     finding.follower ? "" : " as an LP", verdict.claim.substr(status.size()));
}

void print(const Finding& finding, const Arguments& arguments) {
  if (!arguments.json) {
    std::cout << fmt::format("{}: {}\n", shown_path(arguments.file), in_words(finding, arguments.tolerance));
    return;
  }
  const Verdict& verdict = finding.verdict;
  JsonObject json(std::cout, arguments.file);
  json.flag("accepted", verdict.accepted);
  json.number("gap", verdict.gap, verdict.accepted);
  json.number("tolerance", finding.exact ? 0 : arguments.tolerance);
  if (finding.follower) json.text("follower", name_of(*finding.follower));
  if (!verdict.accepted) return json.text("reason", verdict.reason);
  json.text("claim", verdict.claim);
  json.flag("up_to_rounding", verdict.up_to_rounding);
}

Exit run_verify(const Arguments& arguments, Demand demand) {
  check_two_inputs(arguments);
  if (arguments.whole) return verify_whole(arguments);
  std::vector<Finding> findings;
  {
    const Activity activity("verifying");
    const io::Text text = io::Text::load(arguments.file);
    std::vector<io::Result> results = io::read_results(io::Text::load(arguments.second_file));
    keep_results_for(arguments.file, results);
    for (io::Result& result : results) {
      findings.push_back(std::visit(Check(text, arguments, demand, result.sense), result.solution));
    }
  }
  for (const Finding& finding : findings) print(finding, arguments);
  const bool accepted = std::ranges::all_of(findings, [](const Finding& finding) { return finding.verdict.accepted; });
  return accepted ? Exit::answer : Exit::no_answer;
}

}  // namespace

void declare_verify(CommandLine& line) {
  const auto demand = std::make_shared<Demand>();
  const auto run = [demand](const Arguments& given) { return run_verify(given, *demand); };
  const Command command =
      line.add("verify", run, "Check a result and its certificate in rational arithmetic", "items.json result.json");
  Arguments& arguments = command.arguments();
  constexpr double largest_tolerance = 0.5;
  command.path("FILE", arguments.file, "The instance or the LP");
  command.path("RESULT", arguments.second_file, "What solve --json or lp --json printed; - is standard input");
  add_reading(command);
  add_sense(command);
  for (const auto follower : {bilevel::Follower::optimistic, bilevel::Follower::pessimistic}) {
    command.flag(
        fmt::format("--{}", name_of(follower)), [demand, follower] { *demand = follower; },
        fmt::format("Accept only a result for the {} follower", name_of(follower)));
  }
  command.exclude("--optimistic", {"--pessimistic"});
  command.number(
      "--tolerance", arguments.tolerance, largest_tolerance,
      fmt::format("The relative error allowed to a floating-point result (default {})", arguments.tolerance));
  declare_verify_whole(command);
  command.exclude("--whole", {"--maximise", "--minimise"});
  add_json(command);
}

}  // namespace fixdim::cli
