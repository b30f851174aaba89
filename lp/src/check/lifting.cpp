#include "check/lifting.hpp"

#include <algorithm>
#include <bit>
#include <climits>

#include "check/modular.hpp"

namespace fixdim::lp::checker {
namespace {

using modular::Residue;

/// A square matrix of doubles, with its rows and columns scaled by powers of two to the shortest whole numbers.
class WholeMatrix {
 public:
  WholeMatrix(std::span<const double> entries, std::size_t order)
      : order_(order), row_exponents_(order, INT_MAX), column_exponents_(order, INT_MAX), residues_(order * order) {
    const auto for_each = [&](const auto& visit) {
      for (std::size_t e = 0; e < entries.size(); ++e) {
        if (entries[e] != 0) visit(e / order, e % order, SplitDouble(entries[e]));
      }
    };
    for_each([&](std::size_t i, std::size_t /*j*/, SplitDouble entry) {
      row_exponents_[i] = std::min(row_exponents_[i], entry.exponent);
    });
    for_each([&](std::size_t i, std::size_t j, SplitDouble entry) {
      column_exponents_[j] = std::min(column_exponents_[j], entry.exponent - row_exponents_[i]);
    });
    std::vector<int> row_bits(order);
    for_each([&](std::size_t i, std::size_t j, SplitDouble entry) {
      const int shift = entry.exponent - row_exponents_[i] - column_exponents_[j];
      row_bits[i] = std::max(row_bits[i], shift + width(static_cast<std::uint64_t>(std::abs(entry.mantissa))));
      store((i * order) + j, entry.mantissa, shift);
    });
    for (const int bits : row_bits) determinant_bits_ += bits + ((width(order) + 1) / 2);
  }

  int row_exponent(std::size_t i) const { return row_exponents_[i]; }
  int column_exponent(std::size_t j) const { return column_exponents_[j]; }
  const std::vector<Residue>& residues() const { return residues_; }

  /// Hadamard's bound.
  int determinant_bits() const { return determinant_bits_; }

  void subtract_row_times(std::size_t i, std::span<const Residue> digits, Integer& from) const {
    for (std::size_t plane = 0; plane < planes_.size(); ++plane) {
      const std::int64_t* const row = &planes_[plane][i * order_];
      Int128 sum = 0;
      for (std::size_t j = 0; j < order_; ++j) sum += Int128{row[j]} * static_cast<std::int64_t>(digits[j]);
      Integer product(sum);
      product <<= plane * plane_bits;
      from -= product;
    }
  }

 private:
  static constexpr int plane_bits = 55;

  static int width(std::uint64_t number) { return 64 - std::countl_zero(number); }

  void store(std::size_t place, std::int64_t mantissa, int shift) {
    residues_[place] =
        modular::multiply_add(modular::residue(static_cast<double>(mantissa)), Residue{1} << (shift % modular::bits));
    Int128 rest = Int128{std::abs(mantissa)} << (shift % plane_bits);
    for (auto plane = static_cast<std::size_t>(shift / plane_bits); rest != 0; ++plane, rest >>= plane_bits) {
      if (plane >= planes_.size()) planes_.resize(plane + 1, std::vector<std::int64_t>(order_ * order_));
      const auto digit = static_cast<std::int64_t>(rest & ((Int128{1} << plane_bits) - 1));
      planes_[plane][place] = mantissa < 0 ? -digit : digit;
    }
  }

