/// The pass that builds a core. The template says what it does; the overload for doubles does it in vectors.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

#include "base/buffer.hpp"
#include "base/number.hpp"
#include "follower/ordered_items.hpp"
#include "search/focus.hpp"

namespace fixdim::bilevel {

/// Where an item is, seen from the critical one. If not interdicted, it is packed before and left alone after.
enum class Side : bool { before, after };

/// An item's choice for all multipliers in a box.
enum class Fate : std::uint8_t { spared, interdicted, open };

template <class Number>
Fate fate_of(const OrderedItems<Number>& ordered, const Box<Number>& box, Side side, std::size_t position) {
  const auto spared = [&](const Multipliers<Number>& prices) {
    return side == Side::before ? ordered.packed(position, prices) : Number(0);
  };
  if (ordered.interdicted(position, box.low) >= spared(box.high)) return Fate::spared;
  return ordered.interdicted(position, box.high) <= spared(box.low) ? Fate::interdicted : Fate::open;
}

/// What some items with a settled fate add to the leader's objective, and take of the two limits.
template <class Number>
struct Folded {
  Sum<Number> objective{};
  Number weight{};
  Number interdiction_cost{};
};

/// Some positions of one block.
struct PositionList {
  static constexpr std::size_t longest = 1024;

  std::array<ItemIndex, longest> positions;
  std::size_t count = 0;

  void append_to(Buffer<ItemIndex>& list) const { list.insert(list.end(), positions.data(), positions.data() + count); }
};

/// Lists the open and the interdicted positions from `begin` to before `end`, and sums all that are not open.
template <class Number>
Folded<Number> fold_items(const OrderedItems<Number>& ordered, const Box<Number>& box, Side side, std::size_t begin,
                          std::size_t end, PositionList& open, PositionList& interdicted) {
  Folded<Number> folded;
  for (std::size_t position = begin; position < end; ++position) {
    const Fate fate = fate_of(ordered, box, side, position);
    if (fate == Fate::open) {
      open.positions[open.count++] = static_cast<ItemIndex>(position);
    } else if (fate == Fate::interdicted) {
      interdicted.positions[interdicted.count++] = static_cast<ItemIndex>(position);
      folded.objective.add(ordered.leader_x[position]);
      folded.interdiction_cost += ordered.interdiction_cost[position];
    } else if (side == Side::before) {
      folded.objective.add(ordered.leader_y[position]);
      folded.weight += ordered.weight[position];
    }
  }
  return folded;
}

Folded<double> fold_items(const OrderedItems<double>& ordered, const Box<double>& box, Side side, std::size_t begin,
                          std::size_t end, PositionList& open, PositionList& interdicted);

}  // namespace fixdim::bilevel
