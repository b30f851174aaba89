#include "check/repair.hpp"

#include <algorithm>
#include <optional>
#include <random>
#include <tuple>

namespace fixdim::lp::checker {
namespace {

using Miss = Violation<double>;

/// A dual simplex method in exact numbers, which starts from a guess's vertex.
///
/// Each unknown is basic (a pivot of the system), at rest (it has no room), or loose (it keeps the guess's value).
class Walk {
 public:
  Walk(const Polyhedron<double>& polyhedron, const Guess& guess)
      : polyhedron_(polyhedron),
        guess_(guess),
        values_(guess.values()),
        room_(guess.room()),
        system_(polyhedron.forms, guess.equations(), room_),
        point_(system_.solve(values_)) {
    list_misses();
  }

  const Point& point() const { return point_; }
  bool inside() const { return misses_.empty(); }

  /// Walks until no limit is missed, or when lenient none without an excuse. Otherwise returns one that still is.
  std::optional<Miss> settle(bool lenient, std::size_t most_steps) {
    for (std::size_t step = 0;; ++step) {
      std::vector<Miss> open = misses_;
      std::erase_if(open, [&](const Miss& miss) { return lenient && excused(miss); });
      if (open.empty()) return {};
      put_worst_first(open);
      if (step == most_steps || !(pin_loose_unknowns(open) || pivot(open.front(), lenient))) return open.front();
      point_ = system_.solve(values_);
      list_misses();
    }
  }

  /// How many steps take about this many seconds.
  std::size_t steps_in(double seconds) const {
    const auto core = static_cast<double>(system_.core_size());
    const auto lines = static_cast<double>(polyhedron_.forms.stored_entries() + values_.size());
    const auto fractions = static_cast<double>(system_.pivots().size() + misses_.size());
    return static_cast<std::size_t>(seconds * 1e9 /
                                    (1e5 + (20 * lines) + (2000 * fractions) + (200 * core * core * core)));
  }

 private:
  /// An equation to drop, or an unknown to make basic, and how far that moves it.
  struct Release {
    bool of_equation = false;
    std::size_t index = 0;
    Real move = 0;
    std::tuple<bool, Real, Real> rank{};  ///< The least is the best.
  };

  void list_misses() {
    misses_.clear();
    polyhedron_.for_each_violation(point_, [&](const Miss& miss) { misses_.push_back(miss); });
  }

  bool excused(const Miss& miss) const {
    return miss.of_form && std::abs(miss.excess) <= guess_.excuse(miss.index, miss.limit);
  }

  void put_worst_first(std::vector<Miss>& misses) const {
    std::vector<std::pair<Real, Miss>> ranked;
    for (const Miss& miss : misses) {
      const Real size = miss.of_form ? point_.activity(polyhedron_.forms, miss.index).size() : std::abs(miss.excess);
      ranked.emplace_back(-std::abs(miss.excess) / (size + std::abs(miss.limit)), miss);
    }
    std::ranges::stable_sort(ranked, {}, [](const auto& entry) { return entry.first; });
    std::ranges::transform(ranked, misses.begin(), [](const auto& entry) { return entry.second; });
  }

  std::vector<Equation> equations() const {
    std::vector<Equation> equations;
    for (const SquareSystem::Pivot& pivot : system_.pivots()) equations.push_back(pivot.equation);
    return equations;
  }

  void rest(const Miss& miss) {
    values_[miss.index] = miss.limit;
    room_[miss.index] = 0;
  }

  /// Many misses at once: unknowns that crossed a limit come to rest on it, and loose ones take up the missed forms.
  bool pin_loose_unknowns(const std::vector<Miss>& misses) {
    constexpr std::ptrdiff_t few = 16;
    const bool many_crossed = pivots_taken_ == 0 && std::ranges::count(misses, false, &Miss::of_form) > few;
    const std::size_t basic = system_.pivots().size();
    if (!many_crossed && basic + static_cast<std::size_t>(std::ranges::count(room_, 0.0)) == room_.size()) return false;
    std::vector<Equation> wanted = equations();
    for (const Miss& miss : misses) {
      if (miss.of_form) wanted.push_back({miss.index, miss.limit});
      if (!miss.of_form && many_crossed) rest(miss);
    }
    SquareSystem larger(polyhedron_.forms, wanted, room_);
    if (!many_crossed && larger.pivots().size() <= basic) return false;
    system_ = std::move(larger);
    return true;
  }

  bool pivot(const Miss& miss, bool lenient) {
    const std::optional<Release> release = ratio_test(miss, lenient);
    if (!release) return lenient && spread(miss);
    ++pivots_taken_;
    std::vector<Equation> wanted = equations();
    std::vector<double> basic = room_of_basic_unknowns();
    if (release->of_equation) {
      std::erase_if(wanted, [&](const Equation& equation) { return equation.form == release->index; });
    } else {
      basic[release->index] = room_[release->index] =
          std::max(room_[release->index], std::numeric_limits<double>::min());
    }
    if (miss.of_form) {
      wanted.push_back({miss.index, miss.limit});
    } else {
      rest(miss);
      basic[miss.index] = 0;
    }
    system_ = SquareSystem(polyhedron_.forms, wanted, std::move(basic));
    return true;
  }

