#include "arguments.hpp"

#include <fmt/core.h>

#include <CLI/CLI.hpp>
#include <iostream>

#include "commands.hpp"
#include "console.hpp"
#include "fixdim/io/limits.hpp"
#include "flags.hpp"

namespace fixdim::cli {
namespace {

constexpr double largest_tolerance = 0.5;
constexpr double most_threads = 1024;
constexpr double most_points = 1e6;
constexpr double longest_time_limit = 1e9;
constexpr double largest_share = 100;

class Parser {
 public:
  Parser() : app_("Solves bilevel knapsacks and thin linear programs, and proves the answers.", "fixdim") {
    app_.set_version_flag("--version", "fixdim " FIXDIM_VERSION);
    app_.require_subcommand(0, 1);
    app_.footer("Example:\n  fixdim solve items.csv --budget 20 --capacity 50\n\nEach command has its own --help.");
    add_solve();
    add_lp();
    add_verify();
    add_sweep();
    add_evaluate();
    add_generate();
  }

  std::variant<Arguments, Exit> parse(int count, const char* const* words) {
    try {
      app_.parse(count, words);
    } catch (const CLI::Success& request) {
      app_.exit(request);
      return Exit::answer;
    } catch (const CLI::ParseError& error) {
      print_error(fmt::format("{} (see --help)", error.what()));
      return Exit::error;
    }
    if (arguments_.command != nullptr) return arguments_;
    std::cerr << app_.help();
    return Exit::error;
  }

 private:
  CLI::App& add_command(const std::string& name, Exit (*run)(const Arguments&), const std::string& purpose,
                        const std::string& example) {
    CLI::App& command = *app_.add_subcommand(name, purpose);
    command.footer(fmt::format("Example:\n  fixdim {} {}", name, example));
    command.callback([this, run] { arguments_.command = run; });
    return command;
  }

  void add_format(CLI::App& command, const std::string& help) {
    using enum io::Format;
    add_choice<io::Format>(command, "--format", arguments_.reading.format,
                           {{"ki", ki}, {"json", json}, {"csv", csv}, {"mps", mps}}, help);
  }

  void add_reading(CLI::App& command) {
    io::ReadOptions& reading = arguments_.reading;
    add_override(command, "--budget", reading.budget, "The leader's budget, in place of the file's");
    add_override(command, "--capacity", reading.capacity, "The follower's capacity, in place of the file's");
    add_format(command, "The instance's format, if its name or its first lines mislead");
    command.add_option("--aux", reading.auxiliary_path, "The MibS auxiliary file, if it is not beside the MPS file")
        ->type_name("FILE");
    add_choice<io::DecimalMark>(command, "--decimal", reading.decimal_mark,
                                {{"point", io::DecimalMark::point}, {"comma", io::DecimalMark::comma}},
                                "A spreadsheet's decimal mark, which settles what 1,234 means");
  }

  void add_engine(CLI::App& command) {
    bilevel::Options& solving = arguments_.solving;
    add_choice<lp::Engine>(command, "--engine", solving.engine,
                           {{"sampling", lp::Engine::sampling}, {"megiddo", lp::Engine::megiddo}},
                           "The LP engine: the fast one (default), or the one with no random numbers");
    add_number(command, "--threads", solving.threads, most_threads, "Threads to use; 0, the default, is every core");
    add_number(command, "--time-limit", solving.time_limit, longest_time_limit, "Stop after this many seconds");
  }

  void add_bilevel(CLI::App& command) {
    bilevel::Options& solving = arguments_.solving;
    command.add_flag_callback(
        "--pessimistic", [&solving] { solving.follower = bilevel::Follower::pessimistic; },
        "Among equally profitable replies, the follower picks the leader's worst");
    add_choice<bilevel::Method>(command, "--method", solving.method,
                                {{"search", bilevel::Method::search}, {"enumerate", bilevel::Method::enumerate}},
                                "Rule subproblems out by bounds (default), or solve them all");
    add_engine(command);
  }

  void add_exact(CLI::App& command) {
    command.add_flag("--exact", arguments_.exact, "Read decimals as written, solve in rationals, print fractions");
  }

  CLI::Option* add_json(CLI::App& command) {
    return command.add_flag("--json", arguments_.json, "Print JSON, one object to a line, in place of the report");
  }

  void add_solve() {
    CLI::App& command = add_command("solve", run_solve, "Find the leader's best plan",
                                    "items.csv --budget 20 --capacity 50 --output plan.csv --plot plan.svg");
    command.add_option("FILE", arguments_.files, "Instances: CSV, JSON, .ki or MibS; - is standard input")
        ->type_name("")
        ->required();
    add_reading(command);
    add_bilevel(command);
    add_exact(command);
    add_json(command);
    command.add_flag("--profile", arguments_.profile, "List the value of every critical item; takes quadratic time");
    add_path(command, "-o,--output", arguments_.output, "Write the plan as CSV, one row for each item");
    add_path(command, "--plot", arguments_.plot, "Draw the plan as SVG");
  }

