/// The words and symbols of TLSF, one token of look-ahead at a time.
#pragma once

#include <algorithm>
#include <cstddef>
#include <string>
#include <string_view>
#include <utility>

#include "core/support/budget.h"
#include "core/support/text.h"
#include "platform/strings.h"
#include "spec/characters.h"
#include "spec/source.h"
#include "spec/spelling.h"

namespace minsynth {

struct TlsfToken {
  enum class Kind { word, number, string, symbol, end };

  Kind kind = Kind::end;
  /// As written, except that a typeset operator appears in its ASCII spelling.
  std::string_view text;
  std::size_t begin = 0;
  std::size_t end = 0;
};

/// The offset of the first token at or after `offset`. Comments nest.
inline std::size_t skip_tlsf_blanks(const Source& source, std::size_t offset) {
  const std::string_view text = source.text();
  while ((offset = skip_white_space(text, offset)) < text.size()) {
    if (has_prefix(text.substr(offset), "//")) {
      offset = std::min(text.find('\n', offset), text.size());
    } else if (has_prefix(text.substr(offset), "/*")) {
      const std::size_t open = std::exchange(offset, end_of_nested_comment(text, offset));
      if (offset == std::string_view::npos) source.fail(open, "this comment is never closed");
    } else {
      break;
    }
  }
  return offset;
}

/// A symbol stands before those that it starts with. Any other character is a symbol by itself.
constexpr std::string_view long_tlsf_symbols[] = {
    "&&", "||", "->", "<->", "==", "!=", "/=", "<=", ">=", "<-", "..", "(+)", "(*)", "(-)", "(\\)"};

/// In the order of Op. TLSF has no exclusive or.
constexpr std::string_view tlsf_spelling_of_op[] = {"true", "false", "",  "!", "&&", "||",
                                                    "->",   "<->",   "^", "X", "F",  "G"};

constexpr std::pair<std::string_view, std::string_view> typeset_relations[] = {
    {"\xE2\x89\xA4", "<="},  {"\xE2\x89\xA5", ">="}, {"\xE2\x89\xA0", "!="},
    {"\xE2\x88\x88", "<-"},  {"\xE2\x88\x92", "-"},  {"\xE2\x88\xAA", "(+)"},
    {"\xE2\x88\xA9", "(*)"},
};

inline TlsfToken tlsf_symbol(std::string_view text, std::size_t begin) {
  const auto symbol = [begin](std::string_view spelling, std::size_t length) {
    return TlsfToken{TlsfToken::Kind::symbol, spelling, begin, begin + length};
  };
  for (const std::string_view spelling : long_tlsf_symbols) {
    if (spelling[0] == text[0] && has_prefix(text, spelling)) {
      return symbol(spelling, spelling.size());
    }
  }
  const std::size_t length = std::max<std::size_t>(character_at(text, 0).length, 1);
  if (length == 1 && text[0] != '<') return symbol(text.substr(0, 1), 1);
  if (const auto logical = logical_symbol_at(text)) {
    return symbol(tlsf_spelling_of_op[static_cast<std::size_t>(logical->op)], logical->text.size());
  }
  for (const auto& [utf8, ascii] : typeset_relations) {
    if (has_prefix(text, utf8)) return symbol(ascii, utf8.size());
  }
  return symbol(text.substr(0, length), length);
}

/// Whether `text` goes on as INFO does after an entry: with a key, a comment or its end.
inline bool follows_info_entry(std::string_view text) {
  text.remove_prefix(skip_white_space(text, 0));
  if (has_prefix(text, ";") || has_prefix(text, ",")) text.remove_prefix(skip_white_space(text, 1));
  if (has_prefix(text, "}") || has_prefix(text, "//") || has_prefix(text, "/*")) return true;
  const std::size_t key =
      std::min(text.find_first_not_of("ABCDEFGHIJKLMNOPQRSTUVWXYZ"), text.size());
  const std::size_t colon = std::min(text.find_first_not_of(" \t", key), text.size());
  return key > 0 && has_prefix(text.substr(colon), ":");
}

class TlsfLexer {
 public:
  TlsfLexer(const Source& source, Budget budget)
      : source_(source), budget_(std::move(budget)), token_(scan(0)) {}

