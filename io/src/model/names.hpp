#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "base/buffer.hpp"
#include "model/pile.hpp"

namespace fixdim::io {

/// The names of a model's rows or columns, by position and by spelling.
///
/// A table of millions of names misses the cache on every visit. So names enter it only when one is looked for, many at
/// once, and a search first tries the name after the last one found, since files tend to keep one order.
class Names {
 public:
  using Index = std::uint32_t;

  std::size_t size() const { return names_.size(); }
  std::string_view operator[](std::size_t index) const { return names_[index]; }

  /// The view must outlive this object. An empty name holds a position, and is never found.
  Index add(std::string_view name) {
    names_.push_back(name);
    return static_cast<Index>(names_.size() - 1);
  }

  /// The first position that has this name.
  std::optional<Index> find(std::string_view name);
  bool contains(std::string_view name) { return find(name).has_value(); }

  /// The positions whose name an earlier one has too.
  const std::vector<Index>& repeats();

 private:
  struct Slot {
    std::uint32_t hash;
    Index index;
  };

  std::size_t home_of(std::uint32_t hash) const { return (std::uint64_t{hash} * slots_.size()) >> 32U; }

  /// The slot that holds the name, or else the vacant one where it belongs.
  Slot& slot_for(std::string_view name, std::uint32_t hash);

  void enter_new_names();
  void grow();

  Pile<std::string_view> names_;
  Buffer<Slot> slots_;  ///< Open addressing, at most half full.
  std::size_t entered_ = 0;
  std::size_t expected_ = 0;
  std::vector<Index> repeats_;
};

}  // namespace fixdim::io
