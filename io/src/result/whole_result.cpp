#include "fixdim/io/whole_result.hpp"

#include <fmt/format.h>

#include <initializer_list>

#include "json/json.hpp"
#include "result/result_fields.hpp"
#include "text/source.hpp"
#include "text/strings.hpp"

namespace fixdim::io {
namespace {

template <class Value>
Value one_of(const ResultFields& fields, std::string_view path, std::initializer_list<Value> values) {
  const std::string& word = fields.word(path);
  for (const Value value : values) {
    if (word == to_string(value)) return value;
  }
  throw Flaw(fmt::format("{} is {}, which no result for whole items has", path.substr(1), quote(word)));
}

WholeResult whole_result_of(const ResultFields& fields) {
  WholeResult result{.file = fields.words(".file").empty() ? "" : fields.words(".file").front()};
  bilevel::WholeSolution& solution = result.solution;
  try {
    if (fields.number<double>(".format") != 1) throw Flaw("format is not 1, the only version that is known");
    if (!fields.has(".whole")) throw Flaw("the result is not for whole items; check it without --whole");
    result.whole = one_of(fields, ".whole", {bilevel::Whole::leader, bilevel::Whole::both});
    solution.status = one_of(fields, ".status", {Status::optimal, Status::time_limit, Status::stopped});
    solution.objective = fields.number<double>(".objective");
    solution.bound = fields.number<double>(".bound");
    solution.follower_profit = fields.number<double>(".follower_profit");
    solution.budget_used = fields.number<double>(".budget_used");
    solution.x = fields.numbers<double>(".x[]");
    solution.y = fields.numbers<double>(".y[]");
  } catch (const Flaw& flaw) {
    result.flaw = flaw.what();
  }
  return result;
}

}  // namespace

std::vector<WholeResult> read_whole_results(const Text& text) {
  const ReadOptions options;
  const Source source(text, options);
  source.open();
  std::vector<WholeResult> results;
  for (std::string_view rest = source.content(); !rest.empty();) {
    ResultFields fields;
    take_json(source, rest, [&](const JsonValue& value) { fields.add(value); });
    if (!fields.has(".status")) source.fail("not a result: the key 'status' is missing");
    results.push_back(whole_result_of(fields));
  }
  return results;
}

}  // namespace fixdim::io
