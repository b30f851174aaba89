/// From a table's columns to a regression's terms, by R's rules.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "fixdim/io/table.hpp"

namespace fixdim::cli {

/// The columns' roles, by their headings.
struct Formula {
  std::string response{};
  std::vector<std::string> predictors{};   ///< None stands for all other columns.
  std::vector<std::string> categorical{};  ///< Predictors that become dummies though they hold numbers or dates.
  std::optional<std::string> weights{};
  bool intercept = true;
};

struct Term {
  enum class Kind : std::uint8_t { intercept, number, date, dummy };

  std::string name;
  Kind kind;
};

/// The rows that have a value in every column of the formula.
struct ModelMatrix {
  std::string response_name{};
  std::vector<Term> terms{};

  std::vector<double> predictors{};  ///< Row by row, without the intercept.
  std::vector<double> response{};
  std::vector<double> weights{};
  std::size_t dropped_rows = 0;

  std::size_t rows() const { return response.size(); }
  std::size_t columns() const { return predictors.size() / rows(); }
};

/// Prints a notice of what it leaves out. Throws `InvalidInput` for a formula that the table cannot serve.
///
/// A column of text gets a dummy for each value but the first in sorted order. With no intercept, the first such column
/// keeps that one too. A column of ISO dates counts the days since 1970.
ModelMatrix model_matrix(const io::DataTable& table, const Formula& formula, const std::string& file);

}  // namespace fixdim::cli
