#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "fixdim/bilevel/options.hpp"
#include "fixdim/bilevel/whole.hpp"
#include "fixdim/io/generate.hpp"
#include "fixdim/io/read.hpp"
#include "fixdim/verdict.hpp"
#include "terminal/exit_status.hpp"

namespace fixdim::cli {

/// The command line. Each command reads the members that its flags set; a path that was not given is empty.
struct Arguments {
  std::function<Exit(const Arguments&)> command;

  std::vector<std::string> files;  ///< For `solve`.
  std::string file;                ///< For the other commands.
  std::string second_file;         ///< The result to verify, or the plan to evaluate.
  io::ReadOptions reading;

  bilevel::Options solving;
  std::optional<bilevel::Whole> whole;
  std::optional<std::size_t> memory_limit;  ///< In bytes.
  bool exact = false;
  bool profile = false;
  double tolerance = default_verify_tolerance;

  bool json = false;
  bool csv = false;
  std::string output;
  std::string plot;

  /// The budgets to sweep: a list, or else evenly spaced points.
  std::vector<double> budgets;
  double from = 0;
  std::optional<double> to;
  std::size_t points = 21;

  io::Recipe recipe;
};

}  // namespace fixdim::cli
