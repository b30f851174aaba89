/// The `.ki` format has six lines: the item count, the capacity, the budget, the weights, the interdiction costs and
/// the profits. Later lines are notes.
#pragma once

#include <fmt/format.h>

#include <algorithm>
#include <concepts>

#include "base/buffer.hpp"
#include "instance/fields.hpp"
#include "text/plain_numbers.hpp"
#include "text/source.hpp"

namespace fixdim::io {

template <class Number>
class KiReader {
 public:
  explicit KiReader(const Source& source) : source_(source), rest_(source.content()) {}

  Draft<Number> read() {
    const std::size_t items = count();
    Draft<Number> draft;
    draft.capacity = scalar("capacity");
    draft.budget = scalar("budget");
    if (items == 0) {
      const std::string_view note = take_filled_line(rest_);
      if (!note.empty() && is_digit(note.front())) source_.fail(note, "weight: the count is 0, but numbers follow");
      return draft;
    }
    draft.instance.weight = array("weight", items, false);
    draft.instance.interdiction_cost = array("interdiction_cost", items, false);
    draft.instance.profit = array("profit", items, true);
    return draft;
  }

 private:
  std::string_view next_line(std::string_view field) {
    const std::string_view line = take_filled_line(rest_);
    if (line.empty()) source_.fail(line, fmt::format("{}: the file ends before this line", field));
    return line;
  }

  std::size_t count() {
    const std::string_view line = next_line("item count");
    const auto items = parse_count(line);
    if (!items) source_.fail(line, fmt::format("item count: {} is not a whole number from 0 up", quote(line)));
    source_.check_count(line, *items, "items");
    return *items;
  }

  Number scalar(std::string_view field) {
    const std::string_view line = next_line(field);
    try {
      return parse_field<Number>(line);
    } catch (const InvalidInput& error) {
      source_.fail(line, fmt::format("{}: {}", field, error.what()));
    }
  }

  std::vector<Number> array(std::string_view field, std::size_t items, bool any_sign) {
    std::string_view line = next_line(field);
    std::vector<Number> values;
    if (items <= (line.size() + 1) / 2) reserve_in_huge_pages(values, items);  // The line could hold that many.
    while (true) {
      if constexpr (std::same_as<Number, double>) take_plain_numbers(line, values, items);
      const std::string_view word = take_word(line);
      if (word.empty()) break;
      if (values.size() == items) {
        source_.fail(word, fmt::format("{}: the count is {}, but the line holds more numbers", field, items));
      }
      try {
        values.push_back(parse_field<Number>(word, any_sign));
      } catch (const InvalidInput& error) {
        source_.fail(word, fmt::format("{} of item {}: {}", field, values.size() + 1, error.what()));
      }
    }
    if (values.size() < items) {
      source_.fail(line, fmt::format("{}: the count is {}, but the line holds only {}", field, items, values.size()));
    }
    return values;
  }

  const Source& source_;
  std::string_view rest_;
};

}  // namespace fixdim::io
