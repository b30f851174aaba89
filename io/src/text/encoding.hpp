#pragma once

#include <string>

namespace fixdim::io {

/// Turns UTF-16 and UTF-32 into UTF-8, and drops a byte-order mark. Throws `InvalidInput` for what is not text.
void narrow_to_utf8(std::string& bytes);

/// Takes each byte that is not part of a UTF-8 character for Windows-1252. Returns whether there was one.
bool repair_utf8(std::string& text);

/// Turns `\r\n` and `\r` into `\n`, and drops the end-of-file mark of DOS.
void unify_line_ends(std::string& text);

}  // namespace fixdim::io
