#include "mps/mps.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <exception>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "model/numbers.hpp"
#include "mps/mps_comments.hpp"
#include "mps/mps_lines.hpp"
#include "mps/mps_sections.hpp"
#include "text/plain_numbers.hpp"
#include "text/strings.hpp"

namespace fixdim::io {
namespace {

using Fields = std::span<const std::string_view>;
using Index = Model::Index;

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

/// Most numbers show by their first digit that they are not zero.
bool is_zero(const Source& source, std::string_view word) {
  const auto* digit = std::ranges::find_if(word, [](char c) { return c != '-' && c != '.' && c != '0'; });
  return (digit == word.end() || !is_digit(*digit)) && value_of<double>(source, Numeral(word)) == 0;
}

class Parser {
 public:
  Parser(const Source& source, MpsLayout layout)
      : source_(source), lines_(source.content(), layout), comments_(read_top_comments(source.content())) {
    model_.sense = comments_.sense;
  }

  /// Keeps a failure to itself and gives no notice, since the other layout may fare better.
  void parse() {
    try {
      while (section_ != MpsSection::end) take_line();
    } catch (const InvalidInput&) {
      failure_ = std::current_exception();
    }
  }

  /// How badly the layout fits: the text left at a failure, and then the names that nothing declares.
  std::pair<std::size_t, std::size_t> misfit() const { return {failure_ ? lines_.bytes_left() + 1 : 0, strays_}; }

  Model finish() {
    if (failure_) std::rethrow_exception(failure_);
    if (!has_objective_ && !objective_name_.empty()) {
      source_.fail(objective_name_, "OBJNAME names no N row: " + quote(objective_name_));
    }
    for (std::size_t index = 0; index < integer_.size(); ++index) {
      if (!integer_[index]) continue;
      ++model_.integer_columns;
      Model::Column& column = model_.columns[index];
      if (!column.lower.given() && !column.upper.given()) column.upper = Numeral("1");
    }
    add_constant();
    for (const Index row : declared_.repeats()) {
      remarks_.add(declared_[row], "names two rows; its values go to the first");
    }
    for (const Index column : model_.column_names.repeats()) {
      remarks_.add(model_.column_names[column], "returns after other columns, as a new column");
    }
    model_.remark_on_bounds(source_, remarks_);
    remarks_.report(source_);
    return std::move(model_);
  }

 private:
  static constexpr Index dropped = Model::objective - 1;
  static constexpr std::string_view second_value = "is given a second value, which is ignored";

  /// A line of ROWS.
  struct Declaration {
    Index row;                            ///< In the model; or `Model::objective`, or `dropped`.
    Index last_column = Model::constant;  ///< The last that had an entry in it.
  };

  void take_line() {
    if (!lines_.next()) source_.fail("ENDATA is missing: the file is cut short, or is not MPS");
    Fields fields = lines_.fields();
    if (fields[0].starts_with('*') && !is_starred_data(fields)) return;
    if (const auto opened = opened_section(source_, lines_, section_)) {
      section_ = *opened;
      fields = fields.subspan(section_ == MpsSection::name ? fields.size() : 1);
    }
    if (!fields.empty()) take(without_comment(fields));
  }

  /// An indented star opens a comment, unless the line gives a row a number: Xpress calls its set `*RHS*`.
  bool is_starred_data(Fields fields) {
    if (section_ == MpsSection::objective_name) return fields.size() == 1 && objective_name_.empty();
    if (section_ < MpsSection::columns || section_ == MpsSection::bounds) return false;
    fields = without_comment(fields);
    if (fields.size() == 3 && fields[1] == "'MARKER'") return true;
    const bool named = fields.size() % 2 == 1;
    if (fields.size() > 5 || (!named && !declared_.contains(fields[0]))) return false;
    bool gives_value = false;
    for (std::size_t at = named ? 1 : 0; at < fields.size(); at += 2) {
      const std::string_view value = fields[at + 1];
      const bool numeric = value.find_first_of("+-.0123456789") == 0 || spells_infinity(value);
      gives_value = gives_value || (numeric && declared_.contains(fields[at]));
    }
    if (gives_value && named && (fields[0].size() == 1 || !fields[0].ends_with('*'))) {
      remarks_.add(fields[0], "is indented, so it is read as a name; the star of a comment stands first in its line");
    }
    return gives_value;
  }

