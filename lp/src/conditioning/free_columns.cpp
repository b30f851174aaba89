#include "conditioning/free_columns.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <utility>
#include <vector>

#include "base/number.hpp"
#include "base/opposites.hpp"

namespace fixdim::lp {
namespace {

using Columns = std::vector<std::size_t>;

/// Calls `visit(row, k, entry)` for the entries of each `columns[k]`.
void for_each_entry(const Matrix& matrix, const Columns& columns, const auto& visit) {
  for (std::size_t i = 0; i < matrix.rows() && !columns.empty(); ++i) {
    for (std::size_t k = 0; k < columns.size(); ++k) visit(i, k, matrix(i, columns[k]));
  }
}

void for_each_entry(const SparseMatrix& matrix, const Columns& columns, const auto& visit) {
  if (columns.empty()) return;
  std::vector<std::size_t> places(matrix.columns(), columns.size());
  for (std::size_t k = 0; k < columns.size(); ++k) places[columns[k]] = k;
  matrix.for_each([&](std::size_t i, std::size_t j, double entry) {
    if (places[j] < columns.size()) visit(i, places[j], entry);
  });
}

/// The same LP with other bounds on its columns.
template <class AnyProblem>
class Freeing {
 public:
  Freeing(const AnyProblem& problem, const Solution* first) : problem_(problem) {
    lifts_boxes_ = count_boxes() <= std::min(problem.matrix.rows(), max_dimension(Engine::sampling));
    lifts_ = bounds_hinder(first);
    find_pairs();
  }

  bool frees_any() const { return lifts_ || !pairs_.empty(); }

  AnyProblem freed() const {
    std::vector<double> lower(columns());
    std::vector<double> upper(columns());
    for (std::size_t j = 0; j < columns(); ++j) {
      lower[j] = bound(j, -1);
      upper[j] = bound(j, 1);
    }
    for (const std::size_t j : followers_) lower[j] = upper[j] = bound(j, -open_side(j));
    for (const Pair& pair : pairs_) {
      lower[pair.leader] = -infinity;
      upper[pair.leader] = infinity;
    }
    AnyProblem freed = problem_;
    freed.lower = Bounds(std::move(lower));
    freed.upper = Bounds(std::move(upper));
    return freed;
  }

  /// Hands to each partner what its leader has beyond its own bound. Returns whether x then is within all bounds.
  bool restore(Solution& optimum) const {
    for (const auto [leader, partner] : pairs_) {
      const double wall = bound(leader, -open_side(leader));
      const double excess = open_side(leader) * (wall - optimum.x[leader]);
      if (excess <= 0) continue;
      optimum.x[leader] = wall;
      optimum.x[partner] += open_side(partner) * excess;
      std::ranges::replace(optimum.basis.columns, leader, partner);
    }
    std::ranges::sort(optimum.basis.columns);
    for (std::size_t j = 0; j < columns(); ++j) {
      if (optimum.x[j] < problem_.lower[j] || optimum.x[j] > problem_.upper[j]) return false;
    }
    return true;
  }

 private:
  /// From here on a bound means "none", however many columns have it.
  static constexpr double huge_bound = 1e9;

  struct Pair {
    std::size_t leader, partner;
  };

  std::size_t columns() const { return problem_.cost.size(); }
  double given_bound(std::size_t j, int side) const { return (side > 0 ? problem_.upper : problem_.lower)[j]; }

  bool is_box(std::size_t j) const {
    return problem_.lower[j] < 0 && problem_.upper[j] > 0 && std::isfinite(problem_.upper[j] - problem_.lower[j]);
  }

  std::size_t count_boxes() const {
    std::size_t count = 0;
    for (std::size_t j = 0; j < columns() && count <= max_dimension(Engine::sampling); ++j)
      count += is_box(j) ? 1U : 0U;
    return count;
  }

  bool may_lift(std::size_t j, int side) const {
    const double reach = side * given_bound(j, side);
    return std::isfinite(reach) && (reach >= huge_bound || (lifts_boxes_ && is_box(j)));
  }

  double bound(std::size_t j, int side) const {
    return lifts_ && may_lift(j, side) ? side * infinity : given_bound(j, side);
  }

  /// The side on which a column has no bound, if it has one on the other. Else 0.
  int open_side(std::size_t j) const {
    return static_cast<int>(std::isinf(bound(j, 1))) - static_cast<int>(std::isinf(bound(j, -1)));
  }

