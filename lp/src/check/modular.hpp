/// Arithmetic modulo the prime 2⁶¹ − 1. What is independent there is independent, however ill-conditioned.
#pragma once

#include <cstdint>
#include <cstdlib>

#include "base/dyadic.hpp"

namespace fixdim::lp::checker::modular {

using Residue = std::uint64_t;

inline constexpr int bits = 61;
inline constexpr Residue prime = (Residue{1} << bits) - 1;

/// `a × b + c`. The high bits fold onto the low ones, as 2⁶¹ is 1.
inline Residue multiply_add(Residue a, Residue b, Residue c = 0) {
  const Uint128 whole = (Uint128{a} * b) + c;
  const Residue folded = (static_cast<Residue>(whole) & prime) + static_cast<Residue>(whole >> bits);
  return folded >= prime ? folded - prime : folded;
}

inline Residue negated(Residue a) { return a == 0 ? 0 : prime - a; }

/// By Fermat's little theorem.
inline Residue inverse(Residue a) {
  Residue result = 1;
  for (Residue power = prime - 2; power != 0; power >>= 1U, a = multiply_add(a, a)) {
    if ((power & 1U) != 0) result = multiply_add(result, a);
  }
  return result;
}

inline Residue residue(double value) {
  const SplitDouble split(value);
  const Residue size = multiply_add(static_cast<Residue>(std::abs(split.mantissa)),
                                    Residue{1} << (((split.exponent % bits) + bits) % bits));
  return value < 0 ? negated(size) : size;
}

inline Residue residue(const Integer& value) {
  const Residue size = integer_modulus(value.sign() < 0 ? Integer(-value) : value, prime);
  return value.sign() < 0 ? negated(size) : size;
}

}  // namespace fixdim::lp::checker::modular
