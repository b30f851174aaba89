#include "conditioning/probes.hpp"

#include <cmath>
#include <span>

namespace fixdim::lp {

/// Gaussian elimination on the probes, which watches how far each pivot has cancelled.
bool looks_ill_conditioned(const Program& program, std::vector<Sum<double>>& scratch) {
  const std::size_t rows = program.rows;
  scratch.clear();
  for_each_probe(program, rows + 6, [&](ColumnIndex index) {
    const Program::Column column = program.column(index);
    for (std::size_t i = 0; i < rows; ++i) scratch.emplace_back().add(column.entry(i));
  });
  const auto probe = [&](std::size_t j) { return std::span(scratch).subspan(j * rows, rows); };
  const auto significance = [](const Sum<double>& sum) { return std::abs(sum.value) / sum.magnitude; };

  const std::size_t count = scratch.size() / rows;
  for (std::size_t k = 0; k < rows; ++k) {
    std::size_t pivot = 0;
    for (std::size_t j = 1; j < count; ++j) {
      if (std::abs(probe(j)[k].value) > std::abs(probe(pivot)[k].value)) pivot = j;
    }
    if (!(significance(probe(pivot)[k]) > 10 * tolerance::rounding)) continue;
    if (significance(probe(pivot)[k]) < 1 / most_amplification) return true;
    for (std::size_t i = k + 1; i < rows; ++i) {
      const double factor = -probe(pivot)[i].value / probe(pivot)[k].value;
      for (std::size_t j = 0; j < count; ++j) probe(j)[i].add(factor * probe(j)[k].value);
    }
  }
  return false;
}

}  // namespace fixdim::lp
