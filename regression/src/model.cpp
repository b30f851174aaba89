#include "model.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <string>

#include "base/input_checks.hpp"

namespace fixdim::regression {
namespace {

/// A minimax fit's LP has a row more than the fit has terms.
constexpr std::size_t most_terms = lp::max_dimension(lp::Engine::sampling) - 1;

/// A matrix without columns need not say how many rows it has.
lp::Matrix predictors_of(const Problem& problem) {
  const lp::Matrix& matrix = problem.predictors;
  if (matrix.columns() == 0) return lp::Matrix::strided(nullptr, problem.response.size(), 0, 0, 0);
  require_length("response", problem.response.size(), matrix.rows(), "the row count of predictors");
  return matrix;
}

}  // namespace

Model::Model(const Problem& problem, const Work& work)
    : design(predictors_of(problem), problem.intercept),
      response(problem.response),
      weights{problem.weights},
      penalty(problem.penalty) {
  if (response.empty()) throw InvalidInput("response: there are no observations");
  if (!weights.uniform()) require_length("weights", weights.each.size(), response.size(), "response");
  if (!kernels::all_finite(response)) require_each_valid("response", response, Sign::any);
  require_each_valid("weights", weights.each, Sign::non_negative);
  require_valid("penalty", penalty, Sign::non_negative);
  weighted = response.size() - static_cast<std::size_t>(std::ranges::count(weights.each, 0.0));
  if (weighted == 0) throw InvalidInput("weights: all are zero");
  if (design.terms() == 0) throw InvalidInput("predictors: there are none, and no intercept either");
  if (design.terms() > most_terms && (penalty == 0 || weighted > most_terms)) {
    throw InvalidInput("predictors: the model has " + std::to_string(design.terms()) + " terms, and the limit is " +
                       std::to_string(most_terms));
  }
  if (design.terms() > most_terms) return;

  whitening = whiten(design, weights, work);
  if (penalty > 0) return;
  dropped = whitening.dependent;
  design.drop(dropped);
  whitening.drop_dependent();
}

std::vector<std::size_t> Model::positions() const {
  std::vector<std::size_t> kept(design.terms() + dropped.size());
  std::iota(kept.begin(), kept.end(), 0);
  std::erase_if(kept, [&](std::size_t term) { return std::ranges::binary_search(dropped, term); });
  return kept;
}

double Model::penalty_of(std::span<const double> coefficients) const {
  double sum = 0;
  for (const double coefficient : coefficients.subspan(design.first_predictor()))
    sum += penalty * std::abs(coefficient);
  return sum;
}

Fit Model::fit_of(std::span<const double> coefficients, double loss) const {
  Fit fit{.status = Status::optimal, .loss = loss, .objective = loss + penalty_of(coefficients), .dependent = dropped};
  fit.coefficients.resize(design.terms() + dropped.size());
  std::size_t term = 0;
  for (const std::size_t position : positions()) fit.coefficients[position] = coefficients[term++] + 0.0;
  return fit;
}

}  // namespace fixdim::regression
