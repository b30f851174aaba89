#pragma once

#include "model/model.hpp"
#include "text/source.hpp"

namespace fixdim::io {

/// Reads fixed or free MPS. Where readers disagree, this one follows HiGHS.
Model parse_mps(const Source& source);

}  // namespace fixdim::io
