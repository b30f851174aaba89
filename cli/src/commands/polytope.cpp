#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <iostream>
#include <optional>

#include "commands/commands.hpp"
#include "commands/input.hpp"
#include "commands/output_files.hpp"
#include "commands/solver_run.hpp"
#include "fixdim/io/exact.hpp"
#include "fixdim/io/ine.hpp"
#include "fixdim/polytope/exact.hpp"
#include "report/json_object.hpp"
#include "report/wording.hpp"

namespace fixdim::cli {
namespace {

using Rows = std::vector<std::size_t>;

/// A number that may be infinite, rounded and in full.
struct Value {
  double rounded = 0;
  std::string exact{};
};

Value value_of(double number) { return {number, shown(number)}; }
Value value_of(const Rational& number) { return {static_cast<double>(number), io::to_text(number)}; }
Value value_of(const lp::ExactBound& bound) {
  return bound.finite() ? value_of(bound.value()) : value_of(bound.infinite_sign() * lp::infinity);
}

template <class Number>
std::vector<Value> values_of(const std::vector<Number>& numbers) {
  std::vector<Value> values(numbers.size());
  std::ranges::transform(numbers, values.begin(), [](const Number& number) { return value_of(number); });
  return values;
}

/// All that the command finds out. Beyond the sizes, it counts only if the status is `optimal`.
struct Description {
  std::size_t rows = 0;
  std::size_t columns = 0;
  Status status = Status::optimal;
  double seconds = 0;

