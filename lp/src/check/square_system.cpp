#include "check/square_system.hpp"

#include <algorithm>
#include <optional>

#include "base/tolerances.hpp"
#include "check/lifting.hpp"
#include "check/modular.hpp"

namespace fixdim::lp::checker {
namespace {

constexpr std::size_t none = std::numeric_limits<std::size_t>::max();

/// Passes repeat while each takes a fair share of the equations. A few may take less: one row for the sum of all slacks
/// can stand in the way of all the others.
class Passes {
 public:
  bool worth_another(std::size_t before, std::size_t left) {
    return 8 * left < 7 * before || (left < before && spare_-- > 0);
  }

 private:
  int spare_ = 8;
};

/// Gaussian elimination, a row at a time. Residues tell which entries are zero, and approximations which are large.
class Echelon {
 public:
  struct Row {
    std::vector<modular::Residue> residues;
    std::vector<Real> sizes;
    std::size_t pivot = none;
  };

  /// Returns the row's pivot column, unless the row depends on the earlier ones: exactly, or to this share of its size.
  std::optional<std::size_t> add(Row row, Real share_of_noise) {
    const std::size_t width = row.sizes.size();
    Real noise = 0;
    for (const Real size : row.sizes) noise += share_of_noise * std::abs(size);
    work_ += width;
    for (const Row& earlier : rows_) {
      const modular::Residue factor = modular::negated(row.residues[earlier.pivot]);
      if (factor == 0) continue;
      const Real share = row.sizes[earlier.pivot];
      for (std::size_t j = 0; j < width; ++j) {
        row.residues[j] = modular::multiply_add(factor, earlier.residues[j], row.residues[j]);
        row.sizes[j] -= share * earlier.sizes[j];
      }
      work_ += width;
    }
    for (std::size_t j = 0; j < width; ++j) {
      if (row.residues[j] == 0) {
        row.sizes[j] = 0;
      } else if (row.pivot == none || std::abs(row.sizes[j]) > std::abs(row.sizes[row.pivot])) {
        row.pivot = j;
      }
    }
    if (row.pivot == none || std::abs(row.sizes[row.pivot]) < noise) return {};
    const modular::Residue inverse = modular::inverse(row.residues[row.pivot]);
    const Real largest = row.sizes[row.pivot];
    for (modular::Residue& residue : row.residues) residue = modular::multiply_add(residue, inverse);
    for (Real& size : row.sizes) size = largest == 0 ? 0 : size / largest;
    rows_.push_back(std::move(row));
    return rows_.back().pivot;
  }

  /// A result that is far from any vertex must not cost hours.
  bool exhausted() const { return work_ > 500'000'000 || rows_.size() == most_lifted_unknowns; }
  std::size_t rank() const { return rows_.size(); }

