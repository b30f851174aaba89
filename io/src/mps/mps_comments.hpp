/// What some writers of MPS say only in the comments at the top.
#pragma once

#include <optional>
#include <string_view>

#include "model/model.hpp"
#include "text/strings.hpp"

namespace fixdim::io {

struct MpsComments {
  std::optional<lp::Sense> sense;  ///< PuLP writes `*SENSE:Maximize`.
  bool by_glpk = false;
};

inline MpsComments read_top_comments(std::string_view text) {
  MpsComments comments;
  bool counts_entries = false;
  for (std::string_view line = take_filled_line(text); take_prefix(line, "*"); line = take_filled_line(text)) {
    const std::size_t colon = line.find(':');
    if (colon == std::string_view::npos) continue;
    const std::string_view key = trim(line.substr(0, colon));
    const std::string_view value = trim(line.substr(colon + 1));
    if (is_any(key, {"SENSE"})) comments.sense = sense_named(value);
    counts_entries = counts_entries || key == "Non-zeros";
    if (counts_entries && key == "Format" && value.ends_with(" MPS")) comments.by_glpk = true;
  }
  return comments;
}

}  // namespace fixdim::io
