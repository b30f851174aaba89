#include "commands/verify_whole.hpp"

#include <fmt/format.h>

#include <iostream>
#include <vector>

#include "arguments/whole_flags.hpp"
#include "commands/input.hpp"
#include "commands/results_for.hpp"
#include "commands/solver_run.hpp"
#include "fixdim/io/whole_result.hpp"
#include "report/json_object.hpp"
#include "report/wording.hpp"

namespace fixdim::cli {
namespace {

/// Undoes `stated`. Adding a constant has rounded the objective, so one that the follower's profit explains is that.
void restore_profits(bilevel::WholeSolution& solution, const io::InstanceData& instance) {
  for (double* value : {&solution.objective, &solution.bound}) {
    const double profit = instance.maximise ? instance.offset - *value : *value - instance.offset;
    *value = *value == instance.stated(solution.follower_profit) ? solution.follower_profit : profit;
  }
}

bilevel::WholeVerdict judge(io::WholeResult& result, const io::InstanceData& instance, const Arguments& arguments) {
  if (!result.flaw.empty()) return {{.reason = result.flaw}};
  if (result.whole != arguments.whole) {
    return {{.reason = fmt::format("the result is for --whole {}", to_string(result.whole))}};
  }
  restore_profits(result.solution, instance);
  const Activity activity("verifying");
  return on_file(arguments.file, [&] {
    return bilevel::verify_whole(instance.view(), result.whole, result.solution,
                                 {.memory_limit = arguments.memory_limit.value_or(knapsack::default_memory_limit)});
  });
}

void print(const bilevel::WholeVerdict& verdict, const Arguments& arguments) {
  if (arguments.json) {
    JsonObject json(std::cout, arguments.file);
    json.text("whole", to_string(*arguments.whole));
    json.flag("accepted", verdict.accepted);
    json.number("gap", verdict.gap, verdict.accepted);
    json.text(verdict.accepted ? "unproved" : "reason", verdict.accepted ? verdict.unproved : verdict.reason);
  } else if (verdict.accepted) {
    std::cout << fmt::format(
        "{}: verified, with items {}: the plan is within the budget and the reply is the "
        "follower's best\n",
        shown_path(arguments.file), in_words(*arguments.whole));
    if (!verdict.unproved.empty()) std::cout << fmt::format("  not proved: {}\n", verdict.unproved);
  } else {
    std::cout << fmt::format("{}: rejected: {}\n", shown_path(arguments.file), io::printable(verdict.reason));
  }
}

}  // namespace

void declare_verify_whole(const Command& command) { add_whole(command, {"--tolerance"}); }

Exit verify_whole(const Arguments& arguments) {
  const auto instance = load_instance<double>(arguments.file, arguments.reading);
  std::vector<io::WholeResult> results = io::read_whole_results(io::Text::load(arguments.second_file));
  keep_results_for(arguments.file, results);
  Exit exit = Exit::answer;
  for (io::WholeResult& result : results) {
    const bilevel::WholeVerdict verdict = judge(result, instance, arguments);
    print(verdict, arguments);
    if (!verdict.accepted) exit = Exit::no_answer;
  }
  return exit;
}

}  // namespace fixdim::cli
