#include "canonical/subset.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <ranges>
#include <utility>

#include "base/parallel.hpp"
#include "base/scatter.hpp"
#include "canonical/block_kernels.hpp"

namespace fixdim::lp {

void Subset::choose(const Program& program, std::span<const ColumnIndex> listed) {
  const auto unpinned = std::ranges::lower_bound(listed, program.pinned);
  resize_for_overwrite(members_, program.pinned + static_cast<std::size_t>(listed.end() - unpinned));
  std::iota(members_.data(), members_.data() + program.pinned, ColumnIndex{0});
  std::copy(unpinned, listed.end(), members_.data() + program.pinned);
}

void Subset::choose_one_in(const Program& program, std::size_t gap) {
  const std::size_t count = (program.size - program.pinned) / gap;
  resize_for_overwrite(members_, program.pinned + count);
  std::iota(members_.data(), members_.data() + program.pinned, ColumnIndex{0});
  for (std::size_t k = 0; k < count; ++k) members_[program.pinned + k] = program.pinned + stratified_index(k, gap);
}

bool Subset::add(std::span<const ColumnIndex> listed) {
  const auto is_new = [&](ColumnIndex column) { return !std::ranges::binary_search(members_, column); };
  const auto added = static_cast<std::size_t>(std::ranges::count_if(listed, is_new));
  if (added == 0) return false;
  // Merges from the back, in place.
  std::size_t old = members_.size();
  members_.reserve(old + added);
  members_.resize(old + added);
  std::size_t next = members_.size();
  for (const ColumnIndex column : std::views::reverse(listed)) {
    while (old > 0 && members_[old - 1] > column) members_[--next] = members_[--old];
    if (old == 0 || members_[old - 1] != column) members_[--next] = column;
  }
  return true;
}

std::optional<ColumnIndex> Subset::find(ColumnIndex column) const {
  if (members_.empty() || column > members_.back()) return std::nullopt;
  const auto found = std::ranges::lower_bound(members_, column);
  if (*found != column) return std::nullopt;
  return static_cast<ColumnIndex>(found - members_.begin());
}

template <class Visit>
void Subset::by_segment(const Program& program, std::size_t begin, std::size_t end, const Visit& visit) const {
  std::size_t first = 0;
  for (const Segment& segment : program.segments()) {
    const ColumnIndex* beyond = std::lower_bound(members_.data() + begin, members_.data() + end, first + segment.count);
    const auto stop = static_cast<std::size_t>(beyond - members_.data());
    visit(segment, first, begin, stop);
    begin = stop;
    first += segment.count;
  }
}

void Subset::gather(const Program& program, Context& context) {
  table_.reshape(program.rows, members_.size(), program.pinned);
  context.statistics.operations += members_.size();
  const auto copy_run = [&](const Segment& segment, std::size_t first, std::size_t begin, std::size_t end) {
    const auto copy = [&](const Strided& source, double* to) {
      if (source.stride == 0) return std::fill(to + begin, to + end, source[0]);
      const ColumnIndex* const members = members_.data();
      for (std::size_t k = begin; k < end; ++k) to[k] = source[members[k] - first];
    };
    for (std::size_t i = 0; i < program.rows; ++i) copy(segment.row(i), &table_.entry(i, 0));
    copy(segment.cost, table_.cost.data());
    copy(segment.lower, table_.lower.data());
    copy(segment.upper, table_.upper.data());
    if (segment.x != nullptr) copy({segment.x}, table_.x.data());
    for (std::size_t k = begin; k < end; ++k) {
      table_.cost[k] *= segment.cost_factor;
      if (std::isinf(table_.cost[k])) table_.disable(k);
    }
  };
  parallel_slices(members_.size(), context.threads, [&](std::size_t begin, std::size_t end) {
    // Short runs, so that a column's entries are still cached for its later rows.
    constexpr std::size_t run = 256;
    for (; begin < end; begin += run) by_segment(program, begin, std::min(end, begin + run), copy_run);
  });
  if (program.frame != nullptr) {
    reframe_block(table_.block(), *program.frame, table_.entries.data(), table_.stride, table_.cost.data());
  }
}

Sum<double> Subset::match_residual(const std::vector<Sum<double>>& residual) {
  table_.rhs.assign(table_.rows, {});
  Sum<double> cost;
  subtract_activity(table_.block(), table_.rhs.data(), &cost);
  for (std::size_t i = 0; i < table_.rows; ++i) {
    const Sum<double> minus_activity = std::exchange(table_.rhs[i], residual[i]);
    table_.rhs[i].add(-1.0, minus_activity);
  }
  return cost;
}

void Subset::scatter(const Program& program) const {
  by_segment(program, 0, members_.size(),
             [&](const Segment& segment, std::size_t first, std::size_t begin, std::size_t end) {
               if (segment.x == nullptr) return;
               for (std::size_t k = begin; k < end; ++k) segment.x[members_[k] - first] = table_.x[k];
             });
}

}  // namespace fixdim::lp
