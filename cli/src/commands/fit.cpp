#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <iostream>
#include <memory>
#include <optional>

#include "commands/commands.hpp"
#include "commands/input.hpp"
#include "commands/output_files.hpp"
#include "commands/solver_run.hpp"
#include "commands/table_files.hpp"
#include "fit/model_matrix.hpp"
#include "fixdim/regression.hpp"
#include "plot/fit_plots.hpp"
#include "report/json_object.hpp"
#include "report/wording.hpp"

namespace fixdim::cli {
namespace {

using regression::Fit;
using regression::Inference;

/// The flags that only this command has.
struct Request {
  Formula formula{};
  std::vector<double> levels{};
  bool minimax = false;
  double penalty = 0;
  std::optional<Inference> inference{};
  regression::Options options{};
};

struct Fitted {
  std::string file;
  ModelMatrix model;
  regression::Options options;
  std::vector<Fit> fits{};
  Status status = Status::optimal;  ///< That of the first fit that has another.
  double seconds = 0;

  std::vector<std::string> dependent_names() const {
    std::vector<std::string> names;
    const auto reached = std::ranges::max_element(fits, {}, [](const Fit& fit) { return fit.coefficients.size(); });
    for (const std::size_t term : reached->dependent) names.push_back(model.terms[term].name);
    return names;
  }
};

ModelMatrix load(const Arguments& arguments, const Formula& formula) {
  const Activity activity("reading");
  return model_matrix(io::read_table(io::Text::load(arguments.file), with_notices(arguments.reading)), formula,
                      arguments.file);
}

Fitted fit_table(const Arguments& arguments, const Request& request) {
  Fitted fitted{arguments.file, load(arguments, request.formula), request.options};
  const ModelMatrix& model = fitted.model;
  const regression::Problem problem{lp::Matrix::row_major(model.predictors, model.rows(), model.columns()),
                                    model.response, model.weights, request.formula.intercept, request.penalty};
  const bool can_infer = !request.minimax && request.penalty == 0;
  fitted.options.inference = request.inference.value_or(can_infer ? Inference::sandwich : Inference::none);

  SolverRun run(arguments.file, arguments.solving);
  fitted.fits = run([&](const bilevel::Options& limits) {
    regression::Options options = fitted.options;
    options.threads = limits.threads;
    options.time_limit = limits.time_limit;
    options.stop = limits.stop;
    options.on_progress = [&](std::size_t done, std::size_t total) { limits.on_progress({done, total}); };
    if (request.minimax) return std::vector{regression::minimax(problem, options)};
    return regression::quantiles(problem, request.levels.empty() ? std::vector{0.5} : request.levels, options);
  });
  fitted.seconds = run.seconds();
  for (const Fit& fit : fitted.fits) {
    if (fitted.status == Status::optimal) fitted.status = fit.status;
  }
  return fitted;
}

void print_notices(const Fitted& fitted) {
  if (const std::vector<std::string> names = fitted.dependent_names(); !names.empty()) {
    print_notice(fmt::format("{}: these terms are dependent on earlier ones, and get the coefficient 0: {}",
                             shown_path(fitted.file), fmt::join(names, ", ")));
  }
  const auto lacks_errors = [](const Fit& fit) {
    const auto unknown = std::ranges::count_if(fit.standard_errors, [](double error) { return std::isnan(error); });
    return static_cast<std::size_t>(unknown) > fit.dependent.size();
  };
  if (fitted.options.inference == Inference::sandwich && std::ranges::any_of(fitted.fits, lacks_errors)) {
    print_notice(shown_path(fitted.file) +
                 ": ties or too few observations leave some standard errors unknown; try --errors bootstrap");
  }
}

void print_fit(std::ostream& out, const Fitted& fitted, const Fit& fit) {
  out << (std::isnan(fit.quantile) ? "\n  Minimax" : "\n  Quantile " + shown(fit.quantile));
  if (fit.coefficients.empty()) {
    out << ": not reached\n";
    return;
  }
  out << (std::isnan(fit.quantile) ? ": largest error " : ": loss ") << shown(fit.loss)
      << (fit.objective == fit.loss ? "" : ", with the penalty " + shown(fit.objective)) << '\n';

  // An interval far from zero needs more digits than its error.
  const auto digits = [](double value, int count) {
    return std::isnan(value) ? "-" : fmt::format("{:.{}g}", value, count);
  };
  const std::string share = shown_share(fitted.options.confidence);
  TextTable table("<>>>>");
  table.add(fit.standard_errors.empty()
                ? std::vector<std::string>{"Term", "Coefficient"}
                : std::vector<std::string>{"Term", "Coefficient", "Standard error", share + " from", "to"});
  for (std::size_t term = 0; term < fit.coefficients.size(); ++term) {
    std::vector<std::string> row{shortened(fitted.model.terms[term].name), shown(fit.coefficients[term])};
    if (std::ranges::binary_search(fit.dependent, term)) {
      row.back() = "dependent";
    } else if (!fit.standard_errors.empty()) {
      row.insert(row.end(),
                 {digits(fit.standard_errors[term], 5), digits(fit.lower[term], 7), digits(fit.upper[term], 7)});
    }
    table.add(std::move(row));
  }
  table.print(out);
}

void print_report(std::ostream& out, const Fitted& fitted) {
  out << fmt::format("{}: {} ({} on {}, {}, {:.2g} s)\n", shown_path(fitted.file), in_words(fitted.status),
                     shortened(fitted.model.response_name), counted(fitted.model.terms.size(), "term"),
                     counted(fitted.model.rows(), "observation"), fitted.seconds);
  for (const Fit& fit : fitted.fits) print_fit(out, fitted, fit);
}

void print_json(std::ostream& out, const Fitted& fitted) {
  JsonObject json(out, fitted.file);
  json.text("status", to_string(fitted.status));
  json.number("solve_seconds", fitted.seconds);
  json.text("response", fitted.model.response_name);
  json.count("observations", fitted.model.rows());
  json.count("dropped_rows", fitted.model.dropped_rows);
  std::vector<std::string> names(fitted.model.terms.size());
  std::ranges::transform(fitted.model.terms, names.begin(), &Term::name);
  json.texts("terms", names);
  json.texts("dependent", fitted.dependent_names());
  json.objects("fits", fitted.fits, [](JsonObject& entry, const Fit& fit) {
    entry.number("quantile", fit.quantile);
    entry.text("status", to_string(fit.status));
    entry.number("loss", fit.loss, !fit.coefficients.empty());
    entry.number("objective", fit.objective, !fit.coefficients.empty());
    entry.numbers("coefficients", fit.coefficients);
    entry.numbers("standard_errors", fit.standard_errors);
    entry.numbers("lower", fit.lower);
    entry.numbers("upper", fit.upper);
  });
}

void print_csv(std::ostream& out, const Fitted& fitted, char separator) {
  const auto cell = [](double value) { return std::isnan(value) ? "" : io::to_text(value); };
  out << "quantile";
  for (const char* heading : {"term", "coefficient", "standard_error", "lower", "upper"}) out << separator << heading;
  out << '\n';
  for (const Fit& fit : fitted.fits) {
    for (std::size_t term = 0; term < fit.coefficients.size(); ++term) {
      out << cell(fit.quantile) << separator << io::csv_cell(fitted.model.terms[term].name);
      for (const auto* values : {&fit.coefficients, &fit.standard_errors, &fit.lower, &fit.upper}) {
        out << separator << (values->empty() ? "" : cell((*values)[term]));
      }
      out << '\n';
    }
  }
}

Exit run_fit(const Arguments& arguments, const Request& request) {
  const Fitted fitted = fit_table(arguments, request);
  print_notices(fitted);
  if (!writes_to_standard_output(arguments)) (arguments.json ? print_json : print_report)(std::cout, fitted);

  std::vector<Fit> done = fitted.fits;
  std::erase_if(done, [](const Fit& fit) { return fit.coefficients.empty(); });
  if (done.empty()) {
    if (!arguments.output.empty() || !arguments.plot.empty())
      print_notice("no file was written, since there is no fit");
    return exit_for(fitted.status);
  }
  OutputFiles files(exit_for(fitted.status));
  files.write(arguments.output, [&](std::ostream& out) {
    if (output_is_json(arguments) || (arguments.output == "-" && arguments.json)) return print_json(out, fitted);
    print_csv(out, fitted, output_separator(arguments));
  });
  files.write(arguments.plot,
              [&](std::ostream& out) { draw_fits(out, fitted.file, fitted.model, done, fitted.options.confidence); });
  files.commit();
  return exit_for(fitted.status);
}

double share_of(const std::string& word) {
  const auto share = io::parse_number<double>(word);
  if (share <= 0 || share >= 1) throw InvalidInput(word + " does not lie strictly between 0 and 1");
  return share;
}

void add_formula(const Command& command, Formula& formula) {
  const auto append_to = [](std::vector<std::string>& names) {
    return [&names](const std::string& name) { names.push_back(name); };
  };
  command.word(
      "--response", "NAME", [&formula](const std::string& name) { formula.response = name; }, "The column to explain");
  command.require("--response");
  command.list("--predictors", append_to(formula.predictors), "The columns that explain it (default: all others)");
  command.list("--categorical", append_to(formula.categorical), "Predictors whose numbers or dates become dummies");
  command.word(
      "--weights", "NAME", [&formula](const std::string& name) { formula.weights = name; },
      "The column that multiplies each observation's loss");
  command.flag("--no-intercept", [&formula] { formula.intercept = false; }, "Fit no constant term");
}

void add_inference(const Command& command, Request& request) {
  using enum Inference;
  constexpr double most_resamples = 1e6;
  regression::Options& options = request.options;
  command.choice<Inference>("--errors", request.inference,
                            {{"sandwich", sandwich}, {"bootstrap", bootstrap}, {"none", none}},
                            "How to estimate standard errors (default: sandwich, which is quantreg's nid)");
  command.word(
      "--confidence", "NUMBER", [&options](const std::string& word) { options.confidence = share_of(word); },
      fmt::format("The intervals' rate of coverage (default {})", options.confidence));
  command.number("--resamples", options.resamples, most_resamples,
                 fmt::format("The bootstrap's refits (default {})", options.resamples));
  command.seed(options.seed, fmt::format("The bootstrap's seed (default {})", options.seed));
}

}  // namespace

void declare_fit(CommandLine& line) {
  const auto request = std::make_shared<Request>();
  const Command command = line.add(
      "fit", [request](const Arguments& arguments) { return run_fit(arguments, *request); },
      "Fit a quantile or minimax regression to a table",
      "deliveries.csv --response minutes --quantile 0.1,0.5,0.9 --plot fit.svg");
  Arguments& arguments = command.arguments();
  command.path("TABLE", arguments.file, "A spreadsheet as text, with headings, gzipped or not; - is standard input");
  add_formula(command, request->formula);
  command.list(
      "--quantile,--quantiles", [request](const std::string& word) { request->levels.push_back(share_of(word)); },
      "The quantiles to fit (default 0.5, the median)");
  command.flag("--minimax", request->minimax, "Minimise the largest error in place of a quantile's loss");
  command.exclude("--minimax", {"--quantile"});
  command.number("--penalty", request->penalty, unlimited, "Add this times the predictors' absolute coefficients");
  add_inference(command, *request);
  add_decimal_mark(command);
  add_limits(command);
  add_json(command);
  command.path("-o,--output", arguments.output, "Write the coefficients as CSV, or as JSON if the name ends in .json");
  command.path("--plot", arguments.plot, "Draw the fits over the data, or the coefficients by quantile, as SVG");
}

}  // namespace fixdim::cli
