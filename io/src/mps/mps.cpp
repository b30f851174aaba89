#include "mps/mps.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <map>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "mps/mps_lines.hpp"
#include "mps/mps_numbers.hpp"
#include "mps/mps_sections.hpp"
#include "text/strings.hpp"

namespace fixdim::io {
namespace {

using Fields = std::span<const std::string_view>;
using Index = MpsFile::Index;

/// What a type of bound sets each side to: nothing, a constant, or the line's value.
struct BoundType {
  static constexpr std::string_view given = "value";

  std::string_view code;
  std::string_view lower;
  std::string_view upper;
  bool integer = false;

  bool has_value() const { return lower == given || upper == given; }
};

constexpr std::array<BoundType, 9> bound_types = {{
    {"LO", BoundType::given, ""},
    {"UP", "", BoundType::given},
    {"FX", BoundType::given, BoundType::given},
    {"MI", "-inf", ""},
    {"PL", "", "inf"},
    {"FR", "-inf", "inf"},
    {"BV", "0", "1", true},
    {"LI", BoundType::given, "", true},
    {"UI", "", BoundType::given, true},
}};

class Parser {
 public:
  explicit Parser(const Source& source) : source_(source) {}

  MpsFile parse() {
    MpsLines lines(source_.content());
    MpsSection section = MpsSection::name;
    while (section != MpsSection::end) {
      if (!lines.next()) source_.fail("ENDATA is missing: the file is cut short, or is not MPS");
      Fields fields = lines.fields();
      if (const auto opened = opened_section(source_, lines, section)) {
        section = *opened;
        fields = fields.subspan(section == MpsSection::name ? fields.size() : 1);
      }
      if (!fields.empty()) take(section, without_comment(fields));
    }
    finish();
    return std::move(file_);
  }

 private:
  /// Something that HiGHS reads past with a warning: where it first occurs, and how often.
  struct Oddity {
    std::string_view first;
    std::size_t count = 0;
  };

  void take(MpsSection section, Fields fields) {
    switch (section) {
      case MpsSection::sense:
        return take_sense(fields.front());
      case MpsSection::objective_name:
        objective_name_ = fields.front();
        return;
      case MpsSection::rows:
        return take_row(fields);
      case MpsSection::columns:
        return take_entries(fields);
      case MpsSection::rhs:
        return take_row_values(fields, &MpsFile::Row::rhs);
      case MpsSection::ranges:
        return take_row_values(fields, &MpsFile::Row::range);
      case MpsSection::bounds:
        return take_bound(fields);
      default:
        source_.fail(fields.front(), "expected an MPS section such as NAME or ROWS, not " + quote(fields.front()));
    }
  }

  void take_sense(std::string_view word) {
    file_.maximise = equal_ignoring_case(word.substr(0, 3), "MAX");
    if (!file_.maximise && !equal_ignoring_case(word.substr(0, 3), "MIN")) {
      source_.fail(word, "OBJSENSE is MAX or MIN, not " + quote(word));
    }
  }

  void take_row(Fields fields) {
    const std::size_t type = fields[0].size() == 1 ? std::string_view("lgen").find(to_lower(fields[0][0])) : 4;
    if (type > 3) source_.fail(fields[0], "a row's type is N, L, G or E, not " + quote(fields[0]));
    if (fields.size() != 2) source_.fail(fields[0], "a line of ROWS holds a type and one name");
    const std::string_view name = fields[1];
    auto index = static_cast<Index>(file_.rows.size());
    if (type < 3) {
      file_.rows.push_back({name, static_cast<MpsFile::RowType>(type)});
      last_column_of_row_.emplace_back();
      source_.check_count(name, file_.rows.size(), "rows");
    } else if (!has_objective_ && (objective_name_.empty() || objective_name_ == name)) {
      has_objective_ = true;
      index = MpsFile::objective_row;
    } else {
      note(name, "is a further N row, and is dropped");
      index = MpsFile::free_row;
    }
    if (!file_.row_index.emplace(name, index).second) note(name, "names two rows; its values go to the first");
  }

  Index add_column(std::string_view name) {
    const auto index = static_cast<Index>(file_.columns.size());
    file_.columns.push_back({name, in_integer_block_});
    source_.check_count(name, file_.columns.size(), "columns");
    if (!file_.column_index.emplace(name, index).second) note(name, "returns after other columns, as a new column");
    return index;
  }

  void take_marker(Fields fields) {
    const std::string_view kind = fields.size() > 2 ? fields[2] : "";
    if (kind != (in_integer_block_ ? "'INTEND'" : "'INTORG'")) {
      source_.fail(fields[0], fmt::format("the marker {} is out of place; only 'INTORG' and 'INTEND' are read, in turn",
                                          quote(kind)));
    }
    in_integer_block_ = !in_integer_block_;
  }

  void take_entries(Fields fields) {
    if (fields.size() > 1 && fields[1] == "'MARKER'") return take_marker(fields);
    if (file_.columns.empty() || file_.columns.back().name != fields[0]) add_column(fields[0]);
    const auto column = static_cast<Index>(file_.columns.size() - 1);
    for_each_pair(fields, 1, [&](std::string_view name, Index row, std::string_view value) {
      if (mps_number<double>(source_, value) == 0) return;
      if (row == MpsFile::objective_row) return set_once(file_.columns.back().cost, value, name);
      if (std::exchange(last_column_of_row_[row], column) == column) return note(name, second_value);
      file_.entries.push_back({row, column, value});
    });
  }

