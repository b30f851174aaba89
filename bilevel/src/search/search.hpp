/// The best of the subproblems, with a proof; or the value of each. docs/search.md explains the method.
#pragma once

#include <array>
#include <cstddef>
#include <deque>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "base/interrupt.hpp"
#include "fixdim/bilevel/options.hpp"
#include "fixdim/bilevel/solution.hpp"
#include "search/interval.hpp"
#include "search/proof.hpp"
#include "subproblem/subproblems.hpp"

namespace fixdim::bilevel {

/// Counted work. It is the same on every run.
struct Work {
  std::size_t subproblems = 0;  ///< Positions solved.
  std::size_t columns = 0;      ///< The items in all LPs and knapsacks, summed.
  std::size_t misses = 0;       ///< Solves repeated in a larger core.
};

template <class Number>
class Search {
 public:
  /// The best subproblem so far.
  struct Incumbent {
    std::optional<Sum<Number>> value{};
    std::vector<Number> plan{};  ///< For the items of `core`, which is the caller's again when a run returns.
    const Core<Number>* core = nullptr;
    std::size_t improvements = 0;
  };

  /// Forgets all earlier runs. Given a `profile`, with an entry for each position, runs skip no position and write
  /// each one's status and value there.
  void start(Form form, const Options& options, const Interrupt& interrupt,
             std::span<BasicSubproblem<Number>> profile = {}) {
    form_ = form;
    options_ = &options;
    interrupt_ = &interrupt;
    profile_ = profile;
    best_.value.reset();
    best_.core = nullptr;
    best_.improvements = 0;
    live_cores_ = 0;
    work_ = {};
    proof_.rewind();
  }

  /// Settles the interval's positions, which the core serves. If the core has a box, the interval has both ends, and
  /// where the box proves too small it is left open with `numerical_trouble`.
  void run(const Core<Number>& core, Interval<Number> interval) {
    subproblems_.forget_basis();
    // The subproblem with no critical item goes apart, because a negative price of capacity does not bound it.
    if (interval.open.next > core.no_critical_item) {
      --interval.open.next;
      if (auto end = solve_alone(core, core.no_critical_item)) interval.right = std::move(end);
    }
    search(&core, std::move(interval));
  }

  /// The paper's algorithm: every subproblem, each with all the items.
  void enumerate(const Core<Number>& core) {
    subproblems_.forget_basis();
    for (std::size_t position = 0; position <= core.no_critical_item; ++position) {
      solve_alone(core, position);
      const Status status = proof_.summary().status;
      if (is_limit(status)) return leave_open({position + 1, core.no_critical_item + 1}, std::nullopt, status);
    }
  }

  void leave_open(Positions positions, const LowerBound<Number>& bound, Status cause) {
    if (positions.empty()) return;
    proof_.leave_open(cause, bound);
    for (std::size_t k = positions.first; k < positions.next && !profile_.empty(); ++k) profile_[k].status = cause;
  }

  void report_progress(const Core<Number>& core) const {
    if (options_->on_progress) options_->on_progress({proof_.summary().settled, core.no_critical_item + 1});
  }

  /// Writes the status, the bound and the certificate, once every position is settled or left open.
  void report(const BasicInstance<Number>& instance, BasicSolution<Number>& solution) {
    if (!best_.value) proof_.leave_open(Status::numerical_trouble, std::nullopt);
    const LowerBound<Number> bound = proof_.summary().bound.value_or(std::nullopt);
    solution.status = proof_.summary().status;
    solution.bound =
        solution.status == Status::optimal ? *bound : *std::max(bound, LowerBound<Number>(unpriced_bound(instance)));
    solution.subproblems_solved = work_.subproblems;
    solution.certificate.follower = options_->follower;
    solution.certificate.tie_ulps = is_exact<Number> ? 0 : options_->tie_ulps;
    proof_.finish(solution.certificate.ranges);
  }

  /// A bound this high leaves no room for a better plan, but for noise.
  std::optional<Number> cutoff() const {
    if (!best_.value) return std::nullopt;
    const Sum<Number>& value = *best_.value;
    if constexpr (is_exact<Number>) {
      return value.value;
    } else {
      // Where the terms cancel, the value still needs its digits.
      return value.value - std::min(value.noise(), tolerance::acceptance / 2 * std::abs(value.value) +
                                                       value.noise(4 * tolerance::rounding));
    }
  }

