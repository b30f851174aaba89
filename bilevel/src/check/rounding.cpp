#include "check/rounding.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <limits>
#include <optional>
#include <utility>

#include "base/tolerances.hpp"
#include "check/prices.hpp"

namespace fixdim::bilevel::checker {
namespace {

constexpr Real ulp = std::numeric_limits<double>::epsilon();

/// For each term of the objective that can be other than zero, the most that it can be.
std::vector<Real> reaches(const Game<double>& game) {
  std::vector<Real> sizes;
  sizes.reserve(2 * game.items.size());
  const auto add = [&](Real coefficient, double use, double limit) {
    if (coefficient != 0 && use <= limit) sizes.push_back(std::abs(coefficient));
    if (coefficient != 0 && use > limit && limit != 0) sizes.push_back(std::abs(coefficient) * limit / use);
  };
  for (std::size_t k = 0; k < game.items.size(); ++k) {
    const Item<double>& item = game.items[k];
    if (k < game.wanted) add(item.leader_y, item.weight, game.capacity);
    add(item.leader_x, item.cost, game.budget);
  }
  return sizes;
}

/// What the leader's objective gains for each unit of capacity, at an item that may not exist.
Real rate_at(const Game<double>& game, std::size_t k) {
  return k < game.weightless || k >= game.wanted ? 0 : std::abs(Real{game.items[k].leader_y} / game.items[k].weight);
}

/// The last item that is packed at all, or one that is not wanted.
std::size_t last_packed(const Game<double>& game, const Reply<double>& reply) {
  for (std::size_t k = std::min(reply.critical() + 1, game.wanted); k-- > 0;) {
    if (reply.share(k) > 0) return k;
  }
  return game.wanted;
}

/// The sizes of the objective's terms. A share that is not whole is rounded, and counts in full, as does the capacity.
Real size_of_terms(const Game<double>& game, std::span<const double> x, const Reply<double>& reply) {
  Real size = game.capacity * rate_at(game, reply.critical());
  for (std::size_t k = 0; k < x.size(); ++k) {
    size += std::abs(game.items[k].leader_x * x[k]);
    if (k < reply.critical() && x[k] < 1) size += std::abs(game.items[k].leader_y);
  }
  return size;
}

/// The multipliers at which two choices for an item cost the same.
struct Kink {
  Item<double> item{};
  Choice one = Choice::alone;
  Choice other = Choice::alone;
  Real distance = 0;  ///< From the rounded multipliers, as a share of the terms.

