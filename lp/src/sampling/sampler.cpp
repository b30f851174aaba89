#include "sampling/sampler.hpp"

#include <algorithm>
#include <cmath>

#include "canonical/checks.hpp"

namespace fixdim::lp {
namespace {

/// The optimum of a sample of s columns is off by about `√(rows / s)`, counted as a share of all hyperplanes. The
/// band is this many times as wide, which makes a second audit rare.
double band_margin(std::size_t rows) { return 1.5 + std::sqrt(static_cast<double>(rows)); }

/// The size at which a sample and its band, which is twice as large, are cheapest together.
double ideal_sample_size(std::size_t rows, std::size_t columns) {
  const double root = band_margin(rows) * std::sqrt(static_cast<double>(rows)) * static_cast<double>(columns) / 2;
  return std::cbrt(root * root);
}

/// A large LP's table may take three or four bytes for each of the LP's columns. Where the ideal would take more, it
/// gives up at most half of its size, at the price of a second audit.
double affordable(double size, std::size_t rows, std::size_t columns) {
  const double bytes = 3.5 * static_cast<double>(std::max<std::size_t>(columns, 1'000'000));
  return std::clamp(bytes / static_cast<double>(sizeof(double) * (rows + 4)), size / 2, size);
}

void rest_all_at_zero(const Program& program) {
  for (const Segment& segment : program.segments()) {
    if (segment.x != nullptr) std::fill_n(segment.x, segment.count, 0.0);
  }
}

}  // namespace

bool Sampler::pays_off(std::size_t rows, std::size_t columns) {
  return rows > 0 && columns > 2048 && 5 * ideal_sample_size(rows, columns) < static_cast<double>(columns);
}

void Sampler::solve(const Program& program, Answer<double>& answer, Start start, const Shared& shared) {
  const double ideal = ideal_sample_size(program.rows, program.size);
  auto size = static_cast<std::size_t>(affordable(ideal, program.rows, program.size));
  kept_walls_.clear();
  draw_uniform_sample(program, size, shared);
  if (survey_.heavy_tailed()) {
    rest_all_at_zero(program);
    draw_weighted_sample(program, size, 0, shared);
  }
  // Walls need only a thin band: those that the sample's optimum violates are in it anyway.
  double band_size =
      affordable(2 * ideal * std::max(0.25, std::sqrt(survey_.kink_share())), program.rows, program.size);

  for (std::size_t round = 1;; ++round) {
    if (start == Start::near && round == 1) {
      answer.ending = Ending::optimum;
      answer.forget_basis();
    } else {
      solve_subset(program, answer, shared);
    }
    if (finish_from_sample(program, answer, band_size, shared)) return;

    if (round > 1) size += size / 2;
    band_size *= round > 1 ? 2 : 1.25;
    if (2 * band_size > static_cast<double>(program.size)) break;
    keep_walls_of_band(program);
    draw_weighted_sample(program, size, round, shared);
  }

  // Every guess has failed, so the band is everything.
  rest_all_at_zero(program);
  findings_.residual.assign(program.rhs.begin(), program.rhs.end());
  subset_.choose_one_in(program, 1);
  if (!settle_band(program, answer, shared)) answer.ending = Ending::trouble;
}

void Sampler::draw_uniform_sample(const Program& program, std::size_t size, const Shared& shared) {
  const std::size_t gap = program.size / size;
  subset_.choose_one_in(program, gap);
  subset_.gather(program.without_x(), shared.context);
  survey_.measure(subset_.table(), gap);
  const double copies =
      static_cast<double>(program.size - program.pinned) / static_cast<double>(subset_.table().size - program.pinned);
  subset_.multiply([copies](std::size_t /*column*/) { return copies; });
  findings_.residual.assign(program.rhs.begin(), program.rhs.end());
  subset_.match_residual(findings_.residual);
}

/// Clarkson's argument: one of the walls that the sample's optimum violated belongs to the LP's basis. Later samples
/// hold all of them, so each failed round brings the sample one wall nearer to the LP.
void Sampler::keep_walls_of_band(const Program& program) {
  for (const ColumnIndex member : subset_.members()) {
    if (program.column(member).is_wall()) kept_walls_.push_back(member);
  }
  std::ranges::sort(kept_walls_);
  kept_walls_.erase(std::ranges::unique(kept_walls_).begin(), kept_walls_.end());
}

/// This sample holds every huge column. And it starts from the exact residual of the last guess, so it has to estimate
/// only how the columns that change side will change that.
void Sampler::draw_weighted_sample(const Program& program, std::size_t size, std::size_t round, const Shared& shared) {
  const DrawRule rule = survey_.draw_rule(static_cast<double>(size) / static_cast<double>(program.size), round);
  shared.passes.draw(program, rule, findings_.listed, shared.context);
  subset_.choose(program, findings_.listed);
  subset_.add(kept_walls_);
  subset_.gather(program, shared.context);
  subset_.multiply([&](std::size_t k) {
    const bool kept = std::ranges::binary_search(kept_walls_, subset_.members()[k]);
    return kept ? 1 : 1 / survey_.chance(rule, subset_.table(), k);
  });
  subset_.match_residual(findings_.residual);
}

/// Goes from the sample's answer to the LP's. Returns false if the sample was too far off.
bool Sampler::finish_from_sample(const Program& program, Answer<double>& answer, double band_size,
                                 const Shared& shared) {
  // Walls that conflict do so among all the others too.
  if (answer.ending == Ending::conflict) return true;
  if (answer.ending == Ending::ray) {
    if (ray_holds(program, answer, shared.passes, findings_, shared.context)) return true;
    if (findings_.finite && !subset_.add(findings_.listed)) return false;
  } else {
    fold_around(program, answer, band_size, shared);
  }
  if (!findings_.finite) {
    answer.ending = Ending::trouble;
    return true;
  }
  return settle_band(program, answer, shared);
}

void Sampler::fold_around(const Program& program, Answer<double>& answer, double band_size, const Shared& shared) {
  const auto [window, crowded] = survey_.look_around(subset_, answer.point, band_size);
  BandRule rule{.norm_map = survey_.norm_map(), .window = window, .pinned = program.pinned};
  if (crowded) {
    // Tied columns may rest anywhere, so long as the rows are met. A second LP on the sample says where.
    survey_.keep_only_ties(subset_, answer.point);
    ties_.start_at_origin(program.rows);
    solve_subset(program, ties_, shared);
    rule.tie_point = ties_.point.data();
    rule.tie_window = survey_.look_around(subset_, ties_.point, band_size).window;
  }
  shared.passes.fold(program, answer.point.data(), Probe::point, rule, findings_, shared.context);
  subset_.choose(program, findings_.listed);

  // The sample's basis keeps the band's optimum from running off.
  sample_basis_ = answer.basis;
  std::erase(sample_basis_, placeholder);
  std::ranges::sort(sample_basis_);
  subset_.add(sample_basis_);
}

/// Solves the band, and adds the misplaced columns until there are none. Returns false if they are too many.
bool Sampler::settle_band(const Program& program, Answer<double>& answer, const Shared& shared) {
  bool refined = false;
  for (std::size_t round = 0; round < 8 + 2 * program.rows; ++round) {
    subset_.gather(program, shared.context);
    subset_.match_residual(findings_.residual);
    solve_subset(program, answer, shared);
    if (answer.ending == Ending::conflict || answer.ending == Ending::trouble) return true;
    subset_.scatter(program);

    const bool optimum = answer.ending == Ending::optimum;
    shared.passes.audit(program, (optimum ? answer.point : answer.ray).data(), optimum ? Probe::point : Probe::ray,
                        subset_.members().size() * (optimum ? 1 : 2), findings_, shared.context);
    if (findings_.too_many) return false;
    if (optimum && optimum_holds(program, answer, findings_)) return true;
    if (subset_.add(findings_.listed)) continue;
    if (!optimum) return true;

    // Only rounding is left to blame. The audit's fresh residual gets one chance to mend that.
    if (std::exchange(refined, true)) {
      answer.ending = Ending::trouble;
      return true;
    }
  }
  return false;
}

void Sampler::solve_subset(const Program& program, Answer<double>& answer, const Shared& shared) {
  Table<double>& table = subset_.table();
  if (!std::ranges::all_of(answer.point, [](double coordinate) { return std::isfinite(coordinate); })) {
    answer.start_at_origin(program.rows);
  }
  answer.forget_basis();
  if (pays_off(table.rows, table.size) && 4 * table.size < 3 * program.size) {
    if (!inner_) inner_ = std::make_unique<Sampler>();
    inner_->solve(Program(table), answer, Start::anywhere, shared);
  } else {
    shared.simplex.solve(table, answer, shared.context);
  }
  answer.renumber(subset_.members());
}

}  // namespace fixdim::lp
