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
template <class Number, std::size_t D>
std::optional<Point<Number, D>> maximise(Objective<Number, D> objective, Context& context);

template <class Number, std::size_t D>
class Search {
 public:
  Search(Objective<Number, D> objective, Context& context) : objective_(std::move(objective)), context_(context) {}

  std::optional<Point<Number, D>> run() && {
    find_orthant();
    const std::size_t allowance = rounding_allowance(objective_.terms.size());
    for (std::size_t spent = 0; !finished_ && !objective_.terms.empty();) {
      const std::size_t open = objective_.terms.size();
      spent += open;
      if (!is_exact<Number> && spent > allowance) return best_;
      if (open > std::size_t{2} << D) decide_a_share(open_planes(), all_coordinates());
      // A few terms, or a round that rounding has spoiled: ask about one term's own hyperplane.
      if (!finished_ && objective_.terms.size() == open) ask_about_one_term();
      last_round_fell_short_ = 4 * objective_.terms.size() > 3 * open;
    }
    // With no kink left in the cell, only rounding can have hidden an optimum.
    if (!finished_ && !cell_->bounded()) return std::nullopt;
    return best_;
  }

 private:
  using Planes = std::vector<Plane<Number, D>>;
  using Coordinates = std::vector<std::size_t>;

  /// Rounding voids the proof that each round decides a share. So doubles stop, and give the last point that they
  /// found, when the open terms of all rounds add up to this. Rounds that decide just a quarter each need half of it.
  static std::size_t rounding_allowance(std::size_t terms) { return 8 * terms + (std::size_t{4} << 2 * D); }

  /// The side of the plane that holds all optima. Returns 0, and finishes, if the plane holds one or there is none.
  int oracle(const Plane<Number, D>& plane) {
    context_.interrupt.check();
    best_ = best_on(objective_, plane);
    if (best_) {
      const Objective<Number, D> local = objective_.around(*best_);
      context_.statistics.operations += objective_.terms.size();
      for (const int side : {1, -1}) {
        const auto steepest = best_on(local, {plane.normal, Number(-side)});
        if (steepest && local.rises_along(*steepest)) return side;
      }
    }
    finished_ = true;
    return 0;
  }

  std::optional<Point<Number, D>> best_on(const Objective<Number, D>& objective, const Plane<Number, D>& plane) {
    const Chart<Number, D> chart(plane);
    if constexpr (D == 1) {
      return chart.lifted({});
    } else {
      context_.statistics.operations += objective.terms.size();
      const auto best = maximise(chart.restricted(objective), context_);
      return best ? std::optional(chart.lifted(*best)) : std::nullopt;
    }
  }

  void find_orthant() {
    Point<Number, D> signs{};
    for (std::size_t i = 0; i < D && !finished_; ++i) {
      Plane<Number, D> axis_plane;
      axis_plane.normal[i] = -1;
      signs[i] = oracle(axis_plane);
    }
    if (finished_) return;
    cell_.emplace(signs);
    fold_what_misses_the_cell();
  }

  /// The oracle may be asked about any plane. One with short numbers keeps the fractions below it short, and mostly
  /// decides as much. A round of such questions that does not is followed by one with the planes of the proof.
  void ask(Plane<Number, D> plane) {
    if constexpr (is_exact<Number>) {
      if (!last_round_fell_short_) plane = plane.shortened();
    }
    const int side = oracle(plane);
    if (finished_) return;
    cell_->cut(plane, side);
    fold_what_misses_the_cell();
  }

  void ask_about_one_term() {
    const auto middle = objective_.terms.begin() + std::ssize(objective_.terms) / 2;
    const Term<Number, D>& term = *middle;
    const int side = oracle(term.plane);
    if (finished_) return;
    objective_.fold(term, side);
    cell_->cut(term.plane, side);
    objective_.terms.erase(middle);
    fold_what_misses_the_cell();
  }

  void fold_what_misses_the_cell() {
    context_.statistics.operations += objective_.terms.size();
    std::erase_if(objective_.terms, [&](const Term<Number, D>& term) {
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
    std::erase_if(planes, [&](const Plane<Number, D>& plane) { return cell_->side_of(plane) != 0; });
    if (planes.empty()) return;
    const std::size_t last = coordinates.back();
    coordinates.pop_back();

    const auto slanted_end =
        std::ranges::partition(planes, [&](const Plane<Number, D>& plane) { return plane.normal[last] != 0; }).begin();
    Planes upright(slanted_end, planes.end());
    planes.erase(slanted_end, planes.end());
    for (Plane<Number, D>& plane : planes) plane = plane.scaled_to(last);
    if (coordinates.empty()) {
      if (!planes.empty()) ask(split_at_median(planes, [](const Plane<Number, D>& plane) { return plane.offset; }));
      return;
    }
    if (!planes.empty()) pair_around_median(planes, coordinates, last, upright);
    if (!finished_) decide_a_share(std::move(upright), coordinates);
  }

  /// Decides a share of the pairs' planes of median slope, and adds the upright planes of those pairs to `upright`.
  void pair_around_median(Planes& planes, Coordinates coordinates, std::size_t last, Planes& upright) {
    const std::size_t across = std::exchange(coordinates.back(), last);
    const Number median_slope =
        split_at_median(planes, [&](const Plane<Number, D>& plane) { return plane.normal[across]; }).normal[across];
    const std::size_t pairs = planes.size() / 2;
    Planes level;
    level.reserve(pairs);
    for (std::size_t k = 0; k < pairs; ++k) {
      const Number below = median_slope - planes[k].normal[across];
      const Number above = planes[planes.size() - 1 - k].normal[across] - median_slope;
      const Number share = below > 0 ? below / (below + above) : Number(0);
      level.push_back(planes[k].blend(1 - share, share, planes[planes.size() - 1 - k]));
    }
    decide_a_share(level, coordinates);
    for (std::size_t k = 0; k < pairs && !finished_; ++k) {
      if (cell_->side_of(level[k]) != 0) upright.push_back(planes[k].blend(1, -1, planes[planes.size() - 1 - k]));
    }
  }

  /// Puts the planes with keys below the median first and those above it last. Returns one at the median.
  template <class Key>
  Plane<Number, D> split_at_median(Planes& planes, const Key& key) {
    context_.statistics.operations += planes.size();
    std::vector<Number> keys(planes.size());
    std::ranges::transform(planes, keys.begin(), key);
    const Number middle = median<Number>(keys);
    const auto not_below = std::ranges::partition(planes, [&](const Number& other) { return other < middle; }, key);
    std::ranges::partition(not_below, [&](const Number& other) { return other == middle; }, key);
    return not_below.front();
  }

  Planes open_planes() const {
    Planes planes(objective_.terms.size());
    std::ranges::transform(objective_.terms, planes.begin(), &Term<Number, D>::plane);
    return planes;
  }

  static Coordinates all_coordinates() {
    Coordinates coordinates(D);
    std::iota(coordinates.begin(), coordinates.end(), std::size_t{0});
    return coordinates;
  }

  Objective<Number, D> objective_;
  Context& context_;
  std::optional<Cell<Number, D>> cell_;
  std::optional<Point<Number, D>> best_;  ///< On the plane last asked about.
  bool finished_ = false;
  bool last_round_fell_short_ = false;
};

template <class Number, std::size_t D>
std::optional<Point<Number, D>> maximise(Objective<Number, D> objective, Context& context) {
  return Search<Number, D>(std::move(objective), context).run();
}

}  // namespace fixdim::lp::megiddo
