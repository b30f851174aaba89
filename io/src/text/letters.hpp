/// Comparing words as people do, whatever their case.
#pragma once

#include <string>
#include <string_view>

namespace fixdim::io {

/// The text with the capitals of the Latin, Greek and Cyrillic alphabets made small.
std::string in_lower_case(std::string_view text);

/// Its letters and digits in lower case, with one space for whatever parts them: `Sub-Total:` gives `sub total`.
std::string words_of(std::string_view text);

}  // namespace fixdim::io
