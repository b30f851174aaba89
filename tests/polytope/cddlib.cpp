#include "cddlib.hpp"

#ifdef FIXDIM_HAS_CDDLIB

#define GMPRATIONAL
#include <cddlib/setoper.h>
// The order matters.
#include <cddlib/cdd.h>

#include <array>
#include <memory>
#include <stdexcept>

/// cddlib leaks some of its numbers. Nothing else here uses GMP.
extern "C" const char* __lsan_default_suppressions() { return "leak:libgmp"; }

namespace fixdim::testing {
namespace {

using Matrix = std::unique_ptr<dd_matrixdata, decltype(&dd_FreeMatrix)>;

/// Takes over a set of row numbers, which count from 1.
std::vector<bool> members_of(dd_rowset set, std::size_t rows) {
  std::vector<bool> members(rows);
  for (std::size_t i = 0; i < rows; ++i) members[i] = set_member(static_cast<long>(i) + 1, set) != 0;
  set_free(set);
  return members;
}

/// With a last row `0 = 0`, for cddlib frees a matrix twice when it has removed all its rows.
Matrix matrix_of(const WholeRows& system) {
  Matrix matrix(dd_CreateMatrix(static_cast<long>(system.rows.size()) + 1, static_cast<long>(system.columns) + 1),
                dd_FreeMatrix);
  matrix->representation = dd_Inequality;
  for (std::size_t i = 0; i < system.rows.size(); ++i) {
    dd_set_si(matrix->matrix[i][0], system.rows[i].back());
    for (std::size_t j = 0; j < system.columns; ++j) dd_set_si(matrix->matrix[i][j + 1], -system.rows[i][j]);
  }
  for (const std::size_t row : system.equalities) set_addelem(matrix->linset, static_cast<long>(row) + 1);
  set_addelem(matrix->linset, matrix->rowsize);
  return matrix;
}

/// The greatest value of a coordinate, or of zero for one beyond the last. Empty if there is no point.
std::string greatest(const Matrix& matrix, std::size_t coordinate, dd_ErrorType& error) {
  matrix->objective = dd_LPmax;
  for (long j = 1; j < matrix->colsize; ++j) dd_set_si(matrix->rowvec[j], j == static_cast<long>(coordinate) + 1);
  const std::unique_ptr<dd_lpdata, decltype(&dd_FreeLPData)> program(dd_Matrix2LP(matrix.get(), &error), dd_FreeLPData);
  dd_LPSolve0(program.get(), dd_CrissCross, &error);
  if (program->LPS == dd_Inconsistent || program->LPS == dd_StrucInconsistent) return "";
  if (program->LPS != dd_Optimal) return "inf";
  std::array<char, 512> digits{};
  return mpq_get_str(digits.data(), 10, program->optvalue);
}

long rank_of_equalities(const Matrix& matrix) {
  dd_rowset others = nullptr;
  dd_colset first_column = nullptr;
  set_initialize(&others, matrix->rowsize);
  set_compl(others, matrix->linset);
  set_initialize(&first_column, matrix->colsize);
  set_addelem(first_column, 1);
  dd_rowset rows = nullptr;
  dd_colset columns = nullptr;
  const long rank = dd_MatrixRank(matrix.get(), others, first_column, &rows, &columns);
  for (set_type set : {others, first_column, rows, columns}) set_free(set);
  return rank;
}

}  // namespace

std::optional<Description> describe_by_cddlib(const WholeRows& system) {
  [[maybe_unused]] static const bool ready = (dd_set_global_constants(), true);
  const Matrix matrix = matrix_of(system);
  const std::size_t rows = system.rows.size();
  dd_ErrorType error = dd_NoError;
  Description description;
  if (greatest(matrix, system.columns, error).empty()) return description;
  for (std::size_t j = 0; j < system.columns; ++j) description.upper.push_back(greatest(matrix, j, error));

  const std::vector<bool> implicit = members_of(dd_ImplicitLinearityRows(matrix.get(), &error), rows);
  for (std::size_t i = 0; i < rows; ++i) {
    if (implicit[i]) set_addelem(matrix->linset, static_cast<long>(i) + 1);
  }
  description.dimension = static_cast<int>(static_cast<long>(system.columns) - rank_of_equalities(matrix));
  // It removes rows from the back, so the first of equal rows stays.
  const std::vector<bool> redundant = members_of(dd_RedundantRows(matrix.get(), &error), rows);
  for (std::size_t i = 0; i < rows; ++i) {
    if (set_member(static_cast<long>(i) + 1, matrix->linset) != 0) {
      description.equalities.push_back(i);
    } else if (!redundant[i]) {
      description.facets.push_back(i);
    }
  }
  if (error != dd_NoError) throw std::runtime_error("cddlib failed");
  return description;
}

}  // namespace fixdim::testing

#else

std::optional<fixdim::testing::Description> fixdim::testing::describe_by_cddlib(const WholeRows& /*system*/) {
  return std::nullopt;
}

#endif
