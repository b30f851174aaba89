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
  negative = 16,  ///< A slack's entry is −1, or a residual's loss is minus the column.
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
    if (rounded_) work_.arithmetic.note_rounding();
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
    const std::span<double> form(row.form.data(), core_.size());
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

  /// The row that leads a pair makes the kink, and holds on its left. It is the first one, unless that is `t ≥ 0`.
  bool add_residual_row(Index i, std::span<double> form, int sense, double side, SplitRow::Entry loss, Dual& dual) {
    const double direction = loss.value * sense;
    const double price = model_.minimised(model_.cost[loss.column]) * direction;
    std::uint8_t& kind = kinds_[loss.column];
    // A positive price also means that both rows push the column in one direction.
    if (std::abs(direction) != 1 || price <= 0 || (kind & (direction > 0 ? rises : falls)) == 0) return false;
    for (double& entry : form) entry *= sense;
    if ((kind & met) == 0) {
      kind |= direction > 0 ? met : met | negative;
      const std::size_t kink = dual.add_blank();
      if (first_kinks_.empty()) first_kinks_.resize(model_.columns());
      first_kinks_[loss.column] = static_cast<Index>(kink);
      origins_[kink - dual.core_walls()] = {{i, none}, {loss.column, loss.column}};
      dual.set_hyperplane(kink, form, side * sense);
      return true;
    }
    const std::size_t kink = first_kinks_[loss.column];
    std::array<Index, 2>& rows = origins_[kink - dual.core_walls()].row;
    rows[1] = i;
    std::size_t lead = 0;
    while (lead < form.size() && dual.entry(lead, kink) == 0) ++lead;
    if (lead == form.size()) {
      if (dual.position(kink) != 0) return false;
      std::swap(rows[0], rows[1]);
      dual.set_hyperplane(kink, form, side * sense);
      dual.set_range(kink, {-price, 0});
      return true;
    }
    const double multiple = form[lead] / dual.entry(lead, kink);
    const bool exact = multiple == -1 || multiple == 0;
    const auto matches = [&, share = exact ? 0 : tolerance::contact](double own, double leading) {
      return std::abs(own - multiple * leading) <= share * std::abs(own);
    };
    bool parallel = matches(side * sense, dual.position(kink));
    for (std::size_t k = 0; k < form.size(); ++k) parallel &= matches(form[k], dual.entry(k, kink));
    rounded_ |= !exact;
    dual.set_range(kink, {-price, 0 - multiple * price});
    return parallel && (multiple == 0 || (multiple < 0 && std::isnormal(multiple * price)));
  }

  Result<double> optimum(const Dual& dual, const Solution& solution) const {
    Result<double> result = dual.core_optimum(solution);
    const std::vector<double> point = dual.core_values(result.x);
    auto basic = std::ranges::lower_bound(solution.basis.columns, dual.core_walls());
    work_.pass(origins_.size(), [&](Index place) {
      const std::size_t kink = dual.core_walls() + place;
      const Origin& origin = origins_[place];
      const double z = solution.x[kink];
      const double lower = dual.lower(kink);
      const double upper = dual.upper(kink);
      const bool pair = origin.row[0] != origin.row[1];
      if (!pair) result.multipliers[origin.row[0]] = model_.minimised(0 - z);
      if (basic != solution.basis.columns.end() && *basic == kink) {
        ++basic;
        if (pair) return write_pinned_pair(origin, lower, z, upper, result);
        result.tight[origin.row[0]] = 1;
        return;
      }
      double excess = -dual.position(kink);
      for (std::size_t k = 0; k < point.size(); ++k) excess += dual.entry(k, kink) * point[k];
      const bool right = lower == upper ? excess > 0 : z == upper;
      if (pair) write_weight(origin.row[right], -lower, result);
      write_side(origin, right, pair ? excess * std::abs(z / lower) : excess, result);
    });
    return result;
  }

  void write_weight(Index row, double weight, Result<double>& result) const {
    result.multipliers[row] = model_.minimised(weight * sense_of(row) + 0);
    result.tight[row] = 1;
  }

  /// The loss is zero. Its two rows share its price, or one of them does with its bound, if it has one.
  void write_pinned_pair(const Origin& origin, double lower, double z, double upper, Result<double>& result) const {
    const double price = -lower;
    if (model_.is_free(origin.column[0])) {
      write_weight(origin.row[0], price * (upper - z) / (upper - lower), result);
      write_weight(origin.row[1], price * (z - lower) / (upper - lower), result);
      result.basic[origin.column[0]] = 1;
    } else if (z > 0 && upper > 0) {
      write_weight(origin.row[1], price * (z / upper), result);
    } else {
      write_weight(origin.row[0], -z, result);
    }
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
  bool rounded_ = false;       ///< Whether some pair is parallel only to within a few ulps.
};

}  // namespace

std::optional<Result<double>> solve_unit_slacks(const GivenModel& model, Work<double>& work) {
  return UnitSlacks(model, work).solve();
}

}  // namespace fixdim::lp::presolve
