#include "spec/spelling.h"

#include <algorithm>
#include <cstddef>
#include <numeric>
#include <string>
#include <string_view>
#include <vector>

#include "core/support/text.h"
#include "spec/characters.h"

namespace minsynth {
namespace {

// A symbol stands before those that it starts with. The others are written as UTF-8 bytes, which
// mean the same to every compiler.
constexpr Spelling logical_symbols[] = {
    {"!", Op::negation},
    {"~", Op::negation},
    {"&&", Op::conjunction},
    {"&", Op::conjunction},
    {"||", Op::disjunction},
    {"|", Op::disjunction},
    {"->", Op::implication},
    {"=>", Op::implication},
    {"<->", Op::equivalence},
    {"<=>", Op::equivalence},
    {"^", Op::exclusive_or},
    {"\xC2\xAC", Op::negation},          // not sign
    {"\xE2\x88\xA7", Op::conjunction},   // wedge
    {"\xE2\x88\xA8", Op::disjunction},   // vee
    {"\xE2\x86\x92", Op::implication},   // right arrow
    {"\xE2\x87\x92", Op::implication},   // double right arrow
    {"\xE2\x9F\xB6", Op::implication},   // long right arrow
    {"\xE2\x9F\xB9", Op::implication},   // long double right arrow
    {"\xE2\x88\x92>", Op::implication},  // minus sign, >
    {"\xE2\x80\x93>", Op::implication},  // en dash, >
    {"\xE2\x86\x94", Op::equivalence},   // two-way arrow
    {"\xE2\x87\x94", Op::equivalence},   // double two-way arrow
    {"\xE2\x9F\xB7", Op::equivalence},   // long two-way arrow
    {"\xE2\x9F\xBA", Op::equivalence},   // long double two-way arrow
    {"<\xE2\x88\x92>", Op::equivalence},
    {"<\xE2\x80\x93>", Op::equivalence},
    {"\xE2\x8A\x95", Op::exclusive_or},  // circled plus
    {"\xE2\x8A\xBB", Op::exclusive_or},  // vee with bar
    {"\xE2\x97\x8B", Op::next},          // circle
    {"\xE2\x97\xAF", Op::next},          // large circle
    {"\xE2\x97\x87", Op::eventually},    // diamond
    {"\xE2\x97\x8A", Op::eventually},    // lozenge
    {"\xE2\x8B\x84", Op::eventually},    // diamond operator
    {"\xE2\x99\xA2", Op::eventually},    // diamond suit
    {"\xE2\x96\xA1", Op::always},        // square
    {"\xE2\x97\xBB", Op::always},        // medium square
    {"\xE2\x98\x90", Op::always},        // ballot box
    {"\xE2\xAC\x9C", Op::always},        // large square
    {"\xE2\x8A\xA4", Op::truth},         // top
    {"\xE2\x8A\xA5", Op::falsity},       // bottom
};

/// By blocks of Unicode: the alphabets, subscripts, and the scripts of East Asia.
bool is_letter_beyond_ascii(char32_t code) {
  return (code >= 0xC0 && code < 0x2000 && code != 0xD7 && code != 0xF7) ||
         (code >= 0x2080 && code < 0x20A0) || (code >= 0x3040 && code < 0xD800);
}

/// The fewest insertions, deletions, replacements and swaps of neighbours that turn `a` into `b`.
std::size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), std::size_t{0});
  std::vector<std::size_t> above = row;
  std::vector<std::size_t> two_above = row;
  for (std::size_t i = 1; i <= a.size(); ++i) {
    two_above.swap(above);
    above.swap(row);
    row[0] = i;
    for (std::size_t j = 1; j <= b.size(); ++j) {
      const std::size_t replace = above[j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1);
      row[j] = std::min({above[j] + 1, row[j - 1] + 1, replace});
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
        row[j] = std::min(row[j], two_above[j - 2] + 1);
      }
    }
  }
  return row.back();
}

}  // namespace

std::optional<Spelling> logical_symbol_at(std::string_view text) {
  if (text.empty()) return std::nullopt;
  for (const Spelling& symbol : logical_symbols) {
    if (symbol.text[0] == text[0] && has_prefix(text, symbol.text)) return symbol;
  }
  return std::nullopt;
}

std::size_t name_length(std::string_view text, std::string_view extra) {
  std::size_t length = 0;
  while (length < text.size()) {
    const char c = text[length];
    if (is_letter(c) || c == '_' || c == '@' ||
        (length > 0 && (is_digit(c) || c == '\'' || extra.find(c) != std::string_view::npos))) {
      ++length;
      continue;
    }
    const Character character = character_at(text, length);
    if (!is_letter_beyond_ascii(character.code)) break;
    length += character.length;
  }
  return length;
}

std::size_t end_of_nested_comment(std::string_view text, std::size_t open) {
  std::size_t depth = 0;
  for (std::size_t at = open; at + 1 < text.size(); ++at) {
    if (text[at] == '/' && text[at + 1] == '*') {
      ++depth;
      ++at;
    } else if (text[at] == '*' && text[at + 1] == '/') {
      if (--depth == 0) return at + 2;
      ++at;
    }
  }
  return std::string_view::npos;
}

std::string loose_name(std::string_view name) {
  std::string result;
  char previous = '0';
  for (const char c : lower_case(name)) {
    if (is_space(c)) continue;
    if (is_digit(c) && !is_digit(previous) && !result.empty()) {
      if (result.back() == '_' || result.back() == '.' || result.back() == '(') result.pop_back();
      result += '_';
    }
    if (c != ']' && !(c == ')' && is_digit(previous))) result += c == '[' ? '_' : c;
    previous = c;
  }
  return result;
}

std::string did_you_mean(std::string_view word, const std::vector<std::string>& candidates) {
  constexpr std::size_t longest_word = 60;
  if (word.size() > longest_word) return "";
  // One slip in three letters is forgiven, and case is free.
  std::size_t to_beat = std::min<std::size_t>((word.size() + 1) / 3, 3) + 1;
  const std::string lower_word = lower_case(word);
  const std::string* best = nullptr;
  std::size_t cells_left = 50'000'000;
  for (const std::string& candidate : candidates) {
    const std::size_t longer = std::max(word.size(), candidate.size());
    if (longer - std::min(word.size(), candidate.size()) >= to_beat || candidate == word) continue;
    const std::size_t cells = (longer + 4) * (longer + 4);
    if (cells > cells_left) break;
    cells_left -= cells;
    const std::size_t distance = edit_distance(lower_word, lower_case(candidate));
    if (distance < to_beat) {
      to_beat = distance;
      best = &candidate;
    }
  }
  return best ? "; did you mean " + in_quotes(*best) + "?" : "";
}

void check_signal_name(const SourceText& source, std::string_view name, std::size_t offset) {
  if (name.empty()) source.fail(offset, "a signal's name cannot be empty");
  if (name.size() > max_signal_name) {
    source.fail(offset, "a name of more than " + std::to_string(max_signal_name) + " bytes");
  }
  if (!is_clean_text(name))
    source.fail(offset, "a name must be UTF-8, without control or invisible characters");
}

}  // namespace minsynth
