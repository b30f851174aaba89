#pragma once

#include <iosfwd>
#include <string>
#include <vector>

#include "fit/model_matrix.hpp"
#include "fixdim/regression.hpp"

namespace fixdim::cli {

/// Draws fits that have coefficients, as SVG whose size does not grow with the observations:
///
/// - for one numeric predictor, their lines over the data;
/// - or else for several quantiles, each coefficient against the quantile;
/// - or else the response against its fitted value.
void draw_fits(std::ostream& out, const std::string& file, const ModelMatrix& model, std::vector<regression::Fit> fits,
               double confidence);

}  // namespace fixdim::cli
