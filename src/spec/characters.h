/// Which characters a text may hold. docs/specifications.md, "Characters", states the rule.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace minsynth {

/// Controls other than tab and the line ends, and what an editor would hide or would let reorder
/// the text. With one of these, a reviewer and a program can see different requirements.
bool is_hidden_character(char32_t code);
/// Such as the non-breaking space.
bool is_wide_space(char32_t code);
bool is_typographic_quote(char32_t code);

/// The offset of the first character at or after `offset` that is no space, in any script.
std::size_t skip_white_space(std::string_view text, std::size_t offset);

/// Whether `text` is UTF-8 without a hidden character, and without the mark of a byte that was not.
bool is_clean_text(std::string_view text);

void append_utf8(std::string& text, char32_t code);

}  // namespace minsynth
