#pragma once

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <memory>
#include <ranges>
#include <span>
#include <string>
#include <utility>

#include "fixdim/array_view.hpp"
#include "fixdim/error.hpp"

namespace fixdim::lp {

/// The caller's array of `int`, `long`, `long long` or their unsigned kinds, read in place.
class Indices {
 public:
  Indices() = default;

  template <std::ranges::contiguous_range Array, std::integral Index = std::ranges::range_value_t<Array>>
    requires(sizeof(Index) == 4 || sizeof(Index) == 8)
  Indices(Array&& array) : width_(sizeof(Index)) {
    auto view = std::make_shared<const ArrayView<Index>>(std::forward<Array>(array));
    size_ = view->size();
    bytes_ = {view, reinterpret_cast<const std::byte*>(view->data())};
  }

  /// A negative index comes out as 2³¹ or more.
  std::size_t operator[](std::size_t k) const { return width_ == 4 ? load<std::uint32_t>(k) : load<std::uint64_t>(k); }

  std::size_t size() const { return size_; }

  /// The array itself if its indices have 32 bits, and otherwise nothing.
  std::span<const std::uint32_t> narrow() const {
    return {reinterpret_cast<const std::uint32_t*>(bytes_.get()), width_ == 4 ? size_ : 0};
  }

 private:
  template <class Word>
  std::size_t load(std::size_t k) const {
    Word word = 0;
    std::memcpy(&word, bytes_.get() + k * sizeof(Word), sizeof(Word));
    return static_cast<std::size_t>(word);
  }

  std::shared_ptr<const std::byte> bytes_{};
  std::size_t size_ = 0;
  std::size_t width_ = 0;
};

/// A matrix of compressed rows or compressed columns in the caller's memory, as SciPy and Eigen hold it.
///
/// Row (or column) k has the entries from `starts[k]` up to `starts[k + 1]`. Entry e lies in column (or row)
/// `indices[e]`. Entries may come in any order and be zero, and repeated ones add up.
template <class Number>
class BasicSparseMatrix {
 public:
  BasicSparseMatrix() = default;

  static BasicSparseMatrix by_rows(Indices starts, Indices indices, ArrayView<Number> values, std::size_t rows,
                                   std::size_t columns) {
    return {true, std::move(starts), std::move(indices), std::move(values), rows, columns};
  }

  static BasicSparseMatrix by_columns(Indices starts, Indices indices, ArrayView<Number> values, std::size_t rows,
                                      std::size_t columns) {
    return {false, std::move(starts), std::move(indices), std::move(values), rows, columns};
  }

  std::size_t rows() const { return rows_; }
  std::size_t columns() const { return columns_; }
  bool compressed_rows() const { return compressed_rows_; }
  const Indices& starts() const { return starts_; }
  const Indices& indices() const { return indices_; }
  std::span<const Number> values() const { return values_; }

  /// Calls `visit(row, column, value)` for each entry, in the order of storage.
  template <class Visit>
  void for_each(const Visit& visit) const {
    for (std::size_t k = 0; k + 1 < starts_.size(); ++k) {
      for (std::size_t e = starts_[k], end = starts_[k + 1]; e < end; ++e) {
        visit(compressed_rows_ ? k : indices_[e], compressed_rows_ ? indices_[e] : k, values_[e]);
      }
    }
  }

 private:
  /// Throws `InvalidInput` unless the arrays describe a matrix of this shape.
  BasicSparseMatrix(bool compressed_rows, Indices starts, Indices indices, ArrayView<Number> values, std::size_t rows,
                    std::size_t columns)
      : starts_(std::move(starts)),
        indices_(std::move(indices)),
        values_(std::move(values)),
        rows_(rows),
        columns_(columns),
        compressed_rows_(compressed_rows) {
    const auto require = [](bool holds, const char* field, std::size_t k, const char* cause) {
      if (!holds) throw InvalidInput(std::string("matrix: ") + field + "[" + std::to_string(k) + "] " + cause);
    };
    const std::size_t lines = compressed_rows ? rows : columns;
    if (starts_.size() == 0 || starts_.size() - 1 != lines || indices_.size() != values_.size()) {
      throw InvalidInput("matrix: needs " + std::to_string(lines + 1) +
                         " starts and an index for each value, but has " + std::to_string(starts_.size()) +
                         " starts, " + std::to_string(indices_.size()) + " indices and " +
                         std::to_string(values_.size()) + " values");
    }
    for (std::size_t k = 0; k <= lines; ++k) {
      require(starts_[k] <= values_.size(), "starts", k, "is outside the values");
      require(k == 0 || starts_[k - 1] <= starts_[k], "starts", k, "is below the one before it");
    }
    for (std::size_t e = starts_[0]; e < starts_[lines]; ++e) {
      require(indices_[e] < (compressed_rows ? columns : rows), "indices", e, "is outside the matrix");
    }
  }

  Indices starts_{};
  Indices indices_{};
  ArrayView<Number> values_{};
  std::size_t rows_ = 0;
  std::size_t columns_ = 0;
  bool compressed_rows_ = true;
};

using SparseMatrix = BasicSparseMatrix<double>;

}  // namespace fixdim::lp
