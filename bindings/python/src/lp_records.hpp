/// The types of `fixdim::lp`.
#pragma once

#include "fixdim/lp.hpp"
#include "shared_records.hpp"

namespace fixdim::python {

template <>
struct Described<lp::Sense> {
  static constexpr std::array names{Name{"minimise", lp::Sense::minimise}, Name{"maximise", lp::Sense::maximise},
                                    Name{"minimize", lp::Sense::minimise}, Name{"maximize", lp::Sense::maximise}};
};

template <>
struct Described<lp::Engine> {
  static constexpr std::array names{Name{"sampling", lp::Engine::sampling}, Name{"megiddo", lp::Engine::megiddo}};
};

template <class Number, class Bound, class Entries>
struct Described<lp::BasicProblem<Number, Bound, Entries>> {
  using T = lp::BasicProblem<Number, Bound, Entries>;
  static constexpr std::size_t required = 2;
  static constexpr std::tuple fields{Field{"cost", &T::cost},           Field{"matrix", &T::matrix},
                                     Field{"row_lower", &T::row_lower}, Field{"row_upper", &T::row_upper},
                                     Field{"lower", &T::lower},         Field{"upper", &T::upper},
                                     Field{"sense", &T::sense},         Field{"offset", &T::offset}};
};

template <>
struct Described<lp::Options> {
  using T = lp::Options;
  static constexpr std::tuple fields{Field{"engine", &T::engine}, Field{"threads", &T::threads},
                                     Field{"time_limit", &T::time_limit}, Field{"reduced_costs", &T::reduced_costs}};
};

template <>
struct Described<lp::Basis> {
  using T = lp::Basis;
  static constexpr auto type = "fixdim.lp:Basis";
  static constexpr std::tuple fields{Field{"columns", &T::columns}, Field{"rows", &T::rows}};
};

template <>
struct Described<lp::Statistics> {
  using T = lp::Statistics;
  static constexpr auto type = "fixdim.lp:Statistics";
  static constexpr std::tuple fields{Field{"pivots", &T::pivots}, Field{"operations", &T::operations},
                                     Field{"exact_repairs", &T::exact_repairs}, Field{"reframings", &T::reframings}};
};

template <class Number>
struct Described<lp::BasicSolution<Number>> {
  using T = lp::BasicSolution<Number>;
  static constexpr auto type = "fixdim.lp:Solution";
  static constexpr std::tuple fields{Field{"status", &T::status},
                                     Field{"objective", &T::objective, is_optimal<T>},
                                     Field{"x", &T::x},
                                     Field{"duals", &T::duals},
                                     Field{"reduced_costs", &T::reduced_costs},
                                     Field{"ray", &T::ray},
                                     Field{"basis", &T::basis},
                                     Field{"statistics", &T::statistics}};
};

}  // namespace fixdim::python
