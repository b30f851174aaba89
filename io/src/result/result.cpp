#include "fixdim/io/result.hpp"

#include <fmt/format.h>

#include <cmath>
#include <limits>

#include "json/json.hpp"
#include "result/result_fields.hpp"
#include "text/source.hpp"
#include "text/strings.hpp"

namespace fixdim::io {
namespace {

unsigned whole(double value, std::string_view key) {
  if (value < 0 || value > std::numeric_limits<unsigned>::max() || value != std::floor(value)) {
    throw Flaw(fmt::format("{} is {}, which is no count or position", key, value));
  }
  return static_cast<unsigned>(value);
}

Status status_of(const ResultFields& fields) {
  const std::string& word = fields.word(".status");
  for (const Status status : {Status::optimal, Status::infeasible, Status::unbounded}) {
    if (word == to_string(status)) return status;
  }
  throw Flaw(fmt::format("the status {} is not an answer, so there is no certificate to check", quote(word)));
}

bilevel::Follower follower_of(const ResultFields& fields) {
  const std::string& word = fields.word(".certificate.follower");
  if (word == "optimistic") return bilevel::Follower::optimistic;
  if (word == "pessimistic") return bilevel::Follower::pessimistic;
  throw Flaw(fmt::format("certificate.follower is {}, not optimistic or pessimistic", quote(word)));
}

template <class Number>
std::vector<bilevel::BasicRange<Number>> ranges_of(const ResultFields& fields) {
  const auto first = fields.numbers<double>(".certificate.ranges[].first");
  const auto last = fields.numbers<double>(".certificate.ranges[].last");
  const auto capacity = fields.numbers<Number>(".certificate.ranges[].capacity_multiplier");
  const auto budget = fields.numbers<Number>(".certificate.ranges[].budget_multiplier");
  const auto& infeasible = fields.words(".certificate.ranges[].infeasible");
  for (const std::size_t count : {last.size(), capacity.size(), budget.size(), infeasible.size()}) {
    if (count != first.size()) {
      throw Flaw("a range lacks one of first, last, capacity_multiplier, budget_multiplier and infeasible");
    }
  }

  std::vector<bilevel::BasicRange<Number>> ranges;
  ranges.reserve(first.size());
  for (std::size_t at = 0; at < first.size(); ++at) {
    ranges.push_back(
        {whole(first[at], "first"), whole(last[at], "last"), capacity[at], budget[at], infeasible[at] == "true"});
  }
  return ranges;
}

template <class Number>
bilevel::BasicSolution<Number> bilevel_solution(const ResultFields& fields) {
  bilevel::BasicSolution<Number> solution;
  solution.status = status_of(fields);
  solution.objective = fields.number<Number>(".objective");
  solution.follower_profit = fields.number<Number>(".follower_profit");
  solution.x = fields.numbers<Number>(".x[]");
  solution.y = fields.numbers<Number>(".y[]");
  solution.certificate = {follower_of(fields),
                          whole(fields.number<double>(".certificate.tie_ulps"), "certificate.tie_ulps"),
                          ranges_of<Number>(fields)};
  return solution;
}

template <class Number>
lp::BasicSolution<Number> lp_solution(const ResultFields& fields) {
  lp::BasicSolution<Number> solution;
  solution.status = status_of(fields);
  if (solution.status == Status::optimal) solution.objective = fields.number<Number>(".objective");
  solution.x = fields.numbers<Number>(".x[]");
  solution.duals = fields.numbers<Number>(".duals[]");
  solution.ray = fields.numbers<Number>(".ray[]");
  for (const double column : fields.numbers<double>(".basic_columns[]")) {
    solution.basis.columns.push_back(whole(column, "an entry of basic_columns"));
  }
  return solution;
}

Result result_of(const ResultFields& fields) {
  Result result{.file = fields.words(".file").empty() ? "" : fields.words(".file").front()};
  try {
    if (fields.number<double>(".format") != 1) throw Flaw("format is not 1, the only version that is known");
    if (fields.has(".whole")) throw Flaw("the result is for whole items; check it with --whole, as it was solved");
    for (const std::string& word : fields.words(".sense")) {
      result.sense = word == "maximise" ? lp::Sense::maximise : lp::Sense::minimise;
    }
    const bool exact = fields.has(".objective_exact");
    const bool is_lp = fields.has(".duals") || fields.has(".ray");
    if (is_lp && exact) {
      result.solution = lp_solution<Rational>(fields);
    } else if (is_lp) {
      result.solution = lp_solution<double>(fields);
    } else if (exact) {
      result.solution = bilevel_solution<Rational>(fields);
    } else {
      result.solution = bilevel_solution<double>(fields);
    }
  } catch (const Flaw& flaw) {
    result.solution = FlawedResult{flaw.what()};
  }
  return result;
}

}  // namespace

std::vector<Result> read_results(const Text& text) {
  const ReadOptions options;
  const Source source(text, options);
  source.open();
  std::vector<Result> results;
  for (std::string_view rest = source.content(); !rest.empty();) {
    ResultFields fields;
    take_json(source, rest, [&](const JsonValue& value) { fields.add(value); });
    if (!fields.has(".status")) source.fail("not a result: the key 'status' is missing");
    results.push_back(result_of(fields));
  }
  return results;
}

}  // namespace fixdim::io
