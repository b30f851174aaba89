#include "canonical/block_reader.hpp"

#include <algorithm>

#include "canonical/block_kernels.hpp"

namespace fixdim::lp {
namespace {

void copy_padded(const Strided& source, std::size_t begin, std::size_t count, double* to) {
  for (std::size_t j = 0; j < count; ++j) to[j] = source[begin + j];
  std::fill(to + count, to + padded(count), 0.0);
}

}  // namespace

// NOLINTNEXTLINE(cppcoreguidelines-pro-type-member-init): the arrays are scratch, written before they are read.
BlockReader::BlockReader(const Segment& segment, std::size_t rows, double cost_factor, const Frame* frame)
    : segment_(segment),
      rows_(rows),
      cost_factor_(cost_factor),
      frame_(frame),
      length_(std::min(longest, (most_entries / std::max<std::size_t>(rows, 1) / lane_padding - 1) * lane_padding)) {}

Block<double> BlockReader::read(std::size_t begin, std::size_t count) {
  const bool whole_vectors = count == padded(count);
  Block<double> block{.rows = rows_, .count = count, .cost_factor = segment_.cost_factor};
  if (whole_vectors && segment_.first_row.stride == 1) {
    block.entries = segment_.first_row.at(begin);
    block.row_stride = segment_.row_stride;
  } else {
    copy_entries(begin, count);
    block.entries = entries_.data();
    block.row_stride = static_cast<std::ptrdiff_t>(copy_stride());
    if (back_to_back()) block.upcoming = segment_.first_row.at(std::min(begin + count, segment_.count - count));
  }
  block.cost = contiguous(segment_.cost, begin, count, cost_);
  block.lower = contiguous(segment_.lower, begin, count, lower_);
  block.upper = contiguous(segment_.upper, begin, count, upper_);

  static constexpr double zero = 0;
  if (segment_.x != nullptr && whole_vectors) {
    block.x = segment_.x + begin;
  } else {
    contiguous(segment_.x != nullptr ? Strided{segment_.x} : Strided{&zero, 0}, begin, count, x_);
    block.x = x_.data();
  }
  last_count_ = count;
  if (frame_ != nullptr) reframe(block);
  block.cost_factor *= cost_factor_;
  return block;
}

void BlockReader::reframe(Block<double>& block) {
  reframe_block(block, *frame_, entries_.data(), copy_stride(), framed_cost_.data());
  block.entries = entries_.data();
  block.row_stride = static_cast<std::ptrdiff_t>(copy_stride());
  block.cost = framed_cost_.data();
  block.cost_factor = 1;
}

void BlockReader::keep_x(const Block<double>& block, std::size_t begin) const {
  if (segment_.x != nullptr && block.x == x_.data()) std::copy_n(block.x, block.count, segment_.x + begin);
}

const double* BlockReader::contiguous(const Strided& source, std::size_t begin, std::size_t count, Array& copy) const {
  if (source.stride == 1 && count == padded(count)) return source.at(begin);
  const bool filled = source.stride == 0 && count == last_count_;
  if (!filled) copy_padded(source, begin, count, copy.data());
  return copy.data();
}

void BlockReader::copy_entries(std::size_t begin, std::size_t count) {
  const std::size_t transposed = back_to_back() ? count / lane_padding * lane_padding : 0;
  transpose_columns(segment_.first_row.at(begin), rows_, transposed, entries_.data(), copy_stride());
  if (transposed == count) return;
  for (std::size_t i = 0; i < rows_; ++i) {
    copy_padded(segment_.row(i), begin + transposed, count - transposed, &entries_[i * copy_stride() + transposed]);
  }
}

}  // namespace fixdim::lp
