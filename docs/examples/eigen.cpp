// An Eigen matrix, or any block or transpose of one, is read in place.
#include <Eigen/Core>
#include <cmath>
#include <cstddef>
#include <fixdim/lp.hpp>
#include <iostream>
#include <span>

namespace lp = fixdim::lp;

namespace {

lp::Matrix matrix_view(const auto& matrix) {
  return lp::Matrix::strided(matrix.data(), static_cast<std::size_t>(matrix.rows()),
                             static_cast<std::size_t>(matrix.cols()), matrix.rowStride(), matrix.colStride());
}

std::span<const double> vector_view(const Eigen::VectorXd& vector) {
  return {vector.data(), static_cast<std::size_t>(vector.size())};
}

}  // namespace

int main() {
  const Eigen::MatrixXd table{{1, 0, 4}, {0, 2, 12}, {3, 2, 18}};
  const Eigen::VectorXd limits = table.col(2);
  const Eigen::VectorXd profit{{3, 5}};

  const lp::Solution solution = lp::solve({.cost = vector_view(profit),
                                           .matrix = matrix_view(table.leftCols(2)),
                                           .row_upper = vector_view(limits),
                                           .sense = lp::Sense::maximise});
  if (solution.status != lp::Status::optimal) return 1;

  const Eigen::Map<const Eigen::Vector2d> x(solution.x.data());
  std::cout << "x = " << x.transpose() << "\n";
  return x.isApprox(Eigen::Vector2d(2, 6)) && std::abs(solution.objective - 36) < 1e-12 ? 0 : 1;
}