  void add_lp() {
    CLI::App& command =
        add_command("lp", run_lp, "Solve a linear program with few rows or few columns", "model.mps.gz --exact");
    add_path(command, "FILE", arguments_.file, "Fixed or free MPS, gzipped or not; - is standard input");
    add_choice<io::Format>(command, "--format", arguments_.reading.format, {{"mps", io::Format::mps}},
                           "An LP is read as MPS, whatever its name");
    add_engine(command);
    add_exact(command);
    add_json(command);
    add_path(command, "-o,--output", arguments_.output, "Write the optimum as CSV, one row for each column");
  }

  void add_verify() {
    CLI::App& command = add_command("verify", run_verify, "Check a result and its certificate in rational arithmetic",
                                    "items.json result.json");
    add_path(command, "FILE", arguments_.file, "The instance or the LP");
    add_path(command, "RESULT", arguments_.second_file, "What solve --json or lp --json printed; - is standard input");
    add_reading(command);
    add_number(command, "--tolerance", arguments_.tolerance, largest_tolerance,
               fmt::format("The relative error allowed to a floating-point result (default {})", arguments_.tolerance));
    add_json(command);
  }

  void add_sweep() {
    CLI::App& command = add_command("sweep", run_sweep, "Solve for a range of budgets, to see what each one buys",
                                    "items.csv --capacity 50 --from 0 --to 40 --points 9 --plot budget.svg");
    add_path(command, "FILE", arguments_.file, "The instance; - is standard input");
    auto* from = add_number(command, "--from", arguments_.from, unlimited, "The lowest budget (default 0)");
    auto* to = add_number(command, "--to", arguments_.to, unlimited,
                          "The highest (default: --budget, or else the cost of all items)");
    auto* points = add_number(command, "--points", arguments_.points, most_points,
                              fmt::format("How many budgets, evenly spaced (default {})", arguments_.points));
    const auto set_budgets = [this](const std::string& list) {
      for (const std::string& word : CLI::detail::split(list, ',')) {
        arguments_.budgets.push_back(amount_of("--budgets", CLI::detail::trim_copy(word), unlimited));
      }
    };
    command.add_option_function<std::string>("--budgets", set_budgets, "These budgets in place of a range")
        ->type_name("A,B,...")
        ->excludes(from, to, points);
    add_reading(command);
    add_bilevel(command);
    command.add_flag("--csv", arguments_.csv, "Print CSV in place of the table")->excludes(add_json(command));
    add_path(command, "-o,--output", arguments_.output, "Write the curve as CSV, or as JSON if the name ends in .json");
    add_path(command, "--plot", arguments_.plot, "Draw the curve as SVG");
  }

  void add_evaluate() {
    CLI::App& command =
        add_command("evaluate", run_evaluate, "Score your own plan against the optimum", "items.json my_plan.csv");
    add_path(command, "FILE", arguments_.file, "The instance");
    add_path(command, "PLAN", arguments_.second_file, "Interdicted shares: CSV with a column x, JSON, or bare numbers");
    add_reading(command);
    add_bilevel(command);
    add_exact(command);
    add_json(command);
  }

  void add_generate() {
    CLI::App& command = add_command("generate", run_generate, "Write a seeded instance of a benchmark family",
                                    "--items 1e6 --family strongly_correlated --seed 7 --output big.ki");
    io::Recipe& recipe = arguments_.recipe;
    add_number(command, "--items", recipe.items, io::limits::items, "How many items")->required();
    add_choice(command, "--family", recipe.family, named(io::all_families),
               "How profit, weight and cost relate (default uncorrelated)");
    add_choice(command, "--objective", recipe.objective, named(io::all_objectives),
               "The leader minimises the follower's profit (default), the items packed, or random costs");
    command.add_option("--seed", recipe.seed, "The same seed gives the same instance (default 1)")->type_name("COUNT");
    add_number(command, "--capacity-share", recipe.capacity_share, largest_share,
               fmt::format("The capacity, as a share of the total weight (default {})", recipe.capacity_share));
    add_number(command, "--budget-share", recipe.budget_share, largest_share,
               fmt::format("The budget, as a share of the total cost (default {})", recipe.budget_share));
    using enum io::Format;
    add_choice<io::Format>(command, "--format", arguments_.reading.format, {{"ki", ki}, {"json", json}, {"csv", csv}},
                           "The format to write (default: the output's extension, or else json)");
    add_path(command, "-o,--output", arguments_.output, "Write here in place of standard output");
  }

  CLI::App app_;
  Arguments arguments_;
};

}  // namespace

std::variant<Arguments, Exit> parse_arguments(int count, const char* const* words) {
  return Parser().parse(count, words);
}

}  // namespace fixdim::cli
