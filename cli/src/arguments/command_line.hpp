/// How a command declares itself and its flags. Only `command_line.cpp` sees the parsing library, which is slow to
/// compile.
#pragma once

#include <concepts>
#include <cstdint>
#include <functional>
#include <limits>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "arguments/arguments.hpp"

namespace CLI {
class App;
}

namespace fixdim::cli {

inline constexpr double unlimited = std::numeric_limits<double>::max();

template <class Value>
using Choices = std::vector<std::pair<std::string, Value>>;

/// A number from 0 to `most`, written as files may write it. Throws `InvalidInput` for anything else.
double amount_of(const std::string& word, double most, bool whole = false);

/// The flags of one command. Their targets must outlive the parse, and a callback refuses a word by `InvalidInput`.
class Command {
 public:
  using OnWord = std::function<void(const std::string&)>;

  Command(CLI::App& app, Arguments& arguments) : app_(app), arguments_(arguments) {}

  Arguments& arguments() const { return arguments_; }

  void flag(const std::string& name, const std::function<void()>& on_given, const std::string& help) const;
  void flag(const std::string& name, bool& target, const std::string& help) const;
  void word(const std::string& name, const std::string& shape, const OnWord& on_word, const std::string& help) const;

  /// Words parted by commas.
  void list(const std::string& name, const OnWord& on_each, const std::string& help) const;

  /// A name with no dash is a required positional argument.
  void path(const std::string& name, std::string& target, const std::string& help) const;
  void paths(const std::string& name, std::vector<std::string>& target, const std::string& help) const;

  template <class Target>
  void number(const std::string& name, Target& target, double most, const std::string& help) const {
    const auto set = [&target, most](const std::string& text) {
      target = static_cast<Target>(amount_of(text, most, std::integral<Target>));
    };
    word(name, std::integral<Target> ? "COUNT" : "NUMBER", set, help);
  }

  void choose(const std::string& name, const std::vector<std::string>& names,
              const std::function<void(std::size_t)>& on_choice, const std::string& help) const;

  template <class Value, class Target>
  void choice(const std::string& name, Target& target, const Choices<Value>& choices, const std::string& help) const {
    std::vector<std::string> names;
    names.reserve(choices.size());
    for (const auto& one : choices) names.push_back(one.first);
    choose(name, names, [&target, choices](std::size_t index) { target = choices[index].second; }, help);
  }

  /// `--seed`, which takes all 64 bits.
  void seed(std::uint64_t& target, const std::string& help) const;

  void require(const std::string& name) const;
  void needs(const std::string& name, const std::string& other) const;
  void exclude(const std::string& name, const std::vector<std::string>& others) const;

 private:
  CLI::App& app_;
  Arguments& arguments_;
};

class CommandLine {
 public:
  CommandLine();
  ~CommandLine();

  Command add(const std::string& name, const std::function<Exit(const Arguments&)>& run, const std::string& purpose,
              const std::string& example);

  /// Returns an exit status when help, the version or an error has been printed, and there is nothing to run.
  std::optional<Exit> parse(int count, const char* const* words);

  const Arguments& arguments() const { return arguments_; }

 private:
  std::unique_ptr<CLI::App> app_;
  Arguments arguments_;
};

}  // namespace fixdim::cli
