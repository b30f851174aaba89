#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "base/buffer.hpp"
#include "canonical/context.hpp"
#include "canonical/program.hpp"
#include "canonical/table.hpp"

namespace fixdim::lp {

/// Some of an LP's columns as an LP of their own, with all the others folded into its right-hand side.
///
/// In a *band* each column stands for itself, so the subset is the LP with the others fixed where they rest. In a
/// *sample* each stands for several, and the subset estimates the whole LP.
class Subset {
 public:
  /// Takes the pinned columns, and the listed ones, which must rise.
  void choose(const Program& program, std::span<const ColumnIndex> listed);

  /// Takes one column at random from each run of `gap`.
  void choose_one_in(const Program& program, std::size_t gap);

  /// Adds columns, which must rise. Returns false if all were members already.
  bool add(std::span<const ColumnIndex> listed);

  /// Which member a column of the LP is.
  std::optional<ColumnIndex> find(ColumnIndex column) const;

  /// Copies the members into the table, each with the value at which it rests.
  void gather(const Program& program, Context& context);

  /// Lets each gathered column but the pinned stand for `copies(column)` of its kind.
  template <class Copies>
  void multiply(const Copies& copies) {
    resize_for_overwrite(copies_, table_.size);
    for (std::size_t k = 0; k < table_.size; ++k) {
      copies_[k] = k < table_.pinned ? 1 : copies(k);
      table_.lower[k] *= copies_[k];
      table_.upper[k] *= copies_[k];
      table_.x[k] *= copies_[k];
    }
  }

  /// Lets a column that rests at `rest` stand for `copies` of its kind whenever it leaves there. Unlike `multiply`,
  /// that needs no other right-hand side.
  void multiply_moves(std::size_t k, double rest, double copies) {
    resize_for_overwrite(copies_, table_.size);
    copies_[k] = copies;
    table_.x[k] = rest;
    if (copies == 1) return;
    table_.lower[k] = rest + (table_.lower[k] - rest) * copies;
    table_.upper[k] = rest + (table_.upper[k] - rest) * copies;
  }

  /// Sets the right-hand side, so that the members where they rest leave the same residual as all columns do.
  /// Returns their `cost·x`.
  Sum<double> match_residual(const std::vector<Sum<double>>& residual);

  /// Writes the table's `x` back to the LP.
  void scatter(const Program& program) const;

  Table<double>& table() { return table_; }
  const Table<double>& table() const { return table_; }
  std::span<const ColumnIndex> members() const { return members_; }
  double copies(std::size_t k) const { return copies_[k]; }

 private:
  /// Calls `visit(segment, its first column, begin, end)` for the members from `begin` to `end`, one segment at a time.
  template <class Visit>
  void by_segment(const Program& program, std::size_t begin, std::size_t end, const Visit& visit) const;

  Buffer<ColumnIndex> members_;
  Buffer<double> copies_;
  Table<double> table_;
};

}  // namespace fixdim::lp