  /// Whether doubles failed beside such bounds, or x rests on one that gains it nothing.
  bool bounds_hinder(const Solution* first) const {
    Columns resting;
    for (const int side : {-1, 1}) {
      const bool uniform = problem_.lower.uniform() && problem_.upper.uniform();
      for (std::size_t j = 0; j < columns() && (!uniform || may_lift(0, side)); ++j) {
        if (!may_lift(j, side)) continue;
        if (first == nullptr) return true;
        if (std::abs(first->x[j] - given_bound(j, side)) <= tolerance::acceptance * std::abs(first->x[j]))
          resting.push_back(j);
      }
    }
    std::vector<Sum<double>> reduced(resting.size());
    for (std::size_t k = 0; k < resting.size(); ++k) reduced[k].add(problem_.cost[resting[k]]);
    for_each_entry(problem_.matrix, resting,
                   [&](std::size_t i, std::size_t k, double entry) { reduced[k].add(-first->duals[i], entry); });
    return std::ranges::any_of(reduced, [](const Sum<double>& sum) { return sum.snapped() == 0; });
  }

  /// The columns that are open on one side. The costs of a pair cancel, so where none gains by running away, as in a
  /// fit, only those without a cost can be in one. None if they are too many to sort.
  Columns one_sided_columns() const {
    const int sense = problem_.sense == Sense::minimise ? 1 : -1;
    Columns all;
    Columns costless;
    bool any_gains = false;
    for (std::size_t j = 0; j < columns() && costless.size() <= most_opposites; ++j) {
      const int side = open_side(j);
      if (side == 0) continue;
      any_gains |= sense * side * problem_.cost[j] < 0;
      if (all.size() <= most_opposites) all.push_back(j);
      if (problem_.cost[j] == 0) costless.push_back(j);
    }
    if (any_gains && all.size() <= most_opposites) return all;
    return costless.size() <= most_opposites ? costless : Columns();
  }

  void find_pairs() {
    const Columns candidates = one_sided_columns();
    std::vector<Fingerprint> prints(candidates.size());
    std::vector<int> sides;
    for (const std::size_t j : candidates) {
      sides.push_back(open_side(j));
      prints[sides.size() - 1].add(problem_.matrix.rows(), sides.back() * problem_.cost[j]);
    }
    for_each_entry(problem_.matrix, candidates,
                   [&](std::size_t i, std::size_t k, double entry) { prints[k].add(i, sides[k] * entry); });
    const std::vector<std::size_t> leaders = group_opposites(prints);
    std::vector<bool> paired(candidates.size());
    for (std::size_t k = 0; k < candidates.size(); ++k) {
      const std::size_t leader = leaders[k];
      if (leader == no_opposite || leader == k) continue;
      followers_.push_back(candidates[k]);
      if (paired[leader] || prints[k].bits() == prints[leader].bits()) continue;
      paired[leader] = true;
      pairs_.push_back({candidates[leader], candidates[k]});
    }
  }

  const AnyProblem& problem_;
  bool lifts_boxes_ = false;  ///< They are few, as a fit's coefficients are. A dual's many boxes are meant to bind.
  bool lifts_ = false;
  std::vector<Pair> pairs_;
  Columns followers_;  ///< They equal or oppose a leader, and stay on their bound.
};

template <class AnyProblem>
std::optional<Solution> solve_freed(const AnyProblem& problem, const Solution* first, Options options,
                                    Context& context) {
  const Freeing<AnyProblem> freeing(problem, first);
  if (!freeing.frees_any()) return std::nullopt;
  options.time_limit = context.interrupt.remaining();
  Solution second;
  try {
    second = solve(freeing.freed(), options);
  } catch (const InvalidInput&) {
    return std::nullopt;  // Other bounds may presolve less, or overflow. That is no fault of the caller's LP.
  }
  add_to(context.statistics, second.statistics);
  if (second.status != Status::optimal || !freeing.restore(second)) return std::nullopt;
  return second;
}

}  // namespace

std::optional<Solution> solve_with_free_columns(const Problem& problem, const Solution* first, Options options,
                                                Context& context) {
  return solve_freed(problem, first, std::move(options), context);
}

std::optional<Solution> solve_with_free_columns(const SparseProblem& problem, const Solution* first, Options options,
                                                Context& context) {
  return solve_freed(problem, first, std::move(options), context);
}

}  // namespace fixdim::lp
