#include "base/processors.hpp"

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <fstream>
#include <thread>

#ifdef __linux__
#include <sched.h>
#endif

namespace fixdim {
namespace {

unsigned allowed_processors() {
#ifdef __linux__
  cpu_set_t allowed;
  if (sched_getaffinity(0, sizeof(allowed), &allowed) == 0) return static_cast<unsigned>(CPU_COUNT(&allowed));
#endif
  return std::max(1U, std::thread::hardware_concurrency());
}

/// Version 2 of control groups keeps the quota and its period in one file, and version 1 in two.
std::optional<unsigned> quota_of_folder(const std::string& folder) {
  double quota = 0;
  double period = 0;
  if (!(std::ifstream(folder + "/cpu.max") >> quota >> period)) {
    std::ifstream(folder + "/cpu/cpu.cfs_quota_us") >> quota;
    std::ifstream(folder + "/cpu/cpu.cfs_period_us") >> period;
  }
  if (!(quota > 0 && period > 0)) return std::nullopt;
  return static_cast<unsigned>(std::min(std::ceil(quota / period), 1e6));
}

std::optional<unsigned> own_quota() {
  std::ifstream groups("/proc/self/cgroup");
  std::string line;
  while (std::getline(groups, line)) {
    if (line.starts_with("0::")) return processor_quota("/sys/fs/cgroup", line.substr(3));
  }
  return processor_quota("/sys/fs/cgroup", "");
}

}  // namespace

std::optional<unsigned> processor_quota(const std::string& root, std::string group) {
  std::optional<unsigned> tightest;
  for (;; group.resize(group.rfind('/'))) {
    const std::optional<unsigned> quota = quota_of_folder(root + group);
    if (quota && (!tightest || *quota < *tightest)) tightest = quota;
    if (group.find('/') == std::string::npos) return tightest;
  }
}

unsigned thread_count(unsigned requested) {
  if (requested == 1) return 1;
  const unsigned allowed = allowed_processors();
  if (requested > 0) return std::min(requested, allowed);

  static const std::optional<unsigned> quota = own_quota();  // Reading it takes longer than a small pass.
  const unsigned usable = std::min(allowed, quota.value_or(allowed));
  const char* const variable = std::getenv("OMP_NUM_THREADS");
  const long wish = variable == nullptr ? 0 : std::strtol(variable, nullptr, 10);
  return wish > 0 ? static_cast<unsigned>(std::min<long>(wish, usable)) : usable;
}

}  // namespace fixdim
