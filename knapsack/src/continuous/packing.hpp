/// The continuous knapsack (Dantzig, 1957; Balas and Zemel, 1980), for doubles and rationals: find the critical item's
/// profit per weight, pack all that is better, and fill up with the items that tie.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <limits>
#include <span>
#include <string>

#include "base/buffer.hpp"
#include "base/input_checks.hpp"
#include "continuous/item_kernels.hpp"
#include "continuous/threshold_search.hpp"
#include "fixdim/knapsack.hpp"

namespace fixdim::knapsack {

template <class Number>
bool has_key(const Number& profit, const Number& weight, const Number& key) {
  return profit > 0 && weight > 0 && -profit / weight == key;
}

/// The kernel of the same name, for rationals.
template <class Number>
Packed<Number> pack_block(std::span<const Number> profit, const Number* weight, const Number& threshold, bool with_ties,
                          Number* packing) {
  Packed<Number> packed;
  for (std::size_t i = 0; i < profit.size(); ++i) {
    const Number surplus = profit[i] + threshold * weight[i];
    const bool tied = profit[i] > 0 && surplus == 0;
    packing[i] = profit[i] > 0 && (surplus > 0 || (tied && with_ties)) ? 1 : 0;
    packed.profit += packing[i] * profit[i];
    if (tied) packed.tied_weight += weight[i];
  }
  return packed;
}

/// Gives the room to a block's tied items, in order, and names the one at which it runs out.
template <class Number>
void fill_with_ties(const BasicInstance<Number>& instance, std::size_t begin, std::size_t end, const Number& key,
                    Number room, BasicSolution<Number>& solution) {
  for (std::size_t i = begin; i < end; ++i) {
    if (!has_key(instance.profit[i], instance.weight[i], key)) continue;
    solution.packing[i] =
        room >= instance.weight[i] ? Number(1) : std::max(Number(0), Number(room / instance.weight[i]));
    solution.objective += solution.packing[i] * instance.profit[i];
    if (room >= 0) solution.critical_item = i;
    room -= instance.weight[i];
  }
}

/// Refuses a solution that doubles cannot hold. A share or a profit that underflows loses up to the least double.
inline void require_in_range(const Instance& instance, const Solution& solution) {
  if (!std::isfinite(solution.objective))
    throw InvalidInput("profit: the packed profit is beyond the range of doubles");
  if (!solution.critical_item || instance.capacity == 0) return;
  const double share = solution.packing[*solution.critical_item];
  const double profit = instance.profit[*solution.critical_item];
  const double least = std::numeric_limits<double>::min();
  if (std::min(share, share * profit) < least && solution.objective < least * std::max(1.0, profit)) {
    throw InvalidInput("capacity: what it holds of item " + std::to_string(*solution.critical_item) +
                       " is below the range of doubles");
  }
}

template <class Number>
void solve_into(const BasicInstance<Number>& instance, ThresholdSearch<Number>& search,
                BasicSolution<Number>& solution) {
  const std::size_t items = instance.profit.size();
  require_length("weight", instance.weight.size(), items, "profit");
  require_valid("capacity", instance.capacity, Sign::non_negative);
  const auto threshold = search.find(instance);
  const Number key = threshold ? threshold->key : Number(0);
  if constexpr (!is_exact<Number>) {
    if (threshold && !std::isnormal(key)) {
      throw InvalidInput("profit: the critical item's profit per weight is beyond the range of doubles");
    }
  }

  resize_for_overwrite(solution.packing, items);
  solution.price = threshold ? Number(-key) : Number(0);
  solution.objective = 0;
  solution.critical_item.reset();
  Number room = threshold ? std::max(Number(0), Number(instance.capacity - threshold->weight_below)) : Number(0);
  std::size_t last_tied_end = 0;
  constexpr std::size_t block = 1024;
  for (std::size_t begin = 0; begin < items; begin += block) {
    const auto profit = instance.profit.subspan(begin, std::min(block, items - begin));
    const auto pack = [&](bool with_ties) {
      return pack_block(profit, &instance.weight[begin], key, with_ties, &solution.packing[begin]);
    };
    Packed<Number> packed = pack(!solution.critical_item);
    if (threshold && !solution.critical_item && packed.tied_weight > 0) {
      last_tied_end = begin + profit.size();
      if (packed.tied_weight > room) {
        packed = pack(false);
        fill_with_ties(instance, begin, last_tied_end, key, room, solution);
      }
      room -= packed.tied_weight;
    }
    solution.objective += packed.profit;
  }
  // Summed in this order, the ties can all fit by a rounding error. The last of them is then the critical one.
  for (std::size_t i = last_tied_end; i > 0 && !solution.critical_item; --i) {
    if (has_key(instance.profit[i - 1], instance.weight[i - 1], key)) solution.critical_item = i - 1;
  }
  if constexpr (!is_exact<Number>) require_in_range(instance, solution);
}

}  // namespace fixdim::knapsack
