/// Recognises a bilevel knapsack in a general bilevel model, or names the row or column that does not fit.
///
/// The follower has one row over its own columns, the capacity, and for each of them a link `x + y ≤ 1` to one column
/// of the leader's. The leader has one row over its own columns, the budget. The short form leaves all but the capacity
/// unsaid. Modelling tools add rows that are only bounds, and fixed columns that stand for constants.
#pragma once

#include <fmt/format.h>

#include <algorithm>
#include <optional>
#include <string>
#include <vector>

#include "instance/fields.hpp"
#include "mibs/auxiliary.hpp"
#include "model/model.hpp"
#include "model/sparse_program.hpp"

namespace fixdim::io {

template <class Number>
class MibsReader {
 public:
  MibsReader(const Source& source, Model& model, const Source& auxiliary)
      : source_(source),
        model_(model),
        program_(ProgramBuilder<Number, Limit>(source, model).build()),
        auxiliary_source_(auxiliary),
        auxiliary_(parse_auxiliary(auxiliary, model)),
        partner_(model.columns.size()),
        usage_(model.columns.size()) {}

  Draft<Number> read() {
    std::vector<Row> rows = gather_rows();
    for (const Row& row : rows) tighten_bounds(row);
    find_constants(rows);
    for (Row& row : rows) take_row(without_constants(std::move(row)));
    for (std::size_t column = 0; column < model_.columns.size(); ++column) check_column(column);

    Draft<Number> draft;
    draft.capacity = spread(capacity_row_, "the follower has no capacity row");
    draft.budget =
        auxiliary_.short_form() ? amount(auxiliary_.budget, "IB") : spread(budget_row_, "the leader has no budget row");
    BasicInstanceData<Number>& instance = draft.instance;
    for (std::size_t column = 0; column < model_.columns.size(); ++column) {
      if (constant_[column]) {
        program_.offset += program_.cost[column] * program_.lower[column].value;
      } else if (is_followers(column)) {
        add_item(column, instance);
      }
    }
    if (!auxiliary_.short_form()) {
      instance.maximise = program_.sense == lp::Sense::maximise;
      instance.offset = program_.offset;
    }
    if (std::ranges::all_of(instance.leader_x, [](const Number& cost) { return cost == 0; })) instance.leader_x.clear();
    if (instance.leader_y == instance.profit) instance.leader_y.clear();
    return draft;
  }

 private:
  using Limit = Extended<Number>;

  struct Term {
    std::size_t column;
    Number coefficient;
  };

  struct Row {
    std::size_t index;
    std::vector<Term> terms;
    Limit lower;
    Limit upper;
  };

  /// `terms ≤ limit`.
  struct Inequality {
    std::size_t row;
    std::vector<Term> terms;
    Number limit;

    /// Whether it says no more than that a column is at most 1.
    bool idle() const { return terms.empty() || (terms.size() == 1 && terms[0].coefficient <= limit); }

    /// Of several rows, the one that ranks highest is the knapsack. A row `y ≤ 1` is the least likely to be meant so.
    int rank() const {
      if (!idle()) return 3;
      if (terms.empty()) return 1;
      return terms[0].coefficient == limit ? 0 : 2;
    }
  };

  bool is_followers(std::size_t column) const { return !auxiliary_.follower_cost[column].empty(); }

  [[noreturn]] void refuse_row(std::size_t row, std::string_view cause) const {
    source_.fail(model_.row_names[row], fmt::format("not a bilevel knapsack: row {} {}", row_name(row), cause));
  }
  [[noreturn]] void refuse_column(std::size_t column, std::string_view cause) const {
    source_.fail(model_.column_names[column],
                 fmt::format("not a bilevel knapsack: column {} {}", column_name(column), cause));
  }
  std::string row_name(std::size_t row) const { return quote(program_.row_names[row]); }
  std::string column_name(std::size_t column) const { return quote(program_.column_names[column]); }

  std::vector<Row> gather_rows() const {
    std::vector<Row> rows;
    rows.reserve(model_.rows.size());
    for (std::size_t row = 0; row < model_.rows.size(); ++row) {
      rows.push_back({row, {}, program_.row_lower[row], program_.row_upper[row]});
    }
    for (std::size_t column = 0; column < model_.columns.size(); ++column) {
      for (std::size_t at = program_.column_starts[column]; at < program_.column_starts[column + 1]; ++at) {
        rows[program_.entry_rows[at]].terms.push_back({column, program_.entries[at]});
      }
    }
    return rows;
  }

