/// The reader of what `fixdim solve --json` and `fixdim lp --json` write.
#pragma once

#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "fixdim/bilevel/exact.hpp"
#include "fixdim/io/text.hpp"
#include "fixdim/lp/exact.hpp"

namespace fixdim::io {

/// A result that cannot be a proof whatever the instance: a key is missing, or it contradicts itself.
struct FlawedResult {
  std::string reason{};
};

struct Result {
  std::string file{};  ///< The instance, as the result names it.
  std::variant<FlawedResult, bilevel::Solution, bilevel::ExactSolution, lp::Solution, lp::ExactSolution> solution{};
  std::optional<lp::Sense> sense{};  ///< What the result says of its LP, if anything. It is no part of the proof.
};

/// Reads one JSON object or several in a row. Throws `InvalidInput` when the text is something else.
std::vector<Result> read_results(const Text& text);

}  // namespace fixdim::io
