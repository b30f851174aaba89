/// Reads texts in memory, and keeps what the readers say about them.
#pragma once

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <string>
#include <string_view>
#include <vector>

#include "fixdim/io/read.hpp"

namespace fixdim::testing {

using Numbers = std::vector<double>;
using Names = std::vector<std::string>;
using ::testing::HasSubstr;

class Reading : public ::testing::Test {
 protected:
  static io::Text text_of(std::string_view content, const std::string& path = "a") {
    return {path, std::string(content)};
  }

  /// Forgets the earlier notices.
  io::ReadOptions listening(io::ReadOptions options = {}) {
    notices_.clear();
    options.on_notice = [this](const std::string& notice) { notices_ += notice + '\n'; };
    return options;
  }

  const std::string& notices() const { return notices_; }

  /// The message of the `InvalidInput` that the call throws.
  template <class Call>
  static std::string refusal_of(const Call& call) {
    try {
      call();
    } catch (const InvalidInput& error) {
      return error.what();
    }
    return "(accepted)";
  }

 private:
  std::string notices_;
};

}  // namespace fixdim::testing