  /// What a row with one term allows its column.
  static Interval<Number> range_of(const Row& row) {
    const Number& coefficient = row.terms[0].coefficient;
    const auto divided = [&](const Limit& end) {
      return Limit{end.value / coefficient, coefficient < 0 ? -end.infinite_sign : end.infinite_sign};
    };
    if (coefficient < 0) return {divided(row.upper), divided(row.lower)};
    return {divided(row.lower), divided(row.upper)};
  }

  /// The follower heeds none of the leader's rows, so they bound none of its columns.
  bool is_bound(const Row& row) const {
    return row.terms.size() == 1 && (auxiliary_.is_follower_row[row.index] || !is_followers(row.terms[0].column));
  }

  /// An upper limit below 1 is left to `classify`, since it may be a knapsack with one item.
  void tighten_bounds(const Row& row) {
    if (!is_bound(row)) return;
    const std::size_t column = row.terms[0].column;
    const auto [lower, upper] = range_of(row);
    program_.lower[column] = std::max(program_.lower[column], lower);
    if (lower == upper || (upper == Limit{1} && !program_.upper[column].finite())) {
      program_.upper[column] = std::min(program_.upper[column], upper);
    }
  }

  /// A fixed column in a link is an item that cannot be had or blocked, which a knapsack has no way to say.
  void find_constants(const std::vector<Row>& rows) {
    for (std::size_t column = 0; column < model_.columns.size(); ++column) {
      const Limit& lower = program_.lower[column];
      constant_.push_back(!auxiliary_.short_form() && lower.finite() && lower == program_.upper[column]);
    }
    for (const auto& [row, terms, lower, upper] : rows) {
      if (auxiliary_.is_follower_row[row] && has_form_of_link(terms, upper.finite() ? upper.value : lower.value)) {
        constant_[terms[0].column] = constant_[terms[1].column] = false;
      }
    }
  }

  Row without_constants(Row row) const {
    for (const auto& [column, coefficient] : row.terms) {
      for (Limit* end : {&row.lower, &row.upper}) {
        if (constant_[column] && end->finite()) end->value -= coefficient * program_.lower[column].value;
      }
    }
    std::erase_if(row.terms, [&](const Term& term) { return constant_[term.column]; });
    return row;
  }

  /// Leaves out what the bounds already say, unless it could be a knapsack with one item or none.
  void take_row(Row row) {
    if (row.terms.empty() && !(Limit{} < row.lower) && !(row.upper < Limit{})) {
      if (row.lower.finite() == row.upper.finite()) return;
    } else if (row.terms.size() == 1) {
      const auto [lower, upper] = range_of(row);
      const bool own = is_followers(row.terms[0].column) == auxiliary_.is_follower_row[row.index];
      if (Limit{} < lower) refuse_column(row.terms[0].column, "does not range from 0 to 1");
      if (upper.infinite_sign > 0 || (!own && !(upper < Limit{1}))) return;
      const bool rising = row.terms[0].coefficient > 0;
      (rising ? row.lower : row.upper) = Limit{.infinite_sign = rising ? -1 : 1};
    }
    classify(as_upper_limit(std::move(row)));
  }

  Inequality as_upper_limit(Row row) const {
    auto& [index, terms, lower, upper] = row;
    if (lower.infinite_sign < 0 && upper.finite()) return {index, std::move(terms), upper.value};
    if (!lower.finite() || upper.infinite_sign <= 0) refuse_row(index, "is not an inequality with one finite side");
    for (Term& term : terms) term.coefficient = -term.coefficient;
    return {index, std::move(terms), Number(-lower.value)};
  }

  void classify(Inequality inequality) {
    const std::size_t row = inequality.row;
    const bool followers_row = auxiliary_.is_follower_row[row];
    const auto foreign = std::ranges::find(inequality.terms, !followers_row,
                                           [&](const Term& term) { return is_followers(term.column); });
    if (foreign != inequality.terms.end()) {
      if (followers_row) return link(inequality);
      refuse_row(row, "is the leader's, but holds the follower's column " + column_name(foreign->column));
    }
    for (const Term& term : inequality.terms) {
      if (term.coefficient < 0) {
        refuse_row(row, "gives a negative weight or cost to column " + column_name(term.column));
      }
    }
    if (inequality.limit < 0) refuse_row(row, "has a negative capacity or budget");

    std::optional<Inequality>& knapsack = followers_row ? capacity_row_ : budget_row_;
    if (!knapsack || knapsack->rank() < inequality.rank()) {
      knapsack = std::move(inequality);
    } else if (!inequality.idle()) {
      refuse_row(row, fmt::format("is a second {} row, after {}", followers_row ? "capacity" : "budget",
                                  row_name(knapsack->row)));
    }
  }

