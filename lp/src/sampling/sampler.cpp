#include "sampling/sampler.hpp"

#include <algorithm>
#include <cmath>

#include "canonical/checks.hpp"

namespace fixdim::lp {
namespace {

void rest_all_at_zero(const Program& program) {
  for (const Segment& segment : program.segments()) {
    if (segment.x != nullptr) std::fill_n(segment.x, segment.count, 0.0);
  }
}

}  // namespace

bool Sampler::pays_off(std::size_t rows, std::size_t columns) { return worth_sampling(rows, columns); }

void Sampler::solve(const Program& program, Answer<double>& answer, Start start, const Shared& shared) {
  sizes_.plan(program.rows, program.size);
  std::size_t size = sizes_.sample();
  misses_ = 0;
  jitter_weights_.clear();
  kept_walls_.clear();
  draw_uniform_sample(program, size, shared);
  if (survey_.heavy_tailed() && !(sizes_.gradual() && start == Start::near)) {
    rest_all_at_zero(program);
    draw_weighted_sample(program, size, 0, shared);
  }
  double band_size = sizes_.band(survey_.kink_share());

  for (std::size_t round = 1;; ++round, start = Start::anywhere) {
    if (start == Start::near) {
      answer.ending = Ending::optimum;
    } else {
      answer.forget_basis();
      solve_subset(program, answer, shared);
    }
    if (finish_from_sample(program, answer, start, band_size, shared)) return;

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
  clearance_ = 0;
  answer.forget_basis();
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
  add_jitter();
}

/// Goes from the sample's answer to the LP's. Returns false if the sample was too far off.
bool Sampler::finish_from_sample(const Program& program, Answer<double>& answer, Start start, double band_size,
                                 const Shared& shared) {
  clearance_ = 0;
  // Walls that conflict do so among all the others too.
  if (answer.ending == Ending::conflict) return true;
  if (answer.ending == Ending::ray) {
    if (ray_holds(program, answer, shared.passes, findings_, shared.context)) return true;
    if (findings_.finite && !subset_.add(findings_.listed)) return false;
    answer.forget_basis();
  } else if (sizes_.gradual() && survey_.kink_share() > 0) {
    const double size = std::max(band_size / 2, static_cast<double>(sizes_.sample()));
    if (!close_in(program, answer, start, size, shared)) return false;
  } else {
    fold_around(program, answer, band_size, shared);
  }
  if (!findings_.finite) {
    answer.ending = Ending::trouble;
    return true;
  }
  return settle_band(program, answer, shared);
}

/// Tied columns may rest anywhere, so long as the rows are met. Where they are too many for a band, jitter decides.
/// Leaves the survey looking from the answer's point, and returns whether that has moved.
bool Sampler::part_ties(const Program& program, Answer<double>& answer, double crowd, const Shared& shared) {
  survey_.look_from(answer.point, subset_.table());
  if (!jitter_weights_.empty() || !survey_.crowded(subset_, crowd)) return false;
  survey_.choose_jitter(answer.point, subset_.table(), jitter_weights_);
  add_jitter();
  answer.forget_basis();
  solve_subset(program, answer, shared);
  survey_.look_from(answer.point, subset_.table());
  return true;
}

void Sampler::add_jitter() {
  if (jitter_weights_.empty()) return;
  Table<double>& table = subset_.table();
  resize_for_overwrite(jitter_sizes_, table.stride);
  measure_sizes(table.block(), jitter_weights_.data(), jitter_sizes_.data());
  for (std::size_t k = table.pinned; k < table.size; ++k) {
    table.cost[k] += jitter(subset_.members()[k], jitter_sizes_[k], table.lower[k], table.upper[k]);
  }
}

/// Chooses the columns that the rule lists, and rests all others on their side of the answer's point.
void Sampler::fold(const Program& program, Answer<double>& answer, BandRule rule, const Shared& shared) {
  rule.norm_map = survey_.whitening().map();
  rule.pinned = program.pinned;
  if (!jitter_weights_.empty()) rule.jitter_weights = jitter_weights_.data();
  shared.passes.fold(program, answer.point.data(), Probe::point, rule, findings_, shared.context);
  subset_.choose(program, findings_.listed);
  centre_ = answer.point;
  clearance_ = jitter_weights_.empty() ? std::min(rule.window.below, rule.window.above) : 0;

  // The last basis keeps the next optimum from running off.
  sample_basis_ = answer.basis;
  std::erase(sample_basis_, placeholder);
  std::ranges::sort(sample_basis_);
  sample_basis_.erase(std::ranges::unique(sample_basis_).begin(), sample_basis_.end());
  subset_.add(sample_basis_);
  answer.forget_basis();
}

void Sampler::fold_around(const Program& program, Answer<double>& answer, double band_size, const Shared& shared) {
  part_ties(program, answer, band_size / 2, shared);
  fold(program, answer, {.window = survey_.window(subset_, band_size)}, shared);
}

/// Solves the band, and adds the misplaced columns until there are none. Returns false if they are too many.
bool Sampler::settle_band(const Program& program, Answer<double>& answer, const Shared& shared) {
  bool refined = false;
  for (std::size_t round = 0; round < 8 + 2 * program.rows; ++round) {
    subset_.gather(program, shared.context);
    findings_.cost.add(-1.0, subset_.match_residual(findings_.residual));
    const bool mending = round > 0 && answer.ending == Ending::optimum;
    solve_subset(program, answer, shared, mending ? Start::near : Start::anywhere);
    if (answer.ending == Ending::conflict || answer.ending == Ending::trouble) return true;
    subset_.scatter(program);

    const bool optimum = answer.ending == Ending::optimum;
    if (optimum && round == 0 && optimal_within_window(program, answer, shared)) return true;
    shared.passes.audit(program, (optimum ? answer.point : answer.ray).data(), optimum ? Probe::point : Probe::ray,
                        subset_.members().size() * (optimum ? 1 : 2), findings_, shared.context);
    if (findings_.too_many || !findings_.listed.empty()) ++misses_;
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

/// A point that has moved less than the fold's window has crossed no folded column. Then only the band needs an audit,
/// and the fold was the only pass.
bool Sampler::optimal_within_window(const Program& program, const Answer<double>& answer, const Shared& shared) {
  if (!(clearance_ > 0 && survey_.whitening().largest_shift(centre_, answer.point) < clearance_)) return false;
  const Sum<double> folded_cost = findings_.cost;
  shared.passes.audit(Program(subset_.table()), answer.point.data(), Probe::point, 0, findings_, shared.context);
  findings_.cost.add(1.0, folded_cost);
  return optimum_holds(program, answer, findings_);
}

/// Starts from the answer's point, and from as much of its basis as the subset holds.
void Sampler::solve_subset(const Program& program, Answer<double>& answer, const Shared& shared, Start start) {
  Table<double>& table = subset_.table();
  if (!std::ranges::all_of(answer.point, [](double coordinate) { return std::isfinite(coordinate); })) {
    answer.start_at_origin(program.rows);
  }
  for (ColumnIndex& column : answer.basis) column = subset_.find(column).value_or(placeholder);
  if (pays_off(table.rows, table.size) && 4 * table.size < 3 * program.size) {
    if (!inner_) inner_ = std::make_unique<Sampler>();
    inner_->solve(Program(table), answer, start, shared);
  } else {
    shared.simplex.solve(table, answer, shared.context);
  }
  answer.renumber(subset_.members());
}

}  // namespace fixdim::lp
