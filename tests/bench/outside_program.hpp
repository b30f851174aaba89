/// Yardsticks that are programs of their own, and take their input from a file.
#pragma once

#include <unistd.h>

#include <array>
#include <cstdio>
#include <filesystem>
#include <fstream>
#include <string>
#include <string_view>

#include "bench/harness.hpp"

namespace fixdim::bench {

/// What a shell command prints when the path of a file with this content is added to it.
inline std::string output_of(const std::string& command, std::string_view content) {
  std::string path = std::filesystem::temp_directory_path() / "fixdim-bench-XXXXXX";
  const int descriptor = ::mkstemp(path.data());
  require(descriptor >= 0 && ::close(descriptor) == 0, "no temporary file");
  std::ofstream(path, std::ios::binary) << content;

  std::string output;
  std::FILE* const pipe = ::popen((command + " '" + path + "'").c_str(), "r");
  std::array<char, 4096> part{};
  while (pipe != nullptr && std::fgets(part.data(), part.size(), pipe) != nullptr) output += part.data();
  const bool succeeded = pipe != nullptr && ::pclose(pipe) == 0;
  std::filesystem::remove(path);
  require(succeeded, command + " failed; is it installed?");
  return output;
}

}  // namespace fixdim::bench
