#include "megiddo/lazy_rational.hpp"

#include <cmath>
#include <limits>
#include <ranges>
#include <utility>
#include <vector>

namespace fixdim::lp::megiddo {
namespace {

/// More than an underflow can lose.
constexpr double tiny = 0x1p-1000;

/// Whether `a × b` is exactly this double. Near an underflow the test itself would round.
bool is_product(double product, double a, double b) {
  return std::abs(product) > 0x1p-900 && std::fma(a, b, -product) == 0;
}

}  // namespace

/// The number is within `error` of `near`. After an overflow the error is infinite or NaN, and decides nothing.
struct LazyRational::Estimate {
  double near;
  double error;

  /// Of a result that was rounded, from operands whose errors move it by no more than `inherited`.
  static Estimate of(double near, double inherited = 0) {
    return {near, (inherited + std::abs(near) * 0x1p-52) * (1 + 0x1p-48) + tiny};
  }
};

/// A long sum is a chain of left operands, so no walk along those is recursive.
struct LazyRational::Node {
  Estimate estimate;
  Operation operation;
  LazyRational left, right;
  std::unique_ptr<Rational> value;

  Node(Estimate known, Operation made_by, LazyRational a, LazyRational b)
      : estimate(known), operation(made_by), left(std::move(a)), right(std::move(b)) {}

  ~Node() {
    while (left.node_.use_count() == 1) left.node_ = std::exchange(left.node_->left.node_, nullptr);
  }

  void evaluate() {
    std::vector<Node*> chain;
    for (Node* node = this; node != nullptr && !node->value; node = node->left.node_.get()) chain.push_back(node);
    for (Node* node : std::views::reverse(chain)) node->settle(node->result());
  }

  Rational result() const {
    if (operation == Operation::add) return left.exact() + right.exact();
    if (operation == Operation::subtract) return left.exact() - right.exact();
    if (operation == Operation::multiply) return left.exact() * right.exact();
    return left.exact() / right.exact();
  }

  void settle(Rational exact) {
    estimate = exact.is_zero() ? Estimate{0, 0} : Estimate::of(rounded(exact));
    value = std::make_unique<Rational>(std::move(exact));
    left = right = {};
  }
};

LazyRational::LazyRational(const Rational& value) : plain_(rounded(value)) {
  if (std::isfinite(plain_) && Rational(plain_) == value) return;
  *this = put_off(Operation::add, {}, {}, Estimate::of(plain_));
  node_->value = std::make_unique<Rational>(value);
}

Rational LazyRational::exact() const {
  if (!node_) return {plain_};
  node_->evaluate();
  return *node_->value;
}

LazyRational LazyRational::shortened() const {
  const auto [near, error] = estimate();
  if (!(error < std::abs(near) * 0x1p-24 && std::abs(near) < 0x1p1000)) return *this;
  int exponent = 0;
  const auto digits = static_cast<float>(std::frexp(near, &exponent));
  return plain(std::ldexp(static_cast<double>(digits), exponent));
}

LazyRational::Estimate LazyRational::estimate() const { return node_ ? node_->estimate : Estimate{plain_, 0}; }

LazyRational LazyRational::plain(double value) {
  LazyRational number;
  number.plain_ = value;
  return number;
}

LazyRational LazyRational::put_off(Operation operation, const LazyRational& a, const LazyRational& b,
                                   Estimate estimate) {
  LazyRational number;
  number.node_ = std::make_shared<Node>(estimate, operation, a, b);
  return number;
}

LazyRational LazyRational::sum(Operation operation, const LazyRational& a, const LazyRational& b) {
  if (b.is_plainly(0)) return a;
  const Estimate x = a.estimate();
  const Estimate y = b.estimate();
  const double term = operation == Operation::add ? y.near : -y.near;
  const double near = x.near + term;
  // The sum less its larger term is never rounded (Dekker, 1971).
  if (x.error == 0 && y.error == 0 && near - x.near == term && near - term == x.near) return plain(near);
  return put_off(operation, a, b, Estimate::of(near, x.error + y.error));
}

LazyRational operator+(const LazyRational& a, const LazyRational& b) {
  return a.is_plainly(0) ? b : LazyRational::sum(LazyRational::Operation::add, a, b);
}

LazyRational operator-(const LazyRational& a, const LazyRational& b) {
  return a.node_ && a.node_ == b.node_ ? 0 : LazyRational::sum(LazyRational::Operation::subtract, a, b);
}

LazyRational operator*(const LazyRational& a, const LazyRational& b) {
  if (a.is_plainly(0) || b.is_plainly(1)) return a;
  if (b.is_plainly(0) || a.is_plainly(1)) return b;
  const auto [x, x_error] = a.estimate();
  const auto [y, y_error] = b.estimate();
  if (x_error == 0 && y_error == 0 && is_product(x * y, x, y)) return LazyRational::plain(x * y);
  const double inherited = std::abs(x) * y_error + (std::abs(y) + y_error) * x_error;
  return LazyRational::put_off(LazyRational::Operation::multiply, a, b, LazyRational::Estimate::of(x * y, inherited));
}

LazyRational operator/(const LazyRational& a, const LazyRational& b) {
  if (a.is_plainly(0) || b.is_plainly(1)) return a;
  if (a.node_ && a.node_ == b.node_) return 1;
  const auto [x, x_error] = a.estimate();
  const auto [y, y_error] = b.estimate();
  if (x_error == 0 && y_error == 0 && is_product(x, x / y, y)) return LazyRational::plain(x / y);
  const double least_divisor = std::abs(y) - y_error;
  const double inherited = least_divisor > 0 ? (x_error + (std::abs(x / y) + tiny) * y_error + tiny) / least_divisor
                                             : std::numeric_limits<double>::infinity();
  return LazyRational::put_off(LazyRational::Operation::divide, a, b, LazyRational::Estimate::of(x / y, inherited));
}

std::strong_ordering operator<=>(const LazyRational& a, const LazyRational& b) {
  const auto [x, x_error] = a.estimate();
  const auto [y, y_error] = b.estimate();
  if (std::abs(x - y) > 2 * (x_error + y_error))
    return x < y ? std::strong_ordering::less : std::strong_ordering::greater;
  if (a.node_ == b.node_ || (x_error == 0 && y_error == 0)) return std::strong_ordering::equal;
  const Rational first = a.exact();
  const Rational second = b.exact();
  return first == second ? std::strong_ordering::equal : first.compare(second) <=> 0;
}

}  // namespace fixdim::lp::megiddo
