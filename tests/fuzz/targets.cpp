#include "targets.hpp"

#include <sys/mman.h>
#include <unistd.h>

#include <algorithm>
#include <cmath>
#include <optional>
#include <sstream>
#include <stdexcept>
#include <utility>
#include <vector>

#include "fixdim/io/escape.hpp"
#include "fixdim/io/exact.hpp"
#include "fixdim/io/result.hpp"
#include "fixdim/io/table.hpp"
#include "fixdim/io/whole_result.hpp"
#include "fixdim/io/write.hpp"

namespace fixdim::fuzz {
namespace {

void require(bool holds, const char* what) {
  if (!holds) throw std::logic_error(what);
}

template <class Number>
void check(const io::BasicInstanceData<Number>& instance) {
  const std::size_t items = instance.profit.size();
  require(instance.weight.size() == items && instance.interdiction_cost.size() == items, "equal lengths");
  for (const std::size_t size : {instance.leader_x.size(), instance.leader_y.size(), instance.names.size()}) {
    require(size == 0 || size == items, "optional arrays are empty or whole");
  }
  const auto allowed = [](const Number& value) { return value >= 0; };
  require(std::ranges::all_of(instance.weight, allowed) && std::ranges::all_of(instance.interdiction_cost, allowed) &&
              allowed(instance.capacity) && allowed(instance.budget),
          "no negative amount");
}

void read_both_ways(const std::string& bytes, const io::ReadOptions& options) {
  const io::Text text("input", bytes);
  const io::InstanceData instance = io::read_instance(text, options);
  check(instance);
  check(io::read_instance<Rational>(text, options));

  std::ostringstream json;
  io::write_instance(json, instance, io::Format::json);
  try {
    const io::InstanceData again = io::read_instance(io::Text("again.json", json.str()));
    require(again.profit == instance.profit && again.names == instance.names, "what is written reads back");
  } catch (const InvalidInput& error) {
    throw std::logic_error(error.what());
  }
}

void read_program(const std::string& bytes, std::optional<io::Format> format) {
  const io::Text text("input", bytes);
  const io::SparseProgram program = io::read_sparse_lp(text, {.format = format});
  const std::size_t rows = program.row_names.size();
  const std::size_t columns = program.column_names.size();
  require(program.cost.size() == columns && program.lower.size() == columns && program.upper.size() == columns &&
              program.column_starts.size() == columns + 1 && program.column_starts.back() == program.entries.size() &&
              program.row_lower.size() == rows && program.row_upper.size() == rows,
          "equal lengths");
  std::vector<std::size_t> last_column(rows, columns);
  for (std::size_t column = 0; column < columns; ++column) {
    for (std::size_t at = program.column_starts[column]; at < program.column_starts[column + 1]; ++at) {
      require(std::isfinite(program.entries[at]) && program.entries[at] != 0, "no zero and no infinity");
      require(std::exchange(last_column.at(program.entry_rows[at]), column) != column, "one entry for each place");
    }
  }
  const auto exact = io::read_sparse_lp<Rational, lp::ExactBound>(text, {.format = format});
  require(exact.row_names == program.row_names && exact.column_names == program.column_names, "one shape");
}

/// A file in memory, for the reader that opens a second file itself.
std::string path_holding(std::string_view bytes) {
  static const int file = ::memfd_create("auxiliary", 0);
  require(::ftruncate(file, 0) == 0 && ::pwrite(file, bytes.data(), bytes.size(), 0) >= 0, "a scratch file");
  return "/proc/self/fd/" + std::to_string(file);
}

}  // namespace

void text(const std::string& bytes) {
  const std::string shown = io::printable(bytes);
  require(shown == io::printable(shown) && shown.find('\x1b') == std::string::npos, "printable text is final");
  require(io::csv_cell(bytes).find_first_of("=+-@") != 0, "no formula");
  const io::Text decoded("input", bytes);
  require(decoded.content().find('\r') == std::string::npos, "one kind of line end");
  io::guess_format(decoded);
}

void number(const std::string& bytes) {
  const auto rounded = io::parse_number<double>(bytes);
  require(io::parse_number<double>(io::to_text(rounded)) == rounded, "doubles round-trip");
  const auto exact = io::parse_number<Rational>(bytes);
  const bool rounded_once = bytes.find('/') == std::string::npos && std::isnormal(rounded);
  require(!rounded_once || abs(exact - Rational(rounded)) <= abs(exact) / (1ULL << 53U), "both readings agree");
}

void ki(const std::string& bytes) { read_both_ways(bytes, {.format = io::Format::ki}); }

void json(const std::string& bytes) { read_both_ways(bytes, {.format = io::Format::json}); }

void csv(const std::string& bytes) {
  read_both_ways(bytes, {.format = io::Format::csv, .capacity = "1", .budget = "1"});
}

void table(const std::string& bytes) {
  const io::DataTable data = io::read_table(io::Text("input", bytes));
  for (const io::DataColumn& column : data.columns) {
    require(column.numbers.size() + column.texts.size() == data.rows, "a value for each row");
    require(std::ranges::none_of(column.numbers, [](double x) { return std::isinf(x); }), "no infinity");
  }
}

void mps(const std::string& bytes) {
  read_program(bytes, io::Format::mps);
  const io::LinearProgram dense = io::read_lp(io::Text("input", bytes), {.format = io::Format::mps});
  require(dense.view().matrix.columns() == dense.column_names.size(), "a name for each column");
}

void lp_format(const std::string& bytes) { read_program(bytes, io::Format::lp); }

void any_program(const std::string& bytes) { read_program(bytes, std::nullopt); }

void mibs(const std::string& bytes) {
  constexpr std::string_view divider = "=====\n";
  const std::size_t split = bytes.find(divider);
  if (split == std::string::npos) return;
  read_both_ways(bytes.substr(0, split), {.auxiliary_path = path_holding(bytes.substr(split + divider.size()))});
}

void plan(const std::string& bytes) {
  const io::InstanceData instance{.profit = {1, 2, 3}, .names = {"a", "=b", "c, d"}};
  const auto shares = io::read_plan(io::Text("input", bytes), instance);
  require(shares.size() == 3 && std::ranges::all_of(shares, [](double x) { return x >= 0 && x <= 1; }), "three shares");
}

void result(const std::string& bytes) { require(!io::read_results(io::Text("input", bytes)).empty(), "a result"); }

void whole_result(const std::string& bytes) {
  for (const io::WholeResult& read : io::read_whole_results(io::Text("input", bytes))) {
    require(!read.flaw.empty() || std::isfinite(read.solution.objective), "an objective or a flaw");
  }
}

}  // namespace fixdim::fuzz
