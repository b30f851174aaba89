#pragma once

#include <cstddef>
#include <map>
#include <string>
#include <string_view>

#include "fixdim/error.hpp"
#include "fixdim/io/number.hpp"
#include "fixdim/io/read.hpp"

namespace fixdim::io {

/// A path as messages show it.
std::string label_of(const std::string& path);

/// A text being parsed, and the one place that words its errors and notices.
///
/// Parsers count no lines. A `place` is any view into the text, and its line is found when a message needs it.
class Source {
 public:
  Source(const Text& text, const ReadOptions& options) : text_(text), options_(options) {}

  const std::string& path() const { return text_.path(); }
  std::string_view content() const { return text_.content(); }
  const ReadOptions& options() const { return options_; }

  [[noreturn]] void fail(std::string_view cause) const { fail({}, cause); }
  [[noreturn]] void fail(std::string_view place, std::string_view cause) const;

  void notice(std::string_view remark) const { notice({}, remark); }
  void notice(std::string_view place, std::string_view remark) const;

  /// The message with the file and the line before it.
  std::string located(std::string_view place, std::string_view message) const;

  /// Refuses an empty text, and tells of a guessed encoding.
  void open() const;

  /// Refuses more than `limits::items`.
  void check_count(std::string_view place, std::size_t count, std::string_view things) const;

  /// Parses a word of the text. An error names the field.
  template <class Number>
  Number number(std::string_view word, std::string_view field) const {
    try {
      return parse_number<Number>(word);
    } catch (const InvalidInput& error) {
      fail(word, std::string(field) + ": " + error.what());
    }
  }

 private:
  const Text& text_;
  const ReadOptions& options_;
};

/// Remarks that a file may earn many times. Each makes one notice, with its first place and a count.
class Remarks {
 public:
  /// The notice quotes `place`, and the literal `remark` follows it.
  void add(std::string_view place, std::string_view remark) {
    ++tallies_.try_emplace(remark, Tally{place}).first->second.count;
  }

  /// Gives the notices, and forgets them.
  void report(const Source& source);

 private:
  struct Tally {
    std::string_view first;
    std::size_t count = 0;
  };

  std::map<std::string_view, Tally> tallies_;
};

}  // namespace fixdim::io
