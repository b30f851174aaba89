/// How many processors the process may use.
#pragma once

#include <optional>
#include <string>

namespace fixdim {

/// The threads that an option's value stands for. More than the processors that the process may run on gain nothing.
///
/// 0 means all of those, or fewer if a container's quota or `OMP_NUM_THREADS` says so. Process pools such as joblib's
/// set that variable to keep their workers from crowding each other.
unsigned thread_count(unsigned requested);

/// The tightest CPU quota, rounded up to whole processors, on a control group and its ancestors under `root`.
std::optional<unsigned> processor_quota(const std::string& root, std::string group);

}  // namespace fixdim
