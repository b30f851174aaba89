#include "presolve/small_model.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>
#include <vector>

namespace fixdim::testing {
namespace {

using lp::infinity;
using Form = SparseModel::Form;

class Writer {
 public:
  explicit Writer(Random& random) : random_(random), wildness_(random.pick({0.0, 0.02, 0.1, 0.4})) {
    for (int k = random.integer(1, 3); k > 0; --k) {
      const auto [low, high] = random.chance(0.5) ? std::pair(-infinity, infinity) : interval();
      core_.push_back(column(number(3), low, high));
    }
    fixed_value_ = number(2);
    fixed_ = column(number(2), fixed_value_, fixed_value_);
  }

  void add_term() {
    const Form form = random_.chance(0.2) ? Form{{define(some_form()), factor()}} : some_form();
    const std::size_t kind = random_.below(10);
    if (kind < 4) add_slack_row(form);
    if (kind >= 4 && kind < 7) add_epigraph(form, random_.integer(0, 3));
    if (kind == 7) add_skew_pair(form);
    if (kind == 8) add_nested_epigraph(form);
    if (kind == 9) add_trifle(form);
  }

  /// A flawed term has one number off by one.
  void add_unit_term(bool flawed) {
    Form form;
    for (const int j : core_) form.push_back({j, random_.pick({-3.0, -2.0, -1.0, 1.0, 2.0, 3.0})});
    const double target = number(5);
    if (random_.chance(0.4)) {
      const int size = model_.add_column(1 + price(), random_.pick({0.0, -infinity}));
      for (const double slope : {1.0, random_.pick({-1.0, -1.0, -3.0, 0.0})})
        model_.add_row(slope * target, slope, form, {{size, 1}}, infinity);
    } else {
      const bool equality = random_.chance(0.5);
      Form slacks;
      for (const double sign : {1, -1}) {
        if (wild() || (sign < 0 && !equality && random_.chance(0.7))) continue;
        slacks.push_back({model_.add_column(price(), wild() ? -infinity : 0, wild() ? 0 : infinity), sign});
      }
      model_.add_row(target, 1, form, slacks, equality ? target : infinity);
    }
    if (!flawed) return;
    const auto flaw = random_.pick({&model_.values.back(), &model_.values.end()[-2], &model_.row_lower.back(),
                                    &model_.row_upper.back(), &model_.upper.back(), &model_.lower.back()});
    const bool raises = flaw == &model_.row_upper.back() || flaw == &model_.upper.back();
    *flaw = std::isinf(*flaw) ? (raises ? 6 : -6) : *flaw + (raises ? 1 : -1);
  }

  SparseModel finish(bool may_name_the_objective) && {
    if (may_name_the_objective && random_.chance(0.15)) name_the_objective();
    model_.offset = number(5);
    return std::move(model_);
  }

 private:
  bool wild() { return random_.chance(wildness_); }
  double number(int most) { return random_.integer(-most, most); }
  double factor() { return random_.pick({1, -1, 1, -1, 2, -3}); }
  double price() { return wild() ? number(2) : random_.integer(0, 5); }

  /// It holds zero unless it is wild.
  std::pair<double, double> interval() {
    const double shift = wild() ? number(6) : 0;
    return {random_.chance(0.3) ? -infinity : shift - random_.pick({0, 0, 1, 4}),
            random_.chance(0.3) ? infinity : shift + random_.pick({0, 2, 5})};
  }

  /// Writes some bounds as rows.
  int column(double cost, double low, double high) {
    const int j = model_.add_column(cost, low, high);
    if (!random_.chance(0.25)) return j;
    const double scale = random_.integer(1, 3);
    if (random_.chance(0.7))
      model_.add_row(scale * std::exchange(model_.lower.back(), low - random_.pick({0.0, 1.0, infinity})), {{j, scale}},
                     infinity);
    if (random_.chance(0.7))
      model_.add_row(-infinity, {{j, scale}}, scale * std::exchange(model_.upper.back(), infinity));
    return j;
  }

  Form some_form() {
    Form form;
    for (const int j : core_) form.push_back({j, number(3)});
    if (random_.chance(0.2)) form.push_back({fixed_, number(2)});
    return form;
  }

  int define(const Form& form) {
    const auto [low, high] = wild() ? interval() : std::pair(-infinity, infinity);
    const int j = column(wild() ? number(2) : 0, low, high);
    const double target = number(4);
    model_.add_row(target, 1, form, {{j, factor()}}, target);
    return j;
  }

