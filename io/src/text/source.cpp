#include "text/source.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <functional>

#include "fixdim/io/escape.hpp"
#include "fixdim/io/limits.hpp"
#include "text/strings.hpp"

namespace fixdim::io {

std::string label_of(const std::string& path) { return path == "-" ? "standard input" : printable(path); }

void Source::fail(std::string_view place, std::string_view cause) const { throw InvalidInput(located(place, cause)); }

void Source::notice(std::string_view place, std::string_view remark) const {
  if (options_.on_notice) options_.on_notice(located(place, remark));
}

void Source::open() const {
  if (trim(content()).empty()) fail("the file is empty");
  if (text_.guessed_encoding()) notice("not UTF-8, so read as Windows-1252; if names look wrong, save it as UTF-8");
}

void Source::check_count(std::string_view place, std::size_t count, std::string_view things) const {
  if (count > limits::items) fail(place, fmt::format("more {} than the limit of {}", things, limits::items));
}

std::string Source::located(std::string_view place, std::string_view message) const {
  const char* first = content().data();
  const std::less<> before;
  if (before(place.data(), first) || before(first + content().size(), place.data())) {
    return fmt::format("{}: {}", label_of(path()), message);
  }
  const std::string_view above = content().substr(0, static_cast<std::size_t>(place.data() - first));
  return fmt::format("{}: line {}: {}", label_of(path()), 1 + std::ranges::count(above, '\n'), message);
}

void Remarks::report(const Source& source) {
  for (const auto& [remark, tally] : tallies_) {
    const std::string more = tally.count > 1 ? fmt::format(" (and {} more like it)", tally.count - 1) : "";
    source.notice(tally.first, fmt::format("{} {}{}", quote(tally.first), remark, more));
  }
  tallies_.clear();
}

}  // namespace fixdim::io
