#include "commands/descriptors.hpp"

#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <charconv>
#include <filesystem>
#include <ostream>
#include <streambuf>
#include <system_error>
#include <vector>

namespace fixdim::cli {
namespace {

namespace fs = std::filesystem;

class DescriptorBuffer : public std::streambuf {
 public:
  explicit DescriptorBuffer(int descriptor) : descriptor_(descriptor), bytes_(std::size_t{1} << 16U) { clear(); }

  int error() const { return error_; }

 protected:
  int sync() override {
    for (const char* next = pbase(); next < pptr() && error_ == 0;) {
      const ssize_t written = ::write(descriptor_, next, static_cast<std::size_t>(pptr() - next));
      if (written > 0) {
        next += written;
      } else if (written == 0 || errno != EINTR) {
        error_ = written == 0 ? EIO : errno;
      }
    }
    clear();
    return error_ == 0 ? 0 : -1;
  }

  int_type overflow(int_type next) override {
    if (sync() != 0) return traits_type::eof();
    return next == traits_type::eof() ? traits_type::not_eof(next) : sputc(traits_type::to_char_type(next));
  }

 private:
  void clear() { setp(bytes_.data(), bytes_.data() + bytes_.size()); }

  int descriptor_;
  std::vector<char> bytes_;
  int error_ = 0;
};

/// Follows links one at a time, since the last would lead past the descriptor to its file.
std::optional<int> descriptor_named(fs::path path) {
  constexpr int most_links = 40;
  std::error_code error;
  for (int links = 0; links < most_links && !path.empty(); ++links) {
    if (fs::equivalent(path.parent_path(), "/dev/fd", error)) {
      const std::string name = path.filename().string();
      int descriptor = 0;
      const auto [end, fault] = std::from_chars(name.data(), name.data() + name.size(), descriptor);
      return fault == std::errc() && *end == '\0' ? std::optional(descriptor) : std::nullopt;
    }
    path = fs::is_symlink(path, error) ? path.parent_path() / fs::read_symlink(path, error) : fs::path();
  }
  return std::nullopt;
}

}  // namespace

bool is_open_on(int descriptor, const std::string& path) {
  struct stat open{};
  struct stat named{};
  return ::fstat(descriptor, &open) == 0 && ::stat(path.c_str(), &named) == 0 && open.st_dev == named.st_dev &&
         open.st_ino == named.st_ino;
}

std::optional<int> descriptor_behind(const std::string& path) {
  if (const std::optional<int> named = descriptor_named(fs::absolute(path))) return named;
  for (const int descriptor : {STDOUT_FILENO, STDERR_FILENO}) {
    if (is_open_on(descriptor, path)) return descriptor;
  }
  return std::nullopt;
}

int write_to(int descriptor, const std::function<void(std::ostream&)>& content) {
  DescriptorBuffer buffer(descriptor);
  std::ostream out(&buffer);
  content(out);
  out.flush();
  return buffer.error();
}

}  // namespace fixdim::cli
