/// Work arrays. The first write to fresh memory costs many times a rewrite, so large arrays ask for huge pages, are
/// not cleared, and are kept between solves.
#pragma once

#include <cstddef>
#include <new>
#include <utility>
#include <vector>

namespace fixdim {

/// A multiple of every kernel's lane count. Arrays that kernels run over are padded to it.
inline constexpr std::size_t lane_padding = 8;

constexpr std::size_t padded(std::size_t count) { return (count + lane_padding - 1) / lane_padding * lane_padding; }

/// Asks the system to back the range with huge pages, if it is large enough to hold one.
void prefer_huge_pages(void* start, std::size_t bytes);

/// Hands out cache-aligned memory and leaves plain numbers uninitialised.
template <class T>
struct WorkAllocator {
  using value_type = T;
  static constexpr std::align_val_t cache_line{64};

  WorkAllocator() = default;
  template <class Other>
  explicit WorkAllocator(const WorkAllocator<Other>& /*other*/) {}

  T* allocate(std::size_t count) {
    void* memory = ::operator new(count * sizeof(T), cache_line);
    prefer_huge_pages(memory, count * sizeof(T));
    return static_cast<T*>(memory);
  }
  void deallocate(T* memory, std::size_t /*count*/) { ::operator delete(memory, cache_line); }

  template <class Element>
  void construct(Element* address) {
    ::new (static_cast<void*>(address)) Element;
  }

  bool operator==(const WorkAllocator&) const = default;
};

template <class T>
using Buffer = std::vector<T, WorkAllocator<T>>;

/// Reserves room in a vector or a string. Faulting in fresh memory by small pages costs more than filling it.
template <class Container>
void reserve_in_huge_pages(Container& container, std::size_t count) {
  container.reserve(count);
  prefer_huge_pages(container.data(), count * sizeof(typename Container::value_type));
}

/// Resizes an array whose contents are about to be overwritten, without copying them or doubling its memory.
template <class T, class Allocator>
void resize_for_overwrite(std::vector<T, Allocator>& array, std::size_t size) {
  if (size > array.capacity()) {
    // An array that has grown once will vary again, so it gets room to spare.
    const std::size_t capacity = array.capacity() == 0 ? size : size + size / 16;
    array = std::vector<T, Allocator>();
    reserve_in_huge_pages(array, capacity);
  }
  array.resize(size);
}

}  // namespace fixdim
