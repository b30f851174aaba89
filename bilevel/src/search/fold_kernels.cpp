#include "search/fold_kernels.hpp"

#include <cstdint>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "search/fold_kernels.cpp"
#include <hwy/foreach_target.h>

#include "follower/tally-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace fixdim::HWY_NAMESPACE {

using bilevel::Fate;
using ByteTag = hn::Rebind<std::uint8_t, Tag>;
using WordTag = hn::Rebind<std::int32_t, Tag>;

HWY_INLINE Vec all(Fate fate) { return all(static_cast<int>(fate)); }

struct ItemLanes {
  const double *weight, *interdiction_cost, *leader_x, *leader_y;

  explicit ItemLanes(const bilevel::Core<double>& core)
      : weight(core.weight.data()),
        interdiction_cost(core.interdiction_cost.data()),
        leader_x(core.leader_x.data()),
        leader_y(core.leader_y.data()) {}
};

void write_fates(const bilevel::Core<double>& core, const bilevel::Box<double>& prices, bool before, std::size_t begin,
                 std::size_t end, Fate* fates) {
  const ItemLanes items(core);
  const bilevel::Box<double> box = prices;
  for (std::size_t i = begin; i < end; i += lanes()) {
    const Vec weight = before ? load_up_to(items.weight + i, end - i, 0) : zero();
    const Vec leader_y = before ? load_up_to(items.leader_y + i, end - i, 0) : zero();
    const Vec cost = load_up_to(items.interdiction_cost + i, end - i, 0);
    const Vec leader_x = load_up_to(items.leader_x + i, end - i, 0);
    const Mask may_gain =
        hn::Lt(hn::MulAdd(all(box.low.budget), cost, leader_x), hn::MulAdd(all(box.high.capacity), weight, leader_y));
    const Mask may_lose =
        hn::Gt(hn::MulAdd(all(box.high.budget), cost, leader_x), hn::MulAdd(all(box.low.capacity), weight, leader_y));
    const Vec fate = hn::IfThenElseZero(may_gain, hn::IfThenElse(may_lose, all(Fate::open), all(Fate::interdicted)));
    hn::StoreU(hn::DemoteTo(ByteTag(), hn::DemoteTo(WordTag(), fate)), ByteTag(),
               reinterpret_cast<std::uint8_t*>(fates + i));
  }
}

bilevel::Folded<double> sum_folded(const bilevel::Core<double>& core, const Fate* fates, bool before, std::size_t begin,
                                   std::size_t end, bilevel::ItemIndex* open) {
  const ItemLanes items(core);
  Vec objective = zero();
  Vec magnitude = zero();
  Vec weight = zero();
  Vec weight_error = zero();
  Vec cost = zero();
  Vec cost_error = zero();
  IndexList open_list(begin, open);
  for (std::size_t i = begin; i < end; i += lanes()) {
    const auto bytes = hn::LoadU(ByteTag(), reinterpret_cast<const std::uint8_t*>(fates + i));
    const Vec fate = hn::PromoteTo(Tag(), hn::PromoteTo(WordTag(), bytes));
    const Mask hit = hn::Eq(fate, all(Fate::interdicted));
    Vec term = hn::IfThenElseZero(hit, load_up_to(items.leader_x + i, end - i, 0));
    add_exactly(hn::IfThenElseZero(hit, load_up_to(items.interdiction_cost + i, end - i, 0)), cost, cost_error);
    if (before) {
      const Mask packed = hn::Eq(fate, all(Fate::spared));
      term = hn::IfThenElse(packed, load_up_to(items.leader_y + i, end - i, 0), term);
      add_exactly(hn::IfThenElseZero(packed, load_up_to(items.weight + i, end - i, 0)), weight, weight_error);
    }
    objective = hn::Add(objective, term);
    magnitude = hn::Add(magnitude, hn::Abs(term));
    open_list.add(hn::And(hn::Eq(fate, all(Fate::open)), hn::FirstN(Tag(), HWY_MIN(end - i, lanes()))));
  }
  return {tally_of(weight, weight_error),
          tally_of(cost, cost_error),
          {total(objective), total(magnitude)},
          open_list.finish()};
}

}  // namespace fixdim::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace fixdim::bilevel {

HWY_EXPORT(write_fates);
HWY_EXPORT(sum_folded);

void write_fates(const Core<double>& core, const Box<double>& box, bool before, std::size_t begin, std::size_t end,
                 Fate* fates) {
  HWY_DYNAMIC_DISPATCH(write_fates)(core, box, before, begin, end, fates);
}

Folded<double> sum_folded(const Core<double>& core, const Fate* fates, bool before, std::size_t begin, std::size_t end,
                          ItemIndex* open) {
  return HWY_DYNAMIC_DISPATCH(sum_folded)(core, fates, before, begin, end, open);
}

}  // namespace fixdim::bilevel
#endif
