#include "conditioning/range.hpp"

#include <algorithm>
#include <cmath>
#include <string>

#include "base/input_checks.hpp"
#include "canonical/column.hpp"

namespace fixdim::lp {
namespace {

/// Terms that sum to less than this may have lost digits.
constexpr double least_sum = 1e-290;

/// A larger factor leaves something of any normal number.
constexpr double safe_factor = 1e-15;

bool is_extreme(double number) {
  return std::isfinite(number) && number != 0 && (std::abs(number) < 1e-100 || std::abs(number) > 1e100);
}

bool has_terms(Strided row, const Segment& segment) {
  for (std::size_t j = 0; j < segment.count; ++j) {
    if (row[j] != 0 && segment.x[j] != 0) return true;
  }
  return false;
}

[[noreturn]] void refuse(const std::string& name) {
  throw InvalidInput(name +
                     ": is beyond 1e-100 to 1e100 in size, and doubles cannot solve this LP; rescale it, or use " +
                     "exact mode");
}

}  // namespace

bool side_underflows(const Program& program, std::span<const double> vector, Probe probe) {
  if (std::ranges::all_of(vector, [](double entry) { return entry == 0 || std::abs(entry) > safe_factor; }))
    return false;
  // A frame's centre is a vertex, whose coordinates in it are rightly tiny. Its map is checked for range instead.
  if (program.frame != nullptr) return false;
  for (ColumnIndex index = 0; index < program.size; ++index) {
    const LoadedColumn column(program, index);
    if (column.times(vector).magnitude + (probe == Probe::point ? std::abs(column.cost) : 0) > least_sum) continue;
    for (std::size_t i = 0; i < program.rows; ++i) {
      if (vector[i] != 0 && column[i] != 0) return true;
    }
  }
  return false;
}

bool sum_underflows(const Program& program, const Answer<double>& answer, std::span<const Sum<double>> rows,
                    const Sum<double>& cost) {
  const auto tiny = [](const Sum<double>& sum) { return sum.magnitude < least_sum; };
  if (!tiny(cost) && std::ranges::none_of(rows, tiny)) return false;
  const auto lost = [&](ColumnIndex index, double value) {
    if (value == 0) return false;
    const LoadedColumn column(program, index);
    for (std::size_t i = 0; i < program.rows; ++i) {
      if (tiny(rows[i]) && column[i] != 0) return true;
    }
    return tiny(cost) && column.cost != 0;
  };
  if (answer.ending == Ending::conflict) {
    return std::ranges::any_of(answer.conflict, [&](const auto& entry) { return lost(entry.column, entry.value); });
  }
  for (std::size_t k = 0; k < program.rows; ++k) {
    if (lost(answer.basis[k], answer.basic_values[k])) return true;
  }
  // A sum is most often tiny because it has no terms, and one row of the matrix shows that.
  const auto may_lose = [&](const Segment& segment) {
    for (std::size_t i = 0; i < program.rows; ++i) {
      if (tiny(rows[i]) && (program.frame != nullptr || has_terms(segment.row(i), segment))) return true;
    }
    return tiny(cost);
  };
  ColumnIndex first = 0;
  for (const Segment& segment : program.segments()) {
    const std::size_t suspects = segment.x != nullptr && may_lose(segment) ? segment.count : 0;
    for (std::size_t j = 0; j < suspects; ++j) {
      if (lost(first + j, segment.x[j])) return true;
    }
    first += segment.count;
  }
  return false;
}

void refuse_extreme_numbers(const Problem& problem) {
  const auto check = [](const char* field, const auto& numbers, std::size_t count) {
    for (std::size_t k = 0; k < count; ++k) {
      if (is_extreme(numbers[k])) refuse(element_name(field, k));
    }
  };
  const Matrix& matrix = problem.matrix;
  for (std::size_t i = 0; i < matrix.rows(); ++i) {
    for (std::size_t j = 0; j < matrix.columns(); ++j) {
      if (is_extreme(matrix(i, j))) refuse("matrix(" + std::to_string(i) + ", " + std::to_string(j) + ")");
    }
  }
  check("cost", problem.cost, matrix.columns());
  check("row_lower", problem.row_lower, matrix.rows());
  check("row_upper", problem.row_upper, matrix.rows());
  check("lower", problem.lower, matrix.columns());
  check("upper", problem.upper, matrix.columns());
}

}  // namespace fixdim::lp
