/// Writing to open file descriptors.
#pragma once

#include <functional>
#include <iosfwd>
#include <optional>
#include <string>

namespace fixdim::cli {

/// Whether the descriptor is open on the file at this path.
bool is_open_on(int descriptor, const std::string& path);

/// The descriptor that a path such as `/dev/stdout` or `/dev/fd/3` stands for, or standard output or error if that is
/// redirected to the path. To open such a file again would lose the shell's place in it.
std::optional<int> descriptor_behind(const std::string& path);

/// Returns 0, or the `errno` of the first write that failed.
int write_to(int descriptor, const std::function<void(std::ostream&)>& content);

}  // namespace fixdim::cli
