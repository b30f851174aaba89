#include "presolve/unit_slacks.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <span>
#include <vector>

#include "presolve/dual_lp.hpp"
#include "presolve/presolve.hpp"

namespace fixdim::lp::presolve {
namespace {

using GivenModel = Model<double, SparseMatrix>;

/// A column's place in the core or, from `own` up, these flags.
enum Kind : std::uint8_t {
  rises = 1,      ///< It has no upper bound.
  falls = 2,      ///< It has no lower bound.
  paired = 4,     ///< It is in two rows.
  met = 8,        ///< The first of those has been read.
  negative = 16,  ///< A slack's entry is −1, or a residual's size is minus the column.
  own = 128,
};

/// One row, split into the core's entries and the others.
struct SplitRow {
  struct Entry {
    Index column;
    double value;
  };

  std::array<double, plain_dimension> form{};
  std::array<Entry, 2> own{};
  std::size_t own_count = 0;
};

class RowReader {
 public:
  RowReader(const SparseMatrix& matrix, const Buffer<std::uint8_t>& kinds, std::size_t width)
      : matrix_(matrix), kinds_(kinds), width_(width) {}

  /// False if the row has too many own columns.
  bool read(Index i, SplitRow& row) const {
    const std::span<const double> values = matrix_.values();
    std::fill_n(row.form.begin(), width_, 0.0);
    std::size_t count = 0;
    for (std::size_t e = matrix_.starts()[i], end = matrix_.starts()[i + 1]; e < end; ++e) {
      const auto j = static_cast<Index>(matrix_.indices()[e]);
      if (kinds_[j] < own) {
        row.form[kinds_[j]] += values[e];
      } else {
        row.own[count++ % 2] = {j, values[e]};
      }
    }
    row.own_count = count;
    return count <= 2;
  }

  static bool complete() { return true; }

 private:
  const SparseMatrix& matrix_;
  const Buffer<std::uint8_t>& kinds_;
  std::size_t width_;
};

/// Reads compressed columns row after row, with a cursor in each column of the core.
class ColumnReader {
 public:
  ColumnReader(const SparseMatrix& matrix, const Buffer<std::uint8_t>& kinds)
      : matrix_(matrix), own_(matrix.rows()), own_counts_(matrix.rows(), 0) {
    for (Index j = 0; j < kinds.size(); ++j) {
      const Cursor column{matrix.starts()[j], matrix.starts()[j + 1]};
      if (kinds[j] < own) {
        cursors_.push_back(column);
        continue;
      }
      for (std::size_t e = column.next; e < column.end; ++e) {
        const std::size_t i = matrix.indices()[e];
        own_[i][own_counts_[i]++ % 2] = {j, static_cast<Index>(e)};
      }
    }
  }

  bool read(Index i, SplitRow& row) {
    const std::span<const double> values = matrix_.values();
    for (std::size_t k = 0; k < cursors_.size(); ++k) {
      Cursor& cursor = cursors_[k];
      row.form[k] = cursor.next < cursor.end && matrix_.indices()[cursor.next] == i ? values[cursor.next++] : 0;
    }
    row.own_count = own_counts_[i];
    if (row.own_count > 2) return false;
    for (std::size_t k = 0; k < row.own_count; ++k) row.own[k] = {own_[i][k].column, values[own_[i][k].entry]};
    return true;
  }

  /// False if a cursor got stuck at an entry that is repeated or out of order.
  bool complete() const {
    return std::ranges::all_of(cursors_, [](const Cursor& cursor) { return cursor.next == cursor.end; });
  }

 private:
  struct Cursor {
    std::size_t next, end;
  };
  struct Own {
    Index column, entry;
  };

  const SparseMatrix& matrix_;
  std::vector<Cursor> cursors_;
  Buffer<std::array<Own, 2>> own_;
  Buffer<Index> own_counts_;
};

class UnitSlacks {
 public:
  UnitSlacks(const GivenModel& model, Work<double>& work) : model_(model), work_(work) {}

  std::optional<Result<double>> solve() && {
    count_entries();
    if (!sort_columns()) return std::nullopt;
    Dual dual(model_, core_, model_.rows());
    origins_.resize(model_.rows());
    const bool plain = model_.matrix.compressed_rows() ? add_rows(RowReader(model_.matrix, kinds_, core_.size()), dual)
                                                       : add_rows(ColumnReader(model_.matrix, kinds_), dual);
    if (!plain) return std::nullopt;
    origins_.resize(dual.kinks() - dual.core_walls());
    const Solution solution = dual.solve(model_.minimised(model_.offset), work_);
    if (solution.status != Status::optimal) return std::nullopt;
    return optimum(dual, solution);
  }