  Incumbent& best() { return best_; }
  const Incumbent& best() const { return best_; }
  Proof<Number>& proof() { return proof_; }
  Subproblems<Number>& subproblems() { return subproblems_; }
  const Work& work() const { return work_; }

 private:
  /// The whole method. Close what the bounds close, fold what all the rest agree on, solve one position, and go into
  /// both sides of it, the more promising first.
  void search(const Core<Number>* core, Interval<Number> interval) {
    if (interval.open.empty()) return;
    const std::size_t callers_cores = live_cores_;
    std::array<Interval<Number>, 2> halves;
    try {
      narrow(interval, *core);
      if (interval.open.empty()) return;
      core = fold_if_worthwhile(interval, core);
      const std::optional<End<Number>> middle = solve(interval, core);
      halves = split(interval, middle);
      for (Interval<Number>& half : halves) narrow(half, *core);
    } catch (const Interrupted& interrupted) {
      leave_open(interval, interrupted.status);
      for (Interval<Number>& half : halves) leave_open(half, interrupted.status);
    }
    if (halves[1].bound < halves[0].bound) std::swap(halves[0], halves[1]);
    for (Interval<Number>& half : halves) search(core, std::move(half));
    release_cores(callers_cores);
  }

  /// Every other split is in the middle third, which bounds the depth. Those between may go straight for the lowest
  /// bound. That is the optimum if the bounds are tight, and otherwise the place where they are weakest.
  void narrow(Interval<Number>& interval, const Core<Number>& core) {
    if (interval.open.empty() || interval.trimmed_for == best_.improvements) return;
    interrupt_->check();
    interval.pick = interval.open.first + interval.open.size() / 2;
    if (!profile_.empty()) return;
    const bool greedy = interval.depth % 2 == 0 && (interval.left || interval.right);
    trim(interval, core, cutoff(), greedy, *interrupt_, subproblems_.scratch(core.size()), proof_);
    interval.trimmed_for = best_.improvements;
  }

  const Core<Number>* fold_if_worthwhile(Interval<Number>& interval, const Core<Number>* parent) {
    // Below this size an LP costs little more than its call.
    constexpr std::size_t least_items = is_exact<Number> ? 16 : 64;
    if (!interval.left || !interval.right || parent->size() < least_items) return parent;
    return fold_for(interval, *parent, *interrupt_, spare_core()) ? &take_spare_core() : parent;
  }

  /// Tries the picked position in a core for it alone. An LP costs ten times as much as a fold, item for item.
  std::optional<End<Number>> solve_by_guess(const Interval<Number>& interval, const Core<Number>& parent) {
    // In a smaller core, the multipliers stray too far from a line.
    constexpr std::size_t least_items = 2048;
    if (!interval.left || !interval.right || parent.size() < least_items) return std::nullopt;
    if (!fold_for_pick(interval, parent, *interrupt_, spare_core())) return std::nullopt;
    const Core<Number>& core = take_spare_core();
    std::optional<End<Number>> end = accept(core, interval.pick, solve_in(core, interval.pick));
    if (end && !end->plan.empty()) unfold(core, end->plan);
    release_cores(live_cores_ - 1);
    return end;
  }

  Solved<Number> solve_in(const Core<Number>& core, std::size_t position) {
    work_.columns += core.size();
    return subproblems_.solve(core, position, form_, *options_, *interrupt_);
  }

  /// Solves the picked position, and moves `core` out to the first ancestor whose answer holds for the instance. An
  /// infeasible position has no optimum, and takes with it all on one side, which the same multipliers rule out.
  std::optional<End<Number>> solve(Interval<Number>& interval, const Core<Number>*& core) {
    if (auto end = solve_by_guess(interval, *core)) return end;
    const std::size_t position = interval.pick;
    for (;; core = core->parent, ++work_.misses) {
      const Solved<Number> solved = solve_in(*core, position);
      if (solved.status == Status::infeasible && !core->box) {
        const bool late = solved.multipliers.capacity > 0;
        Positions& open = interval.open;
        proof_.rule_out(late ? Positions{position, open.next} : Positions{open.first, position + 1},
                        solved.multipliers);
        open = late ? Positions{open.first, position} : Positions{position + 1, open.next};
        count_solved(*core);
        return std::nullopt;
      }
      if (auto end = accept(*core, position, solved)) return end;
      if (core->parent == nullptr) throw Interrupted{Status::numerical_trouble};
      for (std::optional<End<Number>>* end : {&interval.left, &interval.right}) {
        if (*end && !(*end)->plan.empty()) unfold(*core, (*end)->plan);
      }
    }
  }