  void take(Fields fields) {
    switch (section_) {
      case MpsSection::sense:
        return take_sense(fields.front());
      case MpsSection::objective_name:
        objective_name_ = fields.front();
        return;
      case MpsSection::rows:
        return take_row(fields);
      case MpsSection::lazy_rows:  // Gurobi may add how lazy the row is.
        return take_row(fields.size() == 3 && all_digits(fields[2]) ? fields.first(2) : fields);
      case MpsSection::columns:
        return take_entries(fields);
      case MpsSection::rhs:
        return take_row_values(fields, &Model::Row::rhs);
      case MpsSection::ranges:
        return take_row_values(fields, &Model::Row::range);
      case MpsSection::bounds:
        return take_bound(fields);
      default:
        source_.fail(fields.front(), "expected an MPS section such as NAME or ROWS, not " + quote(fields.front()));
    }
  }

  void take_sense(std::string_view word) {
    model_.sense = sense_named(word.substr(0, 3));
    if (!model_.sense) source_.fail(word, "OBJSENSE is MAX or MIN, not " + quote(word));
  }

  void take_row(Fields fields) {
    const std::size_t type = fields[0].size() == 1 ? std::string_view("lgen").find(to_lower(fields[0][0])) : 4;
    if (type > 3) source_.fail(fields[0], "a row's type is N, L, G or E, not " + quote(fields[0]));
    if (fields.size() != 2) source_.fail(fields[0], "a line of ROWS holds a type and one name");
    const std::string_view name = fields[1];
    Index row = dropped;
    if (type < 3) {
      row = model_.add_row(source_, name, {static_cast<Model::RowType>(type)});
    } else if (!has_objective_ && (objective_name_.empty() || objective_name_ == name)) {
      has_objective_ = true;
      row = Model::objective;
    } else {
      source_.check_count(name, declared_.size(), "rows");
      remarks_.add(name, "is a further N row, and is dropped");
    }
    declared_.add(name);
    declarations_.push_back({row});
  }

  Index add_column(std::string_view name) {
    integer_.push_back(in_integer_block_);
    return model_.add_column(source_, name);
  }

  void take_marker(Fields fields) {
    const std::string_view kind = fields.size() > 2 ? fields[2] : "";
    if (kind != (in_integer_block_ ? "'INTEND'" : "'INTORG'")) {
      source_.fail(fields[0], fmt::format("the marker {} is out of place; only 'INTORG' and 'INTEND' are read, in turn",
                                          quote(kind)));
    }
    in_integer_block_ = !in_integer_block_;
  }

  /// A line that leaves the name's place blank, and so starts with a row, continues the last column.
  void take_entries(Fields fields) {
    if (fields.size() > 1 && fields[1] == "'MARKER'") return take_marker(fields);
    const bool first = model_.columns.empty();
    const bool continues =
        fields.size() % 2 == 0 && !first && lines_.indent() > name_indent_ && declared_.contains(fields[0]);
    if (!continues) {
      name_indent_ = lines_.indent();
      if (first || model_.column_names[model_.columns.size() - 1] != fields[0]) add_column(fields[0]);
    }
    const auto column = static_cast<Index>(model_.columns.size() - 1);
    for_each_pair(fields, continues ? 0 : 1, [&](std::string_view name, Declaration& row, std::string_view value) {
      if (is_zero(source_, value)) return;
      if (std::exchange(row.last_column, column) != column) {
        return model_.terms.push_back({row.row, column, Numeral(value)});
      }
      value_of<double>(source_, Numeral(value));
      remarks_.add(name, second_value);
    });
  }

  void take_row_values(Fields fields, Numeral Model::Row::* slot) {
    const std::size_t set_names = fields.size() % 2;
    for_each_pair(fields, set_names, [&](std::string_view name, const Declaration& row, std::string_view value) {
      const bool objective = row.row == Model::objective;
      if (objective && slot == &Model::Row::range) {
        return remarks_.add(name, "is the objective, so its range is ignored");
      }
      Numeral& known = objective ? objective_rhs_ : model_.rows[row.row].*slot;
      if (known.given()) return remarks_.add(name, second_value);
      known = Numeral(value);
    });
  }

