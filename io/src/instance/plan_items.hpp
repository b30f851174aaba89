/// Which item each row of a plan means.
#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "table/table.hpp"
#include "text/source.hpp"

namespace fixdim::io {

/// The items of an instance, as a plan can refer to them.
struct ItemList {
  std::size_t count;
  std::span<const std::string> names;  ///< One for each, or none.
};

/// A column of a plan other than its shares, with a cell for each row of data.
struct PlanColumn {
  std::size_t position;
  std::vector<Cell> cells{};
};

/// The item of each row, or none if the rows say nothing and so follow the instance's order. Fails rather than go by
/// position when the rows bear names that it cannot match.
std::optional<std::vector<std::size_t>> items_of_rows(const Source& source, const Table& table,
                                                      std::span<const PlanColumn> columns, const ItemList& items);

/// The same for the names that stand beside the shares in a JSON result.
std::optional<std::vector<std::size_t>> items_of_names(const Source& source, std::span<const std::string> names,
                                                       const ItemList& items);

/// Whether a row that bears an item's name could pass for a total or an average.
bool has_name_of_summary(const ItemList& items);

}  // namespace fixdim::io
