// The small path's passes over the rows. Compiled once for each instruction set.
#if defined(FIXDIM_SMALL_LINES_INL_HPP) == defined(HWY_TARGET_TOGGLE)
#ifdef FIXDIM_SMALL_LINES_INL_HPP
#undef FIXDIM_SMALL_LINES_INL_HPP
#else
#define FIXDIM_SMALL_LINES_INL_HPP
#endif

#include <bit>
#include <cstdint>
#include <optional>

#include "base/lanes-inl.hpp"
#include "fixdim/lp/problem.hpp"
#include "small/basis.hpp"

HWY_BEFORE_NAMESPACE();
namespace fixdim::HWY_NAMESPACE {

/// A copy of an LP's lines, with each axis *turned* so that the objective improves along it.
template <std::size_t columns>
class Lines {
 public:
  using Vector = lp::small::Vector<columns>;

  // NOLINTNEXTLINE(cppcoreguidelines-pro-type-member-init): the arrays are written as far as they are read.
  explicit Lines(const lp::Problem& problem) {
    const double sense = problem.sense == lp::Sense::maximise ? 1 : -1;
    bool free = true;
    for (std::size_t j = 0; j < columns; ++j) {
      turns_[j] = std::copysign(1.0, sense * problem.cost[j]);
      free &= problem.lower[j] == -lp::infinity && problem.upper[j] == lp::infinity;
    }
    const std::size_t rows = problem.matrix.rows();
    count_ = free ? rows : rows + columns;
    for (std::size_t line = rows / lanes() * lanes(); line < count_; line += lanes()) {
      for (Array& entries : entries_) store(zero(), &entries[line]);
      for (Array& limits : limits_) store(infinite(), &limits[line]);
    }
    for (std::size_t i = 0; i < rows; ++i) {
      for (std::size_t j = 0; j < columns; ++j) entries_[j][i] = turns_[j] * problem.matrix(i, j);
    }
    copy_bounds(problem.row_upper, 1, rows, limits_[0].data());
    copy_bounds(problem.row_lower, -1, rows, limits_[1].data());
    for (std::size_t j = 0; !free && j < columns; ++j) {
      entries_[j][rows + j] = turns_[j];
      limits_[0][rows + j] = problem.upper[j];
      limits_[1][rows + j] = -problem.lower[j];
    }
    for (std::size_t line = 0; line < count_; line += lanes()) {
      Vec size = all(std::numeric_limits<double>::min());
      for (const Array& entries : entries_) size = hn::Add(size, hn::Abs(load(&entries[line])));
      store(hn::Div(all(1), size), &units_[line]);
    }
  }

  const Vector& turns() const { return turns_; }
  double limit(std::size_t wall) const { return limits_[wall % 2][lp::small::line_of(wall)]; }
  bool has_room(std::size_t line) const { return limits_[0][line] + limits_[1][line] >= 0; }

  Vector normal(std::size_t wall) const {
    static constexpr std::array signs{1.0, -1.0};
    Vector normal{};
    for (std::size_t j = 0; j < columns; ++j) normal[j] = signs[wall % 2] * entries_[j][lp::small::line_of(wall)];
    return normal;
  }

  /// None if the corner is outside no wall by more than its own rounding.
  std::optional<std::size_t> most_violated(const lp::small::Corner<columns>& corner) const {
    // Each depth carries its wall's number in its last bits, so one maximum finds both.
    constexpr std::uint64_t last_bits = 4 * lp::small::most_rows - 1;
    const hn::RebindToUnsigned<Tag> whole;
    auto walls = hn::ShiftLeft<1>(hn::LoadU(whole, lane_numbers<std::uint64_t>.data()));
    Vec deepest = zero();
    for (std::size_t line = 0; line < count_; line += lanes()) {
      const Vec activity = activities(corner.point, line);
      const Vec above = hn::NegMulAdd(all(corner.determinant), load(&limits_[0][line]), activity);
      const Vec below = hn::NegMulSub(all(corner.determinant), load(&limits_[1][line]), activity);
      const Vec depth = hn::Mul(hn::Max(hn::Max(above, zero()), below), load(&units_[line]));
      const auto wall = hn::Sub(walls, hn::BitCast(whole, hn::VecFromMask(Tag(), hn::Gt(below, above))));
      const auto tagged = hn::Or(hn::AndNot(hn::Set(whole, last_bits), hn::BitCast(whole, depth)), wall);
      deepest = hn::Max(deepest, hn::BitCast(Tag(), tagged));
      walls = hn::Add(walls, hn::Set(whole, 2 * lanes()));
    }
    const double depth = hn::GetLane(hn::MaxOfLanes(Tag(), deepest));
    double size = 0x1p-900;
    for (const double coordinate : corner.point) size = std::max(size, std::abs(coordinate));
    if (!(depth > tolerance::cancellation * size)) return std::nullopt;
    return std::bit_cast<std::uint64_t>(depth) & last_bits;
  }

  /// How many lines a well-conditioned point is not certainly strictly within. NaN and infinite entries count.
  std::size_t count_unclear(const Vector& point) const {
    static_assert(tolerance::acceptance > 3 * tolerance::rounding / tolerance::well_conditioned);
    std::size_t unclear = 0;
    for (std::size_t line = 0; line < count_; line += lanes()) {
      Vec terms = zero();
      for (std::size_t j = 0; j < columns; ++j) {
        terms = hn::MulAdd(hn::Abs(load(&entries_[j][line])), all(std::abs(point[j])), terms);
      }
      const Vec margin = hn::MulAdd(terms, all(tolerance::acceptance), all(std::numeric_limits<double>::min()));
      const Vec activity = activities(point, line);
      const Mask clear = hn::And(hn::Lt(hn::Add(margin, activity), load(&limits_[0][line])),
                                 hn::Lt(hn::Sub(margin, activity), load(&limits_[1][line])));
      unclear += lanes() - hn::CountTrue(Tag(), clear);
    }
    return unclear;
  }

 private:
  using Array = std::array<double, padded(lp::small::most_rows + columns)>;

  static void copy_bounds(const lp::Bounds& bounds, double sign, std::size_t count, double* to) {
    const double* const from = &bounds[0];
    const std::size_t stride = bounds.uniform() ? 0 : 1;
    std::size_t i = 0;
    for (; i + lanes() <= count; i += lanes())
      store(hn::Mul(all(sign), stride == 0 ? all(*from) : load(from + i)), to + i);
    for (; i < count; ++i) to[i] = sign * from[i * stride];
  }

  Vec activities(const Vector& point, std::size_t line) const {
    Vec activity = hn::Mul(load(&entries_[0][line]), all(point[0]));
    for (std::size_t j = 1; j < columns; ++j) activity = hn::MulAdd(load(&entries_[j][line]), all(point[j]), activity);
    return activity;
  }

  alignas(64) std::array<Array, columns> entries_;
  std::array<Array, 2> limits_;  ///< The upper bounds, and the lower ones negated.
  Array units_;                  ///< The inverse of each line's size.
  Vector turns_;
  std::size_t count_;  ///< Columns that are all free are left out. The last vector is filled up with empty lines.
};

}  // namespace fixdim::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
