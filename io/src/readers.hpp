/// The definitions behind `fixdim/io/read.hpp`, compiled once for doubles and once for rationals.
#pragma once

#include <fmt/format.h>

#include "fixdim/io/read.hpp"
#include "instance/csv_instance.hpp"
#include "instance/json_instance.hpp"
#include "instance/ki.hpp"
#include "instance/plan.hpp"
#include "lp_format/lp_format.hpp"
#include "mibs/mibs.hpp"
#include "model/dense_program.hpp"
#include "model/polyhedron_program.hpp"
#include "model/sparse_program.hpp"
#include "mps/mps.hpp"

namespace fixdim::io {

inline Format chosen_format(const Text& text, const ReadOptions& options) {
  return options.format ? *options.format : guess_format(text);
}

inline Model parse_model(const Source& source, Format format) {
  return format == Format::lp ? parse_lp_format(source) : parse_mps(source);
}

template <class Number>
Draft<Number> read_mibs(const Source& source, Format format) {
  const ReadOptions& options = source.options();
  const std::string path = find_auxiliary(source);
  if (options.on_open) options.on_open(path);
  const Text text = Text::load(path);
  const Source auxiliary(text, options);
  auxiliary.open();
  Model model = parse_model(source, format);
  if (!options.whole_items) model.notice_relaxation(source, "; --whole both keeps the items whole");
  return MibsReader<Number>(source, model, auxiliary).read();
}

template <class Number>
Draft<Number> read_draft(const Source& source, Format format) {
  switch (format) {
    case Format::ki:
      return KiReader<Number>(source).read();
    case Format::json:
      return JsonInstanceReader<Number>(source).read();
    case Format::csv:
      return CsvInstanceReader<Number>(source).read();
    case Format::ine:
      source.fail("an .ine file holds no bilevel knapsack; give it to 'fixdim polytope' or 'fixdim lp'");
    default:
      return read_mibs<Number>(source, format);
  }
}

template <class Number>
Number chosen_amount(const Source& source, std::string_view name, const std::optional<std::string>& option,
                     const std::optional<Number>& in_file) {
  if (!option && !in_file) source.fail(fmt::format("the {0} is missing; add it to the file or give --{0}", name));
  try {
    return option ? parse_field<Number>(*option) : *in_file;
  } catch (const InvalidInput& error) {
    source.fail(fmt::format("--{}: {}", name, error.what()));
  }
}

template <class Number>
BasicInstanceData<Number> read_instance(const Text& text, const ReadOptions& options) {
  const Source source(text, options);
  source.open();
  Draft<Number> draft = read_draft<Number>(source, chosen_format(text, options));
  draft.instance.capacity = chosen_amount(source, "capacity", options.capacity, draft.capacity);
  draft.instance.budget = chosen_amount(source, "budget", options.budget, draft.budget);
  return std::move(draft.instance);
}

template <class Number, class Bound>
BasicSparseProgram<Number, Bound> read_program(const Text& text, const ReadOptions& options) {
  const Source source(text, options);
  const Format format = chosen_format(text, options);
  if (format == Format::ine) {
    auto polyhedron = read_ine<Number>(text, options);
    if (!polyhedron.sense) {
      source.notice("no line 'maximize' or 'minimize' gives an objective, so any point is optimal");
    }
    return program_over<Number, Bound>(std::move(polyhedron));
  }
  source.open();
  Model model = parse_model(source, format);
  model.notice_relaxation(source);
  return ProgramBuilder<Number, Bound>(source, model).build();
}

template <class Number, class Bound>
BasicSparseProgram<Number, Bound> read_sparse_lp(const Text& text, const ReadOptions& options) {
  auto program = read_program<Number, Bound>(text, options);
  if (options.sense) {
    program.sense = *options.sense;
    program.sense_assumed = false;
  }
  return program;
}

template <class Number, class Bound>
BasicLinearProgram<Number, Bound> read_lp(const Text& text, const ReadOptions& options) {
  return dense_program(Source(text, options), read_sparse_lp<Number, Bound>(text, options));
}

template <class Number>
std::vector<Number> read_plan(const Text& text, const BasicInstanceData<Number>& instance, const ReadOptions& options) {
  const Source source(text, options);
  source.open();
  return PlanReader<Number>(source, instance).read();
}

}  // namespace fixdim::io
