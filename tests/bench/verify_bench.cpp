#include <cstddef>
#include <functional>
#include <string>

#include "bench/harness.hpp"
#include "fixdim/bilevel.hpp"
#include "fixdim/io/generate.hpp"
#include "support/bilevel_families.hpp"

namespace fixdim::bench {
namespace {

using Maker = std::function<io::InstanceData()>;

constexpr int rounds = 3;

/// Also reports the median `solve_seconds` of the result that it checks, and the number of its `ranges`.
Body verify(const Maker& make) {
  return [=](benchmark::State& state) {
    const io::InstanceData items = make();
    bilevel::Solver solver({.threads = 1});
    const bilevel::Solution* solution = nullptr;
    auto solves = make_inputs(
        rounds, [&](std::size_t /*round*/) { return seconds_of([&] { solution = &solver.solve(items.view()); }); });
    std::ranges::sort(solves);
    state.counters["solve_seconds"] = solves[rounds / 2];
    state.counters["ranges"] = static_cast<double>(solution->certificate.ranges.size());
    time_calls(state, 1, [&](std::size_t /*input*/) {
      const Verdict verdict = bilevel::verify(items.view(), *solution);
      require(verdict.accepted, verdict.reason);
    });
  };
}

void add_cases() {
  for (const std::size_t items : {100'000U, 1'000'000U}) {
    add_case("verify/level/" + label(items), rounds, verify([=] { return testing::level_items(items, 0); }));
    add_case("verify/noisy_level/" + label(items), rounds, verify([=] { return testing::level_items(items, 1); }));
  }
  for (const io::Family family : io::all_families) {
    for (const io::Objective objective : io::all_objectives) {
      const io::Recipe recipe{.items = 1'000'000, .family = family, .objective = objective};
      add_case("verify/" + std::string(to_string(family)) + "/" + std::string(to_string(objective)) + "/1e6", rounds,
               verify([=] { return io::generate(recipe); }));
    }
  }
}

const Registration registration(add_cases);

}  // namespace
}  // namespace fixdim::bench