  bool has_form_of_link(const std::vector<Term>& terms, const Number& limit) const {
    return terms.size() == 2 && is_followers(terms[0].column) != is_followers(terms[1].column) &&
           terms[0].coefficient == limit && terms[1].coefficient == limit;
  }

  void link(const Inequality& inequality) {
    const auto& [row, terms, limit] = inequality;
    if (limit <= 0 || !has_form_of_link(terms, limit)) {
      refuse_row(row, "is the follower's and holds a leader's column, but is not of the form x + y <= 1");
    }
    for (const std::size_t side : {0U, 1U}) {
      std::optional<std::size_t>& partner = partner_[terms[side].column];
      if (partner && *partner != terms[1 - side].column) {
        refuse_row(row, fmt::format("links column {} a second time", column_name(terms[side].column)));
      }
      partner = terms[1 - side].column;
    }
  }

  /// A link keeps both of its columns at most 1, so a looser bound changes nothing.
  void check_column(std::size_t column) const {
    if (constant_[column]) return;
    const Limit& lower = program_.lower[column];
    const Limit& upper = program_.upper[column];
    const bool loose = !auxiliary_.short_form() && (upper.infinite_sign > 0 || upper.value > 1);
    if (!lower.finite() || lower.value != 0 || !(upper.value == 1 || loose)) {
      refuse_column(column, "does not range from 0 to 1");
    }
    if (!auxiliary_.short_form() && !partner_[column]) refuse_column(column, "is in no row of the form x + y <= 1");
  }

  /// Notes the row's coefficients by column, and returns its limit.
  Number spread(const std::optional<Inequality>& knapsack, std::string_view if_missing) {
    if (!knapsack) source_.fail(fmt::format("not a bilevel knapsack: {}", if_missing));
    for (const Term& term : knapsack->terms) usage_[term.column] = term.coefficient;
    return knapsack->limit;
  }

  Number amount(std::string_view word, std::string_view keyword) const {
    auto value = auxiliary_source_.number<Number>(word, keyword);
    if (value < 0) auxiliary_source_.fail(word, fmt::format("{}: {} is negative", keyword, quote(word)));
    return value;
  }

  Number minimised_cost(std::size_t column) const {
    const Number& cost = program_.cost[column];
    return program_.sense == lp::Sense::maximise ? Number(-cost) : cost;
  }

  void add_item(std::size_t column, BasicInstanceData<Number>& instance) const {
    const auto cost = auxiliary_source_.number<Number>(auxiliary_.follower_cost[column], "the follower's objective");
    instance.names.emplace_back(program_.column_names[column]);
    instance.profit.push_back(auxiliary_.follower_maximises ? cost : Number(-cost));
    instance.weight.push_back(usage_[column]);
    if (auxiliary_.short_form()) {
      // As in MibS, the model's objective is the follower's, and the leader minimises its opposite.
      instance.interdiction_cost.push_back(amount(auxiliary_.interdiction_cost[column], "IC"));
      instance.leader_y.push_back(-minimised_cost(column));
    } else {
      instance.interdiction_cost.push_back(usage_[*partner_[column]]);
      instance.leader_x.push_back(minimised_cost(*partner_[column]));
      instance.leader_y.push_back(minimised_cost(column));
    }
  }

  const Source& source_;
  const Model& model_;
  BasicSparseProgram<Number, Limit> program_;
  const Source& auxiliary_source_;
  Auxiliary auxiliary_;
  std::vector<std::optional<std::size_t>> partner_;  ///< For each column, the other one in its link.
  std::vector<Number> usage_;                        ///< For each column, its weight or its interdiction cost.
  std::vector<bool> constant_;
  std::optional<Inequality> capacity_row_;
  std::optional<Inequality> budget_row_;
};

}  // namespace fixdim::io
