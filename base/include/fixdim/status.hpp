#pragma once

#include <cstdint>
#include <string_view>

namespace fixdim {

/// How a solve ended. The first three are answers, and each comes with a certificate.
enum class Status : std::uint8_t {
  optimal,
  infeasible,
  unbounded,
  time_limit,         ///< `Options::time_limit` ran out.
  stopped,            ///< `Options::stop` was requested.
  numerical_trouble,  ///< No answer passed the solver's own check against the data.
};

/// The enumerator's own name, such as "time_limit".
std::string_view to_string(Status status);

}  // namespace fixdim
