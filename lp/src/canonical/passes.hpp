/// Whole passes over a canonical LP, spread over threads.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "base/buffer.hpp"
#include "canonical/context.hpp"
#include "canonical/pass_kernels.hpp"
#include "canonical/program.hpp"

namespace fixdim::lp {

/// What a pass learns about the LP's `x`.
struct Findings {
  Buffer<ColumnIndex> listed;         ///< In rising order.
  std::vector<Sum<double>> residual;  ///< `rhs − Σ column_j x_j`
  std::vector<Sum<double>> misses;    ///< The same with the basic values counted too, after a check.
  Sum<double> cost;                   ///< `cost·x`
  double slack = 0;                   ///< See `Listed::slack`.
  bool finite = true;
  bool too_many = false;  ///< The list was given up at its limit.
};

/// Whether reduced costs are taken at a point, or far out along a ray, where the costs no longer count.
enum class Probe : bool { point, ray };

class Passes {
 public:
  /// Lists the band and rests all other columns: see `fold_block`.
  void fold(const Program& program, const double* point, Probe probe, const BandRule& rule, Findings& findings,
            Context& context);

  /// Lists up to `limit` misplaced columns: see `audit_block`.
  void audit(const Program& program, const double* point, Probe probe, std::size_t limit, Findings& findings,
             Context& context);

  /// Lists a sample: see `draw_block`.
  void draw(const Program& program, const DrawRule& rule, Buffer<ColumnIndex>& listed, Context& context);

 private:
  /// The share of a pass that one thread takes at a time.
  struct Chunk {
    const Segment* segment = nullptr;
    std::size_t segment_start = 0;
    std::size_t begin = 0;
    std::size_t end = 0;
    Findings findings;
  };

  template <class Visit>
  void scan(const Program& program, Probe probe, Context& context, const Visit& visit);
  void cut_into_chunks(const Program& program);
  void join_lists(Buffer<ColumnIndex>& listed) const;
  void join_sums(const Program& program, Findings& findings) const;

  std::vector<Chunk> chunks_;
  std::size_t chunk_count_ = 0;
};

}  // namespace fixdim::lp
