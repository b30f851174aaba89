/// Redundancy removal: the screen settles most rows, and the judge decides the rest on the rows as given.
#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "judge.hpp"
#include "screen/screen.hpp"

namespace fixdim::polytope {

/// Finds the facets among `inequalities`, which have a point strictly inside on the flat of the independent
/// `equalities`.
///
/// Its own lists hold positions in `inequalities`, which are also those of the polar points.
template <class Number>
class FacetFinder {
 public:
  FacetFinder(const System<Number>& system, const RowList& equalities, const RowList& inequalities,
              const Session& session)
      : system_(system), equalities_(equalities), inequalities_(inequalities), session_(session), judge_(session) {}

  /// Without polar points, every row gets an LP on all the others.
  RowList find(const std::optional<Points>& polar) {
    const std::size_t count = inequalities_.size();
    if (count == 0) return {};
    const Screening screening =
        polar ? screen(*polar, session_) : Screening{.findings = std::vector(count, Finding::likely_facet)};
    const std::vector<Finding>& findings = screening.findings;
    RowList kept;
    for (std::size_t k = 0; k < count; ++k) {
      if (findings[k] == Finding::facet || findings[k] == Finding::likely_facet) kept.push_back(k);
    }
    for (std::size_t k = 0; k < count; ++k) {
      if (findings[k] != Finding::likely_redundant) continue;
      session_.advance(k, count);
      if (!implied(k, screening.reasons[k]) && !implied(k, kept)) kept.push_back(k);
    }

    // From the back, so that the first of equal rows stays.
    std::ranges::sort(kept);
    for (std::size_t place = kept.size(); place-- > 0;) {
      const std::size_t k = kept[place];
      if (findings[k] == Finding::facet) continue;
      session_.advance(count - 1 - k, count);
      RowList others = kept;
      others.erase(others.begin() + static_cast<std::ptrdiff_t>(place));
      if (polar && proves_facet(*polar, k, others, session_)) continue;
      if (implied(k, others)) kept = std::move(others);
    }
    session_.advance(count, count);
    return rows_at(kept);
  }

 private:
  RowList rows_at(RowList positions) const {
    for (std::size_t& position : positions) position = inequalities_[position];
    return positions;
  }

  bool implied(std::size_t position, const RowList& by) {
    const std::size_t row = inequalities_[position];
    return judge_.compare(system_.subset(equalities_, rows_at(by)), system_.row(row), system_.limits[row]).sign <= 0;
  }

  const System<Number>& system_;
  const RowList& equalities_;
  const RowList& inequalities_;
  const Session& session_;
  Judge judge_;
};

}  // namespace fixdim::polytope
