#include "spec/characters.h"

#include <algorithm>
#include <iterator>
#include <utility>

#include "core/support/text.h"

namespace minsynth {
namespace {

/// The first and the last of each range. Beyond the controls and the separators of lines, these are
/// Unicode's "default ignorable code points" and its marks of annotation.
constexpr std::pair<char32_t, char32_t> hidden_ranges[] = {
    {0x0000, 0x0008},  {0x000B, 0x000C}, {0x000E, 0x001F}, {0x007F, 0x009F},   {0x00AD, 0x00AD},
    {0x034F, 0x034F},  {0x061C, 0x061C}, {0x115F, 0x1160}, {0x17B4, 0x17B5},   {0x180B, 0x180F},
    {0x200B, 0x200F},  {0x2028, 0x202E}, {0x2060, 0x206F}, {0x3164, 0x3164},   {0xFE00, 0xFE0F},
    {0xFEFF, 0xFEFF},  {0xFFA0, 0xFFA0}, {0xFFF0, 0xFFFB}, {0x1BCA0, 0x1BCA3}, {0x1D173, 0x1D17A},
    {0xE0000, 0xE0FFF}};

}  // namespace

bool is_hidden_character(char32_t code) {
  if (code >= ' ' && code <= '~') return false;
  return std::any_of(std::begin(hidden_ranges), std::end(hidden_ranges),
                     [code](auto range) { return range.first <= code && code <= range.second; });
}

bool is_wide_space(char32_t code) {
  return code == 0xA0 || (code >= 0x2000 && code <= 0x200A) || code == 0x202F || code == 0x205F ||
         code == 0x3000;
}

bool is_typographic_quote(char32_t code) {
  return (code >= 0x201C && code <= 0x201F) || code == 0xAB || code == 0xBB;
}

std::size_t skip_white_space(std::string_view text, std::size_t offset) {
  while (offset < text.size()) {
    const Character character = character_at(text, offset);
    if (!is_space(text[offset]) && !is_wide_space(character.code)) break;
    offset += character.length;
  }
  return offset;
}

bool is_clean_text(std::string_view text) {
  for (std::size_t at = 0; at < text.size();) {
    const Character character = character_at(text, at);
    if (character.code == replacement_character || is_hidden_character(character.code))
      return false;
    at += character.length;
  }
  return true;
}

void append_utf8(std::string& text, char32_t code) {
  if (code < 0x80) {
    text += static_cast<char>(code);
    return;
  }
  if (!is_unicode_scalar(code)) code = replacement_character;
  unsigned more = 1;
  if (code >= 0x800) ++more;
  if (code >= 0x10000) ++more;
  text += static_cast<char>(((0xFF80U >> more) & 0xFFU) | (code >> (6 * more)));
  while (more-- > 0) text += static_cast<char>(0x80U | ((code >> (6 * more)) & 0x3FU));
}

}  // namespace minsynth
