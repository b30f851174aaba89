/// What every C function does at its border: structs of any version in and out, and no exception across.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstring>
#include <limits>
#include <span>
#include <stdexcept>
#include <string>
#include <string_view>

#include "fixdim.h"
#include "fixdim/bilevel.hpp"
#include "fixdim/knapsack.hpp"
#include "fixdim/lp.hpp"

struct fixdim_stop {
  fixdim::StopSource source;
};

struct fixdim_solver {
  fixdim::lp::Solver lp;
  const fixdim::lp::Solution* last_lp = nullptr;  ///< Null unless `lp` holds the solution of its last problem.
  fixdim::knapsack::Solver knapsack;
  fixdim::bilevel::Solver bilevel;
};

namespace fixdim::c {

inline constexpr double not_a_number = std::numeric_limits<double>::quiet_NaN();

struct Unsupported : std::invalid_argument {
  using std::invalid_argument::invalid_argument;
};

/// The `size` that starts the caller's struct. Throws if it cannot be one.
std::size_t size_of(const void* given, std::string_view name);

/// Our version of the caller's struct. Members that the caller's version lacks are zero.
template <class Struct>
Struct copy_of(const Struct* given, std::string_view name) {
  Struct ours{};
  std::memcpy(&ours, given, std::min(size_of(given, name), sizeof(Struct)));
  return ours;
}

/// Members that our version lacks must have their default.
template <class Struct>
Struct read_input(const Struct* given, std::string_view name) {
  const Struct ours = copy_of(given, name);
  const std::span bytes(reinterpret_cast<const unsigned char*>(given), ours.size);
  if (std::ranges::any_of(bytes.subspan(std::min(ours.size, sizeof(Struct))),
                          [](unsigned char byte) { return byte != 0; })) {
    throw Unsupported(std::string(name) + ": sets a member that version " + fixdim_version() + " does not know");
  }
  return ours;
}

fixdim_options read_options(const fixdim_options* given);

/// Throws unless the pointer can be an array of this length.
void require_array(const void* first, std::size_t count, std::string_view name);

template <class T>
std::span<const T> array(const T* first, std::size_t count, std::string_view name) {
  require_array(first, count, name);
  return {first, count};
}

/// The C++ options of any solver, as far as they have the same members.
template <class Options>
Options translate(const fixdim_options& given) {
  Options options;
  if (given.time_limit != 0) options.time_limit = std::chrono::duration<double>(given.time_limit);
  if (given.stop != nullptr) options.stop = given.stop->source.get_token();
  if constexpr (requires { options.memory_limit; }) {
    if (given.memory_limit != 0) options.memory_limit = given.memory_limit;
  } else {
    options.threads = given.threads;
    options.engine = given.engine == FIXDIM_MEGIDDO ? lp::Engine::megiddo : lp::Engine::sampling;
  }
  return options;
}

int status_code(Status status);

/// Fills the caller's array, if there is one: with NaN unless there are `count` values.
void write_array(std::span<const double> values, double* to, std::size_t count);

/// Cuts the text to fit, between characters.
void write_message(std::string_view text, std::span<char> to);

/// Returns the `fixdim_verdict`. The message is the reason for a rejection, or else what is unproved.
int write_verdict(const Verdict& verdict, std::span<char> message, std::string_view unproved = {});

/// The code of the exception in flight.
fixdim_error current_error(std::span<char> message) noexcept;

/// Runs `work(result)` on our version of the caller's result, and copies back as much as the caller's version has.
template <class Result, class Work>
fixdim_error answer(Result* given, const Work& work) noexcept {
  Result result{};
  fixdim_error error = FIXDIM_OK;
  try {
    result = copy_of(given, "result");
    result.message[0] = '\0';
    if constexpr (requires { result.verdict; }) result.verdict = FIXDIM_UNCHECKED;
    work(result);
  } catch (...) {
    error = current_error(result.message);
    if constexpr (std::is_same_v<decltype(result.status), int>) {
      result.status = FIXDIM_NOT_SOLVED;
      result.objective = not_a_number;
    }
  }
  if (result.size > 0) std::memcpy(given, &result, std::min(result.size, sizeof(Result)));
  return error;
}

}  // namespace fixdim::c
