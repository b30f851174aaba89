/// The choice of a frame in which an LP is well-conditioned: the one whose axes are the edges of a basis, and whose
/// centre is its vertex. The basis is an earlier answer's, or else the most widely spread one in a sample.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "canonical/context.hpp"
#include "canonical/program.hpp"
#include "canonical/subset.hpp"
#include "conditioning/whole_numbers.hpp"

namespace fixdim::lp {

/// Whether a hyperplane or a bound that misses the centre by a few ulps of rounded data is taken to touch it.
enum class Contacts : std::uint8_t {
  at_their_word,
  unless_amplified,  ///< Not where the frame amplifies those ulps.
  as_meant,
};

struct Framing {
  Frame frame;
  std::vector<ColumnIndex> pivots{};  ///< For each row, the column that becomes the unit column, or a placeholder.
  Wholeness whole;
  bool as_meant = false;            ///< How contacts are taken.
  bool on_an_answer = false;        ///< Whether the basis is an earlier answer's.
  bool rhs_is_independent = false;  ///< It is known not to lie in the span of the sample's columns.
  double blur = 0;           ///< The share by which the frame's numbers may be off, beyond their rounding to doubles.
  double amplification = 1;  ///< The most that a pivot cancelled.

  std::vector<double> rhs_noise{};  ///< Like `frame.noise`, for the right-hand side.

  /// Whether a few ulps of the matrix's entries count for nothing.
  bool excuses_entries() const { return as_meant && !whole.entries; }

  /// Whether an optimum can stand whose pivots cancelled so much. A basis that is singular but for rounding makes much
  /// of the ulps that a frame leaves out, unless the frame takes them at their word and was made for such a basis.
  bool serves(double basis_amplification) const {
    constexpr double singular = 1e13;
    return whole.entries || basis_amplification < singular || (!as_meant && basis_amplification < 1e3 * amplification);
  }
};

/// None if the rows are too nearly dependent even for two doubles, or the map is out of range.
std::optional<Framing> choose_frame(const Program& program, std::span<const ColumnIndex> basis, Contacts contacts,
                                    Context& context);

/// Gathers the pinned columns, the basic ones and some others. Returns where the basic ones are in the subset.
std::vector<std::size_t> gather_columns(const Program& program, std::span<const ColumnIndex> basis,
                                        std::vector<ColumnIndex> others, Subset& subset, Context& context);

}  // namespace fixdim::lp
