#include <algorithm>
#include <cmath>
#include <fstream>
#include <sstream>

#include "command.hpp"

namespace fixdim::testing {
namespace {

using ::testing::DoubleNear;
using ::testing::Pointwise;
using Numbers = std::vector<double>;

class FitCommand : public Command {
 protected:
  /// Expects these terms to fit the table with no error at all.
  void expect_exact_fit(const std::string& arguments, const std::vector<std::string>& terms,
                        const Numbers& coefficients) const {
    const Json json = result("fit " + arguments);
    EXPECT_EQ(json["terms"], Json(terms));
    EXPECT_THAT(json["fits"][0]["coefficients"].get<Numbers>(), Pointwise(DoubleNear(1e-7), coefficients));
    EXPECT_NEAR(json["fits"][0]["loss"], 0, 1e-7);
  }
};

/// y = 1 + 2 x, plus 10 in the north and 20 in the west.
constexpr std::string_view regions =
    "y,x,region\n3,1,east\n5,2,east\n9,4,east\n13,1,north\n17,3,north\n25,2,west\n31,5,west\n";

void expect_each_near(const Json& values, const std::string& listed, double share) {
  std::istringstream words(listed);
  std::size_t term = 0;
  for (std::string word; std::getline(words, word, ',');) {
    EXPECT_NEAR(values.at(term++), std::stod(word), share * std::abs(std::stod(word)));
  }
}

TEST_F(FitCommand, MatchesQuantreg) {
  const std::string folder = FIXDIM_SHARED_DATA "/regression/";
  std::ifstream table(folder + "expected.tsv");
  if (!table) GTEST_SKIP() << "no reference data in " << folder;
  std::size_t count = 0;
  for (std::string line; std::getline(table, line); ++count) {
    SCOPED_TRACE(line);
    std::istringstream cells(line);
    std::ostringstream arguments;
    arguments << "fit '" << folder;
    for (const char* next : {"' --response ", " --predictors ", " --quantile ", ""}) {
      std::string cell;
      cells >> cell;
      arguments << cell << next;
    }
    double loss = 0;
    std::string coefficients;
    std::string errors;
    cells >> loss >> coefficients >> errors;
    const Json fit = result(arguments.str())["fits"][0];
    EXPECT_NEAR(fit["loss"], loss, 1e-9 * loss);
    expect_each_near(fit["coefficients"], coefficients, 1e-9);
    expect_each_near(fit["standard_errors"], errors, 1e-6);
  }
  EXPECT_GT(count, 0U);
}

TEST_F(FitCommand, TextBecomesDummies) {
  write("a.csv", regions);
  expect_exact_fit("a.csv --response y", {"(Intercept)", "x", "region=north", "region=west"}, {1, 2, 10, 20});
  expect_exact_fit("a.csv --response y --no-intercept --predictors region,x",
                   {"region=east", "region=north", "region=west", "x"}, {1, 11, 21, 2});
  write("b.csv", "y;year\n1,5;2020\n7;2021\n2;2022\n2;2022\n");
  expect_exact_fit("b.csv --response y --categorical year", {"(Intercept)", "year=2021", "year=2022"}, {1.5, 5.5, 0.5});
}

TEST_F(FitCommand, TwoSpellingsOfOneValueGetANotice) {
  write("a.csv", replaced(regions, "north", "North."));
  EXPECT_THAT(run("fit a.csv --response y").err, HasSubstr("both 'North.' and 'north'"));
}

TEST_F(FitCommand, DatesCountDaysAndNamesAreLeftOut) {
  write("a.csv", "who,when,y\nAnn,1970-01-11,21\nBob,1970-02-01T12:00,64\nCy,1971-01-01 06:00:00+06:00,731\n");
  expect_exact_fit("a.csv --response y", {"(Intercept)", "when"}, {1, 2});
  EXPECT_THAT(read(".err"), HasSubstr("left out 'who'"));
  EXPECT_THAT(read(".err"), HasSubstr("'when' holds dates"));
}

TEST_F(FitCommand, RowsWithAMissingCellAreDropped) {
  write("a.csv", std::string(regions) + "NA,1,east\n100,,west\n100,3,\n");
  expect_exact_fit("a.csv --response y", {"(Intercept)", "x", "region=north", "region=west"}, {1, 2, 10, 20});
  EXPECT_THAT(read(".err"), HasSubstr("dropped 3 of 10 rows"));
  EXPECT_EQ(result("fit a.csv --response y --predictors x")["observations"], 8);
}

TEST_F(FitCommand, DependentTermsAreNamed) {
  write("a.csv", "y,metres,feet\n3,0.3048,1\n5,0.6096,2\n7,0.9144,3\n13,1.8288,6\n");
  expect_exact_fit("a.csv --response y", {"(Intercept)", "metres", "feet"}, {1, 2 / 0.3048, 0});
  EXPECT_THAT(read(".err"), HasSubstr("get the coefficient 0: feet"));
}

TEST_F(FitCommand, WeightsPenaltiesAndMinimax) {
  write("a.csv", "y,w\n1,1\n2,1\n9,5\n");
  EXPECT_EQ(result("fit a.csv --response y --weights w")["fits"][0]["coefficients"], Json({9}));
  write("b.csv", "y,x\n0,0\n2,1\n0,2\n");
  const Json minimax = result("fit b.csv --response y --minimax")["fits"][0];
  EXPECT_NEAR(minimax["loss"], 1, 1e-12);
  EXPECT_TRUE(minimax["quantile"].is_null());
  write("c.csv", "y,x\n0,-1\n1,0\n2,1\n");
  EXPECT_NEAR(result("fit c.csv --response y --penalty 0.9")["fits"][0]["coefficients"][1], 1, 1e-12);
  EXPECT_EQ(result("fit c.csv --response y --penalty 1.1")["fits"][0]["coefficients"][1], 0);
}

TEST_F(FitCommand, TheReportAndTheFilesHoldTheSameFits) {
  const std::string command = "fit deliveries.csv --response minutes --quantile 0.9,0.25";
  const Json json = result(command + " --output fits.json");
  EXPECT_EQ(Json::parse(read("fits.json")), json);
  const Json& fit = json["fits"][1];
  EXPECT_EQ(fit["quantile"], 0.25);
  const Output output = run(command + " --output fits.tsv");
  for (const char* part : {"300 observations", "Quantile 0.9: loss", "Standard error", "95% from", "vehicle=van"}) {
    EXPECT_THAT(output.out, HasSubstr(part));
  }
  const std::string table = read("fits.tsv");
  const std::string start = "\n0.25\tstops\t";
  std::istringstream row(table.substr(table.find(start) + start.size()));
  for (const char* key : {"coefficients", "standard_errors", "lower", "upper"}) {
    double value = 0;
    row >> value;
    EXPECT_EQ(fit[key][2], value) << key;
  }
}

TEST_F(FitCommand, TheSeedDecidesTheBootstrap) {
  const auto errors = [&](const std::string& flags) {
    return result("fit deliveries.csv --response minutes --errors bootstrap --resamples 20 " + flags)["fits"];
  };
  EXPECT_EQ(errors("--seed 3 --threads 1"), errors("--seed 3 --threads 2"));
  EXPECT_NE(errors("--seed 3"), errors("--seed 4"));
}

TEST_F(FitCommand, EachKindOfModelHasItsPlot) {
  const auto plot = [&](const std::string& flags) {
    return run("fit deliveries.csv --response minutes --plot - " + flags).out;
  };
  const auto count = [](const std::string& svg, const std::string& tag) {
    std::size_t found = 0;
    for (std::size_t at = svg.find(tag); at != std::string::npos; at = svg.find(tag, at + 1)) ++found;
    return found;
  };
  const std::string lines = plot("--predictors distance --quantile 0.1,0.5,0.9");
  EXPECT_EQ(count(lines, "<polyline"), 3U);
  EXPECT_EQ(count(lines, "<circle"), 300U);
  const std::string coefficients = plot("--quantile 0.25,0.5,0.75");
  EXPECT_EQ(count(coefficients, "<polyline"), 5U);
  EXPECT_EQ(count(coefficients, "<polygon"), 5U);
  EXPECT_THAT(plot("--minimax"), HasSubstr("Observed against fitted"));

  write("flat.csv", "minutes,<x>\n1,5\n1,5\n");
  const std::string flat = run("fit flat.csv --response minutes --plot -").out;
  EXPECT_THAT(flat, HasSubstr("&lt;x&gt;"));
  EXPECT_THAT(flat, Not(HasSubstr("nan")));
}

TEST_F(FitCommand, BadInputIsNamed) {
  const std::string command = "fit deliveries.csv --response ";
  expect_refusal("fit deliveries.csv", {"--response"});
  expect_refusal(command + "hours", {"deliveries.csv", "hours", "minutes"});
  expect_refusal(command + "vehicle", {"must be numbers", "van"});
  expect_refusal(command + "minutes --predictors minutes", {"both the response and a predictor"});
  expect_refusal(command + "minutes --quantile 50", {"--quantile", "between 0 and 1"});
  expect_refusal(command + "minutes --penalty 1 --errors sandwich", {"penalised"});
  expect_refusal(command + "minutes --minimax --errors bootstrap", {"minimax"});
  expect_refusal(command + "minutes --output deliveries.csv", {"deliveries.csv"});
  expect_bad_file("fit --response y", "a.csv", "y,x\n1,1\n2,2\n3,3o\n4,4\n5,5\n", {"line 4", "3o"});
  expect_bad_file("fit --response y", "a.csv", "y,x\n1,NA\nNA,2\n", {"every row has a missing cell"});
  expect_bad_file("fit --response y --weights w", "a.csv", "y,w\n1,1\n2,-1\n", {"observation 2", "negative"});
}

TEST_F(FitCommand, CtrlCAndATimeLimitKeepWhatIsDone) {
  const std::string command = "fit deliveries.csv --response minutes --errors bootstrap --resamples 1e6 --threads 1";
  const Output stopped = interrupted(command);
  EXPECT_EQ(stopped.status, 1) << stopped.err;
  for (const char* part : {"stopped", "Quantile 0.5: loss", "distance"}) EXPECT_THAT(stopped.out, HasSubstr(part));

  const Output late = run(command + " --time-limit 0 --json --plot fit.svg");
  EXPECT_EQ(late.status, 1);
  EXPECT_EQ(Json::parse(late.out)["status"], "time_limit");
  EXPECT_THAT(late.err, HasSubstr("no file was written"));
}

}  // namespace
}  // namespace fixdim::testing
