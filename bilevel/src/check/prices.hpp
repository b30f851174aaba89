/// What each choice for an item costs once the capacity and the budget are priced in, and which choice is cheaper.
#pragma once

#include <cmath>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <utility>
#include <vector>

#include "check/game.hpp"

namespace fixdim::bilevel::checker {

enum class Choice : std::uint8_t { alone, packed, blocked };

template <class Number>
struct Prices {
  Number objective{};  ///< 1, or 0 in a proof of infeasibility.
  Number capacity{};
  Number budget{};
};

/// Calls `add(price, amount)` for each term of a choice's cost. Leaving an item alone costs nothing.
template <class Number>
void for_each_term(const Item<Number>& item, const Prices<Number>& prices, Choice choice, const auto& add) {
  if (choice == Choice::alone) return;
  const bool packed = choice == Choice::packed;
  add(prices.objective, packed ? item.leader_y : item.leader_x);
  add(packed ? prices.capacity : prices.budget, packed ? item.weight : item.cost);
}

/// Compares costs exactly. Doubles settle all but the close calls.
template <class Number>
class Comparer {
 public:
  struct Guided {
    Prices<Number> exact;
    Prices<double> guide{guide_to(exact.objective), guide_to(exact.capacity), guide_to(exact.budget)};
  };

  explicit Comparer(const std::vector<Item<Number>>& items) : items_(items) {
    if constexpr (!std::same_as<Number, double>) {
      for (const auto& [leader_y, weight, leader_x, cost] : items) {
        guides_.push_back({guide_to(leader_y), guide_to(weight), guide_to(leader_x), guide_to(cost)});
      }
    }
  }

  /// Whether `one` costs item k no more than `other`.
  bool no_dearer(std::size_t k, const Guided& prices, Choice one, Choice other) {
    double difference = 0;
    double size = 0;
    const auto estimate = [&](Choice choice, double sign) {
      for_each_term(guide(k), prices.guide, choice, [&](double price, double amount) {
        difference += sign * price * amount;
        size += std::abs(price * amount);
      });
    };
    estimate(one, 1);
    estimate(other, -1);
    // Each of the four terms is rounded three times, and their sum three times more. NaN and overflow decide nothing.
    using Limits = std::numeric_limits<double>;
    if (std::abs(difference) > (16 * Limits::epsilon() * size) + Limits::min()) return difference < 0;

    for_each_term(items_[k], prices.exact, one, [&](const Number& a, const Number& b) { sum_.add(a, b); });
    for_each_term(items_[k], prices.exact, other, [&](const Number& a, const Number& b) { sum_.add(-a, b); });
    return sum_.take().sign() <= 0;
  }

 private:
  /// A double within an ulp, or NaN if there is none.
  static double guide_to(const Number& number) {
    const auto nearest = static_cast<double>(number);
    const bool faithful = std::same_as<Number, double> || std::isnormal(nearest) || number == 0;
    return faithful ? nearest : std::numeric_limits<double>::quiet_NaN();
  }

  const Item<double>& guide(std::size_t k) const {
    if constexpr (std::same_as<Number, double>) {
      return items_[k];
    } else {
      return guides_[k];
    }
  }

  const std::vector<Item<Number>>& items_;
  std::vector<Item<double>> guides_{};
  ProductSum<Number> sum_{};
};

}  // namespace fixdim::bilevel::checker
