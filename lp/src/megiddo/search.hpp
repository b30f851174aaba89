/// Multidimensional search (Megiddo, 1984, with the pairing of Dyer, 1984, and Clarkson, 1986).
///
/// The *oracle* tells on which side of a hyperplane the optima lie, by solving in dimension D − 1. Asking it about
/// 2^(D−1) well-chosen hyperplanes decides the side of a fixed share of all terms, which then fold. So the work is a
/// geometric series: linear in the number of terms, in the worst case.
#pragma once

#include <algorithm>
#include <cstddef>
#include <numeric>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "base/select.hpp"
#include "canonical/context.hpp"
#include "megiddo/cell.hpp"
#include "megiddo/objective.hpp"

namespace fixdim::lp::megiddo {

/// A point where the objective is highest; none if it rises for ever.
template <std::size_t D>
std::optional<Point<D>> maximise(Objective<D> objective, Context& context);

template <std::size_t D>
class Search {
 public:
  Search(Objective<D> objective, Context& context) : objective_(std::move(objective)), context_(context) {}

  std::optional<Point<D>> run() && {
    find_orthant();
    while (!finished_ && !objective_.terms.empty()) {
      const std::size_t open = objective_.terms.size();
      if (open > std::size_t{2} << D) decide_a_share(open_planes(), all_coordinates());
      // A few terms, or a round that rounding has spoiled: ask about one term's own hyperplane.
      if (!finished_ && objective_.terms.size() == open) ask_about_last_term();
    }
    // With no kink left in the cell, only rounding can have hidden an optimum.
    if (!finished_ && !cell_->bounded()) return std::nullopt;
    return best_;
  }

 private:
  using Planes = std::vector<Plane<D>>;
  using Coordinates = std::vector<std::size_t>;

  /// The side of the plane that holds all optima. Returns 0, and finishes, if the plane holds one or there is none.
  int oracle(const Plane<D>& plane) {
    best_ = best_on(objective_, plane);
    if (best_) {
      const Objective<D> local = objective_.around(*best_);
      context_.statistics.operations += objective_.terms.size();
      for (const int side : {1, -1}) {
        const auto steepest = best_on(local, {plane.normal, static_cast<double>(-side)});
        if (steepest && local.rises_along(*steepest)) return side;
      }
    }
    finished_ = true;
    return 0;
  }

  std::optional<Point<D>> best_on(const Objective<D>& objective, const Plane<D>& plane) {
    const Chart<D> chart(plane);
    if constexpr (D == 1) {
      return chart.lifted({});
    } else {
      context_.interrupt.check();
      context_.statistics.operations += objective.terms.size();
      const auto best = maximise(chart.restricted(objective), context_);
      return best ? std::optional(chart.lifted(*best)) : std::nullopt;
    }
  }

  void find_orthant() {
    Point<D> signs{};
    for (std::size_t i = 0; i < D && !finished_; ++i) {
      Plane<D> axis_plane;
      axis_plane.normal[i] = -1;
      signs[i] = oracle(axis_plane);
    }
    if (finished_) return;
    cell_.emplace(signs);
    fold_what_misses_the_cell();
  }

  void ask(const Plane<D>& plane) {
    const int side = oracle(plane);
    if (finished_) return;
    cell_->cut(plane, side);
    fold_what_misses_the_cell();
  }

  void ask_about_last_term() {
    const Term<D> term = objective_.terms.back();
    const int side = oracle(term.plane);
    if (finished_) return;
    objective_.terms.pop_back();
    objective_.fold(term, side);
    cell_->cut(term.plane, side);
    fold_what_misses_the_cell();
  }

  void fold_what_misses_the_cell() {
    context_.statistics.operations += objective_.terms.size();
    std::erase_if(objective_.terms, [&](const Term<D>& term) {
      const int side = cell_->side_of(term.plane);
      if (side != 0) objective_.fold(term, side);
      return side != 0;
    });
  }