  int dimension = -1;
  Rows facets{};
  Rows equalities{};
  Rows independent_equalities{};
  bool bounded = true;
  std::vector<Value> centre{};
  Value radius{};
  std::vector<Value> lower{};
  std::vector<Value> upper{};
};

template <class Bound, class Number>
Description describe(const io::BasicPolyhedron<Number>& rows, const Arguments& arguments) {
  auto shape = on_file(arguments.file, [&] {
    return polytope::BasicPolytope<Number, Bound>(rows.matrix(), rows.limits, rows.equalities);
  });
  Description found{shape.rows(), shape.columns()};
  SolverRun run(arguments.file, arguments.solving);
  // One run for each question, so that each gets the time that the others have left.
  const auto ask = [&](const auto& question) {
    if (found.status != Status::optimal) return;
    found.status = run([&](const bilevel::Options& options) {
      shape.options() = {options.threads, options.time_limit, options.stop,
                         [&](std::size_t done, std::size_t total) { options.on_progress({done, total}); }};
      try {
        question();
        return Status::optimal;
      } catch (const polytope::Unfinished& unfinished) {
        return unfinished.status();
      }
    });
  };
  ask([&] {
    found.facets = shape.facets();
    found.dimension = shape.dimension();
    found.equalities = shape.equalities();
    found.independent_equalities = shape.independent_equalities();
  });
  ask([&] {
    const auto ball = shape.chebyshev_ball();
    found.centre = values_of(ball.centre);
    found.radius = value_of(ball.radius);
  });
  ask([&] {
    const auto box = shape.bounding_box();
    found.lower = values_of(box.lower);
    found.upper = values_of(box.upper);
    found.bounded = shape.bounded();
  });
  found.seconds = run.seconds();
  return found;
}

/// Doubles take a gap of a few ulps for a contact. Between long whole numbers, such a gap may be meant.
bool calls_for_rationals(const io::Polyhedron& rows) {
  constexpr double longest_plain = 1e7;
  bool all_whole = true;
  bool any_long = false;
  for (const std::vector<double>* numbers : {&rows.entries, &rows.limits}) {
    for (const double number : *numbers) {
      all_whole &= number == std::floor(number);
      any_long |= std::abs(number) > longest_plain;
    }
  }
  return rows.has_fractions || rows.has_long_integers || (all_whole && any_long);
}

void add_values(JsonObject& json, const std::string& key, const std::vector<Value>& values, bool exact) {
  std::vector<double> rounded;
  std::vector<std::string> fractions;
  for (const Value& value : values) {
    rounded.push_back(value.rounded);
    fractions.push_back(value.exact);
  }
  json.numbers(key, rounded);
  if (exact) json.texts(key + "_exact", fractions);
}

void print_json(const Description& found, const Arguments& arguments) {
  JsonObject json(std::cout, arguments.file);
  json.text("status", to_string(found.status));
  json.number("solve_seconds", found.seconds);
  json.count("rows", found.rows);
  json.count("columns", found.columns);
  if (found.status != Status::optimal) return;
  json.number<double>("dimension", found.dimension);
  json.numbers<double>("facets", {found.facets.begin(), found.facets.end()});
  json.numbers<double>("equalities", {found.equalities.begin(), found.equalities.end()});
  json.flag("bounded", found.bounded);
  add_values(json, "centre", found.centre, arguments.exact);
  json.number("radius", found.radius.rounded);
  if (arguments.exact) json.text("radius_exact", found.radius.exact);
  JsonObject box = json.object("box");
  add_values(box, "lower", found.lower, arguments.exact);
  add_values(box, "upper", found.upper, arguments.exact);
}

/// "3: rows 1-2, 7", counted from 1 as the file does.
std::string listed(const Rows& rows) {
  std::vector<std::string> runs;
  std::size_t next = 0;
  while (next < rows.size() && runs.size() < longest_list) {
    const std::size_t first = rows[next];
    while (++next < rows.size() && rows[next] == rows[next - 1] + 1) continue;
    const std::size_t last = rows[next - 1];
    runs.push_back(first == last ? std::to_string(first + 1) : fmt::format("{}-{}", first + 1, last + 1));
  }
  if (rows.empty()) return "none";
  return fmt::format("{} ({} {}{})", rows.size(), rows.size() == 1 ? "row" : "rows", fmt::join(runs, ", "),
                     next < rows.size() ? ", ...; --json prints them all" : "");
}

void print_report(const Description& found, const Arguments& arguments) {
  const std::string_view kind = found.status != Status::optimal ? in_words(found.status)
                                : found.dimension < 0           ? "empty"
                                : found.bounded                 ? "bounded"
                                                                : "unbounded";
  std::cout << fmt::format("{}: {} ({}, {}, {:.2g} s)\n", shown_path(arguments.file), kind, counted(found.rows, "row"),
                           counted(found.columns, "coordinate"), found.seconds);
  if (found.status != Status::optimal || found.dimension < 0) return;

  const auto spelled = [&](const Value& value) { return arguments.exact ? value.exact : shown(value.rounded); };
  TextTable facts("<<");
  facts.add({"Dimension", std::to_string(found.dimension)});
  facts.add({"Facets", listed(found.facets)});
  facts.add({"Equalities", listed(found.equalities)});
  facts.add({"Redundant rows", std::to_string(found.rows - found.facets.size() - found.independent_equalities.size())});
  facts.add({"Largest ball's radius", spelled(found.radius)});
  facts.print(std::cout);

  TextTable coordinates("<>>>");
  coordinates.add({"Coordinate", "Least", "Greatest", "Centre"});
  for (std::size_t j = 0; j < found.columns; ++j) {
    coordinates.add(
        {fmt::format("x{}", j + 1), spelled(found.lower[j]), spelled(found.upper[j]), spelled(found.centre[j])});
  }
  coordinates.print(std::cout);
}

/// The same set in the fewest of its rows. An empty one gets the single row `0 ≤ −1`.
template <class Number>
io::BasicPolyhedron<Number> reduced(const io::BasicPolyhedron<Number>& all, const Description& found) {
  io::BasicPolyhedron<Number> few{.columns = all.columns, .sense = all.sense, .cost = all.cost, .offset = all.offset};
  if (found.dimension < 0) {
    few.entries.resize(all.columns);
    few.limits.emplace_back(-1);
  }
  for (std::size_t row = 0; row < all.limits.size(); ++row) {
    const bool equality = std::ranges::binary_search(found.independent_equalities, row);
    if (!equality && !std::ranges::binary_search(found.facets, row)) continue;
    if (equality) few.equalities.push_back(few.limits.size());
    few.limits.push_back(all.limits[row]);
    for (std::size_t j = 0; j < all.columns; ++j) few.entries.push_back(all.entries[row * all.columns + j]);
  }
  return few;
}

template <class Bound, class Number>
Exit report_on(const io::BasicPolyhedron<Number>& rows, const Arguments& arguments) {
  const Description found = describe<Bound>(rows, arguments);
  if (!writes_to_standard_output(arguments)) (arguments.json ? print_json : print_report)(found, arguments);
  if (found.status == Status::optimal) {
    notice_if_misnamed(arguments.output, "cddlib's .ine", {".ine"});
    OutputFiles files(Exit::answer);
    files.write(arguments.output, [&](std::ostream& out) { io::write_ine(out, reduced(rows, found)); });
    files.commit();
  } else if (!arguments.output.empty()) {
    print_notice(arguments.output + ": not written, since the work did not finish");
  }
  return exit_for(found.status);
}

Exit run_polytope(const Arguments& arguments) {
  std::optional<Activity> reading(std::in_place, "reading");
  const io::Text text = io::Text::load(arguments.file);
  io::ReadOptions options = with_notices(arguments.reading);
  if (!arguments.exact) {
    const io::Polyhedron rows = io::read_ine(text, options);
    if (!calls_for_rationals(rows)) {
      reading.reset();
      return report_on<double>(rows, arguments);
    }
    options.on_notice = {};
  }
  const auto rows = io::read_ine<Rational>(text, options);
  reading.reset();
  return report_on<lp::ExactBound>(rows, arguments);
}

}  // namespace

void declare_polytope(CommandLine& line) {
  const Command command =
      line.add("polytope", run_polytope, "Find a polyhedron's facets, dimension, largest ball and bounding box",
               "region.ine --output facets.ine");
  Arguments& arguments = command.arguments();
  command.path("FILE", arguments.file, "Inequalities in cddlib's .ine format, gzipped or not; - is standard input");
  add_limits(command);
  add_exact(command);
  add_json(command);
  command.path("-o,--output", arguments.output, "Write the polyhedron as .ine, without its redundant rows");
}

}  // namespace fixdim::cli
