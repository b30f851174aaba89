#include "fixdim/polytope.hpp"

#include "questions.hpp"

namespace fixdim::polytope {

template class BasicPolytope<double>;

std::vector<std::size_t> extreme_points(const lp::Matrix& points, const Options& options) {
  return find_extreme_points(points, options);
}

}  // namespace fixdim::polytope
