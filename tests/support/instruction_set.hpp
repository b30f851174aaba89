#pragma once

#include <hwy/targets.h>

#include <cstdint>

namespace fixdim::testing {

/// While it lives, every vector kernel runs on this one Highway target.
class InstructionSet {
 public:
  explicit InstructionSet(std::int64_t target) { hwy::SetSupportedTargetsForTest(target); }
  InstructionSet(const InstructionSet&) = delete;
  InstructionSet& operator=(const InstructionSet&) = delete;
  ~InstructionSet() { hwy::SetSupportedTargetsForTest(0); }
};

}  // namespace fixdim::testing
