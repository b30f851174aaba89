/// Dates as numbers: days since the start of 1970, in UTC.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace fixdim::cli {

/// Reads ISO 8601: `2024-03-09`, and then perhaps a time such as `T14:30` or ` 14:30:05.25`, and a zone such as `Z` or
/// `+01:00`. None for any other text.
std::optional<double> days_of(std::string_view text);

/// The ISO date of the day that holds this moment.
std::string date_of(double days);

}  // namespace fixdim::cli
