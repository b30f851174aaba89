/// Recognises a bilevel knapsack in a general bilevel model, or names the row or column that does not fit.
///
/// The follower has one row over its own columns, the capacity, and for each of them a link `x + y ≤ 1` to one column
/// of the leader's. The leader has one row over its own columns, the budget. The short form leaves all but the capacity
/// unsaid.
#pragma once

#include <fmt/format.h>

#include <algorithm>
#include <optional>
#include <vector>

#include "instance/fields.hpp"
#include "mibs/auxiliary.hpp"
#include "mps/mps.hpp"
#include "mps/mps_numbers.hpp"

namespace fixdim::io {

template <class Number>
class MibsReader {
 public:
  MibsReader(const Source& mps, const MpsFile& model, const Source& auxiliary)
      : mps_(mps),
        model_(model),
        auxiliary_source_(auxiliary),
        auxiliary_(parse_auxiliary(auxiliary, model)),
        partner_(model.columns.size()),
        usage_(model.columns.size()) {}

  Draft<Number> read() {
    std::vector<std::vector<Term>> terms(model_.rows.size());
    for (const auto& [row, column, value] : model_.entries) {
      terms[row].push_back({column, mps_number<Number>(mps_, value)});
    }
    for (std::size_t row = 0; row < terms.size(); ++row) classify(as_upper_limit(row, std::move(terms[row])));
    for (std::size_t column = 0; column < model_.columns.size(); ++column) check_column(column);

    Draft<Number> draft;
    draft.capacity = spread(capacity_row_, "the follower has no capacity row");
    draft.budget =
        auxiliary_.short_form() ? amount(auxiliary_.budget, "IB") : spread(budget_row_, "the leader has no budget row");
    BasicInstanceData<Number>& instance = draft.instance;
    for (std::size_t column = 0; column < model_.columns.size(); ++column) {
      if (is_followers(column)) add_item(column, instance);
    }
    if (!auxiliary_.short_form()) {
      instance.maximise = model_.maximise;
      instance.offset -= mps_number<Number>(mps_, model_.objective_rhs);
    }
    if (std::ranges::all_of(instance.leader_x, [](const Number& cost) { return cost == 0; })) instance.leader_x.clear();
    if (instance.leader_y == instance.profit) instance.leader_y.clear();
    return draft;
  }

 private:
  struct Term {
    std::size_t column;
    Number coefficient;
  };

  /// `terms ≤ limit`.
  struct Inequality {
    std::size_t row;
    std::vector<Term> terms;
    Number limit;

    /// Whether it says no more than that a column is at most 1.
    bool idle() const { return terms.empty() || (terms.size() == 1 && terms[0].coefficient <= limit); }
  };

  bool is_followers(std::size_t column) const { return !auxiliary_.follower_cost[column].empty(); }

  [[noreturn]] void refuse(std::string_view thing, std::string_view name, std::string_view cause) const {
    mps_.fail(name, fmt::format("not a bilevel knapsack: {} {} {}", thing, quote(name), cause));
  }
  [[noreturn]] void refuse_row(std::size_t row, std::string_view cause) const {
    refuse("row", model_.rows[row].name, cause);
  }
  [[noreturn]] void refuse_column(std::size_t column, std::string_view cause) const {
    refuse("column", model_.columns[column].name, cause);
  }

  Inequality as_upper_limit(std::size_t row, std::vector<Term> terms) const {
    const auto [lower, upper] = bounds_of<Number>(mps_, model_.rows[row]);
    if (lower.infinite_sign < 0 && upper.finite()) return {row, std::move(terms), upper.value};
    if (!lower.finite() || upper.infinite_sign <= 0) refuse_row(row, "is not an inequality with one finite side");
    for (Term& term : terms) term.coefficient = -term.coefficient;
    return {row, std::move(terms), Number(-lower.value)};
  }

