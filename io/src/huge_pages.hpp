#pragma once

#include <sys/mman.h>

#include <cstddef>
#include <memory>

namespace fixdim::io {

/// Reserves room in a vector or string. Faulting in fresh memory by small pages costs more than parsing into it.
template <class Container>
void reserve_in_huge_pages(Container& container, std::size_t count) {
  container.reserve(count);
#ifdef MADV_HUGEPAGE
  constexpr std::size_t huge_page = std::size_t{2} << 20U;
  void* first = container.data();
  std::size_t bytes = count * sizeof(typename Container::value_type);
  if (std::align(huge_page, huge_page, first, bytes) != nullptr) {
    ::madvise(first, bytes - (bytes % huge_page), MADV_HUGEPAGE);
  }
#endif
}

}  // namespace fixdim::io
