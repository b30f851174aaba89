#pragma once

#include <cstdint>
#include <optional>

#include "mps/mps_lines.hpp"
#include "text/source.hpp"

namespace fixdim::io {

enum class MpsSection : std::uint8_t {
  name,
  sense,
  objective_name,
  rows,
  lazy_rows,
  columns,
  rhs,
  ranges,
  bounds,
  end
};

/// The section that the current line opens, if it opens one. Fails by name on sections that no LP has.
std::optional<MpsSection> opened_section(const Source& source, const MpsLines& lines, MpsSection current);

}  // namespace fixdim::io
