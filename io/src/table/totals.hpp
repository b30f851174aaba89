/// Tells a sheet's totals, subtotals and averages from its data.
///
/// A label alone is no proof, since an item may be called Total. Nor are the numbers alone, since a small item may
/// happen to be the sum of two others. So both count, and a row that could well be either is refused.
#pragma once

#include <cstddef>
#include <string_view>
#include <vector>

#include "table/rows.hpp"
#include "table/vocabulary.hpp"
#include "text/source.hpp"

namespace fixdim::io {

inline constexpr std::size_t most_footer_lines = 12;

/// However coarsely its terms are rounded, a sum may be off by no more than this share of itself.
inline constexpr double labelled_leeway = 0.25;
inline constexpr double bare_leeway = 0.05;

class Totals {
 public:
  Totals(const Source& source, Rows& rows, std::string_view body);

  /// Takes each row in turn, with the text below it.
  bool is_summary(const Row& row, std::string_view below);

  /// Gives the notices that are still due.
  void finish() { remarks_.report(source_); }

 private:
  /// Over some rows of data, for each quantity.
  struct Sums {
    std::vector<double> sum{};
    std::vector<double> count{};
    std::size_t rows = 0;

    void add(const Row& row);
  };

  /// How many of a row's numbers there are, and how many agree with the sums or the means, up to rounding.
  struct Agreement {
    std::size_t numbers = 0;
    std::size_t sums = 0;
    std::size_t means = 0;
    std::size_t either = 0;
  };

  static bool is_near(const Row& row, const Sums& sums);
  Agreement compare(const Row& row, const Sums& sums, bool labelled);
  bool is_labelled_sum(const Row& row, const Sums& sums);
  bool is_bare_sum(const Row& row, const Sums& sums);
  bool is_mean(const Row& row);
  bool is_unnamed(const Row& row) const;
  bool towers(const Row& row) const;

  bool is_total_on_top(const Row& row, std::string_view below);
  bool is_subtotal(const Row& row);
  bool opens_footer(const Row& row, std::string_view below);
  bool counts(const Row& total, const Row& row) const;
  bool is_beyond_chance(const Row& total, bool alone);
  void take_data(const Row& row, bool in_tail);

  const Source& source_;
  Rows& rows_;
  std::size_t tail_;  ///< A row with no more text below it than this may belong to the footer.
  Sums all_;
  Sums group_;  ///< Since the last subtotal.
  std::vector<double> largest_;
  bool all_named_ = true;
  bool last_was_a_sum_ = false;
  bool looked_ahead_ = false;
  bool in_footer_ = false;
  Remarks remarks_;
};

}  // namespace fixdim::io
