/// The inner loop of the Lagrangian table.
#pragma once

#include <cstddef>

namespace fixdim::bilevel::whole::kernels {

/// What follows each move on one item, for a run of rooms.
struct Moves {
  double toll;  ///< Added when the leader blocks the item.
  double gain;  ///< Added when the follower packs it.
  const double* blocked;
  const double* skipped;
  const double* packed;  ///< The room after packing falls into one of two cells: this one, or the next.
  const double* packed_too;
};

/// `values[k] = min(toll + blocked[k], max(skipped[k], gain + min(packed[k], packed_too[k])))` for k below `count`.
void play(const Moves& moves, std::size_t count, double* values);

}  // namespace fixdim::bilevel::whole::kernels
