/// Questions about the set of points x with `matrix·x ≤ limits`, where some rows may be equalities.
///
/// The set may be empty, flat or unbounded, and rows may repeat. `fixdim/polytope/exact.hpp` adds rationals.
#pragma once

#include <chrono>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <stdexcept>
#include <string>
#include <vector>

#include "fixdim/array_view.hpp"
#include "fixdim/error.hpp"
#include "fixdim/lp/problem.hpp"
#include "fixdim/status.hpp"
#include "fixdim/stop.hpp"
#include "fixdim/verdict.hpp"

namespace fixdim::polytope {

struct Options {
  unsigned threads = 0;  ///< 0 uses every processor that it may. The result does not depend on it.
  std::optional<std::chrono::duration<double>> time_limit{};  ///< For each question.
  StopToken stop{};

  /// Told how many of a question's rows or directions are done, on the calling thread.
  std::function<void(std::size_t done, std::size_t total)> on_progress{};
};

/// Thrown by a question that was stopped or ran out of time. The polytope stays usable.
class Unfinished : public std::runtime_error {
 public:
  explicit Unfinished(Status status) : std::runtime_error(std::string(to_string(status))), status_(status) {}

  Status status() const { return status_; }

 private:
  Status status_;
};

/// Counted work, over all questions so far.
struct Statistics {
  std::uint64_t programs = 0;        ///< LPs solved.
  std::uint64_t exact_programs = 0;  ///< Those of them that needed rationals.
  std::uint64_t rows = 0;            ///< The sum of their row counts.
};

template <class Number, class Bound = Number>
struct BasicBall {
  std::vector<Number> centre{};  ///< A point of the set, whatever the radius. Empty if the set is.
  Bound radius{};                ///< 0 for a flat set, infinity if balls of any size fit, and −infinity if it is empty.
};

/// An open side is infinite. An empty set has `lower` at infinity and `upper` at −infinity.
template <class Bound>
struct BasicBox {
  std::vector<Bound> lower{};
  std::vector<Bound> upper{};
};

/// A polyhedron that owns a copy of its rows, and remembers what it has found out. One thread may use it at a time.
///
/// Lists of rows are in rising order, and count from 0.
template <class Number, class Bound = Number>
class BasicPolytope {
 public:
  using Matrix = lp::BasicMatrix<Number>;

  /// The rows listed in `equalities` hold with `=`. Throws `InvalidInput` for unequal lengths, a number that is not
  /// finite, or too many columns for the engine. Only an inequality's limit may be infinity, which says nothing.
  BasicPolytope(const Matrix& matrix, const ArrayView<Number>& limits, const ArrayView<std::size_t>& equalities = {},
                Options options = {});
  BasicPolytope(BasicPolytope&& other) noexcept;
  BasicPolytope& operator=(BasicPolytope&& other) noexcept;
  ~BasicPolytope();

  std::size_t rows() const;
  std::size_t columns() const;

  bool empty();
  bool bounded();  ///< An empty set is.

  /// That of the smallest flat that holds the set, or −1 if it is empty.
  int dimension();

  /// Every row that all points meet with equality, whether declared so or not. None if the set is empty.
  std::vector<std::size_t> equalities();

  /// As few of `equalities()` as describe the same flat. With `facets()` they describe a set that is not empty.
  std::vector<std::size_t> independent_equalities();

  /// One row for each facet: the first, where several describe the same. Every other inequality is redundant.
  std::vector<std::size_t> facets();

  /// The largest Euclidean ball inside.
  BasicBall<Number, Bound> chebyshev_ball();

  BasicBox<Bound> bounding_box();

  /// For each row of `directions`, the greatest `direction·x`: infinity if there is none, −infinity if the set is
  /// empty.
  std::vector<Bound> support(const Matrix& directions);

  /// For each row of `points`, whether it is in the set. A point of doubles may miss a row by `tolerance` times the sum
  /// of the row's absolute terms. Rationals may not miss.
  std::vector<bool> contains(const Matrix& points, double tolerance = default_verify_tolerance);

  /// Whether every point of `other` is in this set.
  bool contains(BasicPolytope& other);

  /// The options of the questions to come.
  Options& options();

  const Statistics& statistics() const;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

using Ball = BasicBall<double>;
using Box = BasicBox<double>;
using Polytope = BasicPolytope<double>;

extern template class BasicPolytope<double>;

/// The rows of `points` that are vertices of their convex hull: the first, where a point repeats.
std::vector<std::size_t> extreme_points(const lp::Matrix& points, const Options& options = {});

}  // namespace fixdim::polytope
