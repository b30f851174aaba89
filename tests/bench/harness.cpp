#include "bench/harness.hpp"

#include <cmath>
#include <stdexcept>

#include "support/instruction_set.hpp"

namespace fixdim::bench {
namespace {

/// Long enough that reading the clock costs nothing.
constexpr double least_round_seconds = 0.005;

/// `timed_pass` visits every input once, and returns its seconds.
void time_rounds(benchmark::State& state, std::size_t inputs, const std::function<double()>& timed_pass) {
  std::vector<double> rounds;
  rounds.reserve(static_cast<std::size_t>(state.max_iterations));
  while (state.KeepRunning()) {
    double seconds = 0;
    std::size_t calls = 0;
    for (; seconds < least_round_seconds; calls += inputs) seconds += timed_pass();
    rounds.push_back(seconds / static_cast<double>(calls));
    state.SetIterationTime(rounds.back());
  }
  std::ranges::sort(rounds);
  state.counters["seconds"] = rounds[rounds.size() / 2];
}

}  // namespace

void add_case(const std::string& name, int rounds, const Body& body) {
  const auto guarded = [body](benchmark::State& state) {
    try {
      body(state);
    } catch (const std::exception& error) {
      state.SkipWithError(error.what());
    }
  };
  benchmark::RegisterBenchmark(name.c_str(), guarded)
      ->Iterations(rounds)
      ->UseManualTime()
      ->Unit(benchmark::kMicrosecond);
}

void add_case_and_avx2(const std::string& name, int rounds, const Body& body) {
  add_case(name, rounds, body);
  if ((hwy::SupportedTargets() & HWY_AVX2) == 0) return;
  add_case("avx2/" + name, rounds, [body](benchmark::State& state) {
    const testing::InstructionSet only(HWY_AVX2);
    body(state);
  });
}

void require(bool condition, const std::string& otherwise) {
  if (!condition) throw std::runtime_error(otherwise);
}

void require_near(double value, double expected, double tolerance) {
  require(std::abs(value - expected) <= tolerance * std::abs(expected),
          "got " + std::to_string(value) + " for " + std::to_string(expected));
}

std::string label(std::size_t size) {
  const std::string digits = std::to_string(size);
  const bool round = digits.size() > 2 && digits[0] == '1' && digits.find_first_not_of('0', 1) == std::string::npos;
  return round ? "1e" + std::to_string(digits.size() - 1) : digits;
}

std::size_t input_count(std::size_t size) { return std::clamp<std::size_t>(16'000 / size, 2, 256); }

void time_prepared_calls(benchmark::State& state, std::size_t inputs,
                         const std::function<double(std::size_t)>& timed_call) {
  time_rounds(state, inputs, [&] {
    double seconds = 0;
    for (std::size_t k = 0; k < inputs; ++k) seconds += timed_call(k);
    return seconds;
  });
}

void time_calls(benchmark::State& state, std::size_t inputs, const std::function<void(std::size_t)>& call) {
  std::size_t calls = 0;
  std::size_t allocations = 0;
  time_rounds(state, inputs, [&] {
    const std::size_t before = heap::allocations();
    const double seconds = seconds_of([&] {
      for (std::size_t k = 0; k < inputs; ++k) call(k);
    });
    allocations += heap::allocations() - before;
    calls += inputs;
    return seconds;
  });
  state.counters["allocations"] = static_cast<double>(allocations) / static_cast<double>(calls);
}

}  // namespace fixdim::bench
