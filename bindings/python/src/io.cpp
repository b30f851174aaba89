#include <sstream>
#include <variant>

#include "bilevel_records.hpp"
#include "call.hpp"
#include "fixdim/io/exact.hpp"
#include "fixdim/io/generate.hpp"
#include "fixdim/io/ine.hpp"
#include "fixdim/io/result.hpp"
#include "fixdim/io/table.hpp"
#include "fixdim/io/whole_result.hpp"
#include "fixdim/io/write.hpp"
#include "fractions.hpp"

namespace fixdim::python {

template <>
struct Described<io::Format> {
  static constexpr std::array names{Name{"ki", io::Format::ki},   Name{"json", io::Format::json},
                                    Name{"csv", io::Format::csv}, Name{"mps", io::Format::mps},
                                    Name{"lp", io::Format::lp},   Name{"ine", io::Format::ine}};
};

template <>
struct Described<io::DecimalMark> {
  static constexpr std::array names{Name{"point", io::DecimalMark::point}, Name{"comma", io::DecimalMark::comma}};
};

template <>
struct Described<io::ReadOptions> {
  using T = io::ReadOptions;
  static constexpr std::tuple fields{Field{"format", &T::format},
                                     Field{"capacity", &T::capacity},
                                     Field{"budget", &T::budget},
                                     Field{"auxiliary_path", &T::auxiliary_path},
                                     Field{"decimal_mark", &T::decimal_mark},
                                     Field{"sense", &T::sense},
                                     Field{"whole_items", &T::whole_items}};
};

template <class Number>
struct Described<io::BasicInstanceData<Number>> {
  using T = io::BasicInstanceData<Number>;
  static constexpr auto type = "fixdim.io:Instance";
  static constexpr std::tuple fields{
      Field{"profit", &T::profit},     Field{"weight", &T::weight}, Field{"interdiction_cost", &T::interdiction_cost},
      Field{"capacity", &T::capacity}, Field{"budget", &T::budget}, Field{"leader_x", &T::leader_x},
      Field{"leader_y", &T::leader_y}, Field{"names", &T::names},   Field{"maximise", &T::maximise},
      Field{"offset", &T::offset}};
};

template <class Number, class Bound>
struct Described<io::BasicSparseProgram<Number, Bound>> {
  using T = io::BasicSparseProgram<Number, Bound>;
  static constexpr auto type = "fixdim.io:LinearProgram";
  static constexpr std::tuple fields{Field{"cost", &T::cost},
                                     Field{"column_starts", &T::column_starts},
                                     Field{"entry_rows", &T::entry_rows},
                                     Field{"entries", &T::entries},
                                     Field{"row_lower", &T::row_lower},
                                     Field{"row_upper", &T::row_upper},
                                     Field{"lower", &T::lower},
                                     Field{"upper", &T::upper},
                                     Field{"sense", &T::sense},
                                     Field{"offset", &T::offset},
                                     Field{"row_names", &T::row_names},
                                     Field{"column_names", &T::column_names}};
};

template <class Number>
struct Described<io::BasicPolyhedron<Number>> {
  using T = io::BasicPolyhedron<Number>;
  static constexpr auto type = "fixdim.io:Polyhedron";
  static constexpr std::size_t required = 4;
  static constexpr std::tuple fields{Field{"columns", &T::columns},
                                     Field{"entries", &T::entries},
                                     Field{"limits", &T::limits},
                                     Field{"equalities", &T::equalities},
                                     Field{"sense", &T::sense},
                                     Field{"cost", &T::cost},
                                     Field{"offset", &T::offset},
                                     Field{"has_fractions", &T::has_fractions},
                                     Field{"has_long_integers", &T::has_long_integers}};
};

template <>
struct Described<io::DataColumn> {
  using T = io::DataColumn;
  static constexpr auto type = "fixdim.io:_Column";
  static constexpr std::tuple fields{Field{"name", &T::name}, Field{"numbers", &T::numbers}, Field{"texts", &T::texts},
                                     Field{"fault", &T::fault}};
};

template <>
struct Described<io::Family> {
  static constexpr std::array names{Name{"uncorrelated", io::Family::uncorrelated},
                                    Name{"weakly_correlated", io::Family::weakly_correlated},
                                    Name{"strongly_correlated", io::Family::strongly_correlated},
                                    Name{"profit_equals_weight", io::Family::profit_equals_weight},
                                    Name{"cost_equals_weight", io::Family::cost_equals_weight},
                                    Name{"cost_equals_profit", io::Family::cost_equals_profit},
                                    Name{"integers", io::Family::integers}};
  static_assert(names.size() == io::all_families.size());
};

template <>
struct Described<io::Objective> {
  static constexpr std::array names{Name{"plain", io::Objective::plain}, Name{"count", io::Objective::count},
                                    Name{"random", io::Objective::random}};
  static_assert(names.size() == io::all_objectives.size());
};

template <>
struct Described<io::Recipe> {
  using T = io::Recipe;
  static constexpr std::size_t required = 6;
  static constexpr std::tuple fields{Field{"items", &T::items},
                                     Field{"family", &T::family},
                                     Field{"objective", &T::objective},
                                     Field{"seed", &T::seed},
                                     Field{"capacity_share", &T::capacity_share},
                                     Field{"budget_share", &T::budget_share}};
};

namespace {

/// Returns what `reader(text, options)` makes of the file, and the notices that it gave.
template <class Reader>
nb::tuple read_file(Call& call, const Reader& reader) {
  const auto path = read_as<std::string>(call.take("path"));
  auto options = call.options<io::ReadOptions>();
  std::vector<std::string> notices;
  options.on_notice = [&](const std::string& notice) { notices.push_back(notice); };
  const nb::object content = to_python(without_gil([&] { return reader(io::Text::load(path), options); }));
  return nb::make_tuple(content, to_python(std::move(notices)));
}

template <class Reader, class ExactReader>
nb::tuple read_in_mode(const nb::dict& keywords, const Reader& reader, const ExactReader& exact_reader) {
  Call call(keywords);
  return read_as<bool>(call.take("exact")) ? read_file(call, exact_reader) : read_file(call, reader);
}

nb::tuple read_lp(const nb::dict& keywords) {
  return read_in_mode(keywords, io::read_sparse_lp<double>, io::read_sparse_lp<Rational, lp::ExactBound>);
}

nb::tuple read_instance(const nb::dict& keywords) {
  return read_in_mode(keywords, io::read_instance<double>, io::read_instance<Rational>);
}

nb::tuple read_ine(const nb::dict& keywords) {
  return read_in_mode(keywords, io::read_ine<double>, io::read_ine<Rational>);
}

template <class Number>
nb::tuple read_plan_as(Call& call, nb::handle items) {
  const auto instance = read_as<io::BasicInstanceData<Number>>(call.argument(items, "instance"));
  return read_file(call, [&](const auto& text, const auto& options) { return io::read_plan(text, instance, options); });
}

nb::tuple read_plan(const nb::dict& keywords) {
  Call call(keywords);
  const nb::handle items = call.take("instance").value;
  return call.exact(nb::make_tuple(items)) ? read_plan_as<Rational>(call, items) : read_plan_as<double>(call, items);
}

nb::tuple read_table(const nb::dict& keywords) {
  Call call(keywords);
  return read_file(call, [](const auto& text, const auto& options) { return io::read_table(text, options).columns; });
}

nb::list read_results(const nb::dict& keywords) {
  Call call(keywords);
  const auto path = read_as<std::string>(call.take("path"));
  const auto convert = [&]<class Solution>(Solution& solution) -> nb::object {
    if constexpr (std::is_same_v<Solution, io::FlawedResult>) {
      throw InvalidInput(path + ": " + solution.reason);
    } else {
      return to_python(std::move(solution));
    }
  };
  nb::list solutions;
  for (io::Result& result : without_gil([&] { return io::read_results(io::Text::load(path)); })) {
    solutions.append(std::visit(convert, result.solution));
  }
  return solutions;
}

nb::list read_whole_results(const nb::dict& keywords) {
  Call call(keywords);
  const auto path = read_as<std::string>(call.take("path"));
  const auto whole = read_as<bilevel::Whole>(call.take("whole"));
  nb::list solutions;
  for (io::WholeResult& result : without_gil([&] { return io::read_whole_results(io::Text::load(path)); })) {
    if (!result.flaw.empty()) throw InvalidInput(path + ": " + result.flaw);
    if (result.whole != whole) throw InvalidInput("whole: " + path + " is for " + std::string(to_string(result.whole)));
    solutions.append(to_python(std::move(result.solution)));
  }
  return solutions;
}

template <class Writer>
nb::bytes text_of(const Writer& writer) {
  std::ostringstream out;
  without_gil([&] { writer(out); });
  return nb::bytes(out.view().data(), out.view().size());
}

nb::bytes ine_text(const nb::tuple& values) {
  Call call;
  const auto text = [](const auto& polyhedron) {
    return text_of([&](std::ostream& out) { io::write_ine(out, polyhedron); });
  };
  return call.exact(values) ? text(call.from_values<io::BasicPolyhedron<Rational>>(values))
                            : text(call.from_values<io::Polyhedron>(values));
}

nb::bytes instance_text(const nb::dict& keywords) {
  Call call(keywords);
  const auto instance = read_as<io::InstanceData>(call.take("instance"));
  const Argument named = call.take("format");
  auto format = read_as<std::optional<io::Format>>(named);
  if (!format) format = io::format_of(read_as<std::string>(call.take("path")));
  if (!format) named.wrong_value("must be given, as the path's extension names none");
  return text_of([&](std::ostream& out) { io::write_instance(out, instance, *format); });
}

nb::object generate(const nb::tuple& values) {
  const auto recipe = Call().from_values<io::Recipe>(values);
  return to_python(without_gil([&] { return io::generate(recipe); }));
}

}  // namespace

void bind_io(nb::module_& module) {
  const nb::arg keywords("keywords");
  module.def("read_lp", read_lp, keywords);
  module.def("read_instance", read_instance, keywords);
  module.def("read_ine", read_ine, keywords);
  module.def("read_plan", read_plan, keywords);
  module.def("read_table", read_table, keywords);
  module.def("read_results", read_results, keywords);
  module.def("read_whole_results", read_whole_results, keywords);
  module.def("ine_text", ine_text, nb::arg("polyhedron"));
  module.def("instance_text", instance_text, keywords);
  module.def("generate", generate, nb::arg("recipe"));
}

}  // namespace fixdim::python
