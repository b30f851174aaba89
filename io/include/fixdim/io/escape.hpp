/// Names come from files. These functions keep them text wherever they are shown.
#pragma once

#include <string>
#include <string_view>

namespace fixdim::io {

/// Valid UTF-8 in which control characters and direction overrides are spelled out, as in `\x1b`.
std::string printable(std::string_view text);

/// A JSON string with its quotes. It is safe on a terminal too.
std::string json_string(std::string_view text);

/// A CSV cell, quoted if need be. An apostrophe goes before anything that a spreadsheet would take for a formula.
std::string csv_cell(std::string_view text);

}  // namespace fixdim::io