 private:
  std::vector<Row> rows_;
  std::size_t work_ = 0;
};

}  // namespace

SquareSystem::SquareSystem(const Lines<double>& forms, std::span<const Equation> equations, std::vector<double> room)
    : forms_(&forms) {
  std::vector<Equation> rest(equations.begin(), equations.end());
  take_short_equations(rest, room);
  const std::vector<Pivot> last = take_lone_unknowns(rest, room);
  core_begin_ = pivots_.size();
  take_core(rest, room);
  core_end_ = pivots_.size();
  pivots_.insert(pivots_.end(), last.rbegin(), last.rend());
}

/// An equation with one unknown fixes it, and one with none is dropped.
void SquareSystem::take_short_equations(std::vector<Equation>& equations, std::vector<double>& room) {
  Passes passes;
  for (bool again = true; again;) {
    std::vector<Equation> longer;
    for (const Equation& equation : equations) {
      std::size_t count = 0;
      std::size_t unknown = 0;
      forms_->for_each(equation.form, [&](std::size_t j, double /*entry*/) {
        if (room[j] == 0) return;
        ++count;
        unknown = j;
      });
      if (count > 1) longer.push_back(equation);
      if (count != 1) continue;
      pivots_.push_back({equation, unknown});
      room[unknown] = 0;
    }
    again = passes.worth_another(equations.size(), longer.size());
    equations = std::move(longer);
  }
}

/// An unknown that only one equation has can satisfy it last, whatever the others do.
std::vector<SquareSystem::Pivot> SquareSystem::take_lone_unknowns(std::vector<Equation>& equations,
                                                                  std::vector<double>& room) const {
  std::vector<std::uint32_t> uses(room.size());
  for (const Equation& equation : equations) {
    forms_->for_each(equation.form, [&](std::size_t j, double /*entry*/) { ++uses[j]; });
  }
  std::vector<Pivot> taken;
  Passes passes;
  for (bool again = true; again;) {
    std::vector<Equation> shared;
    for (const Equation& equation : equations) {
      std::size_t unknown = none;
      Real best = 0;
      forms_->for_each(equation.form, [&](std::size_t j, double entry) {
        if (room[j] == 0 || uses[j] != 1) return;
        const Real reach = std::abs(Real{entry} * room[j]);
        if (unknown == none || reach > best) std::tie(unknown, best) = std::pair(j, reach);
      });
      if (unknown == none) {
        shared.push_back(equation);
      } else {
        taken.push_back({equation, unknown});
        forms_->for_each(equation.form, [&](std::size_t j, double /*entry*/) { --uses[j]; });
      }
    }
    again = passes.worth_another(equations.size(), shared.size());
    equations = std::move(shared);
  }
  for (std::size_t j = 0; j < room.size(); ++j) {
    if (uses[j] == 0) room[j] = 0;
  }
  return taken;
}

void SquareSystem::take_core(std::span<const Equation> equations, std::span<const double> room) {
  std::vector<std::size_t> unknowns;
  for (std::size_t j = 0; j < room.size(); ++j) {
    if (room[j] != 0) unknowns.push_back(j);
  }
  Echelon echelon;
  bool rounded = false;
  const auto take = [&](const Equation& equation, Real share_of_noise) {
    Echelon::Row row{std::vector<modular::Residue>(unknowns.size()), std::vector<Real>(unknowns.size())};
    forms_->for_each(equation.form, [&](std::size_t j, double entry) {
      if (room[j] == 0) return;
      const auto column = static_cast<std::size_t>(std::ranges::lower_bound(unknowns, j) - unknowns.begin());
      row.residues[column] = modular::residue(entry);
      row.sizes[column] = Real{entry} * room[j];
      rounded = rounded || looks_rounded(entry);
    });
    const auto column = echelon.add(std::move(row), rounded ? share_of_noise : 0);
    if (column) pivots_.push_back({equation, unknowns[*column]});
    return column.has_value();
  };
  const auto finished = [&] { return echelon.rank() == unknowns.size() || echelon.exhausted(); };

  // An equation that only rounding tells from the earlier ones would throw the vertex far off, so it comes last.
  std::vector<Equation> put_off;
  for (const Equation& equation : equations) {
    if (finished()) return;
    if (!take(equation, tolerance::rounding) && rounded) put_off.push_back(equation);
  }
  for (const Equation& equation : put_off) {
    if (finished()) return;
    take(equation, 0);
  }
}

Point SquareSystem::solve(std::vector<double> start) const {
  // Every fraction pays for each bit of the common denominator.
  int spare_bits = std::max(128, static_cast<int>((std::size_t{1} << 24U) / (pivots_.size() + 1)));
  Point point(std::move(start));
  for (std::size_t k = 0; k < core_begin_; ++k) solve_singleton(pivots_[k], point, spare_bits);
  solve_core(point);
  for (std::size_t k = core_end_; k < pivots_.size(); ++k) solve_singleton(pivots_[k], point, spare_bits);
  return point;
}

void SquareSystem::solve_singleton(const Pivot& pivot, Point& point, int& spare_bits) const {
  const Dyadic residual = point.scaled_residual(*forms_, pivot.equation.form, pivot.equation.target);
  if (residual.sign() == 0) return;
  SplitDouble divisor(0);
  forms_->for_each(pivot.equation.form, [&](std::size_t j, double entry) {
    if (j == pivot.unknown) divisor = SplitDouble(entry);
  });

  Integer digits = residual.mantissa();
  int exponent = residual.exponent() - divisor.exponent;
  const std::int64_t odd = std::abs(divisor.mantissa);
  const Integer missing = odd / std::gcd(odd, static_cast<std::int64_t>(digits % odd));
  if (missing > 1 && spare_bits > 0) {
    spare_bits -= bit_length(missing);
    point.extend_denominator(missing);
    digits *= missing;
  } else if (missing > 1) {
    digits <<= singleton_bits;
    exponent -= singleton_bits;
  }
  point.lower_by(pivot.unknown, {digits / divisor.mantissa, exponent});
}

void SquareSystem::solve_core(Point& point) const {
  const std::size_t order = core_size();
  if (order == 0) return;
  std::vector<std::size_t> column_of(forms_->length(), none);
  for (std::size_t k = 0; k < order; ++k) column_of[pivots_[core_begin_ + k].unknown] = k;
  std::vector<double> matrix(order * order);
  std::vector<Dyadic> residuals;
  for (std::size_t k = 0; k < order; ++k) {
    const Equation& equation = pivots_[core_begin_ + k].equation;
    forms_->for_each(equation.form, [&](std::size_t j, double entry) {
      if (column_of[j] != none) matrix[(k * order) + column_of[j]] = entry;
    });
    residuals.push_back(point.scaled_residual(*forms_, equation.form, equation.target));
  }
  const Fractions steps = solve_by_lifting(matrix, residuals);
  point.extend_denominator(steps.denominator);
  for (std::size_t k = 0; k < order; ++k) point.lower_by(pivots_[core_begin_ + k].unknown, steps.numerators[k]);
}

}  // namespace fixdim::lp::checker
