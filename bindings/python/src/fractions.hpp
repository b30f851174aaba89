/// Exact mode: `Rational` to and from `fractions.Fraction`. Rationals are always copied.
#pragma once

#include <vector>

#include "fixdim/lp/exact.hpp"
#include "read.hpp"
#include "write.hpp"

namespace fixdim::python {

void read(const Argument& argument, Rational& number);
void read(const Argument& argument, std::vector<Rational>& vector);
void read(const Argument& argument, ArrayView<Rational>& vector);
void read(const Argument& argument, lp::ExactBounds& bounds);
void read(const Argument& argument, lp::ExactMatrix& matrix);

nb::object write(ToPython, Rational&& number);
nb::object write(ToPython, lp::ExactBound&& bound);

/// NumPy arrays of objects.
nb::object write(ToPython, std::vector<Rational>&& numbers);
nb::object write(ToPython, std::vector<lp::ExactBound>&& bounds);

}  // namespace fixdim::python
