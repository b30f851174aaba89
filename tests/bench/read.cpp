#include "bench/read.hpp"

#include <cstddef>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "bench/read.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace fixdim::bench::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

/// Four running sums, so that memory and not the adder sets the pace.
double sum(const double* values, std::size_t count) {
  const hn::ScalableTag<double> tag;
  const std::size_t lanes = hn::Lanes(tag);
  auto first = hn::Zero(tag);
  auto second = first;
  auto third = first;
  auto fourth = first;
  std::size_t i = 0;
  for (; i + 4 * lanes <= count; i += 4 * lanes) {
    first = hn::Add(first, hn::LoadU(tag, values + i));
    second = hn::Add(second, hn::LoadU(tag, values + i + lanes));
    third = hn::Add(third, hn::LoadU(tag, values + i + 2 * lanes));
    fourth = hn::Add(fourth, hn::LoadU(tag, values + i + 3 * lanes));
  }
  double total = hn::GetLane(hn::SumOfLanes(tag, hn::Add(hn::Add(first, second), hn::Add(third, fourth))));
  for (; i < count; ++i) total += values[i];
  return total;
}

}  // namespace fixdim::bench::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace fixdim::bench {

HWY_EXPORT(sum);

double read(std::initializer_list<std::span<const double>> arrays) {
  double total = 0;
  for (const std::span<const double> array : arrays) total += HWY_DYNAMIC_DISPATCH(sum)(array.data(), array.size());
  return total;
}

}  // namespace fixdim::bench
#endif
