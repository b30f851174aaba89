/// The two passes of weighted selection. The templates say what they do; the overloads for doubles do it in vectors.
#pragma once

#include <cstddef>
#include <span>

namespace fixdim::kernels {

template <class Number>
struct Split {
  Number below{};
  Number equal{};
};

enum class Side : bool { below, above };

/// The weight of the items whose key is below the pivot, and of those whose key equals it.
template <class Number>
Split<Number> weigh(std::span<Number> keys, std::span<Number> weights, const Number& pivot) {
  Split<Number> split;
  for (std::size_t i = 0; i < keys.size(); ++i) {
    if (keys[i] < pivot) split.below += weights[i];
    if (keys[i] == pivot) split.equal += weights[i];
  }
  return split;
}

/// Moves the items strictly on one side of the pivot to the front, and returns their count.
template <class Number>
std::size_t keep(std::span<Number> keys, std::span<Number> weights, const Number& pivot, Side side) {
  std::size_t kept = 0;
  for (std::size_t i = 0; i < keys.size(); ++i) {
    if (side == Side::below ? keys[i] < pivot : keys[i] > pivot) {
      keys[kept] = keys[i];
      weights[kept++] = weights[i];
    }
  }
  return kept;
}

Split<double> weigh(std::span<double> keys, std::span<double> weights, double pivot);
std::size_t keep(std::span<double> keys, std::span<double> weights, double pivot, Side side);

}  // namespace fixdim::kernels
