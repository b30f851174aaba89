#pragma once

#include <fmt/format.h>

#include <algorithm>
#include <optional>
#include <ostream>
#include <span>
#include <tuple>
#include <vector>

#include "report/solved.hpp"
#include "report/text_table.hpp"
#include "report/wording.hpp"
#include "terminal/console.hpp"

namespace fixdim::cli {

/// `unopposed` is the follower's profit with no interdiction, if the limits left time to find it.
template <class Number>
void print_summary(std::ostream& out, const Solved<Number>& solved, const std::optional<Number>& unopposed) {
  const auto& instance = solved.instance;
  const auto& solution = solved.solution;
  const bool optimal = solution.status == Status::optimal;
  const bool profit = states_profit(instance);
  const bool replied = !solved.whole || solution.follower_profit == solution.objective;
  const char* const meaning = !replied ? "at most; the follower's best reply was not found in time"
                              : profit ? "the follower's profit under this plan"
                                       : "the leader's objective under this plan";

  TextTable table("<<<");
  table.add({optimal ? "Optimum" : "Best plan", explained(instance.stated(solution.objective)), meaning});
  if (!optimal) table.add({"Bound", explained(instance.stated(solution.bound)), "no plan does better"});
  if (!profit) table.add({"Follower's profit", explained(solution.follower_profit), "under this plan"});
  if (unopposed) table.add({"Unopposed", explained(*unopposed), "the follower's profit with no interdiction"});
  table.add({"Budget used", explained(solution.budget_used), "of " + shown(instance.budget)});
  if (!solved.whole) {
    table.add({"Critical item", item_label(instance.names, solution.critical_item),
               solution.critical_item ? "where the follower's capacity runs out" : "all that the follower wants fits"});
  }
  table.print(out);
}

/// The critical item, then the interdicted ones, then the packed ones; each kind by the profit at stake.
template <class Number>
void print_items_that_matter(std::ostream& out, const Solved<Number>& solved) {
  const auto& instance = solved.instance;
  const auto& solution = solved.solution;
  std::vector<std::size_t> items;
  for (std::size_t item = 0; item < solution.x.size(); ++item) {
    if (solution.x[item] > 0 || solution.y[item] > 0 || item == solution.critical_item) items.push_back(item);
  }
  if (items.empty()) return;

  const std::size_t listed = std::min(items.size(), longest_list);
  const auto rank = [&](std::size_t item) {
    const Number& share = solution.x[item] > 0 ? solution.x[item] : solution.y[item];
    const double at_stake = static_cast<double>(share) * static_cast<double>(instance.profit[item]);
    return std::tuple(item != solution.critical_item, solution.x[item] == 0, -at_stake, item);
  };
  std::ranges::partial_sort(items, items.begin() + static_cast<std::ptrdiff_t>(listed), {}, rank);

  TextTable table("<>>>>>");
  table.add({"Item", "Profit", "Weight", "Cost", "Interdicted", "Packed"});
  for (const std::size_t item : std::span(items).first(listed)) {
    table.add({item_label(instance.names, item), shown(instance.profit[item]), shown(instance.weight[item]),
               shown(instance.interdiction_cost[item]), shown_share(solution.x[item]), shown_share(solution.y[item])});
  }
  table.print(out);
  if (listed < items.size()) {
    out << fmt::format("  and {} more that are interdicted or packed; --output writes them all\n",
                       items.size() - listed);
  }
}

template <class Number>
void print_profile(std::ostream& out, const Solved<Number>& solved) {
  const auto value = [&](const bilevel::BasicSubproblem<Number>& subproblem) {
    return subproblem.status == Status::optimal ? shown(solved.instance.stated(subproblem.objective))
                                                : std::string(in_words(subproblem.status));
  };
  TextTable table("<>>");
  table.add({"Critical item", "Best value", solved.relaxed.empty() ? "" : "Relaxed"});
  for (std::size_t at = 0; at < solved.three_row.size(); ++at) {
    table.add({item_label(solved.instance.names, solved.three_row[at].critical_item), value(solved.three_row[at]),
               at < solved.relaxed.size() ? value(solved.relaxed[at]) : ""});
  }
  table.print(out);
}

template <class Number>
void print_solve_report(std::ostream& out, const Solved<Number>& solved, const std::optional<Number>& unopposed) {
  const std::string work = solved.whole ? fmt::format("{},", in_words(*solved.whole))
                                        : counted(solved.solution.subproblems_solved, "subproblem") + " solved";
  out << fmt::format("{}: {} ({}, {} in {:.2g} s)\n", shown_path(solved.file), in_words(solved.solution.status),
                     counted(solved.instance.profit.size(), "item"), work, solved.seconds);
  print_summary(out, solved, unopposed);
  print_items_that_matter(out, solved);
  if (!solved.three_row.empty()) print_profile(out, solved);
}

}  // namespace fixdim::cli
