/// Each command declares itself and its flags, in the file of its name.
#pragma once

#include "arguments/shared_flags.hpp"

namespace fixdim::cli {

void declare_solve(CommandLine& line);
void declare_lp(CommandLine& line);
void declare_verify(CommandLine& line);
void declare_sweep(CommandLine& line);
void declare_evaluate(CommandLine& line);
void declare_generate(CommandLine& line);
void declare_fit(CommandLine& line);
void declare_polytope(CommandLine& line);

}  // namespace fixdim::cli
