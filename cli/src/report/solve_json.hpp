#pragma once

#include <ostream>

#include "report/json_object.hpp"
#include "report/solved.hpp"

namespace fixdim::cli {

template <class Number>
void add_certificate(JsonObject& result, const bilevel::BasicCertificate<Number>& certificate) {
  JsonObject json = result.object("certificate");
  json.text("follower", certificate.follower == bilevel::Follower::optimistic ? "optimistic" : "pessimistic");
  json.count("tie_ulps", certificate.tie_ulps);
  json.objects("ranges", certificate.ranges, [](JsonObject& entry, const bilevel::BasicRange<Number>& range) {
    entry.count("first", range.first);
    entry.count("last", range.last);
    entry.number("capacity_multiplier", range.capacity_multiplier);
    entry.number("budget_multiplier", range.budget_multiplier);
    entry.flag("infeasible", range.infeasible);
  });
}

template <class Number>
void print_solve_json(std::ostream& out, const Solved<Number>& solved) {
  const auto& instance = solved.instance;
  const auto& solution = solved.solution;
  JsonObject json(out, solved.file);
  if (solved.whole) json.text("whole", to_string(*solved.whole));
  json.text("status", to_string(solution.status));
  json.number("objective", instance.stated(solution.objective));
  json.number("bound", instance.stated(solution.bound));
  json.number("follower_profit", solution.follower_profit);
  json.number("budget_used", solution.budget_used);
  if (!solved.whole) {
    json.count("critical_item", solution.critical_item);
    json.number("capacity_price", solution.capacity_price);
    json.count("subproblems_solved", solution.subproblems_solved);
  }
  json.number("solve_seconds", solved.seconds);
  if (!instance.names.empty()) json.texts("names", instance.names);
  json.numbers("x", solution.x);
  json.numbers("y", solution.y);
  if (solution.status == Status::optimal && !solved.whole) add_certificate(json, solution.certificate);

  const auto describe = [&](JsonObject& entry, const bilevel::BasicSubproblem<Number>& subproblem) {
    entry.count("critical_item", subproblem.critical_item);
    entry.text("status", to_string(subproblem.status));
    entry.number("objective", instance.stated(subproblem.objective), subproblem.status == Status::optimal);
  };
  if (!solved.three_row.empty()) json.objects("profile", solved.three_row, describe);
  if (!solved.relaxed.empty()) json.objects("relaxed_profile", solved.relaxed, describe);
}

}  // namespace fixdim::cli
