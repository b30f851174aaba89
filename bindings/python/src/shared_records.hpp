/// The types that all solvers share.
#pragma once

#include "fixdim/bilevel/options.hpp"
#include "fixdim/status.hpp"
#include "fixdim/verdict.hpp"
#include "records.hpp"

namespace fixdim::python {

template <>
struct Described<Status> {
  static constexpr std::array names{
      Name{"optimal", Status::optimal},     Name{"infeasible", Status::infeasible},
      Name{"unbounded", Status::unbounded}, Name{"time_limit", Status::time_limit},
      Name{"stopped", Status::stopped},     Name{"numerical_trouble", Status::numerical_trouble}};
};

template <class Result>
bool is_optimal(const Result& result) {
  return result.status == Status::optimal;
}

template <>
struct Described<Verdict> {
  using T = Verdict;
  static constexpr auto type = "fixdim:Verdict";
  static constexpr std::tuple fields{Field{"accepted", &T::accepted}, Field{"reason", &T::reason},
                                     Field{"gap", &T::gap}, Field{"up_to_rounding", &T::up_to_rounding},
                                     Field{"claim", &T::claim}};
};

template <>
struct Described<bilevel::Progress> {
  using T = bilevel::Progress;
  static constexpr auto type = "fixdim:Progress";
  static constexpr std::tuple fields{Field{"done", &T::done}, Field{"total", &T::total}};
};

}  // namespace fixdim::python
