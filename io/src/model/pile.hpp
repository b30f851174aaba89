#pragma once

#include <bit>
#include <cstddef>
#include <vector>

#include "base/buffer.hpp"

namespace fixdim::io {

/// An array whose length no header gives. It grows with no second copy, as a deque does, but in blocks that are large
/// enough for huge pages.
template <class T>
class Pile {
 public:
  std::size_t size() const { return size_; }
  bool empty() const { return size_ == 0; }

  T& operator[](std::size_t at) { return blocks_[at / block_size][at % block_size]; }
  const T& operator[](std::size_t at) const { return blocks_[at / block_size][at % block_size]; }

  /// References stay valid only until the next call, since the first block starts small.
  void push_back(const T& value) {
    if (size_ % block_size == 0) blocks_.emplace_back();
    if (size_ % block_size == 0 && size_ > 0) reserve_in_huge_pages(blocks_.back(), block_size);
    blocks_.back().push_back(value);
    ++size_;
  }

  template <class Visit>
  void for_each(const Visit& visit) const {
    for (const std::vector<T>& block : blocks_) {
      for (const T& value : block) visit(value);
    }
  }

 private:
  static constexpr std::size_t block_size = std::bit_ceil((std::size_t{8} << 20U) / sizeof(T));

  std::vector<std::vector<T>> blocks_;
  std::size_t size_ = 0;
};

}  // namespace fixdim::io
