#include "bench/heap.hpp"

#include <malloc.h>

#include <algorithm>
#include <atomic>
#include <cstdlib>
#include <new>

namespace {

std::atomic<std::size_t> count;
std::atomic<std::size_t> in_use;
std::atomic<std::size_t> peak;

void* allocate(std::size_t size, std::size_t alignment) {
  void* block = nullptr;
  if (posix_memalign(&block, std::max(alignment, alignof(std::max_align_t)), size) != 0) throw std::bad_alloc();
  ++count;
  const std::size_t now = in_use += malloc_usable_size(block);
  std::size_t most = peak;
  while (now > most && !peak.compare_exchange_weak(most, now)) continue;
  return block;
}

void release(void* block) {
  in_use -= malloc_usable_size(block);
  std::free(block);
}

}  // namespace

// The array and nothrow forms call these.
void* operator new(std::size_t size) { return allocate(size, 1); }
void* operator new(std::size_t size, std::align_val_t align) { return allocate(size, static_cast<std::size_t>(align)); }
void operator delete(void* block) noexcept { release(block); }
void operator delete(void* block, std::size_t /*size*/) noexcept { release(block); }
void operator delete(void* block, std::align_val_t /*align*/) noexcept { release(block); }
void operator delete(void* block, std::size_t /*size*/, std::align_val_t /*align*/) noexcept { release(block); }

namespace fixdim::bench::heap {

std::size_t allocations() { return count; }
std::size_t bytes_in_use() { return in_use; }
std::size_t take_peak() { return peak.exchange(in_use); }

}  // namespace fixdim::bench::heap
