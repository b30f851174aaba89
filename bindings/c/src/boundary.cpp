#include "boundary.hpp"

#include <array>
#include <new>

namespace fixdim::c {

std::size_t size_of(const void* given, std::string_view name) {
  constexpr std::size_t larger_than_any_version = 4096;
  if (given == nullptr) throw InvalidInput(std::string(name) + ": must not be NULL");
  std::size_t size = 0;
  std::memcpy(&size, given, sizeof(size));
  if (size == 0 || size % sizeof(size) != 0 || size > larger_than_any_version) {
    throw InvalidInput(std::string(name) + ".size: must be the sizeof of the struct, not " + std::to_string(size));
  }
  return size;
}

fixdim_options read_options(const fixdim_options* given) {
  const fixdim_options options = given == nullptr ? fixdim_options{} : read_input(given, "options");
  if (options.engine != FIXDIM_SAMPLING && options.engine != FIXDIM_MEGIDDO) {
    throw InvalidInput("engine: " + std::to_string(options.engine) + " is no fixdim_engine");
  }
  return options;
}

void require_array(const void* first, std::size_t count, std::string_view name) {
  if (count > std::numeric_limits<std::ptrdiff_t>::max() / sizeof(double)) {
    throw InvalidInput(std::string(name) + ": no array has " + std::to_string(count) + " values");
  }
  if (first == nullptr && count > 0) throw InvalidInput(std::string(name) + ": must not be NULL");
}

int status_code(Status status) {
  static_assert(static_cast<int>(Status::numerical_trouble) + FIXDIM_OPTIMAL == FIXDIM_NUMERICAL_TROUBLE);
  return static_cast<int>(status) + FIXDIM_OPTIMAL;
}

void write_array(std::span<const double> values, double* to, std::size_t count) {
  if (to == nullptr) return;
  if (values.size() == count) {
    std::ranges::copy(values, to);
  } else {
    std::fill_n(to, count, not_a_number);
  }
}

void write_message(std::string_view text, std::span<char> to) {
  std::size_t length = std::min(text.size(), to.size() - 1);
  while (length > 0 && length < text.size() && (text[length] & 0xC0) == 0x80) --length;
  to[text.copy(to.data(), length)] = '\0';
}

int write_verdict(const Verdict& verdict, std::span<char> message, std::string_view unproved) {
  if (verdict.up_to_rounding) unproved = "the claim is proved only for data within a few ulps of the given ones";
  write_message(verdict.accepted ? unproved : verdict.reason, message);
  return verdict.accepted ? FIXDIM_ACCEPTED : FIXDIM_REJECTED;
}

fixdim_error current_error(std::span<char> message) noexcept {
  const auto report = [&](fixdim_error error, std::string_view text) {
    write_message(text, message);
    return error;
  };
  try {
    throw;
  } catch (const InvalidInput& error) {
    return report(FIXDIM_INVALID_INPUT, error.what());
  } catch (const Unsupported& error) {
    return report(FIXDIM_UNSUPPORTED, error.what());
  } catch (const std::bad_alloc&) {
    return report(FIXDIM_OUT_OF_MEMORY, "out of memory");
  } catch (const std::length_error&) {
    return report(FIXDIM_OUT_OF_MEMORY, "out of memory");
  } catch (const std::exception& error) {
    return report(FIXDIM_INTERNAL_ERROR, error.what());
  } catch (...) {
    return report(FIXDIM_INTERNAL_ERROR, "an unknown exception");
  }
}

namespace {

template <class Handle>
Handle* new_handle() noexcept {
  try {
    return new Handle;
  } catch (...) {
    return nullptr;
  }
}

const char* name_of(int code, std::span<const char* const> names) {
  return static_cast<std::size_t>(code) < names.size() ? names[static_cast<std::size_t>(code)] : "unknown";
}

}  // namespace
}  // namespace fixdim::c

const char* fixdim_version() { return FIXDIM_VERSION; }

const char* fixdim_error_name(int error) {
  return fixdim::c::name_of(error, std::array{"ok", "invalid_input", "out_of_memory", "unsupported", "internal_error"});
}

const char* fixdim_status_name(int status) {
  return fixdim::c::name_of(status, std::array{"not_solved", "optimal", "infeasible", "unbounded", "time_limit",
                                               "stopped", "numerical_trouble"});
}

fixdim_solver* fixdim_solver_new() { return fixdim::c::new_handle<fixdim_solver>(); }
void fixdim_solver_free(fixdim_solver* solver) { delete solver; }

fixdim_stop* fixdim_stop_new() { return fixdim::c::new_handle<fixdim_stop>(); }
void fixdim_stop_free(fixdim_stop* stop) { delete stop; }

void fixdim_stop_request(fixdim_stop* stop) {
  if (stop != nullptr) stop->source.request_stop();
}
