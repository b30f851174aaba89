#include "whole/price_search.hpp"

#include <algorithm>

#include "base/tolerances.hpp"
#include "whole/critical_bounds.hpp"

namespace fixdim::bilevel::whole {
namespace {

void require_exact_gains(const Game& game) {
  std::int64_t profit = 0;
  std::int64_t heaviest = 0;
  for (const Item& item : game.items) {
    profit += item.profit;
    heaviest = std::max(heaviest, item.weight);
  }
  if (Wide{profit} * heaviest < Wide{1} << 62U) return;
  throw InvalidInput(
      "profit: a whole leader needs exact products, and the sum of the profits times the largest weight, each counted "
      "in its last digit, passes 2^62; round them to fewer digits");
}

/// What each item is worth beyond the price of its weight, times the price's denominator.
std::vector<std::int64_t> gains_at(const Game& game, std::int64_t numerator, std::int64_t denominator) {
  std::vector<std::int64_t> gains(game.size());
  std::ranges::transform(game.items, gains.begin(),
                         [&](const Item& item) { return (item.profit * denominator) - (numerator * item.weight); });
  return gains;
}

}  // namespace

void search_prices(const Game& game, const Limits& limits, Incumbent& incumbent) {
  require_exact_gains(game);
  incumbent.offer_blocking_most(gains_at(game, 0, 1));
  if (game.items.empty()) return;

  CriticalBounds bounds(game);
  for (;;) {
    const std::size_t critical = bounds.lowest();
    incumbent.raise_bound(bounds[critical]);
    if (bounds[critical] >= incumbent.value().rounded() * (1 + tolerance::rounding)) return;

    const std::vector<std::int64_t> gains = gains_at(game, game.items[critical].profit, game.items[critical].weight);
    std::vector<std::size_t> tied;
    for (std::size_t i = 0; i < game.size(); ++i) {
      if (gains[i] == 0) tied.push_back(i);
    }
    if (std::ranges::none_of(tied, [&](std::size_t i) { return bounds.multipliers(i).has_value(); })) {
      incumbent.offer(bounds.tighten(critical, limits));
      continue;
    }
    incumbent.offer_blocking_most(gains);
    for (const std::size_t i : tied) bounds.close(i);
  }
}

}  // namespace fixdim::bilevel::whole
