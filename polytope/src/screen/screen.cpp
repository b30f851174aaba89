#include "screen/screen.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <utility>

#include "fixdim/lp.hpp"
#include "screen/cloud.hpp"
#include "screen/simplices.hpp"

namespace fixdim::polytope {
namespace {

/// Maximises a row's score while those of the others stay within 1. The row's own limit of 2 keeps that bounded.
class RowProgram {
 public:
  RowProgram(const Points& points, const Session& session) : points_(points), session_(session) {}

  /// The LP's rows are the others in their order, and then the row itself.
  const lp::Solution& solve(std::size_t row, std::span<const std::size_t> others) {
    const std::size_t dimension = points_.dimension;
    entries_.resize((others.size() + 1) * dimension);
    double* next = entries_.data();
    for (const std::size_t other : others) {
      for (const double coordinate : points_[other]) *next++ = coordinate;
    }
    for (const double coordinate : points_[row]) *next++ = coordinate / 2;
    solver_.options() = session_.begin_program(others.size() + 1);
    const lp::Solution& solution =
        solver_.solve({.cost = points_[row],
                       .matrix = lp::Matrix::row_major(entries_, others.size() + 1, dimension),
                       .row_upper = 1.0,
                       .lower = -lp::infinity,
                       .sense = lp::Sense::maximise});
    Session::pass_on_limits(solution.status);
    return solution;
  }

 private:
  const Points& points_;
  const Session& session_;
  std::vector<double> entries_;
  lp::Solver solver_;
};

/// The score below which a point is surely second to the highest.
double clearly_below(double highest, const Cloud& cloud) { return highest * (1 - proof_margin) - 2 * cloud.error(); }

class Screen {
 public:
  Screen(const Points& points, const Session& session)
      : points_(points),
        session_(session),
        result_{std::vector(points.count, Finding::open), std::vector<std::vector<std::size_t>>(points.count)},
        last_use_(points.count),
        alive_(points),
        kept_(points),
        simplices_(points),
        program_(points, session) {}

  Screening run() {
    const std::vector<std::size_t> order = order_by_direction(points_);
    alive_.assign(order);
    std::size_t done = 0;
    for (const std::size_t row : order) {
      session_.advance(done++, order.size());
      if (result_.findings[row] == Finding::open && simplices_.hold(points_[row])) discard(row);
      if (result_.findings[row] == Finding::open) trim_working_set();
      while (result_.findings[row] == Finding::open) step(row);
    }
    return std::move(result_);
  }

 private:
  /// Settles the row, or adds to the working set.
  void step(std::size_t row) {
    const lp::Solution& solution = program_.solve(row, working_);
    if (solution.status != Status::optimal) return keep(row, Finding::likely_facet);
    if (solution.objective <= 1 + proof_margin) return settle_as_implied(row, solution.basis.rows);

    const double highest_kept = kept_.score(solution.x);
    if (highest_kept < solution.objective * (1 - proof_margin / 2)) return shoot(row, solution.x);
    const std::size_t before = working_.size();
    // Only the worst few: the next optimum will meet most of the others anyway.
    for (const std::size_t violated : kept_.scoring_at_least(std::lerp(1.0, highest_kept, 0.9))) use(violated);
    if (working_.size() == before) keep(row, Finding::likely_facet);
  }

  void settle_as_implied(std::size_t row, const std::vector<std::size_t>& places) {
    basis_.clear();
    for (const std::size_t place : places) {
      if (place < working_.size()) basis_.push_back(working_[place]);
    }
    for (const std::size_t member : basis_) use(member);
    simplices_.add(basis_);
    if (simplices_.hold(points_[row])) return discard(row);
    result_.findings[row] = Finding::likely_redundant;
    result_.reasons[row] = basis_;
  }

  /// Keeps the first row that the ray meets. Of several at about the same place, that is the one listed first.
  void shoot(std::size_t row, std::span<const double> direction) {
    if (4 * discarded_ > alive_.members().size()) forget_discarded();
    const double threshold = clearly_below(alive_.score(direction), alive_);
    if (!(threshold > 0)) return keep(row, Finding::likely_facet);
    const std::vector<std::size_t>& met = alive_.scoring_at_least(threshold);
    std::size_t first = points_.count;
    for (const std::size_t candidate : met) {
      const Finding finding = result_.findings[candidate];
      if (finding == Finding::open || finding == Finding::likely_redundant) first = std::min(first, candidate);
    }
    if (first == points_.count) return keep(row, Finding::likely_facet);
    keep(first, met.size() == 1 ? Finding::facet : Finding::likely_facet);
  }

  void keep(std::size_t row, Finding finding) {
    result_.findings[row] = finding;
    kept_.add(row);
    use(row);
  }

  void discard(std::size_t row) {
    result_.findings[row] = Finding::redundant;
    ++discarded_;
  }

  void forget_discarded() {
    std::vector<std::size_t> rest = alive_.members();
    std::erase_if(rest, [&](std::size_t row) { return result_.findings[row] == Finding::redundant; });
    alive_.assign(rest);
    discarded_ = 0;
  }

  void use(std::size_t row) {
    if (last_use_[row] == 0) working_.push_back(row);
    last_use_[row] = ++clock_;
  }

  void trim_working_set() {
    const std::size_t most = 8 + 2 * points_.dimension * points_.dimension;
    if (working_.size() <= most + most / 2) return;
    const auto end = working_.begin() + static_cast<std::ptrdiff_t>(most);
    std::ranges::nth_element(working_, end, std::greater(), [&](std::size_t row) { return last_use_[row]; });
    std::for_each(end, working_.end(), [&](std::size_t row) { last_use_[row] = 0; });
    working_.resize(most);
  }

  const Points& points_;
  const Session& session_;
  Screening result_;

  /// The kept rows that LPs used last. Rows come in order of direction, so these few mostly do for the next.
  std::vector<std::size_t> working_;
  std::vector<std::size_t> last_use_;  ///< 0 for a row outside the working set.
  std::size_t clock_ = 0;

  Cloud alive_;  ///< All rows but some that are proved redundant. It still holds `discarded_` of those.
  std::size_t discarded_ = 0;
  Cloud kept_;
  RecentSimplices simplices_;
  RowProgram program_;
  std::vector<std::size_t> basis_;
};

}  // namespace

Screening screen(const Points& points, const Session& session) { return Screen(points, session).run(); }

bool proves_facet(const Points& points, std::size_t row, std::span<const std::size_t> others, const Session& session) {
  RowProgram program(points, session);
  const lp::Solution& solution = program.solve(row, others);
  if (solution.status != Status::optimal) return false;
  Cloud cloud(points);
  cloud.assign(others);
  cloud.add(row);
  const double threshold = clearly_below(cloud.score(solution.x), cloud);
  return threshold > 0 && cloud.scoring_at_least(threshold) == std::vector{row};
}

}  // namespace fixdim::polytope
