/// Turns a parsed model into arrays of numbers.
#pragma once

#include <cmath>
#include <concepts>
#include <cstddef>
#include <numeric>
#include <utility>
#include <vector>

#include "base/buffer.hpp"
#include "fixdim/io/linear_program.hpp"
#include "model/model.hpp"
#include "model/numbers.hpp"

namespace fixdim::io {

/// `Bound` is what the solver takes, or `Extended<Number>`.
///
/// It uses the model's terms up, so that the names and bounds can have their memory.
template <class Number, class Bound>
class ProgramBuilder {
 public:
  ProgramBuilder(const Source& source, Model& model) : source_(source), model_(model) {}

  BasicSparseProgram<Number, Bound> build() {
    program_.sense = model_.sense.value_or(lp::Sense::minimise);
    program_.sense_assumed = !model_.sense;
    make_room_for_terms();
    model_.terms.for_each([&](const Model::Term& term) { add_term(term); });
    model_.terms = {};
    drop_zeros();
    add_columns();
    add_rows();
    return std::move(program_);
  }

 private:
  static void reserve(std::size_t count, auto&... arrays) { (reserve_in_huge_pages(arrays, count), ...); }

  static Bound bound_of(Extended<Number> end) {
    if constexpr (std::same_as<Bound, Extended<Number>>) {
      return end;
    } else {
      return end.finite() ? Bound(std::move(end.value)) : Bound(end.infinite_sign * lp::infinity);
    }
  }

  void add_columns() {
    const std::size_t columns = model_.columns.size();
    reserve(columns, program_.column_names, program_.lower, program_.upper);
    for (std::size_t column = 0; column < columns; ++column) {
      auto [lower, upper] = bounds_of<Number>(source_, model_.columns[column]);
      program_.column_names.emplace_back(model_.column_names[column]);
      program_.lower.push_back(bound_of(std::move(lower)));
      program_.upper.push_back(bound_of(std::move(upper)));
    }
  }

  void make_room_for_terms() {
    std::vector<std::size_t>& starts = program_.column_starts;
    reserve(model_.columns.size() + 1, program_.cost, starts, ends_);
    program_.cost.resize(model_.columns.size());
    starts.resize(model_.columns.size() + 1);
    model_.terms.for_each([&](const Model::Term& term) {
      if (term.row != Model::objective && term.column != Model::constant) ++starts[term.column + 1];
    });
    std::partial_sum(starts.begin(), starts.end(), starts.begin());
    ends_.assign(starts.begin(), starts.end());
    reserve(starts.back(), program_.entry_rows, program_.entries);
    program_.entry_rows.resize(starts.back());
    program_.entries.resize(starts.back());
  }

  Number& sum_for(const Model::Term& term) {
    const bool constant = term.column == Model::constant;
    if (term.row == Model::objective) return constant ? program_.offset : program_.cost[term.column];
    if (constant) {
      row_constants_.resize(model_.rows.size());
      return row_constants_[term.row];
    }
    std::size_t& end = ends_[term.column];
    if (end == program_.column_starts[term.column] || program_.entry_rows[end - 1] != term.row) {
      program_.entry_rows[end++] = term.row;
    }
    return program_.entries[end - 1];
  }

  void add_term(const Model::Term& term) {
    Number& sum = sum_for(term);
    auto value = value_of<Number>(source_, term.value);
    if (sum == 0) {
      sum = std::move(value);
      return;
    }
    sum += value;
    if (!std::isfinite(static_cast<double>(sum))) {
      source_.fail(term.value.text(), "the terms add up to more than the limit of about 1e308");
    }
  }

  void drop_zeros() {
    std::size_t kept = 0;
    for (std::size_t column = 0; column < model_.columns.size(); ++column) {
      for (std::size_t at = std::exchange(program_.column_starts[column], kept); at < ends_[column]; ++at) {
        if (program_.entries[at] == 0) continue;
        program_.entry_rows[kept] = program_.entry_rows[at];
        std::swap(program_.entries[kept++], program_.entries[at]);
      }
    }
    program_.column_starts.back() = kept;
    program_.entry_rows.resize(kept);
    program_.entries.resize(kept);
  }

  void add_rows() {
    reserve(model_.rows.size(), program_.row_names, program_.row_lower, program_.row_upper);
    for (std::size_t row = 0; row < model_.rows.size(); ++row) {
      auto [lower, upper] = bounds_of<Number>(source_, model_.rows[row]);
      for (Extended<Number>* end : {&lower, &upper}) {
        if (!row_constants_.empty() && end->finite()) end->value -= row_constants_[row];
      }
      program_.row_names.push_back(model_.row_name(row));
      program_.row_lower.push_back(bound_of(std::move(lower)));
      program_.row_upper.push_back(bound_of(std::move(upper)));
    }
  }

  const Source& source_;
  Model& model_;
  BasicSparseProgram<Number, Bound> program_;
  std::vector<std::size_t> ends_;      ///< For each column, where its entries end so far.
  std::vector<Number> row_constants_;  ///< Empty unless some row has a constant among its terms.
};

}  // namespace fixdim::io
