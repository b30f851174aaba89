#pragma once

#include <stdexcept>

namespace fixdim {

/// Input that describes no problem we can solve. The message names the field, the index and the cause.
class InvalidInput : public std::invalid_argument {
 public:
  using std::invalid_argument::invalid_argument;
};

}  // namespace fixdim