 private:
  using Dual = DualLp<double, SparseMatrix>;

  /// For the left of a kink and for its right: the row that holds there, and the own column that moves, or `none`.
  struct Origin {
    std::array<Index, 2> row, column;
  };

  /// Until the columns are sorted, `kinds_` counts their entries, up to three.
  void count_entries() {
    const Indices& starts = model_.matrix.starts();
    const Indices indices = model_.matrix.indices();
    kinds_.assign(model_.columns(), 0);
    std::uint8_t* const counts = kinds_.data();
    if (model_.matrix.compressed_rows()) {
      for (std::size_t e = starts[0], end = starts[model_.rows()]; e < end; ++e) {
        if (counts[indices[e]] < 3) ++counts[indices[e]];
      }
    } else {
      for (Index j = 0; j < kinds_.size(); ++j)
        counts[j] = static_cast<std::uint8_t>(std::min<std::size_t>(3, starts[j + 1] - starts[j]));
    }
  }

  /// False unless the core is narrow, and so full that the other steps could not save much of its memory.
  bool sort_columns() {
    const std::size_t entries = model_.matrix.values().size();
    const std::size_t widest = std::min({plain_dimension, work_.limit(), 4 * entries / model_.rows()});
    return work_.all(model_.columns(), [&, kinds = kinds_.data()](Index j) {
      const double lower = model_.lower[j];
      const double upper = model_.upper[j];
      const int freedom = (upper == infinity ? rises : 0) | (lower == -infinity ? falls : 0);
      if (kinds[j] != 0 && kinds[j] != 3 && (upper == infinity || upper == 0) && (lower == 0 || lower == -infinity)) {
        kinds[j] = static_cast<std::uint8_t>(own | freedom | (kinds[j] == 2 ? paired : 0));
        return true;
      }
      kinds[j] = static_cast<std::uint8_t>(core_.size());
      core_.push_back(j);
      return core_.size() <= widest;
    });
  }

  /// +1 for a row with a lower bound alone, −1 for one with an upper bound alone, and otherwise 0.
  int sense_of(Index i) const {
    return static_cast<int>(model_.row_upper[i] == infinity) - static_cast<int>(model_.row_lower[i] == -infinity);
  }

  template <class Reader>
  bool add_rows(Reader reader, Dual& dual) {
    SplitRow row;
    const std::span<const double> form(row.form.data(), core_.size());
    const auto add_row = [&](Index i) {
      if (!reader.read(i, row) || !std::ranges::all_of(form, [](double entry) { return std::isfinite(entry); }))
        return false;
      const int sense = sense_of(i);
      const double side = sense < 0 ? model_.row_upper[i] : model_.row_lower[i];
      if (sense == 0 && side != model_.row_upper[i]) return false;
      const bool residual = row.own_count == 1 && (kinds_[row.own[0].column] & paired) != 0;
      return residual ? add_residual_row(i, form, sense, side, row.own[0], dual)
                      : add_slack_row(i, form, sense, side, std::span(row.own).first(row.own_count), dual);
    };
    return work_.all(model_.rows(), add_row) && reader.complete();
  }

  /// The slope on each side of the kink is that of the cheapest slack that can make up the difference.
  bool add_slack_row(Index i, std::span<const double> form, int sense, double side,
                     std::span<const SplitRow::Entry> slacks, Dual& dual) {
    double left = sense < 0 ? 0 : -infinity;
    double right = sense > 0 ? 0 : infinity;
    Origin origin{{i, i}, {none, none}};
    for (const auto [j, value] : slacks) {
      const std::uint8_t kind = kinds_[j];
      if (std::abs(value) != 1 || (kind & paired) != 0) return false;
      if (value < 0) kinds_[j] = kind | negative;
      const double slope = 0 - model_.minimised(model_.cost[j]) * value;
      if ((kind & (value > 0 ? rises : falls)) != 0 && slope > left) {
        left = slope;
        origin.column[0] = j;
      }
      if ((kind & (value > 0 ? falls : rises)) != 0 && slope < right) {
        right = slope;
        origin.column[1] = j;
      }
    }
    origins_[dual.kinks() - dual.core_walls()] = origin;
    dual.add(form, side, {left, right});
    return true;
  }

