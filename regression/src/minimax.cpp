/// The fit with the least largest error, by cutting planes: fit some observations, and add those that it misses most.
#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>
#include <vector>

#include "base/tolerances.hpp"
#include "model.hpp"
#include "sample.hpp"

namespace fixdim::regression {
namespace {

/// The dual LP, with a column for each side of each member:
///
///     maximise Σ a y   subject to   |Σ a x| ≤ penalty,   Σ |a| / w ≤ 1
class MinimaxProgram {
 public:
  explicit MinimaxProgram(const Model& model) : model_(model), member_(model.design.observations()) {}

  bool has(std::size_t observation) const { return member_[observation]; }
  std::size_t size() const { return cost_.size() / 2; }

  void add(std::span<const std::size_t> observations) {
    const std::size_t terms = model_.design.terms();
    Buffer<double> rows;
    model_.design.gather(observations, rows);
    for (std::size_t k = 0; k < observations.size(); ++k) {
      member_[observations[k]] = true;
      for (const double side : {1, -1}) {
        for (std::size_t term = 0; term < terms; ++term) columns_.push_back(side * rows[k * terms + term]);
        columns_.push_back(1 / model_.weights[observations[k]]);
        cost_.push_back(side * model_.response[observations[k]]);
      }
    }
  }

  /// The duals are the coefficients, and last the largest error.
  const lp::Solution& solve(const Work& work, Statistics& statistics) {
    const std::size_t terms = model_.design.terms();
    std::vector<double> row_lower(terms, -model_.penalty);
    std::vector<double> row_upper(terms, model_.penalty);
    if (model_.design.first_predictor() == 1) row_lower[0] = row_upper[0] = 0;
    row_lower.push_back(-lp::infinity);
    row_upper.push_back(1);
    const lp::Problem program{.cost = cost_,
                              .matrix = lp::Matrix::column_major(columns_, terms + 1, cost_.size()),
                              .row_lower = row_lower,
                              .row_upper = row_upper,
                              .sense = lp::Sense::maximise};
    last_ = work.solve(solver_, program, last_, statistics);
    if (last_.status != Status::optimal) throw Interrupted{Status::numerical_trouble};
    statistics.most_copied = size();
    return last_;
  }

 private:
  const Model& model_;
  std::vector<bool> member_;
  std::vector<double> columns_;
  std::vector<double> cost_;
  lp::Solver solver_;
  lp::Solution last_;
};

/// The observations outside the program whose error exceeds `largest`, or might but for rounding. At most `most`.
std::vector<std::size_t> worst_missed(const Model& model, const MinimaxProgram& program,
                                      std::span<const double> coefficients, double largest, std::size_t most,
                                      const Work& work) {
  using Miss = std::pair<double, std::size_t>;
  std::vector<std::vector<Miss>> parts(model.design.slices());
  model.design.for_each_block(work, [&](std::size_t slice, const Block& block) {
    Strip values;
    Strip magnitudes;
    kernels::predict(block.terms.data(), coefficients, values, magnitudes);
    for (std::size_t i = 0; i < block.count; ++i) {
      const std::size_t observation = block.first + i;
      const double error = model.weights[observation] *
                           (std::abs(model.response[observation] - values[i]) + tolerance::rounding * magnitudes[i]);
      if (error <= largest * (1 + tolerance::cancellation) || program.has(observation)) continue;
      parts[slice].emplace_back(std::isnan(error) ? -lp::infinity : -error, observation);
    }
  });
  std::vector<Miss> misses;
  for (const std::vector<Miss>& part : parts) misses.insert(misses.end(), part.begin(), part.end());
  const auto end = misses.begin() + static_cast<std::ptrdiff_t>(std::min(most, misses.size()));
  std::ranges::nth_element(misses, end);
  std::vector<std::size_t> worst;
  for (auto miss = misses.begin(); miss != end; ++miss) worst.push_back(miss->second);
  std::ranges::sort(worst);
  return worst;
}

Fit fit_minimax(const Model& model, const Work& work) {
  MinimaxProgram program(model);
  const std::vector<std::size_t>& pilot = model.whitening.pilot;
  program.add(pilot.empty() ? all_weighted(model.design.observations(), model.weights) : pilot);
  Statistics statistics;
  while (true) {
    const lp::Solution& solution = program.solve(work, statistics);
    const auto coefficients = std::span(solution.duals).first(model.design.terms());
    const double largest = std::max(0.0, solution.objective - model.penalty_of(coefficients));
    ++statistics.passes;
    const std::vector<std::size_t> missed = worst_missed(model, program, coefficients, largest, program.size(), work);
    if (!missed.empty()) {
      program.add(missed);
      continue;
    }
    Fit fit = model.fit_of(coefficients, largest);
    fit.statistics = statistics;
    return fit;
  }
}

}  // namespace

Fit minimax(const Problem& problem, const Options& options) {
  if (options.inference != Inference::none) throw InvalidInput("inference: a minimax fit has no standard errors");
  const Interrupt interrupt(options.time_limit, options.stop);
  const Work work{interrupt, options.stop, options.threads};
  Fit fit;
  try {
    fit = fit_minimax(Model(problem, work), work);
    if (options.on_progress) options.on_progress(1, 1);
  } catch (const Interrupted& interrupted) {
    fit.status = interrupted.status;
  }
  fit.quantile = std::numeric_limits<double>::quiet_NaN();
  return fit;
}

}  // namespace fixdim::regression