  /// A miss that no release mends is a contradiction between it and the equations. It may still be rounding if each of
  /// them gives way by a part of its excuse.
  bool spread(const Miss& miss) {
    // The rest is for the rounding of the new targets.
    constexpr Real usable = 0.9;
    const Point rates = in_terms_of_equations(entries_of(miss));
    std::vector<Equation> wanted = equations();
    std::vector<Real> moves(wanted.size());
    const Real own = miss.of_form ? usable * guess_.excuse(miss.index, miss.limit) : 0;
    Real mended = own;
    for (std::size_t k = 0; k < wanted.size(); ++k) {
      const auto [form, target] = wanted[k];
      const int side = -sign_of(miss.excess) * rates.sign(form);
      const double* const limit = polyhedron_.form_limits(form).towards(side);
      if (side == 0 || limit == nullptr) continue;
      moves[k] = side * std::max<Real>((usable * guess_.excuse(form, *limit)) - (side * (Real{target} - *limit)), 0);
      mended += std::abs(moves[k] * rates[form]);
    }
    if (mended < std::abs(miss.excess)) return false;
    for (std::size_t k = 0; k < wanted.size(); ++k) wanted[k].target += static_cast<double>(moves[k]);
    system_ = SquareSystem(polyhedron_.forms, wanted, room_of_basic_unknowns());
    return true;
  }

  std::vector<double> room_of_basic_unknowns() const {
    std::vector<double> room(room_.size());
    for (const SquareSystem::Pivot& pivot : system_.pivots()) room[pivot.unknown] = room_[pivot.unknown];
    return room;
  }

  /// Of the form or the unknown that misses its limit.
  std::vector<double> entries_of(const Miss& miss) const {
    std::vector<double> entries(values_.size());
    if (miss.of_form) {
      polyhedron_.forms.for_each(miss.index, [&](std::size_t j, double entry) { entries[j] = entry; });
    } else {
      entries[miss.index] = 1;
    }
    return entries;
  }

  /// The weights with which the system's forms add up to `linear` on the basic unknowns.
  Point in_terms_of_equations(const std::vector<double>& linear) const {
    std::vector<Equation> equations;
    std::vector<double> room(polyhedron_.forms.count());
    for (const SquareSystem::Pivot& pivot : system_.pivots()) {
      equations.push_back({pivot.unknown, linear[pivot.unknown]});
      room[pivot.equation.form] = 1;
    }
    const SquareSystem turned(polyhedron_.transposed, equations, std::move(room));
    return turned.solve(std::vector<double>(polyhedron_.forms.count()));
  }

  /// Of the releases that mend a miss, the one that changes the objective least.
  std::optional<Release> ratio_test(const Miss& miss, bool lenient) {
    const std::vector<double> missed = entries_of(miss);
    if (gradient_.empty()) gradient_ = guess_.gradient();
    gradient_.resize(values_.size());
    const Point rates = in_terms_of_equations(missed);
    const Point prices = in_terms_of_equations(gradient_);

    std::optional<Release> best;
    const auto offer = [&](Release release, bool excused, Real price, Real size) {
      // Ties go to the smallest relative move, and later to chance, which ends any cycle.
      const Real tie = pivots_taken_ < 8 ? std::abs(release.move) / size : static_cast<Real>(random_());
      release.rank = {!excused, excused ? 0 : std::abs(price * release.move), tie};
      if (!best || release.rank < best->rank) best = release;
    };
    const auto blocked = [](Interval<double> limits, Real move, double value) {
      const double* const limit = limits.towards(sign_of(move));
      return limit != nullptr && sign_of(move) * (value - *limit) >= 0;
    };
    std::vector<bool> basic(values_.size());
    for (const auto& [equation, unknown] : system_.pivots()) {
      basic[unknown] = true;
      const auto [form, target] = equation;
      if (rates.sign(form) == 0) continue;
      const Real move = -miss.excess / rates[form];
      const bool excused = lenient && 2 * std::abs(move) <= guess_.excuse(form, target);
      if (!excused && blocked(polyhedron_.form_limits(form), move, target)) continue;
      offer({true, form, move}, excused, prices[form], point_.activity(polyhedron_.forms, form).size());
    }
    for (std::size_t j = 0; j < values_.size(); ++j) {
      const Interval<double> limits = polyhedron_.unknown_limits(j);
      const Real rate = basic[j] || limits.single() ? 0 : -rates.activity(polyhedron_.transposed, j).minus(missed[j]);
      if (rate == 0 || blocked(limits, -miss.excess / rate, values_[j])) continue;
      const Real price = prices.activity(polyhedron_.transposed, j).minus(gradient_[j]);
      offer({false, j, -miss.excess / rate}, false, price, std::abs(values_[j]));
    }
    return best;
  }

  const Polyhedron<double>& polyhedron_;
  const Guess& guess_;
  std::vector<double> values_;
  std::vector<double> room_;
  SquareSystem system_;
  Point point_;
  std::vector<Miss> misses_{};
  std::vector<double> gradient_{};
  std::size_t pivots_taken_ = 0;
  std::minstd_rand random_{};  // NOLINT(cert-msc32-c,cert-msc51-cpp): the verdict must be the same on every run.
};

}  // namespace

Finding prove_near(const Polyhedron<double>& polyhedron, const Guess& guess, const Judge& judge) {
  Walk walk(polyhedron, guess);
  if (const auto miss = walk.settle(true, std::clamp<std::size_t>(walk.steps_in(30), 30, 1000))) {
    polyhedron.reject(*miss, " at the nearest vertex");
  }
  if (walk.inside()) return {judge(walk.point(), false)};

  // The better verdict is worth a little more work.
  const Point excused = walk.point();
  try {
    if (!walk.settle(false, std::min<std::size_t>(walk.steps_in(0.5), 200))) return {judge(walk.point(), false)};
  } catch (const rejection::Rejection&) {
    return {judge(excused, true), true};
  }
  return {judge(excused, true), true};
}

}  // namespace fixdim::lp::checker
