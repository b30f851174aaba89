#pragma once

#include <string>
#include <vector>

#include "arguments/command_line.hpp"

namespace fixdim::cli {

/// `--whole` and `--memory-limit`. The command must already have the flags that `--whole` excludes.
void add_whole(const Command& command, const std::vector<std::string>& continuous_flags);

}  // namespace fixdim::cli
