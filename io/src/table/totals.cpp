#include "table/totals.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "text/strings.hpp"

namespace fixdim::io {
namespace {

/// A labelled sum may be off by this share of itself, as when it is shown to three digits.
constexpr double shown_precision = 5e-3;

/// What adding in doubles loses, at most.
constexpr double adding_error = 1e-9;

/// No item is the sum of this many others by chance.
constexpr std::size_t many_rows = 10;

/// Items in small whole numbers often add up by chance. A row's numbers must come to this many of their last digits.
constexpr double telling_size = 20;

Label label_in(const Row& row) {
  Label label = Label::none;
  for (const Cell& cell : row.cells) label = std::max(label, row_label(cell.text));
  return label;
}

std::string_view first_text(const Row& row) { return std::ranges::find_if(row.cells, is_filled)->text; }

bool has_numbers(const Row& row) {
  return std::ranges::any_of(row.values, [](double value) { return !std::isnan(value); });
}

/// The first cell, unless its column is a quantity.
std::string_view leading_name(const Row& row, const std::vector<std::size_t>& quantities) {
  return std::ranges::find(quantities, 0U) == quantities.end() ? row.cells[0].text : std::string_view();
}

/// A name such as `d` or `A17` is an item's in any language.
bool has_code(const Row& row, const std::vector<std::size_t>& quantities) {
  const std::string_view name = leading_name(row, quantities);
  if (name.empty()) return false;
  return name.size() == 1 || (is_digit(name.back()) && row_label(name) == Label::none);
}

std::size_t size_of_tail(std::string_view body) {
  std::string_view above = body;
  for (std::size_t line = 0; line < most_footer_lines && !above.empty(); ++line) {
    above = above.substr(0, above.find_last_not_of(" \t\n,;|\"") + 1);
    above = above.substr(0, above.rfind('\n') + 1);
  }
  return body.size() - above.size();
}

}  // namespace

void Totals::Sums::add(const Row& row) {
  sum.resize(row.values.size());
  count.resize(row.values.size());
  for (std::size_t at = 0; at < sum.size(); ++at) {
    if (std::isnan(row.values[at])) continue;
    sum[at] += row.values[at];
    ++count[at];
  }
  ++rows;
}

Totals::Totals(const Source& source, Rows& rows, std::string_view body)
    : source_(source), rows_(rows), tail_(size_of_tail(body)) {}

bool Totals::is_summary(const Row& row, std::string_view below) {
  if (in_footer_) return true;
  const bool in_tail = below.size() < tail_;
  if (all_.rows == 0) {
    if (is_total_on_top(row, below)) return true;
  } else if (in_tail && opens_footer(row, below)) {
    in_footer_ = true;
    return true;
  } else if (is_subtotal(row)) {
    group_ = {};
    return true;
  }
  take_data(row, in_tail);
  return false;
}

/// A quick test that every sum passes, and few other rows.
bool Totals::is_near(const Row& row, const Sums& sums) {
  std::size_t numbers = 0;
  std::size_t near = 0;
  for (std::size_t at = 0; at < sums.sum.size(); ++at) {
    numbers += std::isnan(row.values[at]) ? 0U : 1U;
    near += std::abs(row.values[at] - sums.sum[at]) <= (labelled_leeway * std::abs(sums.sum[at])) + 0.5 ? 1U : 0U;
  }
  return near > 0 && 2 * near >= numbers;
}

Totals::Agreement Totals::compare(const Row& row, const Sums& sums, bool labelled) {
  Agreement agreement;
  for (std::size_t at = 0; at < sums.sum.size(); ++at) {
    const double value = row.values[at];
    if (std::isnan(value)) continue;
    const std::size_t column = rows_.quantities()[at];
    const double half_digit = rows_.notation().last_digit(row.cells[column].text, column) / 2;
    const double size = std::abs(sums.sum[at]);
    const double terms = std::min(half_digit * sums.count[at], (labelled ? labelled_leeway : bare_leeway) * size);
    const double slack = half_digit + terms + ((labelled ? shown_precision : adding_error) * size);
    const bool sum = std::abs(value - sums.sum[at]) <= slack;
    const double mean = sums.sum[at] / std::max(sums.count[at], 1.0);
    const bool average = std::abs(value - mean) <= ((labelled ? 2 : 1) * half_digit) + (adding_error * std::abs(mean));
    ++agreement.numbers;
    agreement.sums += sum ? 1U : 0U;
    agreement.means += average ? 1U : 0U;
    agreement.either += sum || average ? 1U : 0U;
  }
  return agreement;
}

/// A row of totals may show the mean of a rate, and something else in a column or two.
bool Totals::is_labelled_sum(const Row& row, const Sums& sums) {
  if (label_in(row) < Label::mentions_total) return false;
  const Agreement agreement = compare(row, sums, true);
  return agreement.sums > 0 && 2 * agreement.either > agreement.numbers;
}

bool Totals::is_bare_sum(const Row& row, const Sums& sums) {
  if (sums.rows < 2) return false;
  const Agreement agreement = compare(row, sums, false);
  const std::size_t agreeing = sums.rows >= many_rows && agreement.sums >= 2 ? agreement.either : agreement.sums;
  return agreeing > 0 && agreeing == agreement.numbers;
}

bool Totals::is_mean(const Row& row) {
  const Agreement agreement = compare(row, all_, label_in(row) == Label::average);
  return agreement.means > 0 && agreement.means == agreement.numbers;
}

/// It lacks the name that every row above it has.
bool Totals::is_unnamed(const Row& row) const {
  if (!all_named_ || !leading_name(row, rows_.quantities()).empty()) return false;
  return std::ranges::none_of(row.cells, [](const Cell& cell) { return is_filled(cell) && !is_number(cell.text); });
}

/// Most of its numbers are larger than any above them.
bool Totals::towers(const Row& row) const {
  std::size_t numbers = 0;
  std::size_t larger = 0;
  for (std::size_t at = 0; at < largest_.size(); ++at) {
    numbers += std::isnan(row.values[at]) ? 0U : 1U;
    larger += std::abs(row.values[at]) > largest_[at] ? 1U : 0U;
  }
  return 2 * larger > numbers;
}

bool Totals::is_total_on_top(const Row& row, std::string_view below) {
  if (label_in(row) != Label::total || std::exchange(looked_ahead_, true)) return false;
  Sums sums;
  for (Row later; rows_.take(below, later);) {
    if (label_in(later) != Label::total) sums.add(later);
  }
  if (sums.rows < 2 || !is_labelled_sum(row, sums)) return false;
  source_.notice(first_text(row), "ignored the first row, which holds the totals");
  return true;
}

bool Totals::is_subtotal(const Row& row) {
  const auto adds_up = [&](const Sums& sums) {
    if (!is_near(row, sums)) return false;
    return is_labelled_sum(row, sums) || (is_unnamed(row) && towers(row) && is_bare_sum(row, sums));
  };
  if (!adds_up(group_) && (group_.rows == all_.rows || !adds_up(all_))) return false;
  remarks_.add(first_text(row), "opens a row of totals, which is ignored");
  return true;
}

/// A footer runs to the end of the table. It has totals or a labelled average, and perhaps other statistics and notes.
bool Totals::opens_footer(const Row& row, std::string_view below) {
  std::vector<Row> footer = {row};
  for (Row later; rows_.take(below, later);) footer.push_back(later);

  const auto is_total = [&](const Row& line) {
    return is_labelled_sum(line, all_) || is_bare_sum(line, all_) ||
           (label_in(line) == Label::total && !has_numbers(line));
  };
  const auto is_statistic = [&](const Row& line) {
    const Label label = label_in(line);
    return label == Label::statistic || label == Label::average ||
           (is_mean(line) && !has_code(line, rows_.quantities()));
  };
  const auto total = std::ranges::find_if(footer, is_total);
  const auto average = std::ranges::find_if(
      footer, [&](const Row& line) { return all_.rows > 1 && label_in(line) == Label::average && is_mean(line); });
  const auto anchor = std::min(total, average);
  if (anchor == footer.end() || !std::all_of(footer.begin(), anchor, is_statistic) ||
      !std::all_of(anchor + 1, footer.end(),
                   [&](const Row& line) { return is_statistic(line) || is_total(line) || !has_numbers(line); })) {
    return false;
  }
  if (anchor != footer.begin() && (total == footer.end() || counts(*total, row))) return false;
  const bool labelled = average != footer.end() || label_in(*total) >= Label::mentions_total;
  if (!labelled && !is_unnamed(*total) && !is_beyond_chance(*total, footer.size() == 1)) return false;

  source_.notice(first_text(row), footer.size() > 1
                                      ? fmt::format("ignored the last {} rows, which sum up the others", footer.size())
                                      : fmt::format("ignored the last row, which holds the {}",
                                                    total != footer.end() ? "totals" : "averages"));
  return true;
}

/// Whether a total comes closer with this row in it. The row is then data that merely looks like a statistic.
bool Totals::counts(const Row& total, const Row& row) const {
  double without = 0;
  double with = 0;
  for (std::size_t at = 0; at < all_.sum.size(); ++at) {
    const double value = row.values[at];
    const double miss = total.values[at] - all_.sum[at];
    if (std::isnan(miss + value) || value == 0) continue;
    without += std::abs(miss / value);
    with += std::abs((miss - value) / value);
  }
  return with <= without;
}

/// Judges a row that adds up but has no label of a total. Fails where it is likely to be one, yet may be an item.
bool Totals::is_beyond_chance(const Row& total, bool alone) {
  double size = 0;
  for (std::size_t at = 0; at < total.values.size(); ++at) {
    const std::size_t column = rows_.quantities()[at];
    if (std::isnan(total.values[at])) continue;
    size += std::abs(total.values[at]) / rows_.notation().last_digit(total.cells[column].text, column);
  }
  if (compare(total, all_, false).sums < 2 || !towers(total)) return false;

  // Where each item doubles the one before, every row is near the sum of those above it.
  if (last_was_a_sum_ || size < telling_size || has_code(total, rows_.quantities())) {
    if (alone) source_.notice(first_text(total), "the last row is near the sum of the others, but is read as data");
    return false;
  }
  if (all_.rows >= many_rows) return true;
  source_.fail(first_text(total),
               "this row holds the sums of those above it; if it is a total, label it Total or remove it, and if it is "
               "data, move it up");
}

void Totals::take_data(const Row& row, bool in_tail) {
  if ((in_tail || all_.rows == 0) && label_in(row) == Label::total) {
    if (all_.rows > 1 && towers(row)) {
      source_.fail(first_text(row),
                   "this row is labelled as a total, but is not the sum of those above it; remove it, "
                   "or rename it if it is data");
    }
    remarks_.add(first_text(row), "opens a row that is labelled as a total but is no sum, so it is read as data");
  }
  last_was_a_sum_ =
      in_tail && is_near(row, all_) && all_.rows > 1 && compare(row, all_, true).sums == row.values.size();
  all_named_ = all_named_ && !is_unnamed(row);
  largest_.resize(row.values.size());
  for (std::size_t at = 0; at < largest_.size(); ++at) largest_[at] = std::max(largest_[at], std::abs(row.values[at]));
  all_.add(row);
  group_.add(row);
}

}  // namespace fixdim::io