  const Source& source() const { return source_; }
  const TlsfToken& token() const { return token_; }
  /// Where the token before the present one ends.
  std::size_t previous_end() const { return previous_end_; }
  bool sees(std::string_view text) const { return token_.text == text; }

  /// Whether the token after the present one starts with `c`.
  bool is_followed_by(char c) const {
    return source_.text()[skip_tlsf_blanks(source_, token_.end)] == c;
  }

  void resume_at(std::size_t offset) {
    previous_end_ = offset;
    token_ = scan(offset);
  }

  TlsfToken take() {
    const TlsfToken taken = token_;
    resume_at(taken.end);
    return taken;
  }

  bool accept(std::string_view text) {
    if (!sees(text)) return false;
    take();
    return true;
  }

  void expect(std::string_view text) {
    if (!accept(text)) unexpected(in_quotes(text));
  }

  TlsfToken take_word(const std::string& expected) {
    if (token_.kind != TlsfToken::Kind::word) unexpected(expected);
    return take();
  }

  /// The text of a TITLE or DESCRIPTION, which may hold quotes of its own.
  std::string take_prose() {
    if (token_.kind != TlsfToken::Kind::string) unexpected("text in double quotes");
    const std::string_view text = source_.text();
    std::size_t close = token_.end - 1;
    while (close != std::string::npos && !follows_info_entry(text.substr(close + 1))) {
      budget_.spend();
      close = next_quote(close);
    }
    if (close == std::string::npos) close = token_.end - 1;
    std::string prose;
    for (std::size_t at = token_.begin + 1; at < close; ++at) {
      if (text[at] == '\\' && (text[at + 1] == '"' || text[at + 1] == '\\')) ++at;
      prose += text[at];
    }
    resume_at(close + 1);
    return prose;
  }

  /// A value of an enumeration, such as `01*`.
  std::string_view take_bit_pattern() {
    const std::string_view text = std::string_view(source_.text()).substr(token_.begin);
    const std::string_view bits = text.substr(0, text.find_first_not_of("01*"));
    if (bits.empty()) unexpected("a pattern of 0, 1 and *");
    resume_at(token_.begin + bits.size());
    return bits;
  }

  [[noreturn]] void unexpected(const std::string& expected, const std::string& hint = "") const {
    const std::string_view written =
        std::string_view(source_.text()).substr(token_.begin, token_.end - token_.begin);
    std::string what = "expected " + expected + ", found " +
                       (written.size() > 1 ? in_quotes(written) : source_.describe(token_.begin));
    if (sees("&") || sees("|")) what += "; TLSF writes '&&' and '||'";
    source_.fail(token_.begin, what + hint);
  }

 private:
  TlsfToken scan(std::size_t offset) const {
    using Kind = TlsfToken::Kind;
    budget_.spend(2);
    const std::size_t begin = skip_tlsf_blanks(source_, offset);
    const std::string_view text = std::string_view(source_.text()).substr(begin);
    const auto token = [&](Kind kind, std::size_t length) {
      return TlsfToken{kind, text.substr(0, length), begin, begin + length};
    };
    if (text.empty()) return token(Kind::end, 0);
    if (const std::size_t length = name_length(text); length > 0) return token(Kind::word, length);
    if (is_digit(text[0])) return token(Kind::number, digit_count(text));
    if (text[0] != '"') return tlsf_symbol(text, begin);
    const std::size_t close = next_quote(begin);
    if (close == std::string::npos) source_.fail(begin, "this quote is never closed");
    return token(Kind::string, close + 1 - begin);
  }

  /// The offset of the first quote after `offset` that is not escaped, or npos.
  std::size_t next_quote(std::size_t offset) const {
    const std::string& text = source_.text();
    for (++offset; offset < text.size(); ++offset) {
      if (text[offset] == '"') return offset;
      if (text[offset] == '\\') ++offset;
    }
    return std::string::npos;
  }

  const Source& source_;
  Budget budget_;
  TlsfToken token_;
  std::size_t previous_end_ = 0;
};

}  // namespace minsynth
