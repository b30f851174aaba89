#include "whole/incumbent.hpp"

#include <algorithm>
#include <utility>

namespace fixdim::bilevel::whole {
namespace {

Reply greedy_reply(const Game& game, const Plan& plan) {
  Reply reply{.packed = std::vector<double>(game.size())};
  std::int64_t room = game.capacity;
  for (std::size_t i = 0; i < game.size(); ++i) {
    if (plan[i]) continue;
    const Item& item = game.items[i];
    if (item.weight > room) {
      const Wide part = Wide{item.profit} * room;
      reply.profit = {reply.profit.units + static_cast<std::int64_t>(part / item.weight),
                      static_cast<std::int64_t>(part % item.weight), item.weight};
      reply.packed[i] = real(room) / real(item.weight);
      break;
    }
    room -= item.weight;
    reply.profit.units += item.profit;
    reply.packed[i] = 1;
  }
  reply.most = reply.profit;
  return reply;
}

}  // namespace

Reply best_reply(const Game& game, const Plan& plan, const Limits& limits) {
  if (game.whole == Whole::leader) return greedy_reply(game, plan);
  std::vector<std::int64_t> profit(game.size());
  std::vector<std::int64_t> weight(game.size());
  for (std::size_t i = 0; i < game.size(); ++i) {
    profit[i] = plan[i] ? 0 : game.items[i].profit;
    weight[i] = game.items[i].weight;
  }
  const auto best = knapsack::solve_whole_integers({profit, weight, game.capacity}, limits.for_knapsack());
  return {best.status, {best.objective}, {best.bound}, {best.packing.begin(), best.packing.end()}};
}

Reply Incumbent::offer(Plan plan) {
  const Reply first = consider(plan);
  std::int64_t left = game_.budget;
  for (std::size_t i = 0; i < game_.size(); ++i) left -= plan[i] ? game_.items[i].cost : 0;
  const Plan given = plan;
  for (std::size_t i = 0; i < game_.size(); ++i) {
    if (first.packed[i] == 0 || game_.items[i].cost > left) continue;
    plan[i] = true;
    left -= game_.items[i].cost;
  }
  return plan == given ? first : consider(plan);
}

std::int64_t Incumbent::offer_blocking_most(const std::vector<std::int64_t>& gains) {
  std::vector<std::int64_t> cost(game_.size());
  std::ranges::transform(game_.items, cost.begin(), &Item::cost);
  const auto most = knapsack::solve_whole_integers({gains, cost, game_.budget}, limits_.for_knapsack());
  offer(Plan(most.packing.begin(), most.packing.end()));
  if (most.status != Status::optimal) throw Interrupted{most.status};
  limits_.interrupt.check();
  return most.objective;
}

void Incumbent::raise_bound(double bound) {
  bound = std::min(bound, value().rounded());
  if (bound <= bound_) return;
  bound_ = bound;
  listener_(value().rounded(), bound_);
}

Reply Incumbent::consider(const Plan& plan) {
  Reply reply = best_reply(game_, plan, limits_);
  if (!has_plan_ || (reply.status == Status::optimal && reply.profit < value())) {
    has_plan_ = true;
    plan_ = plan;
    reply_ = reply;
    listener_(value().rounded(), bound_);
  }
  if (reply.status != Status::optimal) throw Interrupted{reply.status};
  return reply;
}

}  // namespace fixdim::bilevel::whole
