#pragma once

#include <string>
#include <vector>

#include "fixdim/bilevel/instance.hpp"

namespace fixdim::io {

/// A bilevel knapsack that owns its arrays, as a file or the generator gives it.
template <class Number>
struct BasicInstanceData {
  std::vector<Number> profit{};
  std::vector<Number> weight{};
  std::vector<Number> interdiction_cost{};
  Number capacity{};
  Number budget{};
  std::vector<Number> leader_x{};  ///< Empty means zero.
  std::vector<Number> leader_y{};  ///< Empty means `profit`.

  /// UTF-8, one for each item, or empty. They come from the file, so escape them before showing them.
  std::vector<std::string> names{};

  /// A MibS file may maximise the leader's objective or add a constant to it. The arrays above are always minimised.
  bool maximise = false;
  Number offset{};

  /// The solver's objective as the file states it.
  Number stated(const Number& minimised) const {
    return maximise ? Number(offset - minimised) : Number(offset + minimised);
  }

  /// What the solver takes. It points into this object's arrays.
  bilevel::BasicInstance<Number> view() const& {
    return {profit, weight, interdiction_cost, capacity, budget, leader_x, leader_y};
  }
  bilevel::BasicInstance<Number> view() const&& = delete;
};

using InstanceData = BasicInstanceData<double>;

}  // namespace fixdim::io
