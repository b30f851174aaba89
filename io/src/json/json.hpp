/// JSON as a stream of values, each with its path. No tree is built, and numbers stay text until their type is known.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <string_view>

#include "text/source.hpp"

namespace fixdim::io {

struct JsonValue {
  enum class Kind : std::uint8_t { null, boolean, number, string, array, object };

  Kind kind;
  std::string_view path;  ///< Empty at the top. Members add `.key` and elements `[]`, as in `.ranges[].first`.
  std::string_view text;  ///< As written, but for a string's quotes and escapes. Empty for an array or object.

  /// For a number, or a string that may hold one. Throws `InvalidInput` for any other kind.
  std::string_view number_text() const;
};

/// Removes one JSON document from the front of `rest` and shows `visit` each value, a container before its content.
///
/// An `InvalidInput` from `visit` is thrown on with the value's line and field.
void take_json(const Source& source, std::string_view& rest, const std::function<void(const JsonValue&)>& visit);

/// The same for a text that must be one document.
void read_json(const Source& source, const std::function<void(const JsonValue&)>& visit);

}  // namespace fixdim::io
