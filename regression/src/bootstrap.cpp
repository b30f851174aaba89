#include "bootstrap.hpp"

#include <atomic>
#include <cmath>
#include <cstdint>
#include <optional>
#include <vector>

#include "base/scatter.hpp"

namespace fixdim::regression {
namespace {

std::uint64_t mixed(std::uint64_t key) { return static_cast<std::uint64_t>(scrambled(key) * 0x1p53); }

/// A function of the seed and the resample alone, so that threads change nothing.
void draw_weights(const Model& model, std::uint64_t seed, std::size_t resample, Buffer<double>& weights) {
  const std::uint64_t first_key = mixed(mixed(seed) + resample);
  weights.resize(model.design.observations());
  for (std::size_t i = 0; i < weights.size(); ++i) {
    weights[i] = -std::log(1 - scrambled(first_key + i)) * model.weights[i];
  }
}

Square covariance_of(const std::vector<std::vector<double>>& draws) {
  const std::size_t terms = draws.front().size();
  const auto count = static_cast<double>(draws.size());
  // Measured from the first draw, so that a coefficient that never moves has no variance at all.
  const std::vector<double>& origin = draws.front();
  std::vector<double> mean(terms);
  for (const std::vector<double>& draw : draws) {
    for (std::size_t k = 0; k < terms; ++k) mean[k] += (draw[k] - origin[k]) / count;
  }
  Square covariance(terms);
  for (const std::vector<double>& draw : draws) {
    for (std::size_t j = 0; j < terms; ++j) {
      for (std::size_t k = 0; k < terms; ++k) {
        covariance(j, k) += (draw[j] - origin[j] - mean[j]) * (draw[k] - origin[k] - mean[k]) / (count - 1);
      }
    }
  }
  return covariance;
}

}  // namespace

Square bootstrap_covariance(const Model& model, const QuantileSolver& solver, const Estimate& estimate,
                            const Options& options, const Work& work, const std::function<void(std::size_t)>& on_done) {
  struct Worker {
    std::optional<QuantileSolver> solver;
    Buffer<double> weights;
  };
  std::vector<Worker> workers(thread_count(work.threads));
  std::vector<std::vector<double>> draws(options.resamples);
  std::atomic<std::size_t> done = 0;
  parallel_for(draws.size(), static_cast<unsigned>(workers.size()), [&](std::size_t resample, unsigned thread) {
    Worker& worker = workers[thread];
    if (!worker.solver) worker.solver.emplace(solver, Work{work.interrupt, work.stop, 1});
    draw_weights(model, options.seed, resample, worker.weights);
    draws[resample] = worker.solver->refit(estimate, {worker.weights}).coefficients;
    ++done;
    if (thread == 0) on_done(done);
  });
  return covariance_of(draws);
}

}  // namespace fixdim::regression