  /// Shrinks the cell until a fixed share of the planes miss it. Their normals span no more than these coordinates
  /// can tell apart.
  ///
  /// Take two planes whose slopes, in the last two coordinates, are on either side of the median. Their intersection
  /// lies in one plane of exactly the median slope, and in one that is upright. Each of those kinds needs a coordinate
  /// fewer. And where the cell misses both, it misses one of the original two.
  void decide_a_share(Planes planes, Coordinates coordinates) {
    context_.statistics.operations += planes.size();
    std::erase_if(planes, [&](const Plane<D>& plane) { return cell_->side_of(plane) != 0; });
    if (planes.empty()) return;
    const std::size_t last = coordinates.back();
    coordinates.pop_back();

    const auto slanted_end =
        std::ranges::partition(planes, [&](const Plane<D>& plane) { return plane.normal[last] != 0; }).begin();
    Planes upright(slanted_end, planes.end());
    planes.erase(slanted_end, planes.end());
    for (Plane<D>& plane : planes) plane = plane.scaled_to(last);
    if (coordinates.empty()) {
      if (!planes.empty()) ask(split_at_median(planes, [](const Plane<D>& plane) { return plane.offset; }));
      return;
    }
    if (!planes.empty()) pair_around_median(planes, coordinates, last, upright);
    if (!finished_) decide_a_share(std::move(upright), coordinates);
  }

  /// Decides a share of the pairs' planes of median slope, and adds the upright planes of those pairs to `upright`.
  void pair_around_median(Planes& planes, Coordinates coordinates, std::size_t last, Planes& upright) {
    const std::size_t across = std::exchange(coordinates.back(), last);
    const double median_slope =
        split_at_median(planes, [&](const Plane<D>& plane) { return plane.normal[across]; }).normal[across];
    const std::size_t pairs = planes.size() / 2;
    Planes level;
    level.reserve(pairs);
    for (std::size_t k = 0; k < pairs; ++k) {
      const double below = median_slope - planes[k].normal[across];
      const double above = planes[planes.size() - 1 - k].normal[across] - median_slope;
      const double share = below > 0 ? below / (below + above) : 0;
      level.push_back(planes[k].blend(1 - share, share, planes[planes.size() - 1 - k]));
    }
    decide_a_share(level, coordinates);
    for (std::size_t k = 0; k < pairs && !finished_; ++k) {
      if (cell_->side_of(level[k]) != 0) upright.push_back(planes[k].blend(1, -1, planes[planes.size() - 1 - k]));
    }
  }

  /// Puts the planes with keys below the median first and those above it last. Returns one at the median.
  template <class Key>
  Plane<D> split_at_median(Planes& planes, const Key& key) {
    context_.statistics.operations += planes.size();
    std::vector<double> keys(planes.size());
    std::ranges::transform(planes, keys.begin(), key);
    const double middle = median<double>(keys);
    const auto not_below = std::ranges::partition(planes, [&](double other) { return other < middle; }, key);
    std::ranges::partition(not_below, [&](double other) { return other == middle; }, key);
    return not_below.front();
  }

  Planes open_planes() const {
    Planes planes(objective_.terms.size());
    std::ranges::transform(objective_.terms, planes.begin(), &Term<D>::plane);
    return planes;
  }

  static Coordinates all_coordinates() {
    Coordinates coordinates(D);
    std::iota(coordinates.begin(), coordinates.end(), std::size_t{0});
    return coordinates;
  }

  Objective<D> objective_;
  Context& context_;
  std::optional<Cell<D>> cell_;
  std::optional<Point<D>> best_;  ///< On the plane last asked about.
  bool finished_ = false;
};

template <std::size_t D>
std::optional<Point<D>> maximise(Objective<D> objective, Context& context) {
  return Search<D>(std::move(objective), context).run();
}

}  // namespace fixdim::lp::megiddo
