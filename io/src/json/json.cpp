#include "json/json.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <iterator>
#include <nlohmann/json.hpp>
#include <set>
#include <string>
#include <vector>

#include "fixdim/io/escape.hpp"
#include "fixdim/io/limits.hpp"
#include "text/strings.hpp"

namespace fixdim::io {
namespace {

using Kind = JsonValue::Kind;
using Visit = std::function<void(const JsonValue&)>;

/// Feeds the parser by consuming a view, so that we can see how far it has read.
struct Consumer {
  using iterator_category = std::input_iterator_tag;
  using value_type = char;
  using difference_type = std::ptrdiff_t;
  using pointer = const char*;
  using reference = char;

  char operator*() const { return rest->front(); }
  Consumer& operator++() {
    rest->remove_prefix(1);
    return *this;
  }
  bool operator==(const Consumer& /*end*/) const { return rest->empty(); }

  std::string_view* rest;
};

/// Receives the parser's events and keeps track of the path.
class Walker {
 public:
  Walker(const Source& source, const std::string_view& rest, const Visit& visit)
      : source_(source), rest_(rest), visit_(visit) {}

  bool null() { return scalar(Kind::null, "null"); }
  bool boolean(bool value) { return scalar(Kind::boolean, value ? "true" : "false"); }
  bool number_integer(std::int64_t value) { return scalar(Kind::number, std::to_string(value)); }
  bool number_unsigned(std::uint64_t value) { return scalar(Kind::number, std::to_string(value)); }
  bool string(const std::string& value) { return scalar(Kind::string, value); }
  static bool binary(const nlohmann::json::binary_t& /*value*/) { return false; }

  bool number_float(double /*value*/, const std::string& text) {
    digits_ = text;
    std::ranges::replace(digits_, ',', '.');  // The parser writes the locale's decimal mark.
    return scalar(Kind::number, digits_);
  }

  bool start_array(std::size_t /*size*/) { return open(Kind::array); }
  bool start_object(std::size_t /*size*/) { return open(Kind::object); }
  bool end_array() { return close(); }
  bool end_object() { return close(); }

  bool key(const std::string& name) {
    constexpr std::size_t longest_key = 200;
    if (name.size() > longest_key) source_.fail(last_read(), fmt::format("unknown key {}", quote(name)));
    Level& level = levels_.back();
    level.key = name;
    path_.resize(level.path_length);
    path_.append(".").append(name);
    if (!level.keys.insert(name).second) fail("the key appears twice");
    return true;
  }

  bool parse_error(std::size_t /*position*/, const std::string& token, const nlohmann::json::exception& error) {
    const bool overflow = dynamic_cast<const nlohmann::json::out_of_range*>(&error) != nullptr;
    refuse_as_number(overflow ? token : last_word());
    // The parser's message repeats the line and ends in a token of any length.
    std::string_view cause = error.what();
    if (const std::size_t dash = cause.find(" - "); dash != std::string_view::npos) cause.remove_prefix(dash + 3);
    fail(fmt::format("not valid JSON near {}: {}", quote(last_word()), cause.substr(0, cause.find("; last read"))));
  }

 private:
  struct Level {
    Kind kind;
    std::size_t path_length;
    std::size_t index = 0;
    std::string key{};
    std::set<std::string> keys{};
  };

  void show(Kind kind, std::string_view text) {
    try {
      visit_({kind, path_, text});
    } catch (const InvalidInput& error) {
      fail(error.what());
    }
  }

  bool advance() {
    if (!levels_.empty()) ++levels_.back().index;
    return true;
  }

  bool scalar(Kind kind, std::string_view text) {
    show(kind, text);
    return advance();
  }

  bool open(Kind kind) {
    if (levels_.size() == limits::json_depth) {
      source_.fail(last_read(), fmt::format("nested deeper than the limit of {} levels", limits::json_depth));
    }
    show(kind, {});
    levels_.push_back({kind, path_.size()});
    if (kind == Kind::array) path_ += "[]";
    return true;
  }

  bool close() {
    path_.resize(levels_.back().path_length);
    levels_.pop_back();
    return advance();
  }

  /// The last character that the parser took, blanks aside.
  std::string_view last_read() const {
    const std::string_view text = source_.content();
    const std::string_view read = trim(text.substr(0, text.size() - rest_.size()));
    return read.substr(read.empty() ? 0 : read.size() - 1);
  }

  std::string_view last_word() const {
    constexpr std::string_view boundaries = "[]{},: \t\n";
    const std::string_view text = source_.content();
    const auto at = static_cast<std::size_t>(last_read().data() - text.data());
    if (at == text.size() || boundaries.find(text[at]) != std::string_view::npos) return text.substr(at, 1);
    const std::size_t first = text.find_last_of(boundaries, at) + 1;
    return text.substr(first, text.find_first_of(boundaries, at) - first);
  }

  /// NaN, Infinity and 1e999 are syntax errors to the parser. Their writer is better served by our message.
  void refuse_as_number(std::string_view word) const {
    if (word.find_first_of("-0123456789NI") != 0) return;
    try {
      parse_number<double>(word);
    } catch (const InvalidInput& error) {
      fail(error.what());
    }
  }

  [[noreturn]] void fail(std::string_view cause) const {
    std::string field;
    for (const Level& level : levels_) {
      if (level.kind == Kind::array) {
        field += fmt::format("[{}]", level.index);
      } else if (!level.key.empty()) {
        field.append(field.empty() ? "" : ".").append(printable(level.key));
      }
    }
    source_.fail(last_read(), field.empty() ? std::string(cause) : fmt::format("{}: {}", field, cause));
  }

  const Source& source_;
  const std::string_view& rest_;
  const Visit& visit_;
  std::vector<Level> levels_;
  std::string path_;
  std::string digits_;
};

}  // namespace

std::string_view JsonValue::number_text() const {
  if (kind == Kind::number || kind == Kind::string) return text;
  const std::string_view found = kind == Kind::array ? "an array" : kind == Kind::object ? "an object" : text;
  throw InvalidInput(fmt::format("{} is not a number", found));
}

void take_json(const Source& source, std::string_view& rest, const Visit& visit) {
  Walker walker(source, rest, visit);
  nlohmann::json::sax_parse(Consumer{&rest}, Consumer{&rest}, &walker, nlohmann::json::input_format_t::json,
                            /*strict=*/false, /*ignore_comments=*/true);
  skip_blanks(rest);
}

void read_json(const Source& source, const Visit& visit) {
  std::string_view rest = source.content();
  take_json(source, rest, visit);
  if (!rest.empty()) source.fail(rest, fmt::format("{} follows the end of the JSON value", quote(rest)));
}

}  // namespace fixdim::io
