#include "fixdim/io/generate.hpp"

#include <fmt/format.h>

#include "commands/commands.hpp"
#include "commands/output_files.hpp"
#include "fixdim/io/limits.hpp"
#include "fixdim/io/write.hpp"

namespace fixdim::cli {
namespace {

template <class Value, std::size_t count>
Choices<Value> named(const std::array<Value, count>& values) {
  Choices<Value> choices;
  for (const Value value : values) choices.emplace_back(io::to_string(value), value);
  return choices;
}

Exit run_generate(const Arguments& arguments) {
  if (arguments.output.ends_with(".gz")) throw InvalidInput("generate writes plain text; pipe it through gzip");
  const io::Format format =
      arguments.reading.format.value_or(io::format_of(arguments.output).value_or(io::Format::json));
  if (format == io::Format::json) notice_if_misnamed(arguments.output, "JSON", {".json", ".jsonl"});
  if (format == io::Format::csv) notice_if_misnamed(arguments.output, "CSV, with commas", {".csv", ".txt"});
  if (format == io::Format::ki) notice_if_misnamed(arguments.output, ".ki", {".ki", ".txt"});
  const io::InstanceData instance = io::generate(arguments.recipe);

  OutputFiles files(Exit::answer);
  files.write(arguments.output.empty() ? "-" : arguments.output,
              [&](std::ostream& out) { io::write_instance(out, instance, format); });
  files.commit();
  return Exit::answer;
}

}  // namespace

void declare_generate(CommandLine& line) {
  const Command command = line.add("generate", run_generate, "Write a seeded instance of a benchmark family",
                                   "--items 1e6 --family strongly_correlated --seed 7 --output big.ki");
  Arguments& arguments = command.arguments();
  constexpr double largest_share = 100;
  io::Recipe& recipe = arguments.recipe;
  command.number("--items", recipe.items, io::limits::items, "How many items");
  command.require("--items");
  command.choice("--family", recipe.family, named(io::all_families),
                 "How profit, weight and cost relate (default uncorrelated)");
  command.choice("--objective", recipe.objective, named(io::all_objectives),
                 "The leader minimises the follower's profit (default), the items packed, or random costs");
  command.seed(recipe.seed, "The same seed gives the same instance (default 1)");
  command.number("--capacity-share", recipe.capacity_share, largest_share,
                 fmt::format("The capacity, as a share of the total weight (default {})", recipe.capacity_share));
  command.number("--budget-share", recipe.budget_share, largest_share,
                 fmt::format("The budget, as a share of the total cost (default {})", recipe.budget_share));
  using enum io::Format;
  command.choice<io::Format>("--format", arguments.reading.format, {{"ki", ki}, {"json", json}, {"csv", csv}},
                             "The format to write (default: the output's extension, or else json)");
  command.path("-o,--output", arguments.output, "Write here in place of standard output");
}

}  // namespace fixdim::cli
