#pragma once

#include <span>

namespace fixdim::bilevel {

/// The leader picks `x` in [0, 1]ⁿ with `interdiction_cost·x ≤ budget`. The follower then maximises `profit·y` with
/// `weight·y ≤ capacity` and `0 ≤ y ≤ 1 − x`. The leader minimises `leader_x·x + leader_y·y`.
///
/// An instance views the caller's arrays, which must outlive the solve.
template <class Number>
struct BasicInstance {
  std::span<const Number> profit{};
  std::span<const Number> weight{};
  std::span<const Number> interdiction_cost{};
  Number capacity{};
  Number budget{};
  std::span<const Number> leader_x{};  ///< Empty means zero.
  std::span<const Number> leader_y{};  ///< Empty means `profit`.
};

using Instance = BasicInstance<double>;

}  // namespace fixdim::bilevel
