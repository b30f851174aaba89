#include "fixdim/lp/batch.hpp"

#include <algorithm>
#include <limits>
#include <optional>
#include <string>
#include <vector>

#include "base/input_checks.hpp"
#include "base/interrupt.hpp"
#include "base/parallel.hpp"
#include "canonical/context.hpp"
#include "fixdim/lp.hpp"

namespace fixdim::lp {
namespace {

constexpr double not_a_number = std::numeric_limits<double>::quiet_NaN();

/// A solver that stays interrupted, so that the rest of a batch gets its status at no cost.
class LatchingSolver {
 public:
  Options& options() { return solver_.options(); }

  const Solution& solve(const Problem& problem) {
    if (interrupted_) return *interrupted_;
    const Solution& solution = solver_.solve(problem);
    if (solution.status == Status::stopped || solution.status == Status::time_limit) {
      interrupted_ = Solution{.status = solution.status};
    }
    return solution;
  }

 private:
  Solver solver_;
  std::optional<Solution> interrupted_;
};

/// Calls `solve(index, worker)` for each index. Each thread has a worker of its own, whose `solver` runs on that thread
/// alone and for what is left of the time. Returns the workers.
template <class Worker, class Solve>
std::vector<Worker> for_each_problem(std::size_t count, const Options& options, const Solve& solve) {
  const Interrupt interrupt(options.time_limit, options.stop);
  const auto threads = static_cast<unsigned>(std::clamp<std::size_t>(count, 1, thread_count(options.threads)));
  std::vector<Worker> workers(threads);
  for (Worker& worker : workers) {
    worker.solver.options() = options;
    worker.solver.options().threads = 1;
  }
  // Runs of problems, so that a thread's task outweighs the cost of handing it out.
  const std::size_t run = 1 + count / (std::size_t{64} * threads);
  parallel_for((count + run - 1) / run, threads, [&](std::size_t task, unsigned thread) {
    Worker& worker = workers[thread];
    for (std::size_t index = task * run; index < std::min(count, (task + 1) * run); ++index) {
      if (options.time_limit) worker.solver.options().time_limit = interrupt.remaining();
      try {
        solve(index, worker);
      } catch (const InvalidInput& error) {
        throw InvalidInput(element_name("problems", index) + ": " + error.what());
      }
    }
  });
  return workers;
}

bool given(const Matrix& vectors) { return vectors.rows() > 0 || vectors.columns() > 0; }

void require_shapes(const Batch& batch, const BatchOutput& output) {
  const std::size_t rows = batch.shared.matrix.rows();
  const std::size_t columns = batch.shared.matrix.columns();
  const auto require_vectors = [&](const std::string& field, const Matrix& vectors, std::size_t length) {
    if (!given(vectors)) return;
    if (vectors.rows() != batch.count || vectors.columns() != length) {
      throw InvalidInput(field + ": is " + std::to_string(vectors.rows()) + " by " + std::to_string(vectors.columns()) +
                         ", but the batch calls for " + std::to_string(batch.count) + " by " + std::to_string(length));
    }
    if (vectors.data() == nullptr && batch.count > 0 && length > 0) throw InvalidInput(field + ": its pointer is null");
  };
  require_vectors("cost", batch.cost, columns);
  require_vectors("row_lower", batch.row_lower, rows);
  require_vectors("row_upper", batch.row_upper, rows);
  require_vectors("lower", batch.lower, columns);
  require_vectors("upper", batch.upper, columns);

  const auto require_room = [&](const char* field, std::size_t room, std::size_t length) {
    if (room > 0) require_length(field, room, batch.count * length, "the batch");
  };
  require_room("status", output.status.size(), 1);
  require_room("objective", output.objective.size(), 1);
  require_room("x", output.x.size(), columns);
  require_room("duals", output.duals.size(), rows);
  require_room("reduced_costs", output.reduced_costs.size(), columns);
  require_room("direction", output.direction.size(), columns);
  require_room("farkas", output.farkas.size(), rows);
}

/// Row k of a matrix: in place if it is contiguous, and otherwise in `copy`.
std::span<const double> row_of(const Matrix& vectors, std::size_t k, std::vector<double>& copy) {
  if (vectors.columns() > 0 && vectors.column_stride() == 1) return {&vectors(k, 0), vectors.columns()};
  copy.resize(vectors.columns());
  for (std::size_t j = 0; j < copy.size(); ++j) copy[j] = vectors(k, j);
  return copy;
}

/// One thread's view of a batch. It has a cache line to itself, as it changes with every LP.
class alignas(64) Cursor {
 public:
  const Problem& move_to(const Batch& batch, std::size_t k) {
    if (!problem_) problem_ = batch.shared;
    Problem& problem = *problem_;
    if (given(batch.cost)) problem.cost = row_of(batch.cost, k, cost_);
    if (given(batch.row_lower)) problem.row_lower = row_of(batch.row_lower, k, row_lower_);
    if (given(batch.row_upper)) problem.row_upper = row_of(batch.row_upper, k, row_upper_);
    if (given(batch.lower)) problem.lower = row_of(batch.lower, k, lower_);
    if (given(batch.upper)) problem.upper = row_of(batch.upper, k, upper_);
    const Matrix& first = batch.shared.matrix;
    if (batch.matrix_stride != 0 && first.data() != nullptr) {
      problem.matrix = Matrix::strided(first.data() + static_cast<std::ptrdiff_t>(k) * batch.matrix_stride,
                                       first.rows(), first.columns(), first.row_stride(), first.column_stride());
    }
    return problem;
  }

