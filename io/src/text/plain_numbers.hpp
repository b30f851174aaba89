#pragma once

#include <cstddef>
#include <string_view>
#include <vector>

namespace fixdim::io {

/// What `parse_number` gives, or NaN where it would throw.
double number_or_nan(std::string_view text);

/// Moves words from `line` to `values` until it holds `wanted`, looking at each character once.
///
/// It stops before any word but an ordinary decimal that is not negative. `parse_number` then judges that word.
void take_plain_numbers(std::string_view& line, std::vector<double>& values, std::size_t wanted);

}  // namespace fixdim::io