  /// The objective's right-hand side is minus its constant, except for GLPK, which signs its files.
  void add_constant() {
    if (!objective_rhs_.given()) return;
    const std::string_view word = objective_rhs_.text();
    if (comments_.by_glpk) remarks_.add(word, "is added to the objective, not subtracted, since GLPK wrote the file");
    model_.terms.push_back({Model::objective, Model::constant, Numeral(word, !comments_.by_glpk)});
  }

  /// From the third field on, a `$` starts a comment unless it starts a known name.
  Fields without_comment(Fields fields) {
    for (std::size_t at = 2; at < fields.size(); ++at) {
      const std::string_view word = fields[at];
      if (word.starts_with('$') && !declared_.contains(word) && !model_.column_names.contains(word)) {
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
      if (const std::optional<Index> found = declared_.find(fields[at])) {
        Declaration& declaration = declarations_[*found];
        if (declaration.row != dropped) take_pair(fields[at], declaration, fields[at + 1]);
      } else {
        limit_of<double>(source_, Numeral(fields[at + 1]));  // If that is no number either, the line is garbled.
        remarks_.add(fields[at], "is not in ROWS, so its value is ignored");
        ++strays_;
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
  bool has_set_name(Fields fields, const BoundType& type) {
    if (fields.size() != 3) return fields.size() > 3;
    const bool second_is_column = model_.column_names.contains(fields[1]);
    return second_is_column == model_.column_names.contains(fields[2]) ? !type.has_value() : !second_is_column;
  }

  void take_bound(Fields fields) {
    const BoundType& type = bound_type(fields);
    const Fields rest = fields.subspan(has_set_name(fields, type) ? 2 : 1);
    if (rest.size() < (type.has_value() ? 2 : 1) || rest.size() > 2) {
      source_.fail(fields[0], "a line of BOUNDS holds a type, a set's name, a column and a number");
    }

    const std::optional<Index> known = model_.column_names.find(rest[0]);
    if (!known) remarks_.add(rest[0], "is not in COLUMNS, so it is a new, empty column");
    if (!known || (rest.size() == 2 && !type.has_value() && std::isnan(number_or_nan(rest[1])))) ++strays_;
    const Index index = known ? *known : add_column(rest[0]);
    Model::Column& column = model_.columns[index];
    if ((!type.lower.empty() && column.lower.given()) || (!type.upper.empty() && column.upper.given())) {
      return remarks_.add(rest[0], "has a second bound on the same side, which is ignored");
    }
    if (!type.lower.empty()) column.lower = Numeral(type.lower == BoundType::given ? rest[1] : type.lower);
    if (!type.upper.empty()) column.upper = Numeral(type.upper == BoundType::given ? rest[1] : type.upper);
    if (type.integer) integer_[index] = true;
  }

  const Source& source_;
  MpsLines lines_;
  MpsComments comments_;
  MpsSection section_ = MpsSection::name;
  Model model_;
  Names declared_;
  Pile<Declaration> declarations_;
  std::vector<bool> integer_;  ///< For each column.
  std::string_view objective_name_;
  Numeral objective_rhs_;
  bool has_objective_ = false;
  bool in_integer_block_ = false;
  std::size_t name_indent_ = 0;
  Remarks remarks_;
  std::size_t strays_ = 0;
  std::exception_ptr failure_;
};

}  // namespace

/// Short names in a free file can fall on the fixed positions by chance, so a file is fixed only if that fits better.
Model parse_mps(const Source& source) {
  Parser free(source, MpsLayout::free);
  free.parse();
  if (free.misfit() > std::pair<std::size_t, std::size_t>() && may_be_fixed(source.content())) {
    Parser fixed(source, MpsLayout::fixed);
    fixed.parse();
    if (fixed.misfit() < free.misfit()) return fixed.finish();
  }
  return free.finish();
}

}  // namespace fixdim::io
