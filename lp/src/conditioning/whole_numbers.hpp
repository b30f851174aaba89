/// Data that cannot have been rounded, and so are taken at their word however nearly they cancel.
#pragma once

#include <cmath>
#include <cstddef>
#include <span>

#include "canonical/table.hpp"

namespace fixdim::lp {

/// A whole number below 2⁵³, or some sixteenths more. Infinite bounds count too.
inline bool is_whole(double number) {
  return std::isinf(number) || (std::abs(number) < 0x1p53 && 16 * number == std::floor(16 * number));
}

/// Which parts of a canonical LP are whole throughout.
struct Wholeness {
  explicit Wholeness(const Table<double>& table);

  bool entries = true;
  bool costs = true;
  bool rhs = true;  ///< With the bounds of the pinned columns.
};

enum class Beside : bool { nothing, rhs };

/// The rank of some columns of whole entries, modulo a large prime. It is never above the true rank.
std::size_t rank_of_whole_columns(const Table<double>& table, std::span<const std::size_t> columns,
                                  Beside beside = Beside::nothing);

}  // namespace fixdim::lp
