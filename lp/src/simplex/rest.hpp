#pragma once

#include <algorithm>
#include <cstddef>
#include <vector>

#include "base/number.hpp"
#include "canonical/block.hpp"
#include "canonical/block_kernels.hpp"

namespace fixdim::lp {

/// The right-hand side less the non-basic columns: what the basic columns must make up.
///
/// It follows a step's few changes of `x` by differences. Each leaves a rounding error behind, so it sums afresh once
/// the changes are many, or outweigh what remains, as a huge column does that comes and goes.
template <class Number>
class Rest {
 public:
  const std::vector<Sum<Number>>& sums() const { return sums_; }

  /// Whether no difference has gone into the sums.
  bool fresh() const { return is_exact<Number> || changes_ == 0; }

  void sum_afresh(const Block<Number>& block, const std::vector<Sum<Number>>& rhs) {
    sums_ = rhs;
    subtract_activity(block, sums_.data());
    changes_ = 0;
    // One column's entries lie far apart, and cost as much to visit as a few vectors of columns do.
    allowance_ = is_exact<Number> ? block.count : std::min(block.count / 32, most_changes);
    if constexpr (!is_exact<Number>) {
      peaks_.resize(sums_.size());
      for (std::size_t i = 0; i < sums_.size(); ++i) peaks_[i] = sums_[i].magnitude;
    }
  }

  /// Moves a column to where it rests next. `settle` must follow before the sums are read.
  void move(const Block<Number>& block, ColumnIndex column, const Number& to) {
    Number& x = block.x[column];
    if (x == to) return;
    if (++changes_ <= allowance_) {
      const Number change = x - to;
      for (std::size_t i = 0; i < block.rows; ++i) {
        const Number& entry = block.row(i)[column];
        sums_[i].value += change * entry;
        if constexpr (!is_exact<Number>) {
          sums_[i].magnitude += (std::abs(to) - std::abs(x)) * std::abs(entry);
          peaks_[i] = std::max(peaks_[i], sums_[i].magnitude);
        }
      }
    }
    x = to;
  }

  void settle(const Block<Number>& block, const std::vector<Sum<Number>>& rhs) {
    bool stale = changes_ > allowance_;
    if constexpr (!is_exact<Number>) {
      for (std::size_t i = 0; i < sums_.size(); ++i) stale = stale || peaks_[i] > 2 * sums_[i].magnitude;
    }
    if (stale) sum_afresh(block, rhs);
  }

 private:
  /// Their errors together stay below `tolerance::drift`.
  static constexpr std::size_t most_changes = 256;

  std::vector<Sum<Number>> sums_;
  std::vector<double> peaks_;  ///< The largest magnitude of each sum since it was fresh.
  std::size_t changes_ = 0;
  std::size_t allowance_ = 0;
};

}  // namespace fixdim::lp
