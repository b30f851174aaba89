/// The lines of an MPS file, split into fields by blanks or, in a fixed file, by position.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>

namespace fixdim::io {

/// The two differ only in that a fixed file's names may hold spaces.
enum class MpsLayout : std::uint8_t { free, fixed };

/// Whether every line keeps to the fixed positions, and some name would then hold a space.
bool may_be_fixed(std::string_view text);

class MpsLines {
 public:
  MpsLines(std::string_view text, MpsLayout layout) : rest_(text), layout_(layout) {}

  /// Moves to the next line that is not blank and has no star in its first position. False at the end.
  bool next();

  /// The fields that are not empty: at least one, and no more than a line can make use of.
  std::span<const std::string_view> fields() const { return {fields_.data(), count_}; }

  /// The blanks before the first field.
  std::size_t indent() const { return indent_; }

  std::size_t bytes_left() const { return rest_.size(); }

 private:
  std::string_view rest_;
  MpsLayout layout_;
  std::size_t indent_ = 0;
  std::array<std::string_view, 8> fields_;
  std::size_t count_ = 0;
};

}  // namespace fixdim::io
