#include "fixdim/polytope/exact.hpp"
#include "questions.hpp"

namespace fixdim::polytope {

template class BasicPolytope<Rational, lp::ExactBound>;

std::vector<std::size_t> extreme_points(const lp::ExactMatrix& points, const Options& options) {
  return find_extreme_points(points, options);
}

}  // namespace fixdim::polytope
