#include <filesystem>
#include <string>
#include <vector>

#include "bench/harness.hpp"
#include "bench/lp_bench.hpp"
#include "fixdim/io/read.hpp"

namespace fixdim::bench {
namespace {

/// Two copies at different addresses, since there is no second input to alternate with.
std::vector<testing::LpData> read_twice(const std::string& path) {
  const io::LinearProgram file = io::read_lp(io::Text::load(path));
  const testing::LpData data{file.row_lower.size(), file.cost.size(), file.cost,  file.entries, file.row_lower,
                             file.row_upper,        file.lower,       file.upper, file.sense,   file.offset,
                             !file.wide()};
  return {data, data};
}

void add_cases() {
  for (const std::string name : {"fit1d", "fit2d"}) {
    const std::string path = FIXDIM_SHARED_DATA "/mps/" + name + ".mps.gz";
    if (std::filesystem::exists(path)) add_lp_with_yardsticks("netlib/" + name, [path] { return read_twice(path); }, 3);
  }
}

const Registration registration(add_cases);

}  // namespace
}  // namespace fixdim::bench
