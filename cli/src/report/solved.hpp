#pragma once

#include <algorithm>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "fixdim/bilevel.hpp"
#include "fixdim/bilevel/whole.hpp"
#include "fixdim/io/instance.hpp"

namespace fixdim::cli {

/// Whether the leader minimises just the follower's profit.
template <class Number>
bool is_plain(const io::BasicInstanceData<Number>& instance) {
  const bool free_plan = std::ranges::all_of(instance.leader_x, [](const Number& cost) { return cost == 0; });
  return free_plan && (instance.leader_y.empty() || instance.leader_y == instance.profit);
}

/// Whether the objective, as the file states it, is the follower's profit.
template <class Number>
bool states_profit(const io::BasicInstanceData<Number>& instance) {
  return is_plain(instance) && !instance.maximise && instance.offset == 0;
}

/// Whole items in the shape that the reports take. They have no critical item, prices or certificate.
inline bilevel::Outcome as_outcome(bilevel::WholeOutcome whole) {
  return {whole.objective, whole.follower_profit, whole.budget_used, std::move(whole.y)};
}

inline bilevel::Solution as_solution(bilevel::WholeSolution whole) {
  bilevel::Solution solution{{}, whole.status, std::move(whole.x), whole.bound};
  static_cast<bilevel::Outcome&>(solution) = as_outcome(std::move(whole));
  return solution;
}

/// All that `fixdim solve` has found out about one file.
template <class Number>
struct Solved {
  std::string file{};
  io::BasicInstanceData<Number> instance{};
  std::optional<bilevel::Whole> whole{};
  bilevel::BasicSolution<Number> solution{};
  double seconds = 0;

  /// With `--profile`: every subproblem, and for the plain problem its relaxed form too.
  std::vector<bilevel::BasicSubproblem<Number>> three_row{};
  std::vector<bilevel::BasicSubproblem<Number>> relaxed{};
};

}  // namespace fixdim::cli
