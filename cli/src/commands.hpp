/// One function for each command, in the file of its name.
#pragma once

#include "arguments.hpp"
#include "exit_status.hpp"

namespace fixdim::cli {

Exit run_solve(const Arguments& arguments);
Exit run_lp(const Arguments& arguments);
Exit run_verify(const Arguments& arguments);
Exit run_sweep(const Arguments& arguments);
Exit run_evaluate(const Arguments& arguments);
Exit run_generate(const Arguments& arguments);

}  // namespace fixdim::cli
