#pragma once

#include <boost/multiprecision/cpp_int.hpp>

namespace fixdim {

/// The number type of exact mode. Only the `exact.hpp` headers include it.
using Rational = boost::multiprecision::cpp_rational;

}  // namespace fixdim
