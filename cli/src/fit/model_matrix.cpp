#include "fit/model_matrix.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cctype>
#include <map>
#include <set>
#include <string_view>
#include <utility>

#include "fit/dates.hpp"
#include "fixdim/lp/options.hpp"
#include "report/wording.hpp"
#include "terminal/console.hpp"

namespace fixdim::cli {
namespace {

using io::DataColumn;
using Rows = std::vector<std::size_t>;

constexpr std::size_t most_dummies = lp::max_dimension(lp::Engine::sampling) - 2;

/// A predictor's terms, and for each row either its one term's value or the position of its dummy that is 1.
struct Encoding {
  std::vector<Term> terms{};
  std::vector<double> values{};
  std::vector<std::size_t> levels{};  ///< The first level has no dummy unless all have one.
  std::size_t first_level = 0;
};

/// None unless every cell that is there holds a date.
std::optional<std::vector<double>> dates_in(const DataColumn& column) {
  std::vector<double> days;
  for (const std::string& cell : column.texts) {
    const std::optional<double> day = cell.empty() ? 0 : days_of(cell);
    if (!day) return std::nullopt;
    days.push_back(*day);
  }
  return days;
}

/// Whether it is text that names the rows, as a name or a key does: no value comes twice.
bool labels_rows(const DataColumn& column) {
  if (column.numeric() || !column.fault.empty() || dates_in(column)) return false;
  std::vector<std::string_view> cells(column.texts.begin(), column.texts.end());
  if (2 * std::erase(cells, "") > column.texts.size()) return false;
  std::ranges::sort(cells);
  return std::ranges::adjacent_find(cells) == cells.end();
}

std::vector<double> at_rows(const std::vector<double>& values, const Rows& rows) {
  std::vector<double> chosen(rows.size());
  std::ranges::transform(rows, chosen.begin(), [&](std::size_t row) { return values[row]; });
  return chosen;
}

template <class Cell>
Encoding dummies_of(const std::string& name, const std::vector<Cell>& cells, const Rows& rows, bool all_levels) {
  std::map<Cell, std::size_t> levels;
  for (const std::size_t row : rows) levels.try_emplace(cells[row]);
  Encoding encoding{.first_level = all_levels ? 0U : 1U};
  std::size_t next = 0;
  for (auto& [cell, level] : levels) {
    level = next++;
    if (level >= encoding.first_level) encoding.terms.push_back({fmt::format("{}={}", name, cell), Term::Kind::dummy});
  }
  for (const std::size_t row : rows) encoding.levels.push_back(levels[cells[row]]);
  return encoding;
}

/// Two of the texts that differ only in case, spaces or a last full stop, and so may be meant as one.
std::optional<std::pair<std::string_view, std::string_view>> near_twins_in(const std::vector<std::string>& texts) {
  std::map<std::string, std::string_view> spellings;
  for (const std::string_view text : std::set<std::string_view>(texts.begin(), texts.end())) {
    std::string plain(text.substr(0, text.find_last_not_of('.') + 1));
    std::erase(plain, ' ');
    for (char& c : plain) c = static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
    const auto [first, is_new] = spellings.try_emplace(std::move(plain), text);
    if (!is_new && !first->second.empty()) return std::pair(first->second, text);
  }
  return std::nullopt;
}

class Builder {
 public:
  Builder(const io::DataTable& table, const Formula& formula, const std::string& file)
      : table_(table), formula_(formula), file_(file), has_constant_(formula.intercept) {}

  ModelMatrix build() {
    response_ = &numbers_in(formula_.response, "the response");
    if (formula_.weights) weights_ = &numbers_in(*formula_.weights, "the weights");
    for (const std::string& name : formula_.categorical) categorical_.push_back(&find(name));
    choose_predictors();
    const Rows rows = complete_rows();

    ModelMatrix model{.response_name = response_->name,
                      .response = at_rows(response_->numbers, rows),
                      .weights = weights_ != nullptr ? at_rows(weights_->numbers, rows) : std::vector<double>(),
                      .dropped_rows = table_.rows - rows.size()};
    std::vector<Encoding> encodings;
    std::size_t width = 0;
    for (const DataColumn* column : predictors_) width += encodings.emplace_back(encode(*column, rows)).terms.size();
    if (formula_.intercept) model.terms.push_back({"(Intercept)", Term::Kind::intercept});
    model.predictors.resize(rows.size() * width);
    double* first = model.predictors.data();
    for (const Encoding& encoding : encodings) {
      for (std::size_t i = 0; i < encoding.values.size(); ++i) first[i * width] = encoding.values[i];
      for (std::size_t i = 0; i < encoding.levels.size(); ++i) {
        if (encoding.levels[i] >= encoding.first_level)
          first[i * width + encoding.levels[i] - encoding.first_level] = 1;
      }
      first += encoding.terms.size();
      model.terms.insert(model.terms.end(), encoding.terms.begin(), encoding.terms.end());
    }
    return model;
  }

 private:
  [[noreturn]] void fail(const std::string& cause) const { throw InvalidInput(shown_path(file_) + ": " + cause); }
  void notice(const std::string& remark) const { print_notice(shown_path(file_) + ": " + remark); }
  static std::string quoted(const DataColumn& column) { return fmt::format("'{}'", shortened(column.name)); }

