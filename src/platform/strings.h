/// Tools for text that readers and writers share, and that the core can do without.
#pragma once

#include <algorithm>
#include <charconv>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/support/source.h"
#include "core/support/text.h"

namespace minsynth {

/// `spell(item)` for each of `items`, with `separator` between them.
template <class Items, class Spell>
std::string joined(const Items& items, std::string_view separator, Spell spell) {
  std::string text;
  for (const auto& item : items) text.append(spell(item)).append(separator);
  return text.erase(text.size() - std::min(text.size(), separator.size()));
}

inline std::string joined(const std::vector<std::string>& items, std::string_view separator) {
  return joined(items, separator, [](std::string_view item) { return item; });
}

/// Nothing unless all of `text` is a decimal number that fits the type.
template <class Number>
std::optional<Number> whole_number(std::string_view text) {
  Number number = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  if (error != std::errc() || end != text.data() + text.size()) return std::nullopt;
  return number;
}

/// The digits that `text` starts with.
inline std::size_t digit_count(std::string_view text) {
  return std::min(text.find_first_not_of("0123456789"), text.size());
}

/// The number of characters in UTF-8.
inline std::size_t character_count(std::string_view text) {
  const auto continuations = std::count_if(text.begin(), text.end(), is_continuation_byte);
  return text.size() - static_cast<std::size_t>(continuations);
}

/// Refuses a text that has "more than `limit` `things`".
inline void check_count(const SourceText& source, std::size_t offset, std::size_t count,
                        std::size_t limit, const char* things) {
  if (count > limit) source.fail(offset, "more than " + std::to_string(limit) + ' ' + things);
}

/// What the scanners of JSON, CSV, DIMACS, AIGER and PGSolver's format start from.
class TextCursor {
 public:
  std::size_t offset() const { return at_; }
  [[noreturn]] void fail_expecting(const std::string& what) const {
    source_.fail(at_, "expected " + what + ", found " + source_.describe(at_));
  }

 protected:
  TextCursor(const SourceText& source, std::size_t offset)
      : source_(source), text_(source.text()), at_(offset) {}

  /// A null character at the end, which therefore needs no test of its own.
  char peek() const { return source_.text()[at_]; }
  bool sees(std::string_view word) const { return has_prefix(text_.substr(at_), word); }
  bool accept(std::string_view word) {
    if (!sees(word)) return false;
    at_ += word.size();
    return true;
  }

  const SourceText& source_;
  std::string_view text_;
  std::size_t at_;
};

}  // namespace minsynth
