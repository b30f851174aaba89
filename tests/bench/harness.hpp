/// How every case is named, timed and checked.
///
/// A case reports `seconds`, the median over its rounds of the time of one call. A yardstick's name is its method in
/// front of the name of the case whose input it shares. `goals.py` turns them into ratios.
#pragma once

#include <benchmark/benchmark.h>

#include <algorithm>
#include <chrono>
#include <cstddef>
#include <functional>
#include <string>
#include <vector>

#include "bench/heap.hpp"

namespace fixdim::bench {

using Body = std::function<void(benchmark::State&)>;

/// Enough rounds for a steady median, and for peers that take seconds.
inline constexpr int many_rounds = 9;
inline constexpr int one_round = 1;

void add_case(const std::string& name, int rounds, const Body& body);

/// Adds the case, and again as `avx2/name` if the machine has AVX2.
void add_case_and_avx2(const std::string& name, int rounds, const Body& body);

/// Fails the running case.
void require(bool condition, const std::string& otherwise);
void require_near(double value, double expected, double tolerance);

/// "1e6" for a million, "500" for 500.
std::string label(std::size_t size);

/// A processor learns the branches of a small solve by heart, so small cases take turns over many inputs.
std::size_t input_count(std::size_t size);

/// One input for each seed from 1.
template <class Make>
auto make_inputs(std::size_t count, Make make) {
  std::vector<decltype(make(count))> inputs;
  inputs.reserve(count);
  for (std::size_t seed = 1; seed <= count; ++seed) inputs.push_back(make(seed));
  return inputs;
}

template <class Work>
double seconds_of(Work work) {
  const auto start = std::chrono::steady_clock::now();
  work();
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

/// Times calls that need untimed preparation: `timed_call(input)` returns its own seconds.
void time_prepared_calls(benchmark::State& state, std::size_t inputs,
                         const std::function<double(std::size_t)>& timed_call);

/// Times `call(input)` on each input in turn, and reports the `allocations` of one call.
void time_calls(benchmark::State& state, std::size_t inputs, const std::function<void(std::size_t)>& call);

/// Times a fresh solver on each problem in turn, after `check(problem, solution)` has passed each answer.
///
/// Also reports the first solve's time as `first_seconds`, and the peak of memory beyond `output_bytes(solution)` as
/// `extra_bytes`.
template <class Solver, class Problem, class Check, class OutputBytes>
void time_solver(benchmark::State& state, Solver solver, const std::vector<Problem>& problems, Check check,
                 OutputBytes output_bytes) {
  std::vector<double> objectives(problems.size());
  std::size_t held = 0;
  std::size_t most_extra = 0;
  for (std::size_t k = 0; k < problems.size(); ++k) {
    heap::take_peak();
    const std::size_t others = heap::bytes_in_use() - held;
    decltype(&solver.solve(problems[k])) solution = nullptr;
    const double seconds = seconds_of([&] { solution = &solver.solve(problems[k]); });
    held = heap::bytes_in_use() - others;
    most_extra = std::max(most_extra, heap::take_peak() - others - output_bytes(*solution));
    if (k == 0) state.counters["first_seconds"] = seconds;
    check(problems[k], *solution);
    objectives[k] = solution->objective;
  }
  state.counters["extra_bytes"] = static_cast<double>(most_extra);

  bool same = true;
  time_calls(state, problems.size(),
             [&](std::size_t k) { same &= solver.solve(problems[k]).objective == objectives[k]; });
  require(same, "a repeated solve gave another objective");
}

/// A file's one object of this type adds its cases before `main` starts.
struct Registration {
  explicit Registration(void (*add_cases)()) { add_cases(); }
};

}  // namespace fixdim::bench
