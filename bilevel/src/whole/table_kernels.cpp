#include "whole/table_kernels.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "whole/table_kernels.cpp"
#include <hwy/foreach_target.h>

#include "base/lanes-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace fixdim::HWY_NAMESPACE {

void play_whole_item(bilevel::whole::kernels::Moves moves, std::size_t count, double* values) {
  for (std::size_t k = 0; k < count; k += lanes()) {
    const auto from = [&](const double* row) HWY_ATTR { return load_up_to(row + k, count - k, 0); };
    const Vec packed = hn::Add(all(moves.gain), hn::Min(from(moves.packed), from(moves.packed_too)));
    const Vec blocked = hn::Add(all(moves.toll), from(moves.blocked));
    store_up_to(hn::Min(blocked, hn::Max(from(moves.skipped), packed)), count - k, values + k);
  }
}

}  // namespace fixdim::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace fixdim::bilevel::whole::kernels {

HWY_EXPORT(play_whole_item);

void play(const Moves& moves, std::size_t count, double* values) {
  HWY_DYNAMIC_DISPATCH(play_whole_item)(moves, count, values);
}

}  // namespace fixdim::bilevel::whole::kernels
#endif
