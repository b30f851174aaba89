#include "arguments/shared_flags.hpp"

namespace fixdim::cli {
namespace {

constexpr double most_threads = 1024;
constexpr double longest_time_limit = 1e9;

/// Stays text, so that exact mode can take it as written.
void add_override(const Command& command, const std::string& name, std::optional<std::string>& target,
                  const std::string& help) {
  const auto set = [&target](const std::string& word) {
    amount_of(word, unlimited);
    target = word;
  };
  command.word(name, "NUMBER", set, help);
}

}  // namespace

void add_reading(const Command& command) {
  io::ReadOptions& reading = command.arguments().reading;
  add_override(command, "--budget", reading.budget, "The leader's budget, in place of the file's");
  add_override(command, "--capacity", reading.capacity, "The follower's capacity, in place of the file's");
  using io::Format;
  const Choices<Format> formats = {{"ki", Format::ki},   {"json", Format::json}, {"csv", Format::csv},
                                   {"mps", Format::mps}, {"lp", Format::lp},     {"ine", Format::ine}};
  command.choice<Format>("--format", reading.format, formats,
                         "The file's format, if its name or its first lines mislead");
  command.word(
      "--aux", "FILE", [&reading](const std::string& path) { reading.auxiliary_path = path; },
      "The MibS auxiliary file, if it is not beside the model");
  add_decimal_mark(command);
}

void add_decimal_mark(const Command& command) {
  command.choice<io::DecimalMark>("--decimal", command.arguments().reading.decimal_mark,
                                  {{"point", io::DecimalMark::point}, {"comma", io::DecimalMark::comma}},
                                  "A spreadsheet's decimal mark, which settles what 1,234 means");
}

void add_sense(const Command& command) {
  std::optional<lp::Sense>& sense = command.arguments().reading.sense;
  command.flag(
      "--maximise,--maximize", [&sense] { sense = lp::Sense::maximise; }, "Maximise the LP, whatever its file says");
  command.flag(
      "--minimise,--minimize", [&sense] { sense = lp::Sense::minimise; }, "Minimise the LP, whatever its file says");
  command.exclude("--maximise", {"--minimise"});
}

void add_limits(const Command& command) {
  bilevel::Options& solving = command.arguments().solving;
  command.number("--threads", solving.threads, most_threads,
                 "Threads to use; 0, the default, is every usable processor");
  command.number("--time-limit", solving.time_limit, longest_time_limit, "Stop after this many seconds");
}

void add_engine(const Command& command) {
  command.choice<lp::Engine>("--engine", command.arguments().solving.engine,
                             {{"sampling", lp::Engine::sampling}, {"megiddo", lp::Engine::megiddo}},
                             "The LP engine: the fast one (default), or the one with no random numbers");
  add_limits(command);
}

void add_bilevel(const Command& command) {
  bilevel::Options& solving = command.arguments().solving;
  command.flag(
      "--pessimistic", [&solving] { solving.follower = bilevel::Follower::pessimistic; },
      "Among equally profitable replies, the follower picks the leader's worst");
  command.choice<bilevel::Method>("--method", solving.method,
                                  {{"search", bilevel::Method::search}, {"enumerate", bilevel::Method::enumerate}},
                                  "Rule subproblems out by bounds (default), or solve them all");
  add_engine(command);
}

void add_exact(const Command& command) {
  command.flag("--exact", command.arguments().exact, "Read decimals as written, solve in rationals, print fractions");
}

void add_json(const Command& command) {
  command.flag("--json", command.arguments().json, "Print JSON, one object to a line, in place of the report");
}

}  // namespace fixdim::cli
