/// Characters of UTF-8 text, and small helpers for words.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

namespace minsynth {

struct Character {
  char32_t code;
  /// In bytes; 0 if the text has no valid UTF-8 sequence here.
  std::size_t length;
};
Character character_at(std::string_view text, std::size_t offset);

/// Stands for a byte that is not UTF-8.
constexpr char32_t replacement_character = 0xFFFD;
constexpr std::string_view replacement_character_text = "\xEF\xBF\xBD";
constexpr bool is_unicode_scalar(char32_t code) {
  return code < 0xD800 || (code >= 0xE000 && code <= 0x10FFFF);
}

// Unlike those of <cctype>, these do not depend on the locale and take any char.
constexpr bool is_digit(char c) {
  return c >= '0' && c <= '9';
}
constexpr bool is_letter(char c) {
  return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}
constexpr bool is_space(char c) {
  return c == ' ' || (c >= '\t' && c <= '\r');
}
/// A byte of UTF-8 that does not start a character.
constexpr bool is_continuation_byte(char c) {
  return (static_cast<unsigned char>(c) & 0xC0U) == 0x80U;
}

/// As in "1 state" and "2 states".
std::string counted(std::uint64_t count, const std::string& noun);
std::string lower_case(std::string_view text);
std::string_view trimmed(std::string_view text);

inline bool has_prefix(std::string_view text, std::string_view prefix) {
  return text.substr(0, prefix.size()) == prefix;
}

}  // namespace minsynth
