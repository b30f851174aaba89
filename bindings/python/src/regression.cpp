#include "fixdim/regression.hpp"

#include "call.hpp"

namespace fixdim::python {

template <>
struct Described<regression::Problem> {
  using T = regression::Problem;
  static constexpr std::size_t required = 2;
  static constexpr std::tuple fields{Field{"predictors", &T::predictors}, Field{"response", &T::response},
                                     Field{"weights", &T::weights}, Field{"intercept", &T::intercept},
                                     Field{"penalty", &T::penalty}};
};

template <>
struct Described<regression::Inference> {
  static constexpr std::array names{Name{"none", regression::Inference::none},
                                    Name{"sandwich", regression::Inference::sandwich},
                                    Name{"bootstrap", regression::Inference::bootstrap}};
};

template <>
struct Described<regression::Options> {
  using T = regression::Options;
  static constexpr std::tuple fields{Field{"inference", &T::inference}, Field{"confidence", &T::confidence},
                                     Field{"resamples", &T::resamples}, Field{"seed", &T::seed},
                                     Field{"threads", &T::threads},     Field{"time_limit", &T::time_limit}};
};

template <>
struct Described<regression::Statistics> {
  using T = regression::Statistics;
  static constexpr auto type = "fixdim.regression:Statistics";
  static constexpr std::tuple fields{Field{"passes", &T::passes}, Field{"programs", &T::programs},
                                     Field{"most_copied", &T::most_copied}, Field{"pivots", &T::pivots}};
};

template <>
struct Described<regression::Fit> {
  using T = regression::Fit;
  static bool fitted(const T& fit) { return fit.status == Status::optimal || !fit.coefficients.empty(); }
  static constexpr auto type = "fixdim.regression:Fit";
  static constexpr std::tuple fields{Field{"status", &T::status},
                                     Field{"quantile", &T::quantile},
                                     Field{"loss", &T::loss, fitted},
                                     Field{"objective", &T::objective, fitted},
                                     Field{"coefficients", &T::coefficients},
                                     Field{"dependent", &T::dependent},
                                     Field{"standard_errors", &T::standard_errors},
                                     Field{"lower", &T::lower},
                                     Field{"upper", &T::upper},
                                     Field{"covariance", &T::covariance},
                                     Field{"statistics", &T::statistics}};
};

namespace {

/// Returns `fit(problem, options)`, which makes this many fits.
template <class Fit>
nb::object run_fits(Call& call, const nb::tuple& values, std::size_t fits, const Fit& fit) {
  const auto problem = call.from_values<regression::Problem>(values);
  const auto given = call.options<regression::Options>();
  const Length length = given.inference == regression::Inference::bootstrap
                            ? Length::any
                            : length_for(fits * problem.predictors.rows(), problem.predictors.columns() + 1);
  return call.run(given, length, [&](const regression::Options& options) { return fit(problem, options); });
}

nb::object quantiles(const nb::tuple& values, const nb::dict& keywords, nb::handle wanted) {
  Call call(keywords);
  const auto levels = read_as<ArrayView<double>>(call.argument(wanted, "levels"));
  return run_fits(call, values, levels.size(), [&](const auto& problem, const auto& options) {
    return regression::quantiles(problem, levels, options);
  });
}

nb::object quantile(const nb::tuple& values, const nb::dict& keywords, nb::handle wanted) {
  Call call(keywords);
  const auto level = read_as<double>(call.argument(wanted, "level"));
  return run_fits(call, values, 1, [&](const auto& problem, const auto& options) {
    return regression::quantile(problem, level, options);
  });
}

nb::object minimax(const nb::tuple& values, const nb::dict& keywords) {
  Call call(keywords);
  return run_fits(call, values, 1, regression::minimax);
}

}  // namespace

void bind_regression(nb::module_& module) {
  const nb::arg problem("problem");
  const nb::arg keywords("keywords");
  module.def("regression_quantile", quantile, problem, keywords, nb::arg("level").none());
  module.def("regression_quantiles", quantiles, problem, keywords, nb::arg("levels").none());
  module.def("regression_minimax", minimax, problem, keywords);
}

}  // namespace fixdim::python
