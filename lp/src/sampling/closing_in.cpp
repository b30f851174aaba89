/// Closing in on the optimum by focused samples.
///
/// A pass at a point gives the exact slope of the objective there. A sample then has to estimate only how the slope
/// changes as the point moves, which depends on the few columns that it crosses. So the sample favours the columns near
/// the point, and each stands for the undrawn ones like it. Its optimum is nearer to the LP's, the next sample is more
/// tightly focused, and soon all columns that matter are drawn for certain: the sample has become a band.
#include <algorithm>
#include <cmath>

#include "base/scatter.hpp"
#include "canonical/block_kernels.hpp"
#include "sampling/sampler.hpp"

namespace fixdim::lp {
namespace {

/// Far more than the three or four that it takes, and yet cheaper than solving the LP whole.
constexpr std::size_t most_steps = 16;

/// A sample may lack the few columns that bound some direction. So many times, a wider one gets another chance.
constexpr int most_rays = 3;

/// How many columns lie near enough to be crossed on the way to the optimum, if the slope's error in each whitened
/// direction has this variance, counted in columns. That is 1.6 deviations of a reduced cost to either side.
double reach_for(double variance, std::size_t rows) { return 3.2 * std::sqrt(static_cast<double>(rows) * variance); }

/// What the columns that left their rests tell of a focused sample's optimum.
struct Crossings {
  double undrawn = 0;   ///< How many others they stand for.
  double variance = 0;  ///< Of that estimate.
};

Crossings count_crossings(const Subset& sample, const Buffer<double>& rests) {
  Crossings crossings;
  for (std::size_t k = 0; k < sample.table().size; ++k) {
    const double others = sample.table().x[k] == rests[k] ? 0 : sample.copies(k) - 1;
    crossings.undrawn += others;
    crossings.variance += others * sample.copies(k);
  }
  return crossings;
}

}  // namespace

/// Goes from a uniform sample's optimum, or a warm start, to a band. Returns false if the steps do not converge.
bool Sampler::close_in(const Program& program, Answer<double>& answer, Start start, double size, const Shared& shared) {
  const auto columns = static_cast<double>(program.size);
  const double uniform_reach = reach_for(columns * columns / (4 * size), program.rows);
  double reach = start == Start::near ? size / 2 : uniform_reach;
  int rays = 0;
  for (std::size_t step = 0; step < most_steps; ++step) {
    if (part_ties(program, answer, size / 8, shared) && step == 0) reach = uniform_reach;
    Focus focus = survey_.focus(answer.point, subset_, reach, size);
    focus.phase = scrambled(step);
    draw_focused_sample(program, answer, focus, shared);
    if (!findings_.finite) return true;
    solve_subset(program, answer, shared);
    if (answer.ending == Ending::ray && ++rays <= most_rays) {
      answer.point = centre_;
      answer.forget_basis();
      reach *= 2;
      size *= 1.5;
      continue;
    }
    // Any other ending may be the sample's own, and is left for the band and its audit to judge.
    if (answer.ending != Ending::optimum) return true;

    const Crossings crossings = count_crossings(subset_, rests_);
    // A few misplaced columns cost the audit's pass and some pivots, which is less than another step.
    if (crossings.undrawn <= static_cast<double>(program.rows) / 2) {
      keep_x_of_sample(program);
      return true;
    }
    reach = std::max(size / 8, reach_for(crossings.variance, program.rows));
  }
  return false;
}

/// Folds all columns that are not drawn. One that is stands for the undrawn ones like it only once it is crossed.
void Sampler::draw_focused_sample(const Program& program, Answer<double>& answer, const Focus& focus,
                                  const Shared& shared) {
  fold(program, answer, {.focus = &focus}, shared);
  subset_.gather(program, shared.context);
  subset_.match_residual(findings_.residual);
  add_jitter();

  Table<double>& table = subset_.table();
  survey_.look_from(answer.point, table);
  resize_for_overwrite(rests_, table.size);
  for (std::size_t k = 0; k < table.size; ++k) {
    const double distance = survey_.distance(k);
    const bool on_lower = distance == 0 ? std::abs(table.lower[k]) <= std::abs(table.upper[k]) : distance > 0;
    const double rest = on_lower ? table.lower[k] : table.upper[k];
    const double chance = focus.chance(distance, survey_.norm(k), table.upper[k] - table.lower[k]);
    const bool drawn_by_lot = k >= table.pinned && chance > 0 && chance < 1 && std::isfinite(rest) &&
                              (distance != 0 || !std::ranges::binary_search(sample_basis_, subset_.members()[k]));
    rests_[k] = std::isfinite(rest) ? rest : 0;
    subset_.multiply_moves(k, rests_[k], drawn_by_lot ? 1 / chance : 1);
  }
}

/// The band starts from the sample's x, so that tied columns stay where the jitter put them.
void Sampler::keep_x_of_sample(const Program& program) {
  Table<double>& table = subset_.table();
  for (std::size_t k = 0; k < table.size; ++k) {
    if (subset_.copies(k) != 1) table.x[k] = rests_[k];
  }
  findings_.residual = table.rhs;
  subtract_activity(table.block(), findings_.residual.data());
  subset_.scatter(program);
}

}  // namespace fixdim::lp
