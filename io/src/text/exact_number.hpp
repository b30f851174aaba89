#pragma once

#include <string_view>

#include "fixdim/rational.hpp"

namespace fixdim::io {

/// Reads an integer or a ratio of two, as an exact result holds them: of any size, up to a length of their own.
Rational parse_result_fraction(std::string_view text);

}  // namespace fixdim::io
