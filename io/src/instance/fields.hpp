/// The fields of an instance, under the names that JSON keys, spreadsheet columns and messages share.
#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "fixdim/error.hpp"
#include "fixdim/io/instance.hpp"
#include "fixdim/io/number.hpp"
#include "text/strings.hpp"

namespace fixdim::io {

/// An instance as a file gives it. Options may yet supply or replace its capacity and budget.
template <class Number>
struct Draft {
  BasicInstanceData<Number> instance{};
  std::optional<Number> capacity{};
  std::optional<Number> budget{};
};

template <class Number>
struct ArrayField {
  std::string_view name;
  std::vector<Number> BasicInstanceData<Number>::* values;
  bool required;
  bool any_sign;
};

template <class Number>
inline constexpr std::array<ArrayField<Number>, 5> array_fields = {{
    {"profit", &BasicInstanceData<Number>::profit, true, true},
    {"weight", &BasicInstanceData<Number>::weight, true, false},
    {"interdiction_cost", &BasicInstanceData<Number>::interdiction_cost, true, false},
    {"leader_x", &BasicInstanceData<Number>::leader_x, false, true},
    {"leader_y", &BasicInstanceData<Number>::leader_y, false, true},
}};

template <class Number>
struct ScalarField {
  std::string_view name;
  std::optional<Number> Draft<Number>::* value;
};

template <class Number>
inline constexpr std::array<ScalarField<Number>, 2> scalar_fields = {
    {{"capacity", &Draft<Number>::capacity}, {"budget", &Draft<Number>::budget}}};

/// `parse_number`, for a field that may have to be at least zero.
template <class Number>
Number parse_field(std::string_view text, bool any_sign = false) {
  Number value = parse_number<Number>(text);
  if (!any_sign && value < 0) throw InvalidInput(quote(text) + " is negative");
  return value;
}

}  // namespace fixdim::io