  std::size_t order_;
  std::vector<int> row_exponents_;
  std::vector<int> column_exponents_;
  std::vector<Residue> residues_;
  std::vector<std::vector<std::int64_t>> planes_{};  ///< The entries' digits in base 2^`plane_bits`.
  int determinant_bits_ = 0;
};

/// Gauss-Jordan elimination in place.
std::vector<Residue> inverted(std::vector<Residue> matrix, std::size_t order) {
  const auto row = [&](std::size_t i) { return std::span(matrix).subspan(i * order, order); };
  std::vector<std::size_t> swapped_with(order);
  for (std::size_t k = 0; k < order; ++k) {
    std::size_t found = k;
    while (found + 1 < order && row(found)[k] == 0) ++found;
    swapped_with[k] = found;
    if (found != k) std::ranges::swap_ranges(row(k), row(found));
    const std::span<Residue> pivot = row(k);
    const Residue scale = modular::inverse(std::exchange(pivot[k], 1));
    for (Residue& entry : pivot) entry = modular::multiply_add(entry, scale);
    for (std::size_t i = 0; i < order; ++i) {
      const std::span<Residue> other = row(i);
      if (i == k || other[k] == 0) continue;
      const Residue factor = modular::negated(std::exchange(other[k], 0));
      for (std::size_t j = 0; j < order; ++j) other[j] = modular::multiply_add(factor, pivot[j], other[j]);
    }
  }
  for (std::size_t k = order; k-- > 0;) {
    for (std::size_t i = 0; i < order; ++i) std::swap(row(i)[k], row(i)[swapped_with[k]]);
  }
  return matrix;
}

/// The solution modulo the prime to the power `steps`.
std::vector<Integer> lifted(const WholeMatrix& matrix, std::vector<Integer> rest, std::size_t steps) {
  const std::size_t order = rest.size();
  const std::vector<Residue> inverse = inverted(matrix.residues(), order);
  std::vector<Residue> digits(steps * order);
  std::vector<Residue> residues(order);
  for (std::size_t step = 0; step < steps; ++step) {
    const std::span<Residue> next = std::span(digits).subspan(step * order, order);
    for (std::size_t i = 0; i < order; ++i) residues[i] = modular::residue(rest[i]);
    for (std::size_t j = 0; j < order; ++j) {
      for (std::size_t i = 0; i < order; ++i) {
        next[i] = modular::multiply_add(inverse[(i * order) + j], residues[j], next[i]);
      }
    }
    for (std::size_t i = 0; i < order; ++i) {
      matrix.subtract_row_times(i, next, rest[i]);
      rest[i] /= modular::prime;
    }
  }
  std::vector<Integer> solution(order);
  for (std::size_t j = 0; j < order; ++j) {
    for (std::size_t step = steps; step-- > 0;) {
      solution[j] *= modular::prime;
      solution[j] += digits[(step * order) + j];
    }
  }
  return solution;
}

/// The denominator of the one fraction with a numerator this short that is `value` modulo `modulus`, by Euclid.
Integer reconstructed_denominator(Integer value, Integer modulus, int numerator_bits) {
  Integer before = 0;
  Integer factor = 1;
  Integer times;
  Integer rest;
  while (bit_length(value) > numerator_bits) {
    divide_qr(modulus, value, times, rest);
    modulus.swap(value);
    value.swap(rest);
    before += times * factor;
    before.swap(factor);
  }
  return factor;
}

}  // namespace

Fractions solve_by_lifting(std::span<const double> matrix, std::span<const Dyadic> right) {
  const std::size_t order = right.size();
  const WholeMatrix whole(matrix, order);
  int exponent = INT_MAX;
  for (std::size_t i = 0; i < order; ++i) {
    if (right[i].sign() != 0) exponent = std::min(exponent, right[i].exponent() - whole.row_exponent(i));
  }
  if (exponent == INT_MAX) return {std::vector<Dyadic>(order)};

  std::vector<Integer> whole_right(order);
  int right_bits = 0;
  for (std::size_t i = 0; i < order; ++i) {
    if (right[i].sign() == 0) continue;
    whole_right[i] = right[i].mantissa() << (right[i].exponent() - whole.row_exponent(i) - exponent);
    right_bits = std::max(right_bits, bit_length(whole_right[i]));
  }

  // By Cramer's rule each unknown is a quotient of determinants, and a modulus above twice their product fixes it.
  const int numerator_bits =
      whole.determinant_bits() + right_bits + static_cast<int>(std::bit_width(most_lifted_unknowns));
  const auto steps = static_cast<unsigned>(((numerator_bits + whole.determinant_bits()) / (modular::bits - 1)) + 2);
  const Integer modulus = pow(Integer(modular::prime), steps);
  const std::vector<Integer> digits = lifted(whole, std::move(whole_right), steps);

  Fractions solution;
  const auto numerator_of = [&](std::size_t j) {
    Integer numerator = digits[j] * solution.denominator % modulus;
    if (2 * numerator > modulus) numerator -= modulus;
    return numerator;
  };
  for (std::size_t j = 0; j < order; ++j) {
    Integer numerator = numerator_of(j);
    if (bit_length(numerator) > numerator_bits) {
      const Dyadic factor(reconstructed_denominator(abs(numerator), modulus, numerator_bits), 0);
      solution.denominator *= factor.mantissa();
      for (Dyadic& earlier : solution.numerators) earlier = earlier * factor;
      numerator = numerator_of(j);
    }
    solution.numerators.emplace_back(std::move(numerator), exponent - whole.column_exponent(j));
  }
  return solution;
}

}  // namespace fixdim::lp::checker
