/// The lines of an MPS file, split into fields by blanks or, in a fixed file, by position.
#pragma once

#include <cstddef>
#include <span>
#include <string_view>
#include <vector>

namespace fixdim::io {

class MpsLines {
 public:
  explicit MpsLines(std::string_view text);

  /// Moves to the next line that is neither blank nor a comment. False at the end.
  bool next();

  /// The fields that are not empty: at least one, and no more than a line can make use of.
  std::span<const std::string_view> fields() const { return fields_; }

  bool indented() const { return indented_; }

 private:
  std::string_view rest_;
  bool fixed_;
  bool indented_ = false;
  std::vector<std::string_view> fields_;
};

}  // namespace fixdim::io
