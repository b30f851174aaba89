/// The types of `fixdim::bilevel`.
#pragma once

#include "fixdim/bilevel.hpp"
#include "fixdim/bilevel/whole.hpp"
#include "lp_records.hpp"

namespace fixdim::python {

template <>
struct Described<bilevel::Follower> {
  static constexpr std::array names{Name{"optimistic", bilevel::Follower::optimistic},
                                    Name{"pessimistic", bilevel::Follower::pessimistic}};
};

template <>
struct Described<bilevel::Method> {
  static constexpr std::array names{Name{"search", bilevel::Method::search},
                                    Name{"enumerate", bilevel::Method::enumerate}};
};

template <>
struct Described<bilevel::Form> {
  static constexpr std::array names{Name{"three_row", bilevel::Form::three_row},
                                    Name{"relaxed", bilevel::Form::relaxed}};
};

template <class Number>
struct Described<bilevel::BasicInstance<Number>> {
  using T = bilevel::BasicInstance<Number>;
  static constexpr std::size_t required = 5;
  static constexpr std::tuple fields{
      Field{"profit", &T::profit},     Field{"weight", &T::weight}, Field{"interdiction_cost", &T::interdiction_cost},
      Field{"capacity", &T::capacity}, Field{"budget", &T::budget}, Field{"leader_x", &T::leader_x},
      Field{"leader_y", &T::leader_y}};
};

template <>
struct Described<bilevel::Options> {
  using T = bilevel::Options;
  static constexpr std::tuple fields{Field{"follower", &T::follower}, Field{"method", &T::method},
                                     Field{"engine", &T::engine},     Field{"tie_ulps", &T::tie_ulps},
                                     Field{"threads", &T::threads},   Field{"time_limit", &T::time_limit}};
};

template <class Number>
struct Described<bilevel::BasicOutcome<Number>> {
  using T = bilevel::BasicOutcome<Number>;
  static constexpr auto type = "fixdim.bilevel:Outcome";
  static constexpr std::tuple fields{
      Field{"objective", &T::objective},         Field{"follower_profit", &T::follower_profit},
      Field{"budget_used", &T::budget_used},     Field{"y", &T::y},
      Field{"critical_item", &T::critical_item}, Field{"capacity_price", &T::capacity_price},
      Field{"item_prices", &T::item_prices}};
};

template <class Number>
struct Described<bilevel::BasicRange<Number>> {
  using T = bilevel::BasicRange<Number>;
  static constexpr auto type = "fixdim.bilevel:Range";
  static constexpr std::tuple fields{
      Field{"first", &T::first}, Field{"last", &T::last}, Field{"capacity_multiplier", &T::capacity_multiplier},
      Field{"budget_multiplier", &T::budget_multiplier}, Field{"infeasible", &T::infeasible}};
};

template <class Number>
struct Described<bilevel::BasicCertificate<Number>> {
  using T = bilevel::BasicCertificate<Number>;
  static constexpr auto type = "fixdim.bilevel:Certificate";
  static constexpr std::tuple fields{Field{"follower", &T::follower}, Field{"tie_ulps", &T::tie_ulps},
                                     Field{"ranges", &T::ranges}};
};

template <class Number>
struct Described<bilevel::BasicSolution<Number>> {
  using T = bilevel::BasicSolution<Number>;
  static constexpr auto type = "fixdim.bilevel:Solution";
  static constexpr auto fields = std::tuple_cat(
      Described<bilevel::BasicOutcome<Number>>::fields,
      std::tuple{Field{"status", &T::status}, Field{"x", &T::x}, Field{"bound", &T::bound},
                 Field{"subproblems_solved", &T::subproblems_solved}, Field{"certificate", &T::certificate}});
};

template <class Number>
struct Described<bilevel::BasicSubproblem<Number>> {
  using T = bilevel::BasicSubproblem<Number>;
  static constexpr auto type = "fixdim.bilevel:Subproblem";
  static constexpr std::tuple fields{Field{"critical_item", &T::critical_item}, Field{"status", &T::status},
                                     Field{"objective", &T::objective, is_optimal<T>}, Field{"x", &T::x}};
};

template <>
struct Described<bilevel::SweepPoint> {
  using T = bilevel::SweepPoint;
  static constexpr auto type = "fixdim.bilevel:SweepPoint";
  static constexpr std::tuple fields{Field{"budget", &T::budget},
                                     Field{"status", &T::status},
                                     Field{"objective", &T::objective},
                                     Field{"bound", &T::bound},
                                     Field{"follower_profit", &T::follower_profit},
                                     Field{"budget_used", &T::budget_used}};
};

template <>
struct Described<bilevel::Whole> {
  static constexpr std::array names{Name{"leader", bilevel::Whole::leader}, Name{"both", bilevel::Whole::both}};
};

template <>
struct Described<bilevel::WholeOptions> {
  using T = bilevel::WholeOptions;
  static constexpr std::tuple fields{Field{"memory_limit", &T::memory_limit}, Field{"time_limit", &T::time_limit}};
};

template <>
struct Described<bilevel::WholeProgress> {
  using T = bilevel::WholeProgress;
  static constexpr auto type = "fixdim.bilevel:WholeProgress";
  static constexpr std::tuple fields{Field{"objective", &T::objective}, Field{"bound", &T::bound},
                                     Field{"budgets", &T::budgets}};
};

template <>
struct Described<bilevel::WholeOutcome> {
  using T = bilevel::WholeOutcome;
  static constexpr auto type = "fixdim.bilevel:WholeOutcome";
  static constexpr std::tuple fields{Field{"status", &T::status},
                                     Field{"objective", &T::objective},
                                     Field{"follower_profit", &T::follower_profit},
                                     Field{"budget_used", &T::budget_used},
                                     Field{"within_budget", &T::within_budget},
                                     Field{"y", &T::y}};
};

template <>
struct Described<bilevel::WholeSolution> {
  using T = bilevel::WholeSolution;
  static constexpr auto type = "fixdim.bilevel:WholeSolution";
  static constexpr auto fields = std::tuple_cat(Described<bilevel::WholeOutcome>::fields,
                                                std::tuple{Field{"x", &T::x}, Field{"bound", &T::bound}});
};

template <>
struct Described<bilevel::WholeVerdict> {
  static constexpr auto type = "fixdim.bilevel:WholeVerdict";
  static constexpr auto fields =
      std::tuple_cat(Described<Verdict>::fields, std::tuple{Field{"unproved", &bilevel::WholeVerdict::unproved}});
};

}  // namespace fixdim::python
