/// The reader of what `fixdim solve --whole ... --json` writes.
#pragma once

#include <string>
#include <vector>

#include "fixdim/bilevel/whole.hpp"
#include "fixdim/io/text.hpp"

namespace fixdim::io {

struct WholeResult {
  std::string file{};  ///< The instance, as the result names it.
  std::string flaw{};  ///< Why it is no result for whole items, whatever the instance. Empty if it is one.
  bilevel::Whole whole = bilevel::Whole::both;
  bilevel::WholeSolution solution{};  ///< Its objective and bound are as the instance's file states them.
};

/// Reads one JSON object or several in a row. Throws `InvalidInput` when the text is something else.
std::vector<WholeResult> read_whole_results(const Text& text);

}  // namespace fixdim::io
