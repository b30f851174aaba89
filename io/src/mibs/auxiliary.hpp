/// The auxiliary file of MibS, which says what part of a model is the follower's.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "model/model.hpp"
#include "text/source.hpp"

namespace fixdim::io {

/// Its rows and columns are resolved against the model. Its numbers are still views into its own text.
struct Auxiliary {
  /// For each column of the model: its coefficient in the follower's objective, or empty if it is the leader's.
  std::vector<std::string_view> follower_cost;
  bool follower_maximises = false;
  std::vector<bool> is_follower_row;

  /// Only in the short form, whose model holds the follower's problem alone. There is one cost for each column.
  std::string_view budget;
  std::vector<std::string_view> interdiction_cost;

  bool short_form() const { return !budget.empty(); }
};

Auxiliary parse_auxiliary(const Source& source, Model& model);

/// The path that the options give, or else the `.aux` or `.txt` file beside the model.
std::string find_auxiliary(const Source& model);

}  // namespace fixdim::io
