#include "canonical/passes.hpp"

#include <algorithm>
#include <array>
#include <atomic>

#include "base/parallel.hpp"
#include "canonical/block_kernels.hpp"
#include "canonical/block_reader.hpp"

namespace fixdim::lp {
namespace {

constexpr std::size_t chunk_length = 32768;

using BlockList = std::array<ColumnIndex, BlockReader::longest>;

void note(Findings& findings, const BlockList& list, const Listed& listed) {
  findings.listed.insert(findings.listed.end(), list.data(), list.data() + listed.count);
  findings.finite = findings.finite && listed.finite;
  findings.slack += listed.slack;
}

}  // namespace

void Passes::fold(const Program& program, const double* point, Probe probe, const BandRule& rule, Findings& findings,
                  Context& context) {
  scan(program, probe, context, [&](const Block<double>& block, std::size_t first, BlockList& list, Findings& part) {
    note(part, list, fold_block(block, first, point, rule, list.data()));
    subtract_activity(block, part.residual.data(), &part.cost);
  });
  join_sums(program, findings);
  join_lists(findings.listed);
  findings.too_many = false;
}

void Passes::audit(const Program& program, const double* point, Probe probe, std::size_t limit, Findings& findings,
                   Context& context) {
  std::atomic<std::size_t> count = 0;
  scan(program, probe, context, [&](const Block<double>& block, std::size_t first, BlockList& list, Findings& part) {
    Listed listed = audit_block(block, first, point, list.data());
    if (listed.count > 0 && count.fetch_add(listed.count) >= limit) listed.count = 0;
    note(part, list, listed);
    subtract_activity(block, part.residual.data(), &part.cost);
  });
  join_sums(program, findings);
  findings.too_many = count > limit;
  findings.listed.clear();
  if (!findings.too_many) join_lists(findings.listed);
}

void Passes::draw(const Program& program, const DrawRule& rule, Buffer<ColumnIndex>& listed, Context& context) {
  scan(program, Probe::point, context,
       [&](const Block<double>& block, std::size_t first, BlockList& list, Findings& part) {
         note(part, list, draw_block(block, first, rule, list.data()));
       });
  join_lists(listed);
}

template <class Visit>
void Passes::scan(const Program& program, Probe probe, Context& context, const Visit& visit) {
  context.interrupt.check();
  context.statistics.operations += program.size;
  cut_into_chunks(program);
  parallel_for(chunk_count_, threads_for_pass(program.size, context.threads), [&](std::size_t index, unsigned) {
    Chunk& chunk = chunks_[index];
    chunk.findings.listed.clear();
    chunk.findings.residual.assign(program.rows, {});
    chunk.findings.cost = {};
    chunk.findings.slack = 0;
    chunk.findings.finite = true;

    BlockReader reader(*chunk.segment, program.rows, probe == Probe::point ? 1 : 0, program.frame);
    BlockList list;
    for (std::size_t begin = chunk.begin; begin < chunk.end; begin += reader.block_length()) {
      const Block<double> block = reader.read(begin, std::min(reader.block_length(), chunk.end - begin));
      visit(block, chunk.segment_start + begin, list, chunk.findings);
      reader.keep_x(block, begin);
    }
  });
}

void Passes::cut_into_chunks(const Program& program) {
  chunk_count_ = 0;
  std::size_t segment_start = 0;
  for (const Segment& segment : program.segments()) {
    for (std::size_t begin = 0; begin < segment.count; begin += chunk_length) {
      if (chunk_count_ == chunks_.size()) chunks_.emplace_back();
      Chunk& chunk = chunks_[chunk_count_++];
      chunk.segment = &segment;
      chunk.segment_start = segment_start;
      chunk.begin = begin;
      chunk.end = std::min(segment.count, begin + chunk_length);
    }
    segment_start += segment.count;
  }
}

void Passes::join_lists(Buffer<ColumnIndex>& listed) const {
  const std::span<const Chunk> chunks(chunks_.data(), chunk_count_);
  std::size_t count = 0;
  for (const Chunk& chunk : chunks) count += chunk.findings.listed.size();
  resize_for_overwrite(listed, count);
  auto next = listed.begin();
  for (const Chunk& chunk : chunks) next = std::ranges::copy(chunk.findings.listed, next).out;
}

void Passes::join_sums(const Program& program, Findings& findings) const {
  findings.residual.assign(program.rhs.begin(), program.rhs.end());
  findings.cost = {};
  findings.slack = 0;
  findings.finite = true;
  for (const Chunk& chunk : std::span(chunks_.data(), chunk_count_)) {
    for (std::size_t i = 0; i < program.rows; ++i) findings.residual[i].add(1.0, chunk.findings.residual[i]);
    findings.cost.add(1.0, chunk.findings.cost);
    findings.slack += chunk.findings.slack;
    findings.finite = findings.finite && chunk.findings.finite;
  }
}

}  // namespace fixdim::lp