  void classify(Inequality inequality) {
    const std::size_t row = inequality.row;
    const bool followers_row = auxiliary_.is_follower_row[row];
    const auto foreign = std::ranges::find(inequality.terms, !followers_row,
                                           [&](const Term& term) { return is_followers(term.column); });
    if (foreign != inequality.terms.end()) {
      if (followers_row) return link(inequality);
      refuse_row(row,
                 "is the leader's, but holds the follower's column " + quote(model_.columns[foreign->column].name));
    }
    for (const Term& term : inequality.terms) {
      if (term.coefficient < 0) {
        refuse_row(row, "gives a negative weight or cost to column " + quote(model_.columns[term.column].name));
      }
    }
    if (inequality.limit < 0) refuse_row(row, "has a negative capacity or budget");

    std::optional<Inequality>& knapsack = followers_row ? capacity_row_ : budget_row_;
    if (!knapsack || (knapsack->idle() && !inequality.idle())) {
      knapsack = std::move(inequality);
    } else if (!inequality.idle()) {
      refuse_row(row, fmt::format("is a second {} row, after {}", followers_row ? "capacity" : "budget",
                                  quote(model_.rows[knapsack->row].name)));
    }
  }

  void link(const Inequality& inequality) {
    const auto& [row, terms, limit] = inequality;
    if (terms.size() != 2 || is_followers(terms[0].column) == is_followers(terms[1].column) || limit <= 0 ||
        terms[0].coefficient != limit || terms[1].coefficient != limit) {
      refuse_row(row, "is the follower's and holds a leader's column, but is not of the form x + y <= 1");
    }
    for (const std::size_t side : {0U, 1U}) {
      std::optional<std::size_t>& partner = partner_[terms[side].column];
      if (partner && *partner != terms[1 - side].column) {
        refuse_row(row, fmt::format("links column {} a second time", quote(model_.columns[terms[side].column].name)));
      }
      partner = terms[1 - side].column;
    }
  }

  /// A link keeps both of its columns at most 1, so a looser bound changes nothing.
  void check_column(std::size_t column) const {
    const auto [lower, upper] = bounds_of<Number>(mps_, model_.columns[column]);
    const bool loose = !auxiliary_.short_form() && (upper.infinite_sign > 0 || upper.value > 1);
    if (!lower.finite() || lower.value != 0 || !(upper.value == 1 || loose)) {
      refuse_column(column, "does not range from 0 to 1");
    }
    if (!auxiliary_.short_form() && !partner_[column]) refuse_column(column, "is in no row of the form x + y <= 1");
  }

  /// Notes the row's coefficients by column, and returns its limit.
  Number spread(const std::optional<Inequality>& knapsack, std::string_view if_missing) {
    if (!knapsack) mps_.fail(fmt::format("not a bilevel knapsack: {}", if_missing));
    for (const Term& term : knapsack->terms) usage_[term.column] = term.coefficient;
    return knapsack->limit;
  }

  Number amount(std::string_view word, std::string_view keyword) const {
    auto value = auxiliary_source_.number<Number>(word, keyword);
    if (value < 0) auxiliary_source_.fail(word, fmt::format("{}: {} is negative", keyword, quote(word)));
    return value;
  }

  Number minimised_cost(std::size_t column) const {
    const auto cost = mps_number<Number>(mps_, model_.columns[column].cost);
    return model_.maximise ? Number(-cost) : cost;
  }

  void add_item(std::size_t column, BasicInstanceData<Number>& instance) const {
    const auto cost = auxiliary_source_.number<Number>(auxiliary_.follower_cost[column], "the follower's objective");
    instance.names.emplace_back(model_.columns[column].name);
    instance.profit.push_back(auxiliary_.follower_maximises ? cost : Number(-cost));
    instance.weight.push_back(usage_[column]);
    if (auxiliary_.short_form()) {
      // As in MibS, the MPS file's objective is the follower's, and the leader minimises its opposite.
      instance.interdiction_cost.push_back(amount(auxiliary_.interdiction_cost[column], "IC"));
      instance.leader_y.push_back(-minimised_cost(column));
    } else {
      instance.interdiction_cost.push_back(usage_[*partner_[column]]);
      instance.leader_x.push_back(minimised_cost(*partner_[column]));
      instance.leader_y.push_back(minimised_cost(column));
    }
  }

  const Source& mps_;
  const MpsFile& model_;
  const Source& auxiliary_source_;
  Auxiliary auxiliary_;
  std::vector<std::optional<std::size_t>> partner_;  ///< For each column, the other one in its link.
  std::vector<Number> usage_;                        ///< For each column, its weight or its interdiction cost.
  std::optional<Inequality> capacity_row_;
  std::optional<Inequality> budget_row_;
};

}  // namespace fixdim::io