 private:
  std::optional<Problem> problem_;
  std::vector<double> cost_, row_lower_, row_upper_, lower_, upper_;
};

void write(const Solution& solution, const Matrix& shape, std::size_t k, const BatchOutput& output) {
  const auto write_vector = [k](std::span<const double> values, bool called_for, std::size_t length,
                                std::span<double> all) {
    if (all.empty()) return;
    const std::span<double> to = all.subspan(k * length, length);
    if (called_for) {
      std::ranges::copy(values, to.begin());
    } else {
      std::ranges::fill(to, not_a_number);
    }
  };
  const bool optimal = solution.status == Status::optimal;
  const bool unbounded = solution.status == Status::unbounded;
  if (!output.status.empty()) output.status[k] = solution.status;
  if (!output.objective.empty()) output.objective[k] = optimal ? solution.objective : not_a_number;
  write_vector(solution.x, optimal || unbounded, shape.columns(), output.x);
  write_vector(solution.duals, optimal, shape.rows(), output.duals);
  write_vector(solution.reduced_costs, optimal, shape.columns(), output.reduced_costs);
  write_vector(solution.ray, unbounded, shape.columns(), output.direction);
  write_vector(solution.ray, solution.status == Status::infeasible, shape.rows(), output.farkas);
}

}  // namespace

std::vector<Solution> solve_batch(std::span<const Problem> problems, const Options& options) {
  struct Worker {
    LatchingSolver solver;
  };
  std::vector<Solution> solutions(problems.size());
  for_each_problem<Worker>(problems.size(), options,
                           [&](std::size_t k, Worker& worker) { solutions[k] = worker.solver.solve(problems[k]); });
  return solutions;
}

Statistics solve_batch(const Batch& batch, const BatchOutput& output, const Options& options) {
  struct Worker {
    Cursor cursor;
    LatchingSolver solver;
    Statistics statistics;
  };
  require_shapes(batch, output);
  Options wanted = options;
  wanted.reduced_costs = !output.reduced_costs.empty();
  const auto solve_one = [&](std::size_t k, Worker& worker) {
    const Solution& solution = worker.solver.solve(worker.cursor.move_to(batch, k));
    write(solution, batch.shared.matrix, k, output);
    add_to(worker.statistics, solution.statistics);
  };
  Statistics total;
  for (const Worker& worker : for_each_problem<Worker>(batch.count, wanted, solve_one))
    add_to(total, worker.statistics);
  return total;
}

}  // namespace fixdim::lp
