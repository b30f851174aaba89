/// Reading and writing on rationals: `read_instance<Rational>` takes every decimal as it is written.
#pragma once

#include "fixdim/io/number.hpp"
#include "fixdim/io/read.hpp"
#include "fixdim/lp/exact.hpp"
#include "fixdim/rational.hpp"

namespace fixdim::io {

using ExactInstanceData = BasicInstanceData<Rational>;

/// What `read_lp<Rational, lp::ExactBound>` returns.
using ExactLinearProgram = BasicLinearProgram<Rational, lp::ExactBound>;

/// What `read_sparse_lp<Rational, lp::ExactBound>` returns.
using ExactSparseProgram = BasicSparseProgram<Rational, lp::ExactBound>;

template <>
Rational parse_number(std::string_view text);
template <>
std::string to_text(const Rational& value);

}  // namespace fixdim::io
