#pragma once

#include <string>
#include <string_view>

namespace fixdim::io {

/// A file's content, however it was saved: unpacked, in UTF-8, with no byte-order mark and with `\n` for line ends.
class Text {
 public:
  /// Reads a file, or standard input for "-". Throws `InvalidInput` when it cannot be read or is not text.
  static Text load(const std::string& path);

  /// Decodes bytes in memory. The path serves for messages and to guess the format.
  Text(std::string path, std::string bytes);

  const std::string& path() const { return path_; }
  std::string_view content() const { return content_; }

  /// Whether some bytes were not UTF-8, and were taken for Windows-1252.
  bool guessed_encoding() const { return guessed_encoding_; }

 private:
  std::string path_;
  std::string content_;
  bool guessed_encoding_ = false;
};

}  // namespace fixdim::io
