#include <filesystem>
#include <functional>
#include <set>
#include <sstream>
#include <string>
#include <vector>

#include "bench/harness.hpp"
#include "bench/outside_program.hpp"
#include "fixdim/io/table.hpp"
#include "support/regression_data.hpp"

namespace fixdim::bench {
namespace {

using testing::RegressionData;
using MakeData = std::function<RegressionData()>;

const regression::Options one_thread{.threads = 1};
constexpr const char* diamonds_path = FIXDIM_SHARED_DATA "/regression/diamonds.csv.gz";

RegressionData diamonds(const std::string& response, const std::vector<std::string>& predictors) {
  const io::DataTable table = io::read_table(io::Text::load(diamonds_path));
  std::vector<std::vector<double>> terms;
  for (const std::string& name : predictors) {
    const io::DataColumn& column = table.columns[table.find(name)];
    if (column.numeric()) terms.push_back(column.numbers);
    const std::set<std::string> levels(column.texts.begin(), column.texts.end());
    for (const std::string& level : levels) {
      if (level == *levels.begin()) continue;
      terms.emplace_back();
      for (const std::string& cell : column.texts) terms.back().push_back(cell == level ? 1 : 0);
    }
  }
  RegressionData data{terms.size(), {}, table.columns[table.find(response)].numbers};
  for (std::size_t row = 0; row < table.rows; ++row) {
    for (const std::vector<double>& term : terms) data.predictors.push_back(term[row]);
  }
  return data;
}

MakeData drawn(decltype(testing::gaussian_data)* draw, std::size_t rows, std::size_t columns) {
  return [=] {
    testing::Random random(1);
    return draw(rows, columns, random);
  };
}

void add_fits(const std::string& name, const MakeData& make, const std::vector<double>& levels = {0.5}) {
  add_case(name, many_rounds, [=](benchmark::State& state) {
    const RegressionData data = make();
    time_calls(state, 1, [&](std::size_t /*input*/) {
      require(regression::quantiles(data.view(), levels, one_thread).back().status == Status::optimal, "not optimal");
    });
  });
}

/// Its loss also checks ours. An interior point method stops a little short of the optimum.
void time_quantreg(benchmark::State& state, const std::string& method, const RegressionData& data) {
  std::string bytes;
  for (const std::vector<double>* numbers : {&data.predictors, &data.response}) {
    bytes.append(reinterpret_cast<const char*>(numbers->data()), numbers->size() * sizeof(double));
  }
  const std::string script = std::filesystem::path(FIXDIM_SOURCE_DIR) / "tests/bench/quantreg.R";
  const std::string command =
      "OPENBLAS_NUM_THREADS=1 Rscript '" + script + "' " + method + " " + std::to_string(data.rows());
  double seconds = 0;
  double loss = 0;
  std::istringstream(output_of(command, bytes)) >> seconds >> loss;
  require_near(regression::quantile(data.view(), 0.5).loss, loss, 1e-7);
  time_prepared_calls(state, 1, [&](std::size_t /*input*/) { return seconds; });
}

void add_median_beside_quantreg(const std::string& name, const MakeData& make) {
  add_fits(name, make);
  const auto add_method = [&](const std::string& method) {
    add_case("quantreg_" + method + "/" + name, one_round,
             [=](benchmark::State& state) { time_quantreg(state, method, make()); });
  };
  add_method("fn");
  add_method("pfn");
}

void add_cases() {
  if (std::filesystem::exists(diamonds_path)) {
    add_median_beside_quantreg("regression/diamonds/price", [] {
      return diamonds("price", {"carat", "depth", "table", "x", "y", "z", "cut", "color", "clarity"});
    });
    add_median_beside_quantreg("regression/diamonds/table",
                               [] { return diamonds("table", {"cut", "color", "clarity"}); });
  }
  add_median_beside_quantreg("regression/gaussian/1e5x40", drawn(testing::gaussian_data, 100'000, 39));
  add_median_beside_quantreg("regression/gaussian/1e6x10", drawn(testing::gaussian_data, 1'000'000, 9));
  add_fits("regression/dummies/500000x40", drawn(testing::unequal_dummies, 500'000, 40));
  add_fits("regression/gaussian/500000x40", drawn(testing::gaussian_data, 500'000, 40));

  std::vector<double> percentiles;
  for (int percent = 1; percent < 100; ++percent) percentiles.push_back(percent / 100.0);
  add_fits("regression/gaussian/50000x20", drawn(testing::gaussian_data, 50'000, 19));
  add_fits("regression/99_quantiles/50000x20", drawn(testing::gaussian_data, 50'000, 19), percentiles);
}

const Registration registration(add_cases);

}  // namespace
}  // namespace fixdim::bench
