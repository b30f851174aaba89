#pragma once

#include <array>
#include <cstddef>

#include "canonical/block.hpp"
#include "canonical/program.hpp"
#include "fixdim/lp/options.hpp"

namespace fixdim::lp {

/// Serves a segment as blocks that stay in the first-level cache. Contiguous arrays are read in place, and the
/// others are copied.
class BlockReader {
 public:
  static constexpr std::size_t longest = 128;

  /// The blocks' cost factor is this one times the segment's own.
  BlockReader(const Segment& segment, std::size_t rows, double cost_factor, const Frame* frame = nullptr);

  std::size_t block_length() const { return length_; }

  /// Up to `block_length()` columns. The block holds until the next read.
  Block<double> read(std::size_t begin, std::size_t count);

  /// Makes sure that what a kernel wrote to the block's `x` reaches the segment.
  void keep_x(const Block<double>& block, std::size_t begin) const;

 private:
  static constexpr std::size_t most_entries = 32 * longest;
  using Array = std::array<double, longest>;

  /// One vector more than the length, so that the rows of a copy do not compete for the same sets of the cache.
  std::size_t copy_stride() const { return length_ + lane_padding; }
  bool back_to_back() const {
    return segment_.row_stride == 1 && segment_.first_row.stride == static_cast<std::ptrdiff_t>(rows_);
  }

  const double* contiguous(const Strided& source, std::size_t begin, std::size_t count, Array& copy) const;
  void reframe(Block<double>& block);
  void copy_entries(std::size_t begin, std::size_t count);

  const Segment& segment_;
  std::size_t rows_;
  double cost_factor_;
  const Frame* frame_;
  std::size_t length_;
  std::size_t last_count_ = 0;
  alignas(64) Array cost_, framed_cost_, lower_, upper_, x_;
  alignas(64) std::array<double, most_entries> entries_;
  static_assert(most_entries >= 2 * lane_padding * max_dimension(Engine::sampling));
};

}  // namespace fixdim::lp
