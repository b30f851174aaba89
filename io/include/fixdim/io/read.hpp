/// The readers of instances, LPs and plans. `Number` is `double`, or `Rational` with `fixdim/io/exact.hpp`.
///
/// Each throws `InvalidInput` with the file, the line or field, and the cause.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "fixdim/error.hpp"
#include "fixdim/io/format.hpp"
#include "fixdim/io/instance.hpp"
#include "fixdim/io/linear_program.hpp"
#include "fixdim/io/text.hpp"

namespace fixdim::io {

enum class DecimalMark : std::uint8_t { point, comma };

struct ReadOptions {
  std::optional<Format> format{};  ///< Overrides `guess_format`.

  /// Override the file's values. They are text so that exact mode can take them as written.
  std::optional<std::string> capacity{};
  std::optional<std::string> budget{};

  /// The MibS auxiliary file, when it does not lie beside the MPS file.
  std::optional<std::string> auxiliary_path{};

  /// Settles what a spreadsheet means by `1,234`.
  std::optional<DecimalMark> decimal_mark{};

  /// Told what was ignored, relaxed or guessed.
  std::function<void(const std::string&)> on_notice{};

  /// Overrides the sense of an LP, which some writers leave out.
  std::optional<lp::Sense> sense{};

  /// The caller keeps the items of a bilevel model whole, so no notice says that integrality was relaxed.
  bool whole_items = false;

  /// Told the path of a further file before it is read: the auxiliary file of MibS.
  std::function<void(const std::string&)> on_open{};
};

template <class Number = double>
BasicInstanceData<Number> read_instance(const Text& text, const ReadOptions& options = {});

/// Reads fixed or free MPS, or the LP format of CPLEX, into a dense matrix. Integer columns are relaxed.
template <class Number = double, class Bound = Number>
BasicLinearProgram<Number, Bound> read_lp(const Text& text, const ReadOptions& options = {});

/// The same with a sparse matrix, which may be large both ways.
template <class Number = double, class Bound = Number>
BasicSparseProgram<Number, Bound> read_sparse_lp(const Text& text, const ReadOptions& options = {});

/// Reads the interdicted share of each of the instance's items from JSON, a table or a list of numbers.
template <class Number>
std::vector<Number> read_plan(const Text& text, const BasicInstanceData<Number>& instance,
                              const ReadOptions& options = {});

}  // namespace fixdim::io
