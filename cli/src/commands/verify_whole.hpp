/// `fixdim verify --whole`
#pragma once

#include "arguments/command_line.hpp"

namespace fixdim::cli {

/// Adds its flags to the command, which must already have `--tolerance`.
void declare_verify_whole(const Command& command);

Exit verify_whole(const Arguments& arguments);

}  // namespace fixdim::cli
