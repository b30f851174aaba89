#include "mps/mps_sections.hpp"

#include <fmt/format.h>

#include <array>
#include <utility>

#include "text/strings.hpp"

namespace fixdim::io {
namespace {

constexpr std::array<std::pair<std::string_view, MpsSection>, 11> sections = {{
    {"NAME", MpsSection::name},
    {"OBJSENSE", MpsSection::sense},
    {"OBJSENS", MpsSection::sense},
    {"OBJNAME", MpsSection::objective_name},
    {"ROWS", MpsSection::rows},
    {"LAZYCONS", MpsSection::lazy_rows},
    {"COLUMNS", MpsSection::columns},
    {"RHS", MpsSection::rhs},
    {"RANGES", MpsSection::ranges},
    {"BOUNDS", MpsSection::bounds},
    {"ENDATA", MpsSection::end},
}};

constexpr std::array<std::pair<std::string_view, std::string_view>, 12> refused_sections = {{
    {"QUADOBJ", "a quadratic objective"},
    {"QMATRIX", "a quadratic objective"},
    {"QSECTION", "quadratic terms"},
    {"QCMATRIX", "quadratic constraints"},
    {"CSECTION", "cones"},
    {"SOS", "special ordered sets"},
    {"SETS", "special ordered sets"},
    {"INDICATORS", "indicator constraints"},
    {"GENCONS", "general constraints"},
    {"PWLOBJ", "a piecewise linear objective"},
    {"USERCUTS", "cuts"},
    {"MODELCUTS", "cuts"},
}};

}  // namespace

std::optional<MpsSection> opened_section(const Source& source, const MpsLines& lines, MpsSection current) {
  // In a free file, data may start in the first position too, and a set or a column may be called RHS or NAME.
  const std::string_view word = lines.fields().front();
  const std::size_t count = lines.fields().size();
  const bool before_rows = current < MpsSection::rows;
  if (count > 1 && !before_rows && lines.indent() > 0) return std::nullopt;

  for (const auto& [keyword, section] : sections) {
    const bool fits = count == 1 || (section < MpsSection::rows && (before_rows || count == 2));
    if (fits && equal_ignoring_case(word, keyword)) return section;
  }
  for (const auto& [keyword, content] : refused_sections) {
    if ((count <= 2 || keyword == "CSECTION") && equal_ignoring_case(word, keyword)) {
      source.fail(word, fmt::format("the {} section holds {}; only linear programs are solved", keyword, content));
    }
  }
  if (count == 1 && !before_rows && lines.indent() == 0) source.fail(word, "unknown section " + quote(word));
  return std::nullopt;
}

}  // namespace fixdim::io
