#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "check/lines.hpp"
#include "check/point.hpp"

namespace fixdim::lp::checker {

/// A linear form is to have this value.
struct Equation {
  std::size_t form = 0;
  double target = 0;
};

/// As many independent equations as can be had from a list, each with an unknown to solve it for.
///
/// Singletons are eliminated first: an equation with one unknown left, and an unknown that is left in one equation. A
/// million slack columns thus leave a dense core no wider than the LP is thin.
class SquareSystem {
 public:
  struct Pivot {
    Equation equation;
    std::size_t unknown = 0;
  };

  /// Earlier equations are preferred, unless only rounding makes them independent. `room` tells how far each unknown
  /// may move, and is zero for those that may not.
  SquareSystem(const Lines<double>& forms, std::span<const Equation> equations, std::vector<double> room);

  /// In the order of solving.
  const std::vector<Pivot>& pivots() const { return pivots_; }
  std::size_t core_size() const { return core_end_ - core_begin_; }

  /// Moves the pivots' unknowns until the equations hold. They hold exactly, unless singletons bring so many different
  /// denominators that their common multiple is out of reach. Those are then solved to `singleton_bits` bits.
  Point solve(std::vector<double> start) const;

  static constexpr int singleton_bits = 200;

 private:
  void take_short_equations(std::vector<Equation>& equations, std::vector<double>& room);
  std::vector<Pivot> take_lone_unknowns(std::vector<Equation>& equations, std::vector<double>& room) const;
  void take_core(std::span<const Equation> equations, std::span<const double> room);

  void solve_singleton(const Pivot& pivot, Point& point, int& spare_bits) const;
  void solve_core(Point& point) const;

  const Lines<double>* forms_;
  std::vector<Pivot> pivots_{};
  std::size_t core_begin_ = 0;
  std::size_t core_end_ = 0;
};

}  // namespace fixdim::lp::checker
