#include "conditioning/framing.hpp"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <numeric>

#include "conditioning/elimination.hpp"
#include "conditioning/probes.hpp"

namespace fixdim::lp {
namespace {

/// Two doubles leave a frame's numbers about twelve digits when their sums cancel by this factor.
constexpr double most_amplification_in_a_frame = 1e19;

/// How a row of the frame relates to the LP's own columns.
struct Axis {
  std::vector<double> terms;
  bool dependent = false;  ///< None of them has an entry in it.
  double amplification = 1;
};

std::vector<Axis> measure_axes(const Elimination& elimination, std::size_t rows, std::span<const std::size_t> columns) {
  std::vector<double> sizes(rows);
  for (std::size_t k = 0; k < rows; ++k) {
    for (const std::size_t j : columns) sizes[k] += elimination.weight(j) * std::abs(elimination.image(k, j));
  }
  std::vector<Axis> axes(rows);
  for (std::size_t k = 0; k < rows; ++k) {
    Axis& axis = axes[k];
    axis.terms = elimination.terms(k);
    axis.dependent =
        std::ranges::none_of(columns, [&](std::size_t j) { return elimination.significant(k, j, axis.terms); });
    if (!axis.dependent)
      axis.amplification = std::inner_product(sizes.begin(), sizes.end(), axis.terms.begin(), 0.0) / sizes[k];
  }
  return axes;
}

bool in_range(const DoubleDouble& number) {
  return number.high == 0 || (std::abs(number.high) > 1e-140 && std::abs(number.high) < 1e140);
}

void append_scaled(std::vector<double>& to, std::span<const double> terms, double share) {
  for (const double term : terms) to.push_back(share * term);
}

void write_frame(const Elimination& elimination, std::span<const Axis> axes, Framing& framing) {
  Frame& frame = framing.frame;
  const double precise = tolerance::precise_rounding * static_cast<double>(frame.rows);
  for (std::size_t k = 0; k < frame.rows; ++k) {
    std::ranges::copy(elimination.map(k), std::back_inserter(frame.map));
    // Entries may be taken as meant wherever that changes the row by nothing that matters, or is the dependence itself.
    const bool harmless = framing.excuses_entries() && axes[k].amplification <= most_amplification / 10;
    const double share = axes[k].dependent ? elimination.noise_share() : harmless ? tolerance::contact : precise;
    append_scaled(frame.noise, axes[k].terms, share);
    append_scaled(framing.rhs_noise, axes[k].terms,
                  axes[k].dependent && !framing.whole.rhs ? tolerance::contact : share);
  }
  const std::vector<DoubleDouble> centre = elimination.vertex();
  const std::vector<double> pricing = elimination.pricing_terms(centre);
  const auto share = [&](bool whole) { return framing.as_meant && !whole ? tolerance::contact : precise; };
  for (std::size_t k = 0; k < frame.rows; ++k) {
    frame.map.push_back(-centre[k]);
    frame.noise.push_back(share(framing.whole.entries) * pricing[k] +
                          share(framing.whole.entries && framing.whole.costs) * std::abs(elimination.basic_cost(k)));
  }
}

}  // namespace

std::vector<std::size_t> gather_columns(const Program& program, std::span<const ColumnIndex> basis,
                                        std::vector<ColumnIndex> others, Subset& subset, Context& context) {
  const auto is_column = [](ColumnIndex column) { return column != placeholder; };
  std::ranges::copy_if(basis, std::back_inserter(others), is_column);
  std::ranges::sort(others);
  others.erase(std::ranges::unique(others).begin(), others.end());
  subset.choose(program, others);
  subset.gather(program.without_x(), context);
  subset.table().rhs.assign(program.rhs.begin(), program.rhs.end());

  std::vector<std::size_t> positions;
  for (const ColumnIndex column : basis) {
    if (!is_column(column)) continue;
    positions.push_back(
        static_cast<std::size_t>(std::ranges::lower_bound(subset.members(), column) - subset.members().begin()));
  }
  return positions;
}

std::optional<Framing> choose_frame(const Program& program, std::span<const ColumnIndex> basis, Contacts contacts,
                                    Context& context) {
  std::vector<ColumnIndex> probes;
  for_each_probe(program, 16 + 4 * program.rows, [&](ColumnIndex column) { probes.push_back(column); });
  Subset sample;
  std::vector<std::size_t> basic = gather_columns(program, basis, std::move(probes), sample, context);
  Table<double>& table = sample.table();
  std::vector<std::size_t> pinned;
  std::vector<std::size_t> own;
  for (std::size_t j = 0; j < table.size; ++j) {
    if (table.lower[j] < table.upper[j]) (j < table.pinned ? pinned : own).push_back(j);
  }
  std::erase_if(basic, [&](std::size_t j) { return table.lower[j] == table.upper[j]; });

  Framing framing{.frame = {.rows = program.rows, .map = {}, .noise = {}}, .whole = Wholeness(table)};
  framing.on_an_answer = !basis.empty() || program.rows == 0;
  Elimination elimination(table, !framing.whole.entries);
  for (const auto* columns : {&basic, &own, &pinned}) {
    context.interrupt.check();
    elimination.pivot_on(*columns);
  }
  framing.amplification = elimination.amplification();

  const std::vector<Axis> axes = measure_axes(elimination, program.rows, own);
  // Such a row of the map may become a ray, whose zeros must be exact.
  for (std::size_t k = 0; k < program.rows; ++k) {
    if (axes[k].dependent && elimination.pivot(k) == placeholder) elimination.clear_noise(k);
  }
  const auto amplified_by = [&](double most) {
    return std::ranges::any_of(axes, [most](const Axis& axis) { return !(axis.amplification <= most); });
  };
  if (amplified_by(most_amplification_in_a_frame)) return std::nullopt;
  // Whole numbers can be independent by less than two doubles resolve.
  const auto independent = static_cast<std::size_t>(std::ranges::count(axes, false, &Axis::dependent));
  if (framing.whole.entries && independent < program.rows && rank_of_whole_columns(table, own) > independent) {
    return std::nullopt;
  }

  if (framing.whole.entries && framing.whole.rhs && independent < program.rows) {
    own.insert(own.end(), pinned.begin(), pinned.end());
    framing.rhs_is_independent = rank_of_whole_columns(table, own, Beside::rhs) > rank_of_whole_columns(table, own);
  }
  double amplification = 1;
  for (const Axis& axis : axes) amplification = std::max(amplification, axis.amplification);
  framing.blur = tolerance::precise_rounding * static_cast<double>(program.rows) * amplification;
  framing.as_meant = contacts == Contacts::as_meant ||
                     (contacts == Contacts::unless_amplified && !amplified_by(most_amplification / 10));
  write_frame(elimination, axes, framing);
  for (std::size_t k = 0; k < program.rows; ++k) {
    const ColumnIndex pivot = elimination.pivot(k);
    framing.pivots.push_back(pivot == placeholder ? placeholder : sample.members()[pivot]);
  }
  if (!std::ranges::all_of(framing.frame.map, in_range)) return std::nullopt;
  return framing;
}

}  // namespace fixdim::lp
