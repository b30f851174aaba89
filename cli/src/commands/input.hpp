#pragma once

#include <string>

#include "arguments/arguments.hpp"
#include "fixdim/io/read.hpp"
#include "terminal/activity.hpp"
#include "terminal/console.hpp"

namespace fixdim::cli {

inline io::ReadOptions with_notices(io::ReadOptions options) {
  options.on_notice = print_notice;
  return options;
}

template <class Number>
io::BasicInstanceData<Number> load_instance(const std::string& path, const io::ReadOptions& options) {
  const Activity activity("reading");
  return io::read_instance<Number>(io::Text::load(path), with_notices(options));
}

inline void check_two_inputs(const Arguments& arguments) {
  if (arguments.file == "-" && arguments.second_file == "-") {
    throw InvalidInput("only one of the two files can be standard input");
  }
}

}  // namespace fixdim::cli
