#include "check/point.hpp"

#include <algorithm>

namespace fixdim::lp::checker {
namespace {

constexpr int widest_exponent = std::numeric_limits<Real>::max_exponent / 2;

/// A number that is not zero, as a size from 1 to 2 and an exponent.
std::pair<Real, int> leading_digits(const Dyadic& number) {
  const auto& backend = number.mantissa().backend();
  constexpr int limb_bits = std::numeric_limits<boost::multiprecision::limb_type>::digits;
  constexpr Real limb = 2 * static_cast<Real>(std::uint64_t{1} << (limb_bits - 1));
  const std::size_t limbs = backend.size();
  const std::size_t skipped = limbs - std::min<std::size_t>(limbs, 128 / limb_bits);
  Real digits = 0;
  for (std::size_t k = limbs; k > skipped; --k) digits = (digits * limb) + static_cast<Real>(backend.limbs()[k - 1]);
  const int exponent = std::ilogb(digits);
  return {std::scalbn(digits, -exponent), exponent + (static_cast<int>(skipped) * limb_bits) + number.exponent()};
}

/// Whether an approximate sum of this many terms and this size is right to within a tenth. Not so for NaN.
bool decisive(Real value, Real size, std::size_t terms) {
  using Limits = std::numeric_limits<Real>;
  return std::abs(value) > 10 * static_cast<Real>(terms + 8) * ((Limits::epsilon() * size) + Limits::min());
}

}  // namespace

Real quotient(const Dyadic& a, const Dyadic& b) {
  if (a.sign() == 0) return 0;
  const auto [above, raised] = leading_digits(a);
  const auto [below, lowered] = leading_digits(b);
  return a.sign() * b.sign() *
         std::scalbn(above / below, std::clamp(raised - lowered, -widest_exponent, widest_exponent));
}

Point::Activity::Activity(const Point& point, const Lines<double>& forms, std::size_t form)
    : point_(point), forms_(forms), form_(form) {
  Real value = 0;
  Real size = 0;
  std::size_t terms = 0;
  forms.for_each(form, [&](std::size_t j, double entry) {
    if (point.slots_[j] == 0 && point.doubles_[j] == 0) return;
    const Real term = entry * point[j];
    value += term;
    size += std::abs(term);
    ++terms;
  });
  value_ = value;
  size_ = size;
  terms_ = terms;
}

Real Point::Activity::minus(double limit) const {
  const Real difference = value_ - limit;
  if (terms_ == 0 || (point_.in_range_ && decisive(difference, size_ + std::abs(limit), terms_))) return difference;
  if (!numerator_) numerator_ = point_.scaled_residual(forms_, form_, 0);
  return quotient(*numerator_ - point_.denominator_ * limit, point_.denominator_);
}

Real Point::minus(std::size_t j, double limit) const {
  const Real value = (*this)[j];
  if (slots_[j] == 0 || (in_range_ && decisive(value - limit, std::abs(value), 1))) return value - limit;
  return quotient(fraction(j).numerator - denominator_ * limit, denominator_);
}

Dyadic Point::scaled_residual(const Lines<double>& forms, std::size_t form, double target) const {
  products_.add(target, -1);
  return scaled_dot([&](const auto& add) { forms.for_each(form, add); });
}

void Point::extend_denominator(const Integer& factor) {
  const Dyadic scale(factor, 0);
  denominator_ = denominator_ * scale;
  for (Fraction& each : fractions_) each.numerator = each.numerator * scale;
}

void Point::lower_by(std::size_t j, const Dyadic& scaled_step) {
  if (scaled_step.sign() == 0) return;
  if (slots_[j] == 0) {
    fractions_.push_back({denominator_ * doubles_[j]});
    slots_[j] = static_cast<std::uint32_t>(fractions_.size());
  }
  auto& [numerator, approximation] = fractions_[slots_[j] - 1];
  numerator -= scaled_step;
  approximation = quotient(numerator, denominator_);
  if (approximation != 0 && std::abs(std::ilogb(approximation)) >= widest_exponent - 1) in_range_ = false;
}

}  // namespace fixdim::lp::checker
