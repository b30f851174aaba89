#include <variant>

#include "call.hpp"
#include "fixdim/polytope/exact.hpp"
#include "fractions.hpp"

namespace fixdim::python {

template <>
struct Described<polytope::Options> {
  using T = polytope::Options;
  static constexpr std::tuple fields{Field{"threads", &T::threads}, Field{"time_limit", &T::time_limit}};
};

template <class Number, class Bound>
struct Described<polytope::BasicBall<Number, Bound>> {
  using T = polytope::BasicBall<Number, Bound>;
  static constexpr auto type = "fixdim.polytope:Ball";
  static constexpr std::tuple fields{Field{"centre", &T::centre}, Field{"radius", &T::radius}};
};

template <class Bound>
struct Described<polytope::BasicBox<Bound>> {
  using T = polytope::BasicBox<Bound>;
  static constexpr auto type = "fixdim.polytope:Box";
  static constexpr std::tuple fields{Field{"lower", &T::lower}, Field{"upper", &T::upper}};
};

/// An answer, or the limit that came first. The limit is a value here so that `Call::run` can try again.
template <class Answer>
nb::object write(ToPython, std::variant<Answer, Status>&& answer) {
  if (answer.index() == 0) return to_python(std::get<0>(std::move(answer)));
  const nb::object unfinished = nb::module_::import_("fixdim.polytope").attr("Unfinished");
  PyErr_SetObject(unfinished.ptr(), to_python(std::get<1>(answer)).ptr());
  throw nb::python_error();
}

namespace {

template <class Question>
nb::object answer(Call& call, Length length, const Question& question) {
  return call.run(call.options<polytope::Options>(), length, [&](const polytope::Options& options) {
    using Answer = std::variant<decltype(question(options)), Status>;
    try {
      return Answer(question(options));
    } catch (const polytope::Unfinished& limit) {
      return Answer(limit.status());
    }
  });
}

/// Returns `question()`, which solves about this many LPs on the polytope.
template <class Polytope, class Question>
nb::object ask(Call& call, Polytope& set, std::size_t programs, const Question& question) {
  const bool in_doubles = std::is_same_v<Polytope, polytope::Polytope>;
  const Length length = in_doubles ? length_for(programs * set.rows(), set.columns()) : Length::any;
  return answer(call, length, [&](const polytope::Options& options) {
    set.options() = options;
    return question();
  });
}

template <class Number, class Bound>
void bind_class(nb::module_& module, const char* name) {
  using Polytope = polytope::BasicPolytope<Number, Bound>;
  using Matrix = lp::BasicMatrix<Number>;
  nb::class_<Polytope> type(module, name);
  type.def("__init__", [](Polytope* set, nb::handle matrix, nb::handle limits, nb::handle equalities) {
    Call call;
    const auto entries = read_as<Matrix>(call.argument(matrix, "matrix"));
    const auto bounds = read_as<ArrayView<Number>>(call.argument(limits, "limits"));
    const auto rows = read_as<std::vector<std::size_t>>(call.argument(equalities, "equalities"));
    without_gil([&] { new (set) Polytope(entries, bounds, rows); });
  });

  const auto bind_question = [&](const char* question, auto member, bool for_each_row) {
    type.def(question, [=](Polytope& set, const nb::dict& keywords) {
      Call call(keywords);
      return ask(call, set, for_each_row ? set.rows() : set.columns(), [&] { return (set.*member)(); });
    });
  };
  bind_question("empty", &Polytope::empty, false);
  bind_question("bounded", &Polytope::bounded, false);
  bind_question("dimension", &Polytope::dimension, false);
  bind_question("equalities", &Polytope::equalities, false);
  bind_question("independent_equalities", &Polytope::independent_equalities, false);
  bind_question("facets", &Polytope::facets, true);
  bind_question("chebyshev_ball", &Polytope::chebyshev_ball, false);
  bind_question("bounding_box", &Polytope::bounding_box, false);

  type.def("support", [](Polytope& set, const nb::dict& keywords) {
    Call call(keywords);
    const auto directions = read_as<Matrix>(call.take("directions"));
    return ask(call, set, directions.rows(), [&] { return set.support(directions); });
  });
  type.def("contains", [](Polytope& set, const nb::dict& keywords) {
    Call call(keywords);
    const auto points = read_as<Matrix>(call.take("points"));
    const double tolerance = call.tolerance();
    return ask(call, set, points.rows(), [&] { return set.contains(points, tolerance); });
  });
  type.def("includes", [](Polytope& set, const nb::dict& keywords, Polytope& other) {
    Call call(keywords);
    return answer(call, Length::any, [&](const polytope::Options& options) {
      set.options() = other.options() = options;
      return set.contains(other);
    });
  });
}

nb::object extreme_points(const nb::tuple& values, const nb::dict& keywords) {
  Call call(keywords);
  const auto find = [&](const auto& points) {
    return answer(call, Length::any,
                  [&](const polytope::Options& options) { return polytope::extreme_points(points, options); });
  };
  const Argument points = call.argument(values[0], "points");
  return call.exact(values) ? find(read_as<lp::ExactMatrix>(points)) : find(read_as<lp::Matrix>(points));
}

}  // namespace

void bind_polytope(nb::module_& module) {
  bind_class<double, double>(module, "Polytope");
  bind_class<Rational, lp::ExactBound>(module, "ExactPolytope");
  module.def("extreme_points", extreme_points, nb::arg("points"), nb::arg("keywords"));
}

}  // namespace fixdim::python
