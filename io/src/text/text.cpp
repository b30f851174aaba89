#include "fixdim/io/text.hpp"

#include <fmt/format.h>
#include <sys/stat.h>

#include <cerrno>
#include <cstdio>
#include <memory>
#include <system_error>
#include <utility>

#include "base/buffer.hpp"
#include "fixdim/error.hpp"
#include "fixdim/io/limits.hpp"
#include "text/encoding.hpp"
#include "text/gzip.hpp"
#include "text/source.hpp"

namespace fixdim::io {
namespace {

[[noreturn]] void fail_to_read(const std::string& path) {
  const std::string cause = std::generic_category().message(errno);
  throw InvalidInput(fmt::format("{}: cannot be read: {}", label_of(path), cause));
}

void check_size(const std::string& path, std::size_t bytes) {
  if (bytes > limits::file_bytes) {
    throw InvalidInput(fmt::format("{}: larger than the limit of {} GiB", label_of(path), limits::file_bytes >> 30U));
  }
}

std::string read_all(const std::string& path, std::FILE* file) {
  std::string bytes;
  struct stat status{};
  if (::fstat(::fileno(file), &status) == 0 && S_ISREG(status.st_mode)) {
    check_size(path, static_cast<std::size_t>(status.st_size));
    reserve_in_huge_pages(bytes, static_cast<std::size_t>(status.st_size));
  }

  std::string chunk(std::size_t{1} << 16U, '\0');
  while (const std::size_t count = std::fread(chunk.data(), 1, chunk.size(), file)) {
    check_size(path, bytes.size() + count);
    if (bytes.empty() && count == chunk.size() && chunk.find_first_not_of('\0') == std::string::npos) {
      throw InvalidInput(label_of(path) + ": holds zero bytes, not text");  // Such a file may have no end.
    }
    bytes.append(chunk, 0, count);
  }
  if (std::ferror(file) != 0) fail_to_read(path);
  return bytes;
}

}  // namespace

Text Text::load(const std::string& path) {
  if (path == "-") return {path, read_all(path, stdin)};
  const std::unique_ptr<std::FILE, int (*)(std::FILE*)> file(std::fopen(path.c_str(), "rb"), std::fclose);
  if (!file) fail_to_read(path);
  return {path, read_all(path, file.get())};
}

Text::Text(std::string path, std::string bytes) : path_(std::move(path)), content_(std::move(bytes)) {
  try {
    if (is_gzip(content_)) content_ = gunzip(content_);
    narrow_to_utf8(content_);
  } catch (const InvalidInput& error) {
    throw InvalidInput(fmt::format("{}: {}", label_of(path_), error.what()));
  }
  guessed_encoding_ = repair_utf8(content_);
  unify_line_ends(content_);
}

}  // namespace fixdim::io
