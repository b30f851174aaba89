#include "screen/cloud_kernels.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "screen/cloud_kernels.cpp"
#include <hwy/foreach_target.h>

#include "base/lanes-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace fixdim::HWY_NAMESPACE {

double score_cloud(const double* groups, std::span<const double> direction, std::span<double> scores) {
  Vec highest = zero();
  for (std::size_t i = 0; i < scores.size(); i += lanes()) {
    const double* const first = groups + (i - i % lane_padding) * direction.size() + i % lane_padding;
    Vec sum = zero();
    for (std::size_t j = 0; j < direction.size(); ++j) {
      sum = hn::MulAdd(all(direction[j]), load(first + j * lane_padding), sum);
    }
    store(sum, &scores[i]);
    highest = hn::Max(highest, sum);
  }
  return -least(hn::Neg(highest));
}

}  // namespace fixdim::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace fixdim::polytope::kernels {

HWY_EXPORT(score_cloud);

double score(const double* groups, std::span<const double> direction, std::span<double> scores) {
  return HWY_DYNAMIC_DISPATCH(score_cloud)(groups, direction, scores);
}

}  // namespace fixdim::polytope::kernels
#endif
