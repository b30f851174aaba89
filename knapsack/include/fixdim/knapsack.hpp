/// The continuous knapsack, in worst-case linear time and with no sort.
#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "fixdim/array_view.hpp"
#include "fixdim/error.hpp"

namespace fixdim::knapsack {

/// Maximise `profit·packing` subject to `weight·packing ≤ capacity` and `0 ≤ packing ≤ 1`. Views the caller's arrays.
template <class Number>
struct BasicInstance {
  ArrayView<Number> profit{};
  ArrayView<Number> weight{};
  Number capacity{};
};

/// Items with no positive profit stay out. Among items of equal profit per weight, the earlier one goes in first.
template <class Number>
struct BasicSolution {
  Number objective{};
  std::vector<Number> packing{};

  /// The first item, by falling profit per weight, that does not fit whole. None when all that is wanted fits.
  std::optional<std::size_t> critical_item{};

  /// The capacity's dual value: the critical item's profit per weight, or 0.
  Number price{};
};

using Instance = BasicInstance<double>;
using Solution = BasicSolution<double>;

/// Throws `InvalidInput` for unequal lengths, NaN, infinity, a negative weight or capacity, or a solution whose
/// objective or price is beyond the range of doubles.
Solution solve(const Instance& instance);

/// Keeps its memory between solves, and owns the solution until the next one. One thread may use it at a time.
class Solver {
 public:
  Solver();
  Solver(Solver&& other) noexcept;
  Solver& operator=(Solver&& other) noexcept;
  ~Solver();

  const Solution& solve(const Instance& instance);

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace fixdim::knapsack
