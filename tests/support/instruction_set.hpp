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

/// Calls `check(name)` once on each instruction set that the machine has.
template <class Check>
void for_each_instruction_set(Check check) {
  for (const std::int64_t target : hwy::SupportedAndGeneratedTargets()) {
    const InstructionSet only(target);
    check(hwy::TargetName(target));
  }
}

}  // namespace fixdim::testing
