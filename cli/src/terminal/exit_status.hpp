#pragma once

#include <cstdint>

#include "fixdim/status.hpp"

namespace fixdim::cli {

/// The process's exit status. Of several files, the highest counts.
enum class Exit : std::uint8_t {
  answer = 0,
  no_answer = 1,  ///< A solve did not finish, or a result failed `verify`.
  error = 2,      ///< Bad input or arguments, a failed write, or too little memory.
};

constexpr Exit exit_for(Status status) {
  const bool answered = status == Status::optimal || status == Status::infeasible || status == Status::unbounded;
  return answered ? Exit::answer : Exit::no_answer;
}

}  // namespace fixdim::cli
