/// The auxiliary file of MibS, which says what part of an MPS file is the follower's.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "mps/mps.hpp"
#include "text/source.hpp"

namespace fixdim::io {

/// Its rows and columns are resolved against the MPS file. Its numbers are still views into its own text.
struct Auxiliary {
  /// For each column of the MPS file: its coefficient in the follower's objective, or empty if it is the leader's.
  std::vector<std::string_view> follower_cost;
  bool follower_maximises = false;
  std::vector<bool> is_follower_row;

  /// Only in the short form, whose MPS file holds the follower's problem alone. There is one cost for each column.
  std::string_view budget;
  std::vector<std::string_view> interdiction_cost;

  bool short_form() const { return !budget.empty(); }
};

Auxiliary parse_auxiliary(const Source& source, const MpsFile& model);

/// The path that the options give, or else the `.aux` or `.txt` file beside the MPS file.
std::string find_auxiliary(const Source& mps);

}  // namespace fixdim::io
