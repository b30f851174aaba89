#pragma once

#include <cstddef>
#include <functional>
#include <limits>
#include <optional>
#include <span>
#include <vector>

#include "check/polyhedron.hpp"
#include "check/square_system.hpp"

namespace fixdim::lp::checker {

/// A few ulps: the share of a sum of this many terms that rounding may have changed.
inline Real rounding_share(std::size_t terms) {
  return (8 + std::sqrt(static_cast<Real>(terms))) * std::numeric_limits<double>::epsilon();
}

/// What a result says about a point of a polyhedron, beside its rounded coordinates.
struct Hints {
  /// What the point should satisfy, by complementary slackness. The surest come first.
  std::vector<Equation> equations{};

  /// The gradient of what the point is to prove, which a repair should change little. None means any point will do.
  std::function<std::vector<double>()> gradient{};

  /// The most that a form, whose terms have this size, may be missed by before the miss could matter to the claim.
  std::function<Real(std::size_t form, Real size)> harmless_miss{};

  /// Whether a coordinate at zero may move, unless a limit is there. A free loss is zero where its residual is.
  bool zeros_move = false;
};

/// A rounded point of a result, and the vertex that it points to.
///
/// The vertex follows from the data and from which limits the point touches. Every allowance is measured there, so
/// none grows when a result adds large numbers that cancel.
class Guess {
 public:
  /// Throws `Rejection` if the point misses a limit by more than the tolerance.
  Guess(const Polyhedron<double>& polyhedron, std::span<const double> values, Hints hints, double tolerance);

  /// The coordinates, moved to within their limits.
  const std::vector<double>& values() const { return values_; }

  /// How far each coordinate is from its limits and from zero.
  const std::vector<double>& room() const { return room_; }

  /// The equations that the point all but satisfies, and the vertex must.
  const std::vector<Equation>& equations() const { return hints_.equations; }

  std::vector<double> gradient() const { return hints_.gradient ? hints_.gradient() : std::vector<double>(); }

  /// The size of each coordinate at the vertex, or at the point where that is smaller.
  const std::vector<double>& sizes_at_vertex() const;

  /// By how much the vertex may miss a form's limit through rounding in the data. Exact data get nothing.
  Real excuse(std::size_t form, double limit) const;

 private:
  void move_inside(std::span<const double> values);

  /// Whether the form is not beyond the target on this side, or on either for side 0, by more than the tolerance.
  bool near(const Point::Activity& activity, std::size_t form, double target, int side) const;
  void add_touched_bounds(const Point& point);

  /// The equations of all the limits that the point touches, the closest first.
  std::vector<Equation> touched() const;

  /// The sum of the sizes of a form's terms at the vertex.
  Real size_at_vertex(std::size_t form) const;
  void find_vertex() const;
  bool has_rounded_data(const Equation& equation) const;

  /// Whether the form is held at one value: by its own limits, or together with another form.
  bool is_equality(std::size_t form) const;

  struct Vertex {
    std::vector<double> sizes;
    bool rests_on_rounded_data = false;
  };

  const Polyhedron<double>& polyhedron_;
  Hints hints_;
  Real tolerance_;
  std::vector<double> values_{};
  std::vector<double> room_{};

  // Few results need these.
  mutable std::optional<Vertex> vertex_{};
  mutable std::vector<std::size_t> opposites_{};
};

}  // namespace fixdim::lp::checker
