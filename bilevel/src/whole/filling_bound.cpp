#include "whole/filling_bound.hpp"

#include <algorithm>
#include <cstdlib>
#include <span>
#include <utility>
#include <vector>

namespace fixdim::bilevel::whole {
namespace {

/// The base is counted in this many parts of the most that it may weigh, and each addition is rounded up.
constexpr std::int64_t base_parts = 24;

/// The least budget that the leader needs from one item on, for each position of the follower.
class Layer {
 public:
  explicit Layer(std::int64_t heaviest)
      : heaviest_(static_cast<std::size_t>(heaviest)), budgets_((base_parts + 1) * (heaviest_ + 1) * heaviest_) {}

  /// By reach. The last is the one at which the follower has won. A `held` step of 0 is none.
  std::span<double> at(std::int64_t parts_left, std::int64_t held) {
    const std::size_t row = (static_cast<std::size_t>(parts_left) * (heaviest_ + 1)) + static_cast<std::size_t>(held);
    return std::span(budgets_).subspan(row * heaviest_, heaviest_);
  }

 private:
  std::size_t heaviest_;
  std::vector<double> budgets_;
};

/// Lets the follower move to `next` with the reach longer by `step`, from each reach that such a step extends.
void allow(std::span<double> needed, std::span<const double> next, std::int64_t step) {
  const auto length = static_cast<std::size_t>(step);
  const std::size_t first = length == 0 ? 0 : length - 1;
  const std::size_t winning = std::max(first, needed.size() - length);
  for (std::size_t reach = first; reach < winning; ++reach)
    needed[reach] = std::max(needed[reach], next[reach + length]);
  std::ranges::fill(needed.subspan(winning), infinity);
}

}  // namespace

double filling_cells(const Game& game) {
  const double heaviest = real(game.items.front().weight);
  return (base_parts + 1) * (heaviest + 1) * heaviest;
}

std::int64_t filling_bound(const Game& game, std::int64_t weight_left, std::int64_t target,
                           const Interrupt& interrupt) {
  const std::int64_t heaviest = game.items.front().weight;
  const std::int64_t most_base = std::min(game.capacity, weight_left - target);
  Layer next(heaviest);
  for (std::int64_t parts = 0; parts <= base_parts; ++parts) {
    for (std::int64_t held = 0; held <= heaviest; ++held) next.at(parts, held).back() = infinity;
  }
  Layer layer = next;
  for (std::size_t level = game.size(); level-- > 0; std::swap(layer, next)) {
    const Item& item = game.items[level];
    for (std::int64_t parts = 0; parts <= base_parts; ++parts) {
      interrupt.check();
      for (std::int64_t held = 0; held <= heaviest; ++held) {
        const std::span<double> needed = layer.at(parts, held);
        const std::span<const double> unchanged = next.at(parts, held);
        std::ranges::transform(unchanged, next.at(parts, item.weight), needed.begin(),
                               [](double a, double b) { return std::max(a, b); });
        allow(needed, unchanged, item.weight);
        if (const std::int64_t base = std::min(held, item.weight) * base_parts; base > 0 && base <= parts * most_base) {
          const std::int64_t parts_left = parts - ((base + most_base - 1) / most_base);
          const std::int64_t step = std::abs(held - item.weight);
          allow(needed, next.at(parts_left, step), 0);
          allow(needed, next.at(parts_left, 0), step);
        }
        std::ranges::transform(
            needed, unchanged, needed.begin(),
            [cost = real(item.cost)](double if_left, double rest) { return std::min(if_left, cost + rest); });
      }
    }
  }

  // A follower who is content to leave some room empty starts with that much reach.
  const std::span<const double> needed = next.at(base_parts, 0);
  std::int64_t empty = game.capacity - target;
  while (empty < heaviest - 1 && needed[static_cast<std::size_t>(empty)] <= real(game.budget)) ++empty;
  return game.capacity - empty;
}

}  // namespace fixdim::bilevel::whole
