/// The definitions behind `fixdim/io/read.hpp`, compiled once for doubles and once for rationals.
#pragma once

#include <fmt/format.h>

#include "fixdim/io/read.hpp"
#include "instance/csv_instance.hpp"
#include "instance/json_instance.hpp"
#include "instance/ki.hpp"
#include "instance/plan.hpp"
#include "mibs/mibs.hpp"
#include "mps/mps_program.hpp"

namespace fixdim::io {

template <class Number>
Draft<Number> read_mibs(const Source& mps) {
  const Text text = Text::load(find_auxiliary(mps));
  const Source auxiliary(text, mps.options());
  auxiliary.open();
  const MpsFile model = parse_mps(mps);
  return MibsReader<Number>(mps, model, auxiliary).read();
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
    default:
      return read_mibs<Number>(source);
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
  Draft<Number> draft = read_draft<Number>(source, options.format ? *options.format : guess_format(text));
  draft.instance.capacity = chosen_amount(source, "capacity", options.capacity, draft.capacity);
  draft.instance.budget = chosen_amount(source, "budget", options.budget, draft.budget);
  return std::move(draft.instance);
}

template <class Number, class Bound>
BasicLinearProgram<Number, Bound> read_lp(const Text& text, const ReadOptions& options) {
  const Source source(text, options);
  source.open();
  return dense_program(source, sparse_program<Number, Bound>(source, parse_mps(source)));
}

template <class Number, class Bound>
BasicSparseProgram<Number, Bound> read_sparse_lp(const Text& text, const ReadOptions& options) {
  const Source source(text, options);
  source.open();
  return sparse_program<Number, Bound>(source, parse_mps(source));
}

template <class Number>
std::vector<Number> read_plan(const Text& text, const BasicInstanceData<Number>& instance, const ReadOptions& options) {
  const Source source(text, options);
  source.open();
  return PlanReader<Number>(source, instance).read();
}

}  // namespace fixdim::io
