/// What comes of a plan, with no rounding. Plans are in the follower's order.
#pragma once

#include <cstddef>
#include <span>
#include <utility>

#include "check/game.hpp"

namespace fixdim::bilevel::checker {

/// The follower packs what is left of each wanted item, in order, until the capacity is full.
template <class Number>
class Reply {
 public:
  Reply(const Game<Number>& game, std::span<const Number> x) : game_(game), x_(x) {
    Exact<Number> room(game.capacity);
    for (std::size_t latest = game.wanted; critical_ < latest;) {
      const std::size_t middle = latest - ((latest - critical_) / 2);
      const Exact<Number> weight = left_of(critical_, middle, field(&Item<Number>::weight));
      if (weight > room) {
        latest = middle - 1;
      } else {
        room -= weight;
        critical_ = middle;
      }
    }
    if (critical_ < game.wanted) critical_share_ = to_rational(room) / Rational(game.items[critical_].weight);
    rounded_share_ = static_cast<Number>(critical_share_);
  }

  /// The first item of which not all that is left fits, or else the first that is not wanted.
  std::size_t critical() const { return critical_; }

  /// What is packed of an item, rounded to `Number`.
  Number share(std::size_t k) const {
    if (k < critical_) return 1 - x_[k];
    return k == critical_ ? rounded_share_ : Number();
  }

  /// The sum of `value(k)` times what is packed of item k.
  Rational packed(const auto& value) const {
    const Rational before = to_rational(left_of(0, critical_, value));
    return critical_share_.is_zero() ? before : Rational(before + critical_share_ * Rational(value(critical_)));
  }

  Rational objective() const { return blocked(&Item<Number>::leader_x) + packed(field(&Item<Number>::leader_y)); }
  Rational overspent() const { return blocked(&Item<Number>::cost) - Rational(game_.budget); }

 private:
  auto field(Number Item<Number>::* member) const {
    return [this, member](std::size_t k) -> const Number& { return game_.items[k].*member; };
  }

  Exact<Number> left_of(std::size_t first, std::size_t next, const auto& value) const {
    const Number one = 1;
    ProductSum<Number> sum;
    for (std::size_t k = first; k < next; ++k) {
      if (x_[k] == one) continue;
      sum.add(value(k), one);
      sum.add(value(k), -x_[k]);
    }
    return sum.take();
  }

  Rational blocked(Number Item<Number>::* member) const {
    ProductSum<Number> sum;
    for (std::size_t k = 0; k < x_.size(); ++k) sum.add(game_.items[k].*member, x_[k]);
    return to_rational(sum.take());
  }

  const Game<Number>& game_;
  std::span<const Number> x_;
  std::size_t critical_ = 0;
  Rational critical_share_{};
  Number rounded_share_{};
};

}  // namespace fixdim::bilevel::checker