  /// The first row of a pair makes the kink, and the second must be its mirror image.
  bool add_residual_row(Index i, std::span<const double> form, int sense, double side, SplitRow::Entry size,
                        Dual& dual) {
    const double direction = size.value * sense;
    const double slope = model_.minimised(model_.cost[size.column]) * direction;
    std::uint8_t& kind = kinds_[size.column];
    if (std::abs(direction) != 1 || slope <= 0 || (kind & (direction > 0 ? rises : falls)) == 0) return false;
    if ((kind & met) == 0) {
      kind |= direction > 0 ? met : met | negative;
      if (first_kinks_.empty()) first_kinks_.resize(model_.columns());
      first_kinks_[size.column] = static_cast<Index>(dual.kinks());
      origins_[dual.kinks() - dual.core_walls()] = {{sense > 0 ? i : none, sense > 0 ? none : i},
                                                    {size.column, size.column}};
      dual.add(form, side, {-slope, slope});
      return true;
    }
    // A positive slope means that both rows push the column in one direction.
    const std::size_t kink = first_kinks_[size.column];
    std::array<Index, 2>& rows = origins_[kink - dual.core_walls()].row;
    const bool is_left = rows[0] == none;
    rows[is_left ? 0 : 1] = i;
    const double sign = is_left ? sense : -sense;
    bool mirrored = sign * side == dual.position(kink);
    for (std::size_t k = 0; k < form.size(); ++k) mirrored &= sign * form[k] == dual.entry(k, kink);
    return mirrored;
  }

  Result<double> optimum(const Dual& dual, const Solution& solution) const {
    Result<double> result = dual.core_optimum(solution);
    const std::vector<double> point = dual.core_values(result.x);
    auto basic = std::ranges::lower_bound(solution.basis.columns, dual.core_walls());
    work_.pass(origins_.size(), [&](Index place) {
      const std::size_t kink = dual.core_walls() + place;
      const Origin& origin = origins_[place];
      const double z = solution.x[kink];
      if (origin.row[0] == origin.row[1]) {
        result.multipliers[origin.row[0]] = model_.minimised(0 - z);
      } else {
        result.multipliers[origin.row[0]] = model_.minimised((dual.upper(kink) - z) / 2 * sense_of(origin.row[0]) + 0);
        result.multipliers[origin.row[1]] = model_.minimised((dual.upper(kink) + z) / 2 * sense_of(origin.row[1]) + 0);
        result.basic[origin.column[0]] = 1;
      }
      if (basic != solution.basis.columns.end() && *basic == kink) {
        ++basic;
        result.tight[origin.row[0]] = result.tight[origin.row[1]] = 1;
        return;
      }
      double excess = -dual.position(kink);
      for (std::size_t k = 0; k < point.size(); ++k) excess += dual.entry(k, kink) * point[k];
      const bool right = dual.lower(kink) == dual.upper(kink) ? excess > 0 : z == dual.upper(kink);
      write_side(origin, right, excess, result);
    });
    return result;
  }

  /// Away from the kink, one own column makes up the difference, if the row itself does not allow it.
  void write_side(const Origin& origin, bool right, double excess, Result<double>& result) const {
    const Index j = origin.column[right];
    if (j == none) return;
    // Signs are multiplied in, because a branch on the side would go wrong half of the time.
    const double side = 2 * static_cast<int>(right) - 1;
    const double sign = 1 - 2 * static_cast<int>((kinds_[j] & negative) != 0);
    const double distance = (side * excess + std::abs(excess)) / 2;
    result.x[j] = distance * sign * ((kinds_[j] & paired) != 0 ? 1 : -side) + 0;
    result.basic[j] = result.tight[origin.row[right]] = 1;
  }

  const GivenModel& model_;
  Work<double>& work_;
  Buffer<std::uint8_t> kinds_;
  std::vector<Index> core_;
  Buffer<Origin> origins_;     ///< Of each kink after the core's walls.
  Buffer<Index> first_kinks_;  ///< Of each paired column that has been met.
};

}  // namespace

std::optional<Result<double>> solve_unit_slacks(const GivenModel& model, Work<double>& work) {
  return UnitSlacks(model, work).solve();
}

}  // namespace fixdim::lp::presolve
