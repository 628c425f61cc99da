#include "text.h"

#include <array>

namespace minsynth {

Character character_at(std::string_view text, std::size_t offset) {
  constexpr Character invalid{replacement_character, 0};
  if (offset >= text.size()) return invalid;
  const char32_t lead = static_cast<unsigned char>(text[offset]);
  if (lead < 0x80) return {lead, 1};
  // The lead byte starts with as many ones as the sequence has bytes.
  std::size_t length = 0;
  while ((lead & (0x80U >> length)) != 0) ++length;
  if (length < 2 || length > 4 || length > text.size() - offset) return invalid;
  char32_t code = lead & (0x7FU >> length);
  for (const char byte : text.substr(offset + 1, length - 1)) {
    if (!is_continuation_byte(byte)) return invalid;
    code = (code << 6U) | (static_cast<unsigned char>(byte) & 0x3FU);
  }
  constexpr std::array<char32_t, 5> least_code = {0, 0, 0x80, 0x800, 0x10000};
  return code >= least_code[length] && is_unicode_scalar(code) ? Character{code, length} : invalid;
}

std::string lower_case(std::string_view text) {
  std::string result(text);
  for (char& c : result) {
    if (c >= 'A' && c <= 'Z') c = static_cast<char>(c - 'A' + 'a');
  }
  return result;
}

std::string_view trimmed(std::string_view text) {
  while (!text.empty() && is_space(text.front())) text.remove_prefix(1);
  while (!text.empty() && is_space(text.back())) text.remove_suffix(1);
  return text;
}

std::string counted(std::uint64_t count, const std::string& noun) {
  const char* plural = noun.back() == 'h' ? "es" : "s";
  return std::to_string(count) + " " + noun + (count == 1 ? "" : plural);
}

}  // namespace minsynth
