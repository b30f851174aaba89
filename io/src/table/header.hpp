/// Finds a spreadsheet's header, below any titles, and with it the separator.
#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "table/csv.hpp"

namespace fixdim::io {

/// A heading with its case, spacing, punctuation and bracketed unit removed: `Weight (kg)` gives `weight`.
std::string heading_key(std::string_view heading);

struct Header {
  std::vector<Cell> headings{};
  char separator = ',';
  std::string_view body{};  ///< The text below it.
  std::size_t matches = 0;

  /// The columns that bear this English name; if there is none, those that bear its plural.
  std::vector<std::size_t> columns_named(std::string_view name) const;
};

/// The first line near the top that, with some separator, holds the most of these headings.
Header find_header(std::string_view text, std::span<const std::string_view> wanted);

/// The header of a table whose headings are not known, going by the shape of the lines below it.
std::optional<Header> guess_header(std::string_view text);

}  // namespace fixdim::io
