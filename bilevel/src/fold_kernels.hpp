/// The pass that builds a core. The template says what it does; the overload for doubles does it in vectors.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

#include "common/buffer.hpp"
#include "common/number.hpp"
#include "focus.hpp"
#include "lineup.hpp"

namespace fixdim::bilevel {

/// Where an item is, seen from the critical one. If not interdicted, it is packed before and left alone after.
enum class Side : bool { before, after };

/// An item's choice for all multipliers in a box.
enum class Fate : std::uint8_t { spared, interdicted, open };

template <class Number>
Fate fate_of(const Lineup<Number>& lineup, const Box<Number>& box, Side side, std::size_t place) {
  const auto spared = [&](const Multipliers<Number>& prices) {
    return side == Side::before ? lineup.packed(place, prices) : Number(0);
  };
  if (lineup.interdicted(place, box.low) >= spared(box.high)) return Fate::spared;
  return lineup.interdicted(place, box.high) <= spared(box.low) ? Fate::interdicted : Fate::open;
}

/// What some items with a settled fate add to the leader's objective, and take of the two limits.
template <class Number>
struct Folded {
  Sum<Number> objective{};
  Number weight{};
  Number interdiction_cost{};
};

/// Some places of one block.
struct PlaceList {
  static constexpr std::size_t longest = 1024;

  std::array<ItemIndex, longest> places;
  std::size_t count = 0;

  void append_to(Buffer<ItemIndex>& list) const { list.insert(list.end(), places.data(), places.data() + count); }
};

/// Lists the open and the interdicted places from `begin` to before `end`, and sums all that are not open.
template <class Number>
Folded<Number> fold_items(const Lineup<Number>& lineup, const Box<Number>& box, Side side, std::size_t begin,
                          std::size_t end, PlaceList& open, PlaceList& interdicted) {
  Folded<Number> folded;
  for (std::size_t place = begin; place < end; ++place) {
    const Fate fate = fate_of(lineup, box, side, place);
    if (fate == Fate::open) {
      open.places[open.count++] = static_cast<ItemIndex>(place);
    } else if (fate == Fate::interdicted) {
      interdicted.places[interdicted.count++] = static_cast<ItemIndex>(place);
      folded.objective.add(lineup.leader_x[place]);
      folded.interdiction_cost += lineup.interdiction_cost[place];
    } else if (side == Side::before) {
      folded.objective.add(lineup.leader_y[place]);
      folded.weight += lineup.weight[place];
    }
  }
  return folded;
}

Folded<double> fold_items(const Lineup<double>& lineup, const Box<double>& box, Side side, std::size_t begin,
                          std::size_t end, PlaceList& open, PlaceList& interdicted);

}  // namespace fixdim::bilevel
