#pragma once

#include <span>

#include "fixdim/array_view.hpp"

namespace fixdim::bilevel {

/// The leader picks `x` in [0, 1]ⁿ with `interdiction_cost·x ≤ budget`. The follower then maximises `profit·y` with
/// `weight·y ≤ capacity` and `0 ≤ y ≤ 1 − x`. The leader minimises `leader_x·x + leader_y·y`.
///
/// An instance views the caller's named arrays, which must outlive the solve, and keeps temporary ones.
template <class Number>
struct BasicInstance {
  ArrayView<Number> profit{};
  ArrayView<Number> weight{};
  ArrayView<Number> interdiction_cost{};
  Number capacity{};
  Number budget{};
  ArrayView<Number> leader_x{};  ///< Empty means zero.
  ArrayView<Number> leader_y{};  ///< Empty means `profit`.
};

using Instance = BasicInstance<double>;

}  // namespace fixdim::bilevel
