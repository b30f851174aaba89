#pragma once

#include <cstddef>
#include <functional>

#include "base/rejection.hpp"
#include "check/lines.hpp"
#include "check/point.hpp"

namespace fixdim::lp::checker {

/// Two limits, each of which is null when infinite. They point into the problem, or at `zero`.
template <class Number>
struct Interval {
  const Number* lower = nullptr;
  const Number* upper = nullptr;

  /// The limit that a move of this sign runs into.
  const Number* towards(int sign) const { return sign > 0 ? upper : lower; }
  bool single() const { return lower != nullptr && upper != nullptr && *lower == *upper; }
};

template <class Number>
inline const Number zero{};

template <class Number>
using Intervals = std::function<Interval<Number>(std::size_t)>;

/// An unknown or a form that lies beyond a limit.
template <class Number>
struct Violation {
  bool of_form = false;
  std::size_t index = 0;
  Number limit{};
  Real excess = 0;  ///< The value minus the limit.
};

/// Unknowns with limits, and linear forms of them with limits. Each part of a certificate is a point of such a set.
template <class Number>
struct Polyhedron {
  const Lines<Number>& forms;
  const Lines<Number>& transposed;
  Intervals<Number> unknown_limits;
  Intervals<Number> form_limits;

  const char* complaint;  ///< What it means for a point to lie outside.
  bool forms_are_rows;

  /// Calls `visit(violation)` for each one. Which limits are violated is decided exactly.
  void for_each_violation(const auto& point, const auto& visit) const {
    const auto test = [&](bool of_form, std::size_t index, Interval<Number> limits, const auto& minus) {
      for (const int side : {-1, 1}) {
        const Number* const limit = limits.towards(side);
        const Real excess = limit == nullptr ? 0 : minus(*limit);
        if (sign_of(excess) == side) visit(Violation<Number>{of_form, index, *limit, excess});
      }
    };
    for (std::size_t j = 0; j < forms.length(); ++j) {
      test(false, j, unknown_limits(j), [&](const Number& limit) { return point.minus(j, limit); });
    }
    for (std::size_t k = 0; k < forms.count(); ++k) {
      const Interval<Number> limits = form_limits(k);
      if (limits.lower == nullptr && limits.upper == nullptr) continue;
      const auto activity = point.activity(forms, k);
      test(true, k, limits, [&](const Number& limit) { return activity.minus(limit); });
    }
  }

  [[noreturn]] void reject(const Violation<Number>& violation, const char* remark = "") const {
    rejection::fail(complaint, ": ", violation.of_form == forms_are_rows ? "row " : "column ", violation.index,
                    " is off by ", std::abs(violation.excess), remark);
  }
};

}  // namespace fixdim::lp::checker
