#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "table/header.hpp"
#include "table/local_number.hpp"
#include "text/source.hpp"

namespace fixdim::io {

/// How one table writes its numbers. What a cell such as `1,234` leaves open, its other cells may settle.
class Notation {
 public:
  Notation(const Source& source, const Header& header) : source_(source), header_(header) {}

  /// All columns of numbers are named before the first cell is read.
  void add_column(std::size_t column);

  /// A cell as `parse_number` takes it, or else why it cannot be read.
  struct Reading {
    std::string_view plain{};  ///< Valid until the next call.
    std::string fault{};
  };

  Reading read(std::string_view cell, std::size_t column);

  /// NaN if the cell is no number.
  double value(std::string_view cell, std::size_t column);

  /// The worth of the last digit that a number shows: 0.01 for `$8.00`.
  double last_digit(std::string_view cell, std::size_t column);

 private:
  /// How the cells that leave no doubt use points and commas.
  struct Habits {
    std::string decimal{};
    std::string grouping{};
  };

  Habits survey() const;
  std::optional<char> settle(std::string_view cell, const Amount& amount, char undecided);

  const Source& source_;
  const Header& header_;
  std::vector<std::size_t> columns_;
  std::vector<std::string_view> currencies_;  ///< For each column, the first that it shows.
  std::optional<Habits> habits_;
  bool told_of_guess_ = false;
  std::string plain_;
};

}  // namespace fixdim::io
