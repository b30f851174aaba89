#include "sampling/band_width.hpp"

#include <boost/math/distributions/chi_squared.hpp>
#include <cmath>

namespace fixdim::lp {

double band_margin(std::size_t rows) {
  namespace policies = boost::math::policies;
  // A width needs few digits, and small solves would notice the time for more.
  using Rough = policies::policy<policies::promote_double<false>, policies::digits10<4>>;
  const boost::math::chi_squared_distribution<double, Rough> squared_length(static_cast<double>(rows));
  return std::sqrt(quantile(complement(squared_length, chance_of_missing)));
}

}  // namespace fixdim::lp
