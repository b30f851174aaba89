/// Batches that are read from and written to the caller's arrays.
#include "fixdim/lp/batch.hpp"

#include <algorithm>
#include <chrono>
#include <cmath>
#include <cstddef>
#include <set>
#include <span>
#include <vector>

#include "fixdim/lp.hpp"
#include "lp/checks.hpp"
#include "support/property.hpp"

namespace fixdim::testing {
namespace {

constexpr std::size_t count = 300;

std::vector<double> whole_numbers(Random& random, std::size_t size, int least, int most) {
  std::vector<double> numbers(size);
  std::ranges::generate(numbers, [&] { return random.integer(least, most); });
  return numbers;
}

std::vector<double> row_of(const lp::Matrix& matrix, std::size_t k) {
  std::vector<double> row(matrix.columns());
  for (std::size_t j = 0; j < row.size(); ++j) row[j] = matrix(k, j);
  return row;
}

struct Results {
  Results(std::size_t rows, std::size_t columns)
      : x(count * columns), duals(count * rows), reduced_costs(x), direction(x), farkas(duals) {}

  lp::BatchOutput output() { return {status, objective, x, duals, reduced_costs, direction, farkas}; }

  void expect_at(std::size_t k, const lp::Solution& single) const {
    const auto expect_part = [k](const std::vector<double>& all, const std::vector<double>& part, bool called_for) {
      const std::span<const double> got = std::span(all).subspan(k * all.size() / count, all.size() / count);
      EXPECT_TRUE(called_for ? std::ranges::equal(got, part)
                             : std::ranges::all_of(got, [](double number) { return std::isnan(number); }));
    };
    EXPECT_EQ(status[k], single.status);
    expect_part(objective, {single.objective}, single.status == Status::optimal);
    expect_part(x, single.x, single.status != Status::infeasible);
    expect_part(duals, single.duals, single.status == Status::optimal);
    expect_part(reduced_costs, single.reduced_costs, single.status == Status::optimal);
    expect_part(direction, single.ray, single.status == Status::unbounded);
    expect_part(farkas, single.ray, single.status == Status::infeasible);
  }

  std::vector<Status> status = std::vector<Status>(count);
  std::vector<double> objective = std::vector<double>(count);
  std::vector<double> x, duals, reduced_costs, direction, farkas;
};

TEST(LpArrayBatch, AStackInAnyStridesEqualsSingleSolvesWhateverTheThreads) {
  Random random(1);
  for (const auto& [rows, columns] : {std::pair<std::size_t, std::size_t>{6, 2}, {2, 6}}) {
    // The LPs' index runs fastest, and the matrices are stacked backwards.
    const std::vector<double> entries = whole_numbers(random, count * rows * columns, -5, 5);
    const auto matrix_of = [&, rows = rows, columns = columns](std::size_t k) {
      return lp::Matrix::strided(&entries[count - 1 - k], rows, columns, static_cast<std::ptrdiff_t>(count * columns),
                                 count);
    };
    const lp::Batch batch{
        .count = count,
        .shared = {.matrix = matrix_of(0), .sense = lp::Sense::maximise, .offset = 7},
        .cost = lp::Matrix::column_major(whole_numbers(random, count * columns, -5, 5), count, columns),
        .row_upper = lp::Matrix::row_major(whole_numbers(random, count * rows, -3, 9), count, rows),
        .lower = lp::Matrix::row_major(whole_numbers(random, count * columns, -1, 0), count, columns),
        .matrix_stride = -1};
    for (const unsigned threads : {1U, 3U}) {
      Results results(rows, columns);
      const lp::Statistics work = lp::solve_batch(batch, results.output(), {.threads = threads});
      std::uint64_t pivots = 0;
      for (std::size_t k = 0; k < count; ++k) {
        const lp::Problem problem{.cost = row_of(batch.cost, k),
                                  .matrix = matrix_of(k),
                                  .row_upper = row_of(batch.row_upper, k),
                                  .lower = row_of(batch.lower, k),
                                  .sense = lp::Sense::maximise,
                                  .offset = 7};
        const lp::Solution single = lp::solve(problem, {.reduced_costs = true});
        results.expect_at(k, single);
        pivots += single.statistics.pivots;
      }
      EXPECT_EQ(work.pivots, pivots);
      EXPECT_GE(std::set(results.status.begin(), results.status.end()).size(), 2U);
    }
  }
}

class SquareBatch : public ::testing::Test {
 protected:
  std::vector<double> costs_{1, 2, -3, 4, 0, -5};
  lp::Batch batch_{.count = 3,
                   .shared = {.matrix = lp::Matrix::row_major(std::vector<double>{1, 0, 0, 1, 1, 1}, 3, 2),
                              .row_lower = std::vector<double>{-1, -1, -5},
                              .row_upper = std::vector<double>{1, 1, 5},
                              .lower = -lp::infinity},
                   .cost = lp::Matrix::row_major(costs_, 3, 2)};
  std::vector<double> objective_ = std::vector<double>(3);
};

TEST_F(SquareBatch, OneMatrixServesManyCosts) {
  lp::solve_batch(batch_, {.objective = objective_});
  EXPECT_THAT(objective_, ::testing::ElementsAre(-3, -7, -5));
}

TEST_F(SquareBatch, TheTimeLimitCoversAll) {
  std::vector<Status> status(3);
  lp::solve_batch(batch_, {.status = status}, {.time_limit = std::chrono::seconds(0)});
  EXPECT_THAT(status, ::testing::Each(Status::time_limit));
  // The LPs that are left are not even read.
  costs_[5] = std::nan("");
  lp::solve_batch(batch_, {.status = status}, {.threads = 1, .time_limit = std::chrono::seconds(0)});
  EXPECT_EQ(status[2], Status::time_limit);
}

TEST_F(SquareBatch, RefusalsNameTheArrayAndTheLp) {
  EXPECT_THAT([&] { lp::solve_batch(batch_, {.x = objective_}); }, refuses_naming("x:", "3", "6"));
  costs_[3] = std::nan("");
  EXPECT_THAT([&] { lp::solve_batch(batch_, {}); }, refuses_naming("problems[1]", "cost[1]"));
  batch_.row_upper = batch_.cost;
  EXPECT_THAT([&] { lp::solve_batch(batch_, {}); }, refuses_naming("row_upper", "3 by 2", "3 by 3"));
  EXPECT_EQ(lp::solve_batch(lp::Batch{}, lp::BatchOutput{}).pivots, 0U);
}

}  // namespace
}  // namespace fixdim::testing
