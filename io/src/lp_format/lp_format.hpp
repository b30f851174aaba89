#pragma once

#include <string_view>

#include "model/model.hpp"
#include "text/source.hpp"

namespace fixdim::io {

/// Reads the LP format of CPLEX, with what Gurobi, GLPK and HiGHS add to it.
Model parse_lp_format(const Source& source);

/// Whether the text opens with a sense and goes on to `Subject To` or `End`.
bool looks_like_lp_format(std::string_view text);

}  // namespace fixdim::io
