/// Compiled once for each target, which FIXDIM_FUZZ_TARGET names.
#include <cstddef>
#include <cstdint>
#include <string>

#include "fixdim/error.hpp"

namespace fixdim::fuzz {
void FIXDIM_FUZZ_TARGET(const std::string& bytes);
}

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  try {
    fixdim::fuzz::FIXDIM_FUZZ_TARGET(std::string(data, data + size));
  } catch (const fixdim::InvalidInput&) {
    return 0;  // A refusal is a right answer.
  }
  return 0;
}
