#include "conditioning/reframing.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "canonical/column.hpp"

namespace fixdim::lp {

Reframing::Reframing(const Program& original, Framing framing, std::span<const double> row_sizes)
    : original_(original), framing_(std::move(framing)) {
  const std::size_t rows = original.rows;
  const Frame& frame = framing_.frame;
  std::vector<DoubleDouble> rhs(rows);
  shift_pinned_columns(rhs);

  std::vector<double> image(rows);
  for (std::size_t k = 0; k < rows; ++k) {
    DoubleDouble sum;
    for (std::size_t i = 0; i < rows; ++i) sum += frame.map[k * rows + i] * rhs[i];
    image[k] = sum.high;
  }
  for (std::size_t k = 0; k < rows; ++k) {
    double noise = 0;
    double doubt = 0;
    for (std::size_t i = 0; i < rows; ++i) {
      noise += framing_.rhs_noise[k * rows + i] * std::abs(image[i]);
      if (framing_.as_meant) doubt += std::abs(frame.map[k * rows + i].high) * rounded_terms(i, row_sizes);
    }
    // The magnitude is such that a strict simplex method takes what is in doubt for rounding.
    head_.rhs[k].value = std::abs(image[k]) < noise ? 0 : image[k];
    head_.rhs[k].magnitude =
        std::abs(head_.rhs[k].value) + 2 * (noise + tolerance::contact * doubt) / tolerance::rounding;
  }

  program_ = Program(head_);
  for (const Segment& segment : original.segments().subspan(1)) program_.append(segment);
  program_.frame = &frame;
}

void Reframing::shift_pinned_columns(std::vector<DoubleDouble>& rhs) {
  const std::size_t rows = original_.rows;
  head_.reshape(rows, original_.pinned, original_.pinned);
  for (std::size_t i = 0; i < rows; ++i) {
    rhs[i] = {original_.rhs[i].value};
    rhs_sizes_.push_back(original_.rhs[i].magnitude);
  }
  for (std::size_t j = 0; j < head_.size; ++j) {
    const LoadedColumn column(original_, j);
    const double rests_at = original_.segments().front().x[j];
    const double shift = std::clamp(std::isfinite(rests_at) ? rests_at : 0, column.lower, column.upper);
    shifts_.push_back(shift);
    head_.cost[j] = column.cost;
    head_.lower[j] = column.lower - shift;
    head_.upper[j] = column.upper - shift;
    for (std::size_t i = 0; i < rows; ++i) {
      head_.entry(i, j) = column[i];
      rhs[i] -= DoubleDouble{column[i] * shift};  // The entry is 0, 1 or −1.
      rhs_sizes_[i] += std::abs(column[i] * shift);
    }
  }
}

/// The terms of a row's sum that may have been rounded, other than by the columns' bounds. A frame keeps those in
/// sight.
double Reframing::rounded_terms(std::size_t row, std::span<const double> row_sizes) const {
  if (!framing_.whole.entries) return std::max(row_sizes[row], rhs_sizes_[row]);
  return framing_.whole.rhs ? 0 : rhs_sizes_[row];
}

bool Reframing::hides_a_contradiction() const {
  for (std::size_t k = 0; k < original_.rows; ++k) {
    if (framing_.pivots[k] == placeholder && head_.rhs[k].snapped(2 * tolerance::rounding) != 0) return false;
  }
  return framing_.rhs_is_independent;
}

void Reframing::start(Answer<double>& answer) const {
  answer.start_at_origin(original_.rows);
  answer.basis = framing_.pivots;
}

void Reframing::leave(Answer<double>& answer) {
  // A placeholder at zero holds the point on the hyperplane of that row's pivot.
  for (std::size_t k = 0; k < original_.rows; ++k) {
    const ColumnIndex pivot = framing_.pivots[k];
    if (answer.ending != Ending::optimum || answer.basis[k] != placeholder || pivot == placeholder) continue;
    answer.basis[k] = pivot;
    const auto [segment, index] = program_.column(pivot);
    if (segment.x != nullptr) segment.x[index] = 0;
  }
  const Segment& pinned = original_.segments().front();
  for (std::size_t j = 0; j < head_.size; ++j) {
    const double x = head_.x[j];
    pinned.x[j] = x == 0 ? shifts_[j] : (x < 0 ? pinned.lower : pinned.upper)[j];
    if (std::ranges::find(answer.basis, j) != answer.basis.end()) pinned.x[j] = 0;
  }
  map_back(answer.point, true);
  if (answer.ending == Ending::ray) map_back(answer.ray, false);
}

void Reframing::map_back(std::vector<double>& vector, bool from_centre) const {
  const std::size_t rows = original_.rows;
  const std::vector<DoubleDouble>& map = framing_.frame.map;
  const std::vector<double> framed = vector;
  for (std::size_t i = 0; i < rows; ++i) {
    DoubleDouble sum = from_centre ? -map[rows * rows + i] : DoubleDouble();
    double terms = 0;
    for (std::size_t k = 0; k < rows; ++k) {
      sum += map[k * rows + i] * DoubleDouble{framed[k]};
      terms += std::abs(map[k * rows + i].high * framed[k]);
    }
    vector[i] = !from_centre && std::abs(sum.high) < tolerance::drift * terms ? 0 : sum.high;
  }
  // The pinned columns are unit columns, so a coordinate is zero where the frame says that their product with it is.
  for (std::size_t j = 0; j < head_.size && !from_centre; ++j) {
    if (LoadedColumn(program_, j).times(framed).snapped(tolerance::rounding) != 0) continue;
    for (std::size_t i = 0; i < rows; ++i) {
      if (head_.entry(i, j) != 0) vector[i] = 0;
    }
  }
}

bool Reframing::rests_on_contact(const Answer<double>& answer, double margin, std::span<const double> row_sizes) const {
  double terms = 0;
  if (answer.ending == Ending::ray) {
    for (std::size_t i = 0; i < original_.rows; ++i) terms += std::abs(answer.ray[i]) * rounded_terms(i, row_sizes);
  } else if (!framing_.whole.entries || !framing_.whole.costs) {
    for (const auto& [index, value] : answer.conflict) {
      const LoadedColumn column(original_, index);
      terms += std::abs(value) *
               (framing_.whole.entries ? std::abs(column.cost) : column.reduced_cost(answer.point).magnitude);
    }
  }
  return margin <= tolerance::contact * terms;
}

}  // namespace fixdim::lp
