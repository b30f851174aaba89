#include "mibs/auxiliary.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <system_error>

#include "text/paths.hpp"
#include "text/strings.hpp"

namespace fixdim::io {
namespace {

using Words = std::vector<std::string_view>;

/// The file's values, gathered by keyword.
struct Listing {
  std::string_view column_count;
  std::string_view row_count;
  Words columns;
  Words rows;
  Words costs;
  std::string_view sense;
  Words interdiction_costs;
  std::string_view budget;
  bool by_name = false;
};

Listing list(const Source& source) {
  Listing listing;
  std::string_view rest = source.content();
  for (std::string_view key = take_word(rest); !key.empty(); key = take_word(rest)) {
    const auto value = [&] {
      const std::string_view word = take_word(rest);
      if (word.empty() || word.starts_with('@'))
        source.fail(key, fmt::format("a value is missing after {}", quote(key)));
      return word;
    };
    const auto in_block = [&] { return !trim(rest).empty() && !trim(rest).starts_with('@'); };

    if (is_any(key, {"N", "@NUMVARS"})) {
      listing.column_count = value();
    } else if (is_any(key, {"M", "@NUMCONSTRS", "@NUMCONSTR"})) {
      listing.row_count = value();
    } else if (is_any(key, {"LC"})) {
      listing.columns.push_back(value());
    } else if (is_any(key, {"LR"})) {
      listing.rows.push_back(value());
    } else if (is_any(key, {"LO"})) {
      listing.costs.push_back(value());
    } else if (is_any(key, {"OS", "@OBJSENSE"})) {
      listing.sense = value();
    } else if (is_any(key, {"IC"})) {
      listing.interdiction_costs.push_back(value());
    } else if (is_any(key, {"IB"})) {
      listing.budget = value();
    } else if (is_any(key, {"@VARSBEGIN"})) {
      listing.by_name = true;
      while (in_block()) {
        listing.columns.push_back(value());
        listing.costs.push_back(value());
      }
    } else if (is_any(key, {"@CONSTRSBEGIN", "@CONSTRBEGIN", "@CONSTSBEGIN"})) {
      listing.by_name = true;
      while (in_block()) listing.rows.push_back(value());
    } else if (is_any(key, {"@NAME", "@MPS", "@LP"})) {
      if (in_block()) take_filled_line(rest);
    } else if (key.starts_with('#') || key.starts_with('*')) {
      take_line(rest);
    } else if (!is_any(key, {"@VARSEND", "@CONSTRSEND", "@CONSTREND", "@CONSTSEND"})) {
      source.fail(key, fmt::format("{} is no keyword of a MibS auxiliary file", quote(key)));
    }
  }
  return listing;
}

void check_count(const Source& source, std::string_view stated, std::size_t listed, std::string_view things) {
  if (!stated.empty() && parse_count(stated) != listed) {
    source.fail(stated, fmt::format("the count is {}, but the file lists {} {}", quote(stated), listed, things));
  }
}

bool maximises(const Source& source, std::string_view sense) {
  if (sense.empty() || is_any(sense, {"MIN"})) return false;
  if (is_any(sense, {"MAX"})) return true;
  const auto sign = source.number<double>(sense, "OS");
  if (sign != 1 && sign != -1) source.fail(sense, "OS is 1 to minimise or -1 to maximise, not " + quote(sense));
  return sign < 0;
}

/// The positions of `words` among `count` rows or columns. They are names, or all of them are numbers from `first` up.
std::vector<std::size_t> resolve(const Source& source, const Words& words, bool by_name, Names& names,
                                 std::size_t first, std::size_t count, std::string_view thing) {
  const bool numbered = !by_name && std::ranges::all_of(words, all_digits);
  std::vector<std::size_t> positions;
  std::vector<bool> seen(count);
  for (const std::string_view word : words) {
    const std::size_t position = numbered ? *parse_count(word) - first : names.find(word).value_or(count);
    if (position >= count) source.fail(word, fmt::format("the model has no {} {}", thing, quote(word)));
    if (seen[position]) source.fail(word, fmt::format("{} {} is listed twice", thing, quote(word)));
    seen[position] = true;
    positions.push_back(position);
  }
  return positions;
}

}  // namespace

Auxiliary parse_auxiliary(const Source& source, Model& model) {
  Listing listing = list(source);
  check_count(source, listing.column_count, listing.columns.size(), "follower's columns");
  check_count(source, listing.row_count, listing.rows.size(), "follower's rows");
  if (listing.costs.size() != listing.columns.size()) {
    source.fail(fmt::format("{} columns are listed with LC, but {} costs with LO", listing.columns.size(),
                            listing.costs.size()));
  }
  if (listing.budget.empty() && !listing.interdiction_costs.empty()) source.fail("there is IC, but no budget IB");

  const std::size_t columns = model.columns.size();
  Auxiliary auxiliary{.follower_cost = Words(columns),
                      .follower_maximises = maximises(source, listing.sense),
                      .is_follower_row = std::vector<bool>(model.rows.size(), !listing.budget.empty()),
                      .budget = listing.budget,
                      .interdiction_cost = std::move(listing.interdiction_costs)};

  // The short form numbers the follower's columns after as many of the leader's, which no file lists.
  const auto is_shifted = [&](std::string_view word) { return parse_count(word).value_or(0) >= columns; };
  const std::size_t first = auxiliary.short_form() && std::ranges::any_of(listing.columns, is_shifted) ? columns : 0;
  const auto positions =
      resolve(source, listing.columns, listing.by_name, model.column_names, first, columns, "column");
  for (std::size_t at = 0; at < positions.size(); ++at) auxiliary.follower_cost[positions[at]] = listing.costs[at];

  if (!auxiliary.short_form()) {
    for (const auto row :
         resolve(source, listing.rows, listing.by_name, model.row_names, 0, model.rows.size(), "row")) {
      auxiliary.is_follower_row[row] = true;
    }
  } else if (positions.size() != columns || auxiliary.interdiction_cost.size() != columns) {
    source.fail(fmt::format("the model has {} columns, but {} are listed with LC and {} costs with IC", columns,
                            positions.size(), auxiliary.interdiction_cost.size()));
  }
  return auxiliary;
}

std::string find_auxiliary(const Source& model) {
  if (model.options().auxiliary_path) return *model.options().auxiliary_path;
  if (model.path() == "-") model.fail("a bilevel model needs its auxiliary file; name it with --aux");

  const std::string stem = std::filesystem::path(without_gz(model.path())).replace_extension().string();
  for (const char* extension : {".aux", ".txt", ".AUX", ".TXT", ".aux.gz", ".txt.gz"}) {
    std::error_code unreadable;
    if (stem + extension != model.path() && std::filesystem::exists(stem + extension, unreadable))
      return stem + extension;
  }
  model.fail(
      "no auxiliary file (.aux or .txt) lies beside it; name one with --aux, or solve a plain LP with 'fixdim lp'");
}

}  // namespace fixdim::io
