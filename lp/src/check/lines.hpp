#pragma once

#include <cstddef>
#include <numeric>
#include <utility>
#include <vector>

#include "fixdim/lp/problem.hpp"
#include "fixdim/lp/sparse_matrix.hpp"

namespace fixdim::lp::checker {

/// The rows of a matrix, or its columns, one at a time. A dense matrix is read in place, and a sparse one is copied.
template <class Number>
class Lines {
 public:
  /// The rows and the columns.
  static std::pair<Lines, Lines> of(const BasicMatrix<Number>& matrix) {
    const auto turned = BasicMatrix<Number>::strided(matrix.data(), matrix.columns(), matrix.rows(),
                                                     matrix.column_stride(), matrix.row_stride());
    return {Lines(matrix), Lines(turned)};
  }

  static std::pair<Lines, Lines> of(const BasicSparseMatrix<Number>& matrix) {
    const bool by_rows = matrix.compressed_rows();
    Lines across(
        by_rows ? matrix.columns() : matrix.rows(), by_rows ? matrix.rows() : matrix.columns(), [&](const auto& put) {
          matrix.for_each(
              [&](std::size_t i, std::size_t j, const Number& value) { put(by_rows ? j : i, by_rows ? i : j, value); });
        });
    Lines along(across.length(), across.count(), [&](const auto& put) {
      for (std::size_t k = 0; k < across.count(); ++k) {
        across.for_each(k, [&](std::size_t index, const Number& value) { put(index, k, value); });
      }
    });
    if (by_rows) return {std::move(along), std::move(across)};
    return {std::move(across), std::move(along)};
  }

  std::size_t count() const { return count_; }
  std::size_t length() const { return length_; }
  std::size_t stored_entries() const { return starts_.empty() ? count_ * length_ : entries_.size(); }

  /// Calls `visit(index, value)` once for each entry of a line that is not zero.
  template <class Visit>
  void for_each(std::size_t line, const Visit& visit) const {
    if (starts_.empty()) {
      for (std::size_t index = 0; index < length_; ++index) {
        if (dense_(line, index) != 0) visit(index, dense_(line, index));
      }
      return;
    }
    for (std::size_t e = starts_[line]; e < starts_[line + 1]; ++e) {
      if (entries_[e].value != 0) visit(entries_[e].index, entries_[e].value);
    }
  }

 private:
  struct Entry {
    std::size_t index = 0;
    Number value{};
  };

  explicit Lines(BasicMatrix<Number> rows) : count_(rows.rows()), length_(rows.columns()), dense_(std::move(rows)) {}

  /// `list` calls `put(line, index, value)` by rising index, so that repeated entries meet, and add up.
  Lines(std::size_t count, std::size_t length, const auto& list) : count_(count), length_(length), starts_(count + 1) {
    list([&](std::size_t line, std::size_t /*index*/, const Number& /*value*/) { ++starts_[line + 1]; });
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
    entries_.resize(starts_.back());
    std::vector<std::size_t> ends = starts_;
    list([&](std::size_t line, std::size_t index, const Number& value) {
      std::size_t& end = ends[line];
      if (end > starts_[line] && entries_[end - 1].index == index) {
        entries_[end - 1].value += value;
      } else {
        entries_[end++] = {index, value};
      }
    });
  }

  std::size_t count_;
  std::size_t length_;
  BasicMatrix<Number> dense_{};
  std::vector<std::size_t> starts_{};  ///< Empty when dense.
  std::vector<Entry> entries_{};
};

}  // namespace fixdim::lp::checker