  /// `objective + capacity × λ + budget × μ` is zero on the kink.
  template <class Value>
  Prices<Value> equation() const {
    const auto share = [&](Choice choice) { return (one == choice ? 1 : 0) - (other == choice ? 1 : 0); };
    const int packed = share(Choice::packed);
    const int blocked = share(Choice::blocked);
    return {Value(packed * item.leader_y) + Value(blocked * item.leader_x), Value(packed * item.weight),
            Value(blocked * item.cost)};
  }
};

std::vector<Kink> kinks_near(const Game<double>& game, const Range& range) {
  const Prices<double> prices{1, range.capacity_multiplier, range.budget_multiplier};
  using enum Choice;
  // Where no kink holds a multiplier, it stays as it is.
  std::vector<Kink> kinks{{{.leader_y = -prices.capacity, .weight = 1}, packed, alone, prices.capacity == 0 ? 0 : 1.0L},
                          {{.leader_x = -prices.budget, .cost = 1}, blocked, alone, prices.budget == 0 ? 0 : 1.0L}};
  for (const Item<double>& item : game.items) {
    for (const auto& [one, other] : {std::pair(packed, blocked), std::pair(packed, alone), std::pair(blocked, alone)}) {
      Real difference = 0;
      Real size = 0;
      for (const Choice choice : {one, other}) {
        for_each_term(item, prices, choice, [&](Real price, double amount) {
          difference += (choice == one ? price : -price) * amount;
          size += std::abs(price * amount);
        });
      }
      if (std::abs(difference) < tolerance::acceptance * size) {
        kinks.push_back({item, one, other, std::abs(difference) / size});
      }
    }
  }
  std::erase_if(kinks, [](const Kink& kink) {
    const Prices<Real> equation = kink.equation<Real>();
    return equation.capacity == 0 && equation.budget == 0;
  });
  std::ranges::stable_sort(kinks, {}, &Kink::distance);
  return kinks;
}

}  // namespace

double objective_allowance(const Game<double>& game, std::span<const double> x, const Reply<double>& reply,
                           double objective, double tolerance) {
  std::vector<Real> sizes = reaches(game);
  if (sizes.empty()) return 0;
  Real allowance = tolerance * std::max<Real>(std::abs(objective), std::ranges::min(sizes));
  if (const Real cancelled = tolerance::cancellation * size_of_terms(game, x, reply); cancelled > allowance) {
    // The lower quartile keeps big Ms out of the typical size.
    const auto quartile = sizes.begin() + (std::ssize(sizes) / 4);
    std::ranges::nth_element(sizes, quartile);
    allowance = std::max(allowance, std::min(cancelled, tolerance * *quartile * static_cast<Real>(sizes.size())));
  }
  return static_cast<double>(allowance);
}

std::vector<double> trimmed(const Game<double>& game, std::span<const double> x, const Reply<double>& reply) {
  const Rational overspent = reply.overspent();
  const double excess = rounded_up(overspent);
  const Real rate = std::max(rate_at(game, reply.critical()), rate_at(game, last_packed(game, reply)));
  std::optional<std::pair<Real, std::size_t>> least_harm;
  for (std::size_t k = 0; k < x.size(); ++k) {
    const Item<double>& item = game.items[k];
    if (item.cost * x[k] <= excess) continue;
    const bool packed = k < reply.critical();
    const Real slope = std::abs(item.leader_x) + (packed ? std::abs(item.leader_y) + (rate * item.weight) : 0);
    const std::pair harm(slope * ((Real{excess} / item.cost) + (ulp * x[k])), k);
    least_harm = std::min(least_harm.value_or(harm), harm);
  }

  std::vector<double> plan(x.begin(), x.end());
  if (least_harm) {
    const std::size_t k = least_harm->second;
    plan[k] = -rounded_up(overspent / Rational(game.items[k].cost) - Rational(x[k]));
    return plan;
  }
  const double scale = -rounded_up(Rational(-game.budget) / (Rational(game.budget) + overspent));
  for (double& share : plan) share = std::nextafter(share * scale, 0.0);
  return plan;
}

bool overspends_by_rounding(const Game<double>& game, std::span<const double> x, const Rational& overspent) {
  Real rounded = looks_rounded(game.budget) ? game.budget : 0;
  for (std::size_t k = 0; k < x.size(); ++k) {
    if (looks_rounded(game.items[k].cost)) rounded += Real{game.items[k].cost} * x[k];
  }
  return rounded_up(overspent) <= tolerance::rounding * rounded;
}

BasicRange<Rational> at_exact_vertex(const Game<double>& game, const Range& range) {
  const std::vector<Kink> kinks = kinks_near(game, range);
  const auto crosses_first = [first = kinks.front().equation<Real>()](const Kink& kink) {
    const Prices<Real> second = kink.equation<Real>();
    const Real product = first.capacity * second.budget;
    return std::abs(product - (first.budget * second.capacity)) > tolerance::acceptance * std::abs(product);
  };
  const Prices<Rational> a = kinks.front().equation<Rational>();
  const Prices<Rational> b = std::ranges::find_if(kinks, crosses_first)->equation<Rational>();
  const Rational determinant = a.capacity * b.budget - a.budget * b.capacity;
  const Rational capacity = (a.budget * b.objective - a.objective * b.budget) / determinant;
  const Rational budget = (a.objective * b.capacity - a.capacity * b.objective) / determinant;
  const bool priced_inequality = range.last == game.last_position();
  return {range.first, range.last, priced_inequality && capacity < 0 ? Rational() : capacity,
          budget < 0 ? Rational() : budget};
}

Game<Rational> exact_copy(const Game<double>& game) {
  Game<Rational> copy{{}, game.weightless, game.wanted, Rational(game.capacity), Rational(game.budget)};
  copy.items.reserve(game.items.size());
  for (const auto& [leader_y, weight, leader_x, cost] : game.items) {
    copy.items.push_back({Rational(leader_y), Rational(weight), Rational(leader_x), Rational(cost)});
  }
  return copy;
}

}  // namespace fixdim::bilevel::checker
