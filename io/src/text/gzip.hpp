#pragma once

#include <string>
#include <string_view>

namespace fixdim::io {

inline bool is_gzip(std::string_view bytes) { return bytes.starts_with("\x1f\x8b"); }

/// Throws `InvalidInput` for damaged data, or for more than `limits::unpacked_bytes` before it allocates any.
std::string gunzip(std::string_view packed);

}  // namespace fixdim::io
