#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "fixdim/io/text.hpp"

namespace fixdim::io {

/// `lp` is the LP format of CPLEX, and `ine` the inequalities of cddlib.
enum class Format : std::uint8_t { ki, json, csv, mps, lp, ine };

/// The format that a path's extension names, in any case and with or without `.gz`.
std::optional<Format> format_of(std::string_view path);

/// The format that the extension names, or else the one that the first lines look like.
Format guess_format(const Text& text);

}  // namespace fixdim::io
