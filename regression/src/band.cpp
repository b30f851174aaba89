#include "band.hpp"

#include <algorithm>
#include <cstdint>
#include <functional>
#include <utility>

namespace fixdim::regression {

void Band::reset(std::vector<double> folded) {
  folded_ = std::move(folded);
  members_.clear();
  terms_.clear();
  response_.clear();
  weights_.clear();
}

void Band::add(std::span<const std::size_t> observations, std::span<const double> weights) {
  // Room for the few that an audit may add, which must not cost a copy of all.
  if (terms_.empty()) terms_.reserve((observations.size() + observations.size() / 8) * model_.design.terms());
  model_.design.gather(observations, terms_);
  members_.insert(members_.end(), observations.begin(), observations.end());
  weights_.insert(weights_.end(), weights.begin(), weights.end());
  for (const std::size_t observation : observations) response_.push_back(model_.response[observation]);
}

void Band::unfold(std::size_t k, double share) {
  const double factor = share * weights_[k];
  const double* const x = terms_.data() + k * folded_.size();
  for (std::size_t term = 0; term < folded_.size(); ++term) folded_[term] -= factor * x[term];
}

Square Band::whitening(const Work& work) const {
  const std::size_t terms = folded_.size();
  const Design members(lp::Matrix::row_major(terms_, members_.size(), terms), false);
  // No member counts for more than the whole pilot. The ridge is for terms that a penalty has left dependent.
  Square gram = gram_of_images(members, model_.whitening.map, work, [](const Block& /*block*/, Strip squares) {
    for (double& square : squares) square = 1 / std::max(square, 1.0);
    return squares;
  });
  gram.add(1, Square(terms, 1e-3));
  return solve_lower(cholesky(gram).value_or(Square(terms, 1)), model_.whitening.map);
}

lp::Solution Band::start_at(const Estimate& estimate) const {
  if (estimate.coefficients.empty()) return {};
  lp::Solution start{.status = Status::optimal, .duals = estimate.coefficients};
  start.basis.rows = estimate.settled_terms;
  for (std::size_t k = 0; k < members_.size(); ++k) {
    if (std::ranges::binary_search(estimate.contacts, members_[k])) start.basis.columns.push_back(k);
  }
  return start;
}

bool Band::solve(Estimate& estimate, const Work& work) {
  const std::size_t terms = folded_.size();
  std::vector<double> row_lower(terms);
  std::vector<double> row_upper(terms);
  for (std::size_t term = 0; term < terms; ++term) {
    const double slack = term < model_.design.first_predictor() ? 0 : model_.penalty;
    row_lower[term] = -folded_[term] - slack;
    row_upper[term] = -folded_[term] + slack;
  }
  lp::Problem program{.cost = response_,
                      .matrix = lp::Matrix::column_major(terms_, terms, members_.size()),
                      .row_lower = row_lower,
                      .row_upper = row_upper,
                      .sense = lp::Sense::maximise};
  const double level = estimate.level;
  if (std::ranges::adjacent_find(weights_, std::not_equal_to()) == weights_.end()) {
    const double weight = weights_.empty() ? 0 : weights_.front();
    program.lower = (level - 1) * weight;
    program.upper = level * weight;
  } else {
    lower_.resize(weights_.size());
    upper_.resize(weights_.size());
    std::ranges::transform(weights_, lower_.begin(), [level](double weight) { return (level - 1) * weight; });
    std::ranges::transform(weights_, upper_.begin(), [level](double weight) { return level * weight; });
    program.lower = lower_;
    program.upper = upper_;
  }

  estimate.statistics.most_copied = std::max<std::uint64_t>(estimate.statistics.most_copied, members_.size());
  const lp::Solution& solution = work.solve(solver_, program, start_at(estimate), estimate.statistics);
  if (solution.status != Status::optimal) return false;
  estimate.coefficients = solution.duals;
  estimate.loss = std::max(0.0, solution.objective - model_.penalty_of(solution.duals));
  estimate.settled_terms = solution.basis.rows;
  estimate.contacts.clear();
  for (const std::size_t column : solution.basis.columns) estimate.contacts.push_back(members_[column]);
  std::ranges::sort(estimate.contacts);
  return true;
}

}  // namespace fixdim::regression
