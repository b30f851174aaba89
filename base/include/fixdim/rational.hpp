#pragma once

#include <version>

// Boost before 1.80 does not know that libc++ has dropped std::unary_function.
#if defined(_LIBCPP_VERSION) && !defined(BOOST_NO_CXX98_FUNCTION_BASE)
#define BOOST_NO_CXX98_FUNCTION_BASE
#endif

#include <boost/multiprecision/cpp_int.hpp>

namespace fixdim {

/// The number type of exact mode. Only the `exact.hpp` headers include it.
using Rational = boost::multiprecision::cpp_rational;

}  // namespace fixdim