  /// Whether other multipliers than the LP's own, with this bound, settle its position as well.
  bool will_do(const Core<Number>& core, const Solved<Number>& solved, const Multipliers<Number>& prices,
               const Number& bound) const {
    if (profile_.empty() && cutoff() && bound >= *cutoff()) return true;
    // In the relaxed form the price of capacity is part of the subproblem.
    if (form_ == Form::relaxed && add_snapped(prices.capacity, Number(-1), solved.multipliers.capacity) != 0)
      return false;
    const Number noise = fixed_part(solved.value, core.capacity.value(), core.budget.value(), prices).noise();
    return bound >= solved.value.value - noise;
  }

  /// Records an optimum in a core, if it settles its position. Multipliers outside the core's box prove nothing, but
  /// the nearest ones inside may do.
  std::optional<End<Number>> accept(const Core<Number>& core, std::size_t position, const Solved<Number>& solved) {
    if (solved.status != Status::optimal) return std::nullopt;
    const Multipliers<Number> prices = core.box ? core.box->nearest_to(solved.multipliers) : solved.multipliers;
    const Number bound = bound_at(core, prices, position, *interrupt_);
    if (prices == solved.multipliers || will_do(core, solved, prices, bound)) {
      proof_.bound({position, position + 1}, prices, bound);
    } else if (core.holds_at && core.holds_at(solved.multipliers)) {
      proof_.bound({position, position + 1}, solved.multipliers,
                   bound_at(core, solved.multipliers, position, *interrupt_));
    } else {
      return std::nullopt;
    }

    if (!profile_.empty()) {
      profile_[position].status = Status::optimal;
      profile_[position].objective = solved.value.value;
    } else if (!best_.value || solved.value.value < best_.value->value) {
      best_.value = solved.value;
      best_.plan.assign(solved.x.begin(), solved.x.end());
      best_.core = &core;
      ++best_.improvements;
    }
    count_solved(core);
    return End<Number>{prices, position, profile_.empty() ? std::vector<Fate>() : fates_of(solved.x)};
  }

  /// Leaves the interval empty.
  static std::array<Interval<Number>, 2> split(Interval<Number>& interval, const std::optional<End<Number>>& middle) {
    const Positions open = std::exchange(interval.open, {});
    const unsigned depth = interval.depth + 1;
    if (!middle) return {{{open, std::move(interval.left), std::move(interval.right), interval.bound, depth}, {}}};
    return {{{{open.first, interval.pick}, std::move(interval.left), middle, interval.bound, depth},
             {{interval.pick + 1, open.next}, middle, std::move(interval.right), interval.bound, depth}}};
  }

  std::optional<End<Number>> solve_alone(const Core<Number>& core, std::size_t position) {
    Interval<Number> interval{.open = {position, position + 1}, .pick = position};
    try {
      const Core<Number>* in = &core;
      return solve(interval, in);
    } catch (const Interrupted& interrupted) {
      leave_open(interval, interrupted.status);
      return std::nullopt;
    }
  }

  void leave_open(Interval<Number>& interval, Status cause) {
    leave_open(std::exchange(interval.open, {}), interval.bound, cause);
  }

  Core<Number>& spare_core() { return live_cores_ < cores_.size() ? cores_[live_cores_] : cores_.emplace_back(); }

  const Core<Number>& take_spare_core() {
    subproblems_.forget_basis();
    return cores_[live_cores_++];
  }

  /// The best plan moves to a larger core only when its own goes, so that a run of improvements stays cheap.
  void release_cores(std::size_t kept) {
    for (; live_cores_ > kept; --live_cores_) {
      const Core<Number>& core = cores_[live_cores_ - 1];
      if (best_.core != &core) continue;
      unfold(core, best_.plan);
      best_.core = core.parent;
    }
  }

  void count_solved(const Core<Number>& core) {
    ++work_.subproblems;
    report_progress(core);
  }

  Form form_ = Form::three_row;
  const Options* options_ = nullptr;
  const Interrupt* interrupt_ = nullptr;
  std::span<BasicSubproblem<Number>> profile_;

  Incumbent best_;
  Proof<Number> proof_;
  Work work_;
  std::deque<Core<Number>> cores_;
  std::size_t live_cores_ = 0;
  Subproblems<Number> subproblems_;
};

}  // namespace fixdim::bilevel
