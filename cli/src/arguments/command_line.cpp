#include "arguments/command_line.hpp"

#include <fmt/format.h>

#include <CLI/CLI.hpp>
#include <algorithm>
#include <cmath>
#include <iostream>

#include "fixdim/error.hpp"
#include "fixdim/io/number.hpp"
#include "terminal/console.hpp"

namespace fixdim::cli {

double amount_of(const std::string& word, double most, bool whole) {
  const auto value = io::parse_number<double>(word);
  if (value < 0) throw InvalidInput(fmt::format("{} is negative", word));
  if (value > most) throw InvalidInput(fmt::format("{} is above the limit of {}", word, most));
  if (whole && value != std::floor(value)) throw InvalidInput(word + " is not whole");
  return value;
}

void Command::flag(const std::string& name, const std::function<void()>& on_given, const std::string& help) const {
  app_.add_flag_callback(name, on_given, help);
}

void Command::flag(const std::string& name, bool& target, const std::string& help) const {
  app_.add_flag(name, target, help);
}

void Command::word(const std::string& name, const std::string& shape, const OnWord& on_word,
                   const std::string& help) const {
  const auto take = [name, on_word](const std::string& text) {
    try {
      on_word(text);
    } catch (const InvalidInput& error) {
      throw CLI::ValidationError(name, error.what());
    }
  };
  app_.add_option_function<std::string>(name, take, help)->type_name(shape);
}

void Command::list(const std::string& name, const OnWord& on_each, const std::string& help) const {
  const auto split = [on_each](const std::string& text) {
    for (const std::string& part : CLI::detail::split(text, ',')) on_each(CLI::detail::trim_copy(part));
  };
  word(name, "A,B,...", split, help);
}

void Command::path(const std::string& name, std::string& target, const std::string& help) const {
  const bool positional = !name.starts_with('-');
  app_.add_option(name, target, help)->type_name(positional ? "" : "FILE")->required(positional);
}

void Command::paths(const std::string& name, std::vector<std::string>& target, const std::string& help) const {
  app_.add_option(name, target, help)->type_name("")->required();
}

void Command::seed(std::uint64_t& target, const std::string& help) const {
  app_.add_option("--seed", target, help)->type_name("COUNT");
}

void Command::require(const std::string& name) const { app_.get_option(name)->required(); }

void Command::needs(const std::string& name, const std::string& other) const { app_.get_option(name)->needs(other); }

void Command::exclude(const std::string& name, const std::vector<std::string>& others) const {
  for (const std::string& other : others) app_.get_option(name)->excludes(other);
}

void Command::choose(const std::string& name, const std::vector<std::string>& names,
                     const std::function<void(std::size_t)>& on_choice, const std::string& help) const {
  const std::string shape = CLI::detail::join(names, "|");
  const auto find = [=](std::string text) {
    std::ranges::replace(text, '-', '_');
    const auto chosen = std::ranges::find(names, CLI::detail::to_lower(text));
    if (chosen == names.end()) throw InvalidInput(fmt::format("'{}' is not one of {}", text, shape));
    on_choice(static_cast<std::size_t>(chosen - names.begin()));
  };
  word(name, shape, find, help);
}

CommandLine::CommandLine()
    : app_(std::make_unique<CLI::App>("Solves bilevel knapsacks and thin linear programs, and proves the answers.",
                                      "fixdim")) {
  app_->set_version_flag("--version", "fixdim " FIXDIM_VERSION);
  app_->require_subcommand(0, 1);
  app_->footer("Example:\n  fixdim solve items.csv --budget 20 --capacity 50\n\nEach command has its own --help.");
}

CommandLine::~CommandLine() = default;

Command CommandLine::add(const std::string& name, const std::function<Exit(const Arguments&)>& run,
                         const std::string& purpose, const std::string& example) {
  CLI::App& command = *app_->add_subcommand(name, purpose);
  command.footer(fmt::format("Example:\n  fixdim {} {}", name, example));
  command.callback([this, run] { arguments_.command = run; });
  return {command, arguments_};
}

std::optional<Exit> CommandLine::parse(int count, const char* const* words) {
  try {
    app_->parse(count, words);
  } catch (const CLI::Success& request) {
    app_->exit(request);
    return Exit::answer;
  } catch (const CLI::ParseError& error) {
    print_error(fmt::format("{} (see --help)", error.what()));
    return Exit::error;
  }
  if (arguments_.command) return std::nullopt;
  std::cerr << app_->help();
  return Exit::error;
}

}  // namespace fixdim::cli