  void take_row_values(Fields fields, std::string_view MpsFile::Row::* slot) {
    const std::size_t set_names = fields.size() % 2;
    for_each_pair(fields, set_names, [&](std::string_view name, Index row, std::string_view value) {
      if (row != MpsFile::objective_row) return set_once(file_.rows[row].*slot, value, name);
      if (slot == &MpsFile::Row::rhs) return set_once(file_.objective_rhs, value, name);
      note(name, "is the objective, so its range is ignored");
    });
  }

  /// From the third field on, a `$` starts a comment unless it starts a known name.
  Fields without_comment(Fields fields) const {
    for (std::size_t at = 2; at < fields.size(); ++at) {
      const std::string_view word = fields[at];
      if (word.starts_with('$') && !file_.row_index.contains(word) && !file_.column_index.contains(word)) {
        return fields.first(at);
      }
    }
    return fields;
  }

  template <class Take>
  void for_each_pair(Fields fields, std::size_t first, Take take_pair) {
    const std::size_t count = fields.size() - first;
    if (count != 2 && count != 4) source_.fail(fields[0], "expected a name, then once or twice a row and a number");
    for (std::size_t at = first; at < fields.size(); at += 2) {
      const auto row = file_.row_index.find(fields[at]);
      if (row == file_.row_index.end()) {
        mps_bound<double>(source_, fields[at + 1]);  // If that is no number either, the line is garbled.
        note(fields[at], "is not in ROWS, so its value is ignored");
      } else if (row->second != MpsFile::free_row) {
        take_pair(fields[at], row->second, fields[at + 1]);
      }
    }
  }

  const BoundType& bound_type(Fields fields) const {
    const auto is = [&](std::string_view code) { return equal_ignoring_case(fields[0], code); };
    const auto* type = std::ranges::find_if(bound_types, is, &BoundType::code);
    if (type != bound_types.end()) return *type;
    if (!is("SC") && !is("SI")) source_.fail(fields[0], "unknown type of bound " + quote(fields[0]));
    source_.fail(fields[0], fmt::format("the {} bound makes column {} semi-continuous; only linear programs are solved",
                                        fields[0], quote(fields[fields.size() > 3 ? 2 : fields.size() / 2])));
  }

  /// The set's name may be left out, and a type that needs no value may have one, so three fields can be either.
  bool has_set_name(Fields fields, const BoundType& type) const {
    if (fields.size() != 3) return fields.size() > 3;
    const bool second_is_column = file_.column_index.contains(fields[1]);
    return second_is_column == file_.column_index.contains(fields[2]) ? !type.has_value() : !second_is_column;
  }

  void take_bound(Fields fields) {
    const BoundType& type = bound_type(fields);
    const Fields rest = fields.subspan(has_set_name(fields, type) ? 2 : 1);
    if (rest.size() < (type.has_value() ? 2 : 1) || rest.size() > 2) {
      source_.fail(fields[0], "a line of BOUNDS holds a type, a set's name, a column and a number");
    }

    const auto known = file_.column_index.find(rest[0]);
    if (known == file_.column_index.end()) note(rest[0], "is not in COLUMNS, so it is a new, empty column");
    MpsFile::Column& column = file_.columns[known == file_.column_index.end() ? add_column(rest[0]) : known->second];
    if ((!type.lower.empty() && !column.lower.empty()) || (!type.upper.empty() && !column.upper.empty())) {
      return note(rest[0], "has a second bound on the same side, which is ignored");
    }
    if (!type.lower.empty()) column.lower = type.lower == BoundType::given ? rest[1] : type.lower;
    if (!type.upper.empty()) column.upper = type.upper == BoundType::given ? rest[1] : type.upper;
    column.integer = column.integer || type.integer;
  }

  void set_once(std::string_view& slot, std::string_view value, std::string_view row_name) {
    if (slot.empty()) {
      slot = value;
    } else {
      note(row_name, second_value);
    }
  }

  void note(std::string_view name, std::string_view remark) {
    ++oddities_.try_emplace(remark, Oddity{name}).first->second.count;
  }

  void finish() {
    if (!has_objective_ && !objective_name_.empty()) {
      source_.fail(objective_name_, "OBJNAME names no N row: " + quote(objective_name_));
    }
    std::size_t integers = 0;
    for (MpsFile::Column& column : file_.columns) {
      if (column.integer) ++integers;
      if (column.integer && column.lower.empty() && column.upper.empty()) column.upper = "1";
      if (column.lower.empty() && !column.upper.empty() && mps_bound<double>(source_, column.upper).is_negative()) {
        note(column.name, "has a negative upper bound, but its lower bound stays 0");
      }
    }
    for (const auto& [remark, oddity] : oddities_) {
      const std::string more = oddity.count > 1 ? fmt::format(" (and {} more like it)", oddity.count - 1) : "";
      source_.notice(oddity.first, fmt::format("{} {}{}", quote(oddity.first), remark, more));
    }
    if (integers > 0) source_.notice(fmt::format("integrality was relaxed (integer columns: {})", integers));
  }

  static constexpr std::string_view second_value = "is given a second value, which is ignored";

  const Source& source_;
  MpsFile file_;
  std::string_view objective_name_;
  bool has_objective_ = false;
  bool in_integer_block_ = false;
  std::vector<std::optional<Index>> last_column_of_row_;
  std::map<std::string_view, Oddity> oddities_;
};

}  // namespace

MpsFile parse_mps(const Source& source) { return Parser(source).parse(); }

}  // namespace fixdim::io
