#include "whole/state_table.hpp"

#include <algorithm>
#include <initializer_list>
#include <iterator>
#include <utility>

namespace fixdim::bilevel::whole {
namespace {

using State = StateTable::State;
using States = StateTable::States;

bool before(const State& a, const State& b) { return a.room != b.room ? a.room < b.room : a.missing < b.missing; }

/// Of two states at one position, the one with more budget stays.
void merge(const States& left, const States& right, States& merged) {
  merged.clear();
  auto a = left.begin();
  auto b = right.begin();
  while (a != left.end() && b != right.end()) {
    if (before(*a, *b)) {
      merged.push_back(*a++);
    } else if (before(*b, *a)) {
      merged.push_back(*b++);
    } else {
      merged.push_back({a->room, a->missing, std::max(a->budget, b->budget)});
      ++a;
      ++b;
    }
  }
  merged.insert(merged.end(), a, left.end());
  merged.insert(merged.end(), b, right.end());
}

/// Keeps the states that are best for the leader. The others are nearly settled by their Lagrangian bound.
template <class Margin>
void keep_lowest(States& states, std::size_t count, Margin margin) {
  std::vector<double> margins(states.size());
  std::ranges::transform(states, margins.begin(), margin);
  std::ranges::nth_element(margins, margins.begin() + static_cast<std::ptrdiff_t>(count));
  std::erase_if(states, [&](const State& state) { return margin(state) >= margins[count]; });
}

/// Looks positions up in rising order.
class Cursor {
 public:
  explicit Cursor(const States& states) : at_(states.begin()), end_(states.end()) {}

  const State* find(const Position& position) {
    const State wanted{position.room, position.missing};
    while (at_ != end_ && before(*at_, wanted)) ++at_;
    return at_ != end_ && !before(wanted, *at_) ? &*at_ : nullptr;
  }

 private:
  States::const_iterator at_;
  States::const_iterator end_;
};

}  // namespace

StateTable::StateTable(const LagrangianTable& lagrangian, std::int64_t target, double least_margin,
                       std::size_t most_states, const Interrupt& interrupt)
    : lagrangian_(lagrangian), least_margin_(least_margin), layers_(lagrangian.game().size() + 1) {
  const Game& game = lagrangian.game();
  layers_[0].greedy = {{game.capacity, target, game.budget}};
  for (std::size_t level = 1; level < game.size(); ++level) {
    interrupt.check();
    // Few states outlive the range by long. The divisor also keeps the scratch lists small beside the table.
    constexpr std::size_t tail_layers = 32;
    const std::size_t layers_left = std::max(lagrangian.range().last, level) - level + tail_layers;
    list_layer(level, most_states / layers_left);
    most_states -= std::min(most_states, layers_[level].any.size() + layers_[level].greedy.size());
  }
  for (std::size_t level = game.size(); level-- > 0;) {
    interrupt.check();
    settle(level, false);
    settle(level, true);
  }
}

std::int64_t StateTable::least_budget(std::size_t level, const Position& position) const {
  const States& states = layers_[level].of(position.greedy);
  const State wanted{position.room, position.missing};
  const auto found = std::ranges::lower_bound(states, wanted, before);
  return found != states.end() && !before(wanted, *found) ? found->budget : lagrangian_.least_budget(level, position);
}

void StateTable::list_successors(std::size_t level, bool greedy, Successors& successors) const {
  for (States* states : {&successors.blocked, &successors.packed, &successors.skipped}) states->clear();
  const Item& item = lagrangian_.game().items[level];
  const auto add = [&](States& states, const Position& position, std::int64_t budget) {
    if (!lagrangian_.is_lost(level + 1, position)) states.push_back({position.room, position.missing, budget});
  };
  for (const auto& [room, missing, budget] : layers_[level].of(greedy)) {
    const Position position{room, missing, greedy};
    if (item.cost <= budget && lagrangian_.margin(level + 1, position, budget - item.cost) <= 0) {
      add(successors.blocked, position, budget - item.cost);
    }
    const auto [packed, skipped] = lagrangian_.replies(level, position);
    const double by_packing = lagrangian_.margin(level + 1, packed, budget);
    if (by_packing > 0) continue;
    const double by_skipping = lagrangian_.margin(level + 1, skipped, budget);
    if (by_skipping > 0) continue;
    if (item.weight <= room && by_packing >= std::min(by_skipping, least_margin_))
      add(successors.packed, packed, budget);
    if (by_skipping >= std::min(by_packing, least_margin_)) add(successors.skipped, skipped, budget);
  }
}

void StateTable::list_layer(std::size_t level, std::size_t most_states) {
  list_successors(level - 1, false, of_any_);
  list_successors(level - 1, true, of_greedy_);
  const auto take_merged = [&](bool greedy) {
    if (merged_.size() > most_states) {
      keep_lowest(merged_, most_states, [&](const State& state) {
        return lagrangian_.margin(level, {state.room, state.missing, greedy}, state.budget);
      });
    }
    return merged_;
  };
  merge(of_greedy_.blocked, of_greedy_.packed, merged_);
  layers_[level].greedy = take_merged(true);
  merge(of_any_.skipped, of_greedy_.skipped, merged_);
  merge(merged_, of_any_.blocked, scratch_);
  merge(scratch_, of_any_.packed, merged_);
  layers_[level].any = take_merged(false);
}

void StateTable::settle(std::size_t level, bool greedy) {
  const Item& item = lagrangian_.game().items[level];
  const Layer& next = layers_[level + 1];
  Cursor blocked_states(next.of(greedy));
  Cursor packed_states(next.of(greedy));
  Cursor skipped_states(next.any);
  const auto needed = [&](Cursor& cursor, const Position& position) {
    const State* const state = position.missing > 0 ? cursor.find(position) : nullptr;
    return state != nullptr ? state->budget : lagrangian_.least_budget(level + 1, position);
  };
  for (State& state : greedy ? layers_[level].greedy : layers_[level].any) {
    const Position position{state.room, state.missing, greedy};
    const auto [packed, skipped] = lagrangian_.replies(level, position);
    std::int64_t if_left = needed(skipped_states, skipped);
    if (item.weight <= state.room || packed.missing <= 0) if_left = std::max(if_left, needed(packed_states, packed));
    state.budget = std::min(if_left, item.cost + needed(blocked_states, position));
  }
}

}  // namespace fixdim::bilevel::whole