  void add_slack_row(const Form& form) {
    Form slacks;
    if (!wild()) slacks = {{column(price(), 0, infinity), 1}, {column(price(), 0, infinity), -2}};
    for (int k = random_.pick({0, 0, 1, 3}); k > 0; --k) {
      const auto [low, high] = wild() ? interval() : std::pair<double, double>(0, random_.integer(0, 3));
      slacks.push_back({column(number(3), low, high), factor()});
    }
    const auto [low, high] = interval();
    const double target = number(5);
    const bool as_two_rows = random_.chance(0.15);
    if (as_two_rows) model_.add_row(target + low, 1, form, slacks, infinity);
    model_.add_row(as_two_rows ? -infinity : target + low, 1, form, slacks, target + high);
  }

  void add_lines(int t, const Form& form, int count) {
    for (int k = 0; k < count; ++k) {
      model_.add_row(number(4), k == 0 ? 1 : factor(), form, {{t, 1.0 * random_.integer(1, 3)}}, infinity);
    }
  }

  void add_epigraph(const Form& form, int more_lines) {
    const double high = wild() ? random_.integer(0, 3) : random_.pick({infinity, infinity, 20.0});
    add_lines(column(price(), random_.pick({-infinity, 0.0, -1.0}), high), form, 1 + more_lines);
  }

  void add_skew_pair(const Form& form) {
    const int t = column(price(), -infinity, infinity);
    add_lines(t, form, 1);
    add_lines(t, some_form(), 1);
  }

  void add_nested_epigraph(const Form& form) {
    const int inner = column(0, random_.pick({-infinity, 0.0}), infinity);
    add_lines(inner, form, 2);
    add_lines(column(price(), 0, infinity), {{inner, -1}}, 1);
  }

  /// A side row, an empty row or an empty column.
  void add_trifle(const Form& form) {
    const auto [low, high] = interval();
    if (random_.chance(0.3)) {
      column(wild() || (low > -infinity && high < infinity) ? number(2) : 0, low, high);
    } else {
      model_.add_row(low, random_.chance(0.3) ? Form() : form, high);
    }
  }

  void name_the_objective() {
    Form sum;
    for (std::size_t j = 0; j < model_.columns(); ++j)
      sum.push_back({static_cast<int>(j), std::exchange(model_.cost[j], 0)});
    model_.add_row(0, -1, sum, {{model_.add_column(1), 1}}, random_.pick({0.0, infinity}));
  }

  Random& random_;
  double wildness_;  ///< The chance of each choice that may make the LP infeasible or unbounded.
  SparseModel model_;
  std::vector<int> core_;
  double fixed_value_ = 0;
  int fixed_ = 0;
};

std::vector<std::size_t> permutation(Random& random, std::size_t count) {
  std::vector<std::size_t> order(count);
  std::iota(order.begin(), order.end(), std::size_t{0});
  for (std::size_t k = count; k > 1; --k) std::swap(order[k - 1], order[random.below(k)]);
  return order;
}

SparseModel scrambled(const SparseModel& model, Random& random, double repeats) {
  const double sense = random.pick({1, -1});
  SparseModel other{.sense = sense > 0 ? lp::Sense::minimise : lp::Sense::maximise, .offset = model.offset};
  Form renamed(model.columns());
  for (const std::size_t j : permutation(random, model.columns())) {
    const double sign = random.pick({1, -1});
    const auto [low, high] = std::minmax({sign * model.lower[j], sign * model.upper[j]});
    renamed[j] = {other.add_column(sense * sign * model.cost[j], low, high), sign};
  }
  for (const std::size_t i : permutation(random, model.rows())) {
    Form form;
    for (auto e = static_cast<std::size_t>(model.starts[i]); e < static_cast<std::size_t>(model.starts[i + 1]); ++e) {
      const auto [column, sign] = renamed[static_cast<std::size_t>(model.indices[e])];
      const double part = random.chance(repeats) ? 1 : 0;
      form.push_back({column, sign * model.values[e] - part});
      if (part != 0) form.push_back({column, part});
    }
    const double sign = random.pick({1, -1});
    const auto [low, high] = std::minmax({sign * model.row_lower[i], sign * model.row_upper[i]});
    other.add_row(low, sign, form, {}, high);
  }
  return random.chance(0.5) ? other : other.transposed();
}

}  // namespace

SparseModel small_model(Random& random, std::size_t terms) {
  Writer writer(random);
  for (std::size_t k = 0; k < terms; ++k) writer.add_term();
  return scrambled(std::move(writer).finish(true), random, 0.05);
}

SparseModel unit_model(Random& random, std::size_t terms) {
  Writer writer(random);
  const std::size_t flawed = random.below(3 * terms);
  for (std::size_t k = 0; k < terms; ++k) writer.add_unit_term(k == flawed);
  return scrambled(std::move(writer).finish(false), random, 0.002);
}

}  // namespace fixdim::testing
