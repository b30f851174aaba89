#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <vector>

#include "presolve/model.hpp"

namespace fixdim::lp::presolve {

/// A row that gives a column's value from the others', such as `residual = y − a·x` or `total = Σ slacks`.
struct Definition {
  Index row;
  Index entry;  ///< The column's.
  int side;     ///< The row's bound that holds with equality.
};

/// Chooses definitions that can all be substituted at once: no defining row holds another one's column.
///
/// A row defines a column if it is the column's one equality, or if it alone holds the column back in a direction
/// that costs nothing. Then some optimum has the row tight.
template <class Number>
class DefinitionFinder {
 public:
  DefinitionFinder(const Model<Number>& model, const Work<Number>& work)
      : model_(model), work_(work), columns_(zeros<Column>(model.columns())) {
    work.pass(model.rows(), [&](Index i) {
      if (!model.is_live(i)) return;
      for (const Index e : model.matrix.entries(i)) {
        Column& column = columns_[model.matrix.column[e]];
        ++column.entries;
        column.equalities += model.is_equality(i);
        for (const int direction : {-1, 1}) column.locks[direction > 0] += blocks(i, e, direction);
      }
    });
  }

  /// The substitutions add at most `room` entries to the matrix.
  std::vector<Definition> find(std::size_t room) && {
    std::vector<Definition> found;
    work_.pass(model_.rows(), [&](Index i) {
      if (!model_.is_live(i)) return;
      const Definition best = best_in(i);
      if (best.side == 0) return;
      const std::size_t fill = std::size_t{column_at(best.entry).entries - 1} * model_.matrix.length(i);
      if (fill > room) return;
      room -= fill;
      for (const Index e : model_.matrix.entries(i)) column_at(e).in_a_definition = true;
      column_at(best.entry).defined = true;
      found.push_back(best);
    });
    return found;
  }

 private:
  /// A column in more rows than this belongs in the core.
  static constexpr Index most_entries = 64;

  struct Column {
    Index entries = 0;
    Index equalities = 0;
    std::array<Index, 2> locks{};  ///< The rows that hold it back, downwards and upwards.
    bool defined = false;
    bool in_a_definition = false;
  };

  Column& column_at(Index entry) { return columns_[model_.matrix.column[entry]]; }

  bool blocks(Index row, Index entry, int direction) const {
    return model_.finite(model_.row_bound(row, direction * sign_of(model_.matrix.value[entry])));
  }

  /// Prefers a free column, which takes the row with it, and then one in few rows. The side is 0 if there is none.
  Definition best_in(Index row) {
    const auto rank = [&](Index e) {
      return std::pair(!model_.is_free(model_.matrix.column[e]), column_at(e).entries);
    };
    Definition best{row, 0, 0};
    for (const Index e : model_.matrix.entries(row)) {
      if (column_at(e).defined) return {row, 0, 0};
      const int side = defining_side(row, e);
      if (side != 0 && (best.side == 0 || rank(e) < rank(best.entry))) best = {row, e, side};
    }
    return best;
  }

  int defining_side(Index row, Index entry) {
    const Index j = model_.matrix.column[entry];
    const Column& column = columns_[j];
    if (column.in_a_definition || column.entries > most_entries || model_.is_fixed(j)) return 0;
    // A slack is no trouble in a short row. A long one may be the objective, which it is no use to copy into others.
    const bool long_row = model_.matrix.length(row) > work_.limit() + most_entries;
    if (long_row != (column.entries == 1) && (long_row || !model_.is_free(j) || model_.cost[j] != 0)) return 0;
    if (model_.is_equality(row)) return column.equalities == 1 || (column.entries == 2 && model_.is_free(j)) ? 1 : 0;
    for (const int direction : {-1, 1}) {
      if (column.locks[direction > 0] == 1 && blocks(row, entry, direction) &&
          !model_.finite(model_.bound(j, direction)) && sign_of(model_.minimised(model_.cost[j])) != direction) {
        return direction * sign_of(model_.matrix.value[entry]);
      }
    }
    return 0;
  }

  const Model<Number>& model_;
  const Work<Number>& work_;
  std::vector<Column> columns_;
};

}  // namespace fixdim::lp::presolve
