#include "search/fold_kernels.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "search/fold_kernels.cpp"
#include <hwy/foreach_target.h>

#include "base/lanes-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace fixdim::HWY_NAMESPACE {

bilevel::Folded<double> fold_items(const bilevel::OrderedItems<double>& ordered, const bilevel::Box<double>& prices,
                                   bilevel::Side side, std::size_t begin, std::size_t end, bilevel::PositionList& open,
                                   bilevel::PositionList& interdicted) {
  const bilevel::Box<double> box = prices;
  const bool packs = side == bilevel::Side::before;
  Vec objective = zero();
  Vec magnitude = zero();
  Vec weight_taken = zero();
  Vec budget_taken = zero();
  IndexList open_list(begin, open.positions.data());
  IndexList hit_list(begin, interdicted.positions.data());
  // The lanes past the end hold zeros, which are spared.
  for (std::size_t i = begin; i < end; i += lanes()) {
    const Vec leader_x = load_up_to(&ordered.leader_x[i], end - i, 0);
    const Vec cost = load_up_to(&ordered.interdiction_cost[i], end - i, 0);
    const Vec leader_y = packs ? load_up_to(&ordered.leader_y[i], end - i, 0) : zero();
    const Vec weight = packs ? load_up_to(&ordered.weight[i], end - i, 0) : zero();
    const Mask spared =
        hn::Ge(hn::MulAdd(all(box.low.budget), cost, leader_x), hn::MulAdd(all(box.high.capacity), weight, leader_y));
    const Mask cheaper =
        hn::Le(hn::MulAdd(all(box.high.budget), cost, leader_x), hn::MulAdd(all(box.low.capacity), weight, leader_y));
    const Mask hit = hn::AndNot(spared, cheaper);
    const Vec term = hn::IfThenElse(hit, leader_x, hn::IfThenElseZero(spared, leader_y));
    objective = hn::Add(objective, term);
    magnitude = hn::Add(magnitude, hn::Abs(term));
    weight_taken = hn::Add(weight_taken, hn::IfThenElseZero(spared, weight));
    budget_taken = hn::Add(budget_taken, hn::IfThenElseZero(hit, cost));
    open_list.add(hn::Not(hn::Or(spared, hit)));
    hit_list.add(hit);
  }
  open.count = open_list.finish();
  interdicted.count = hit_list.finish();
  return {{total(objective), total(magnitude)}, total(weight_taken), total(budget_taken)};
}

}  // namespace fixdim::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace fixdim::bilevel {

HWY_EXPORT(fold_items);

Folded<double> fold_items(const OrderedItems<double>& ordered, const Box<double>& box, Side side, std::size_t begin,
                          std::size_t end, PositionList& open, PositionList& interdicted) {
  return HWY_DYNAMIC_DISPATCH(fold_items)(ordered, box, side, begin, end, open, interdicted);
}

}  // namespace fixdim::bilevel
#endif
