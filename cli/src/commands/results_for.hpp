#pragma once

#include <algorithm>
#include <filesystem>
#include <functional>
#include <string>
#include <vector>

namespace fixdim::cli {

/// Of several results, those that name this file; else those that name one of its name; else all.
template <class Result>
void keep_results_for(const std::string& file, std::vector<Result>& results) {
  const auto keep = [&](auto is_meant) {
    if (std::ranges::any_of(results, is_meant)) std::erase_if(results, std::not_fn(is_meant));
  };
  const std::filesystem::path path = std::filesystem::path(file).lexically_normal();
  keep([&](const Result& result) { return std::filesystem::path(result.file).lexically_normal() == path; });
  keep([&](const Result& result) { return std::filesystem::path(result.file).filename() == path.filename(); });
}

}  // namespace fixdim::cli
