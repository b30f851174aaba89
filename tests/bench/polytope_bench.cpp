#include <cmath>
#include <numeric>
#include <sstream>
#include <string>
#include <vector>

#include "bench/harness.hpp"
#include "bench/outside_program.hpp"
#include "fixdim/io/ine.hpp"
#include "fixdim/polytope.hpp"
#include "support/polytope_data.hpp"

namespace fixdim::bench {
namespace {

/// Planes that face every way, from 1 to 1.5 away from the origin. About 1,400 of the 20,000 are facets.
io::Polyhedron many_rows() {
  constexpr std::size_t rows = 20'000;
  constexpr std::size_t dimension = 4;
  testing::Random random(1);
  io::Polyhedron planes{dimension, testing::points_in_ball(rows, dimension, random)};
  for (auto row = planes.entries.begin(); row != planes.entries.end(); row += dimension) {
    planes.limits.push_back(std::sqrt(std::inner_product(row, row + dimension, row, 0.0)) * random.real(1, 1.5));
  }
  return planes;
}

std::size_t count_facets(const io::Polyhedron& rows) {
  return polytope::Polytope(rows.matrix(), rows.limits, {}, {.threads = 1}).facets().size();
}

void add_cases() {
  add_case("polytope/redundancy/20000x4", many_rounds, [](benchmark::State& state) {
    const io::Polyhedron rows = many_rows();
    time_calls(state, 1, [&](std::size_t /*input*/) { benchmark::DoNotOptimize(count_facets(rows)); });
  });
  add_case("redcheck/polytope/redundancy/20000x4", one_round, [](benchmark::State& state) {
    const io::Polyhedron rows = many_rows();
    std::ostringstream file;
    io::write_ine(file, rows);
    std::string output;
    time_calls(state, 1, [&](std::size_t /*input*/) {
      output = output_of("PATH=$PATH:/usr/lib/cdd-tools redcheck 2>&1", file.str());
    });
    const std::size_t sizes = output.rfind("begin\n");
    require(sizes != std::string::npos && std::stoul(output.substr(sizes + 6)) == count_facets(rows),
            "redcheck keeps another number of rows");
  });
}

const Registration registration(add_cases);

}  // namespace
}  // namespace fixdim::bench
