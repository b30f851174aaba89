#pragma once

#include <string_view>

#include "text/strings.hpp"

namespace fixdim::io {

inline bool has_extension(std::string_view path, std::string_view extension) {
  return path.size() >= extension.size() && equal_ignoring_case(path.substr(path.size() - extension.size()), extension);
}

inline std::string_view without_gz(std::string_view path) {
  constexpr std::string_view gz = ".gz";
  return has_extension(path, gz) ? path.substr(0, path.size() - gz.size()) : path;
}

}  // namespace fixdim::io
