#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "lp_format/tokens.hpp"

namespace fixdim::io {

enum class LpSection : std::uint8_t { objective, rows, bounds, general, binary, refused, end };

struct Keyword {
  LpSection section;
  std::string_view word;       ///< Its first, in the text.
  std::string_view content{};  ///< What a refused section holds.
};

/// Takes the words that open a section. They are no keyword where they are used as a name, as in `end <= 4`, unless
/// nothing else is `expected` there.
std::optional<Keyword> take_keyword(Tokens& tokens, bool expected = false);

}  // namespace fixdim::io
