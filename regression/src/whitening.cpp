#include "whitening.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "sample.hpp"

namespace fixdim::regression {
namespace {

using Column = std::vector<double>;

/// A term is dependent when no more than this share of its parts is left beside the earlier terms. It allows for data
/// that were printed with 15 digits, and for the factorisation's own rounding.
constexpr double dependence = 1e-13;

/// An observation is scaled down until no term exceeds this multiple of its typical size. That changes no dependence,
/// and keeps one wild observation from drowning what all the others say.
constexpr double widest_outlier = 1e3;

double dot(const Column& one, const Column& other) {
  return std::transform_reduce(one.begin(), one.end(), other.begin(), 0.0);
}

/// A power of two near the median size of the entries that are not zero.
double typical_size(Column column) {
  for (double& entry : column) entry = std::abs(entry);
  std::erase(column, 0.0);
  if (column.empty()) return 1;
  const auto middle = column.begin() + static_cast<std::ptrdiff_t>((column.size() - 1) / 2);
  std::ranges::nth_element(column, middle);
  return std::ldexp(1.0, std::max(std::ilogb(*middle), -1000));
}

/// The pilot's terms in their typical `units`, with outliers scaled down.
std::vector<Column> scaled_columns(const Design& design, std::span<const std::size_t> pilot, Column& units) {
  Buffer<double> rows;
  design.gather(pilot, rows);
  const std::size_t terms = design.terms();
  std::vector<Column> columns(terms, Column(pilot.size()));
  for (std::size_t k = 0; k < terms; ++k) {
    for (std::size_t i = 0; i < pilot.size(); ++i) columns[k][i] = rows[i * terms + k];
    units.push_back(typical_size(columns[k]));
  }
  for (std::size_t i = 0; i < pilot.size(); ++i) {
    double widest = widest_outlier;
    for (std::size_t k = 0; k < terms; ++k) widest = std::max(widest, std::abs(columns[k][i] /= units[k]));
    if (widest == widest_outlier) continue;
    for (Column& column : columns) column[i] *= widest_outlier / widest;
  }
  return columns;
}

/// A combination of the terms up to a dependent one that vanishes on the pilot, give or take `noise`.
struct Relation {
  Column coefficients;
  double noise;
};

/// Modified Gram-Schmidt, which keeps the terms' order. Fills all of `whitening` but its pilot.
std::vector<Relation> factorise(const Design& design, Whitening& whitening) {
  Column units;
  std::vector<Column> columns = scaled_columns(design, whitening.pilot, units);
  Column lengths;
  for (const Column& column : columns) lengths.push_back(std::sqrt(dot(column, column)));

  whitening = {.pilot = std::move(whitening.pilot), .map = Square(design.terms())};
  std::vector<Relation> relations;
  std::vector<std::size_t> independent;
  for (std::size_t term = 0; term < design.terms(); ++term) {
    Column& rest = columns[term];
    Column combination(term + 1);
    combination[term] = 1 / units[term];
    for (const std::size_t earlier : independent) {
      const double part = dot(columns[earlier], rest);
      for (std::size_t i = 0; i < rest.size(); ++i) rest[i] -= part * columns[earlier][i];
      for (std::size_t k = 0; k <= earlier; ++k) combination[k] -= part * whitening.map(earlier, k);
    }
    double parts = 0;
    for (std::size_t k = 0; k <= term; ++k) parts += std::abs(combination[k] * units[k]) * lengths[k];
    const double length = std::sqrt(dot(rest, rest));
    if (length <= dependence * parts || independent.size() == rest.size()) {
      whitening.dependent.push_back(term);
      relations.push_back({std::move(combination), dependence * parts});
      continue;
    }
    for (double& entry : rest) entry /= length;
    for (std::size_t k = 0; k <= term; ++k) whitening.map(term, k) = combination[k] / length;
    whitening.condition = std::max(whitening.condition, parts / length);
    independent.push_back(term);
  }
  return relations;
}

/// For each slice and relation, the observation that breaks the relation most, if any does.
std::vector<std::size_t> find_exceptions(const Design& design, Weights weights, const std::vector<Relation>& relations,
                                         const Work& work) {
  struct Exception {
    double excess = 0;
    std::size_t observation = 0;
  };
  std::vector<Exception> worst(design.slices() * relations.size());
  design.for_each_block(work, [&](std::size_t slice, const Block& block) {
    Strip values;
    Strip magnitudes;
    for (std::size_t r = 0; r < relations.size(); ++r) {
      kernels::predict(block.terms.data(), relations[r].coefficients, values, magnitudes);
      Exception& so_far = worst[slice * relations.size() + r];
      for (std::size_t i = 0; i < block.count; ++i) {
        const double excess = std::abs(values[i]) - dependence * magnitudes[i] - relations[r].noise;
        // NaN gets through, so that gathering the pilot reports it.
        if (excess <= so_far.excess || std::isnan(so_far.excess)) continue;
        if (weights[block.first + i] > 0 || std::isnan(excess)) so_far = {excess, block.first + i};
      }
    }
  });
  std::vector<std::size_t> exceptions;
  for (std::size_t r = 0; r < relations.size(); ++r) {
    // A few for each relation are enough, and keep the pilot small.
    for (std::size_t slice = 0, taken = 0; slice < design.slices() && taken < 4; ++slice) {
      const Exception& exception = worst[slice * relations.size() + r];
      if (exception.excess == 0) continue;
      exceptions.push_back(exception.observation);
      ++taken;
    }
  }
  return exceptions;
}

}  // namespace

void Whitening::drop_dependent() {
  std::vector<std::size_t> kept(map.size);
  std::iota(kept.begin(), kept.end(), 0);
  std::erase_if(kept, [&](std::size_t term) { return std::ranges::binary_search(dependent, term); });
  Square smaller(kept.size());
  for (std::size_t i = 0; i < kept.size(); ++i) {
    for (std::size_t j = 0; j <= i; ++j) smaller(i, j) = map(kept[i], kept[j]);
  }
  map = std::move(smaller);
}

Whitening whiten(const Design& design, Weights weights, const Work& work) {
  const std::size_t size = 128 + 8 * design.terms();
  const bool whole = design.observations() <= 2 * size;
  if (whole) design.require_finite();
  Whitening whitening;
  std::vector<std::size_t>& pilot = whitening.pilot;
  pilot = whole ? all_weighted(design.observations(), weights)
                : draw_by_weight(design.observations(), weights, size).observations;
  while (true) {
    const std::vector<Relation> relations = factorise(design, whitening);
    if (whole || relations.empty()) return whitening;

    const std::size_t before = pilot.size();
    for (const std::size_t exception : find_exceptions(design, weights, relations, work)) pilot.push_back(exception);
    std::ranges::sort(pilot);
    pilot.erase(std::ranges::unique(pilot).begin(), pilot.end());
    if (pilot.size() == before) return whitening;
  }
}

}  // namespace fixdim::regression
