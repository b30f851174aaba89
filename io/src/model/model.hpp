/// What a file in MPS or in the LP format says, with its numbers still as text.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <optional>
#include <string>
#include <string_view>

#include "fixdim/lp/problem.hpp"
#include "model/names.hpp"
#include "model/pile.hpp"
#include "text/source.hpp"

namespace fixdim::io {

/// A number as it is written, with a minus that may stand apart from it. It is no larger than a view.
class Numeral {
 public:
  Numeral() = default;
  explicit Numeral(std::string_view text, bool negated = false)
      : data_(text.data()),
        size_(
            static_cast<std::uint32_t>(std::min<std::size_t>(text.size(), std::numeric_limits<std::uint32_t>::max()))),
        negated_(negated) {}

  bool given() const { return size_ > 0; }
  std::string_view text() const { return {data_, size_}; }
  bool negated() const { return negated_; }

 private:
  const char* data_ = nullptr;
  std::uint32_t size_ = 0;
  bool negated_ = false;
};

/// The sense that a word such as `MAX` or `Minimise` names.
std::optional<lp::Sense> sense_named(std::string_view word);

/// Every view points into the source's text or is a literal.
struct Model {
  using Index = Names::Index;

  /// What a term's row or column can be, other than a position.
  static constexpr Index objective = std::numeric_limits<Index>::max();
  static constexpr Index constant = std::numeric_limits<Index>::max();

  enum class RowType : std::uint8_t { at_most, at_least, equal, between };

  struct Row {
    RowType type;
    Numeral rhs{};    ///< For `between`, the lower limit.
    Numeral range{};  ///< As in MPS. For `between`, the upper limit.
  };

  struct Column {
    Numeral lower{};
    Numeral upper{};
  };

  /// Terms add up. Within a column, those of one row follow each other.
  struct Term {
    Index row;
    Index column;
    Numeral value;
  };

  std::optional<lp::Sense> sense;
  Pile<Row> rows;
  Pile<Column> columns;
  Pile<Term> terms;
  Names row_names;  ///< A row with no name has an empty view at its place.
  Names column_names;
  std::size_t integer_columns = 0;

  /// Both refuse more than `limits::items`.
  Index add_row(const Source& source, std::string_view name, const Row& row);
  Index add_column(const Source& source, std::string_view name);

  /// As CPLEX does, this calls the third row `c3` if it has no name.
  std::string row_name(std::size_t row) const;

  /// Tells of columns that no value fits only because their lower bound was left at its default.
  void remark_on_bounds(const Source& source, Remarks& remarks) const;

  void notice_relaxation(const Source& source, std::string_view advice = "") const;
};

}  // namespace fixdim::io
