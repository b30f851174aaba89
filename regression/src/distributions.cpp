#include "distributions.hpp"

#include <algorithm>
#include <boost/math/distributions/normal.hpp>
#include <boost/math/distributions/students_t.hpp>
#include <cmath>
#include <limits>

namespace fixdim::regression {

double bandwidth(double level, std::size_t observations) {
  const boost::math::normal normal;
  const double position = quantile(normal, level);
  const double density = pdf(normal, position);
  const double critical = quantile(normal, 0.975);
  double width = std::cbrt(1.5 * critical * critical * density * density /
                           ((2 * position * position + 1) * static_cast<double>(observations)));
  while (level - width <= 0 || level + width >= 1) width /= 2;
  return width;
}

double critical_value(double confidence, std::size_t degrees_of_freedom) {
  if (degrees_of_freedom == 0) return std::numeric_limits<double>::quiet_NaN();
  const boost::math::students_t student(static_cast<double>(degrees_of_freedom));
  return quantile(complement(student, (1 - confidence) / 2));
}

}  // namespace fixdim::regression