  const DataColumn& find(const std::string& name) const {
    return table_.columns[on_file(file_, [&] { return table_.find(name); })];
  }

  bool is_categorical(const DataColumn& column) const { return std::ranges::count(categorical_, &column) > 0; }

  const DataColumn& numbers_in(const std::string& name, std::string_view role) const {
    const DataColumn& column = find(name);
    if (!column.fault.empty()) throw InvalidInput(column.fault);
    if (!column.numeric()) {
      const std::string& cell = *std::ranges::max_element(column.texts);
      fail(fmt::format("{} must be numbers, but {} holds text such as '{}'", role, quoted(column), shortened(cell)));
    }
    return column;
  }

  bool is_blank(const DataColumn& column) const {
    for (std::size_t row = 0; row < table_.rows; ++row) {
      if (!column.missing(row)) return false;
    }
    return true;
  }

  void choose_predictors() {
    for (const std::string& name : formula_.predictors) {
      predictors_.push_back(&find(name));
      if (predictors_.back() == response_) fail(quoted(*response_) + " cannot be both the response and a predictor");
    }
    for (const DataColumn& column : table_.columns) {
      if (!formula_.predictors.empty() || &column == response_ || &column == weights_) continue;
      if (is_blank(column)) {
        notice(fmt::format("left out {}, which has no values", quoted(column)));
      } else if (labels_rows(column) && !is_categorical(column)) {
        notice(fmt::format("left out {}, which has another text in every row", quoted(column)));
      } else {
        predictors_.push_back(&column);
      }
    }
    for (const DataColumn* column : categorical_) {
      if (std::ranges::count(predictors_, column) == 0) fail(quoted(*column) + " is categorical but not a predictor");
    }
    for (const DataColumn* column : predictors_) {
      if (!column->fault.empty() && !is_categorical(*column)) throw InvalidInput(column->fault);
    }
  }

  Rows complete_rows() const {
    std::vector<const DataColumn*> used = predictors_;
    used.insert(used.begin(), response_);
    if (weights_ != nullptr) used.push_back(weights_);
    std::vector<bool> incomplete(table_.rows);
    std::vector<std::string> gaps;
    for (const DataColumn* column : used) {
      std::size_t count = 0;
      for (std::size_t row = 0; row < table_.rows; ++row) {
        if (!column->missing(row)) continue;
        incomplete[row] = true;
        ++count;
      }
      if (count > 0) gaps.push_back(fmt::format("{} in {}", count, quoted(*column)));
    }
    Rows rows;
    for (std::size_t row = 0; row < table_.rows; ++row) {
      if (incomplete[row]) continue;
      if (weights_ != nullptr && weights_->numbers[row] < 0) {
        fail(fmt::format("{}: the weight of observation {} is negative", quoted(*weights_), row + 1));
      }
      rows.push_back(row);
    }
    if (table_.rows == 0) fail("the table has no rows");
    if (rows.empty()) fail(fmt::format("every row has a missing cell ({})", fmt::join(gaps, ", ")));
    if (gaps.empty()) return rows;
    notice(fmt::format("dropped {} of {} with a missing cell ({})", table_.rows - rows.size(),
                       counted(table_.rows, "row"), fmt::join(gaps, ", ")));
    return rows;
  }

  Encoding encode(const DataColumn& column, const Rows& rows) {
    if (!is_categorical(column)) {
      if (column.numeric()) return {{{column.name, Term::Kind::number}}, at_rows(column.numbers, rows)};
      if (const auto days = dates_in(column)) {
        notice(quoted(column) + " holds dates, which count as days since 1970; --categorical makes dummies of them");
        return {{{column.name, Term::Kind::date}}, at_rows(*days, rows)};
      }
    }
    const bool all_levels = !std::exchange(has_constant_, true);
    Encoding encoding = column.numeric() ? dummies_of(column.name, column.numbers, rows, all_levels)
                                         : dummies_of(column.name, column.texts, rows, all_levels);
    if (encoding.terms.empty()) notice(fmt::format("left out {}, which has only one value", quoted(column)));
    if (encoding.terms.size() > most_dummies) {
      fail(fmt::format("{} would need {} dummies, and the limit is {}; choose other columns with --predictors",
                       quoted(column), encoding.terms.size(), most_dummies));
    }
    if (const auto twins = near_twins_in(column.texts)) {
      notice(fmt::format("{} holds both '{}' and '{}', which count as different values", quoted(column),
                         shortened(twins->first), shortened(twins->second)));
    }
    return encoding;
  }

  const io::DataTable& table_;
  const Formula& formula_;
  const std::string& file_;
  bool has_constant_;  ///< Whether the terms so far can add up to a column of ones.
  const DataColumn* response_ = nullptr;
  const DataColumn* weights_ = nullptr;
  std::vector<const DataColumn*> predictors_;
  std::vector<const DataColumn*> categorical_;
};

}  // namespace

ModelMatrix model_matrix(const io::DataTable& table, const Formula& formula, const std::string& file) {
  return Builder(table, formula, file).build();
}

}  // namespace fixdim::cli
