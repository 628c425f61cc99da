// Cuts a formula, TLSF, C or Verilog into tokens.
//
// Each language has a list: names, numbers, strings, some symbols and comments. All else is
// refused, and so is a comment that another reader of the language might end elsewhere.
#pragma once

#include <algorithm>
#include <cctype>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "audit/characters.h"
#include "audit/words.h"

namespace minsynth::audit {

enum class Language : std::uint8_t { formula, tlsf, c, verilog };

/// A symbol stands before those that it starts with.
inline const std::vector<std::string_view>& symbols_of(Language language) {
  static const std::vector<std::string_view> lists[] = {
      {"<->", "->", "&&", "||", "&", "|", "^", "!", "(", ")"},
      {"<->", "->", "&&", "||", "!", "(", ")", "[", "]", "{", "}", ":", ";", ","},
      {"->", "&&", "||", "==", "!=", ">=", "|=", "&", "<", "=", "!", "-",
       "*",  "#",  "(",  ")",  "[",  "]",  "{",  "}", ":", ";", ",", "."},
      {"&&", "||", "==", "!=", ">=", "<=", "&", "<", "=", "!", "~", "-",
       "*",  "@",  "(",  ")",  "[",  "]",  "{", "}", ":", ";", ","}};
  return lists[static_cast<std::size_t>(language)];
}

/// What the names of a specification may hold besides ASCII: alphabets, subscripts, East Asia.
constexpr Range further_letters[] = {
    {0x00C0, 0x00D6}, {0x00D8, 0x00F6}, {0x00F8, 0x1FFF}, {0x2080, 0x209F}, {0x3040, 0xD7FF}};

/// In C a leading zero would make it octal.
inline std::optional<Number> decimal(const std::string& text, Number most) {
  const auto value = std::strtoull(text.c_str(), nullptr, 10);
  if (value > most || std::to_string(value) != text) return std::nullopt;
  return static_cast<Number>(value);
}

inline bool starts_with_digit(std::string_view word) {
  return !word.empty() && word[0] >= '0' && word[0] <= '9';
}

/// The name that stands between two quotes, unless it has an unknown escape. In a comment of a
/// program, a byte may also be written as `\xNN`.
inline std::optional<std::string> unescaped(std::string_view text, Language language) {
  constexpr std::string_view letters = "\"\\nr";
  constexpr std::string_view meanings = "\"\\\n\r";
  std::string name;
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (text[at] != '\\') {
      name += text[at];
    } else if (++at < text.size() && letters.find(text[at]) != std::string_view::npos) {
      name += meanings[letters.find(text[at])];
    } else if (language != Language::formula && at + 2 < text.size() && text[at] == 'x') {
      const std::string digits(text.substr(at + 1, 2));
      name += static_cast<char>(std::strtoul(digits.c_str(), nullptr, 16));
      at += 2;
    } else {
      return std::nullopt;
    }
  }
  return name;
}

class Tokens {
 public:
  /// Ends a directive of C. No other line end is a token.
  static constexpr std::string_view end_of_directive = "\n";

  Tokens(const File& file, Language language) : path_(file.path), language_(language) {
    std::string text = visible_text(file);
    if (!is_program()) text = without_typography(text);
    text_ = std::make_shared<const std::string>(std::move(text));
    rest_ = *text_;
    advance();
  }

  /// Empty at the end of the file.
  const std::string& peek() const { return token_; }
  /// The blanks and comments before the next token.
  std::string_view gap() const { return gap_; }
  bool accept(std::string_view token) { return token_ == token && take() == token; }

  std::string take() {
    if (token_.empty()) fail("the file ends too early");
    std::string token = token_;
    advance();
    return token;
  }

  /// Takes the next tokens if they are those of `pattern`, which has a space between each two.
  /// There `$` stands for any name and `%` for any number, and these go to `words`.
  bool match(std::string_view pattern) {
    Tokens ahead = *this;
    ahead.words.clear();
    for (std::size_t at = 0, end = 0; at < pattern.size(); at = end + 1) {
      end = std::min(pattern.find(' ', at), pattern.size());
      const std::string_view wanted = pattern.substr(at, end - at);
      if (wanted == "$" || wanted == "%") {
        if (!(wanted == "$" ? is_name(ahead.token_) : starts_with_digit(ahead.token_)))
          return false;
        ahead.words.push_back(ahead.take());
      } else if (!ahead.accept(wanted)) {
        return false;
      }
    }
    *this = ahead;
    return true;
  }

  void expect(const std::string& pattern) {
    if (!match(pattern)) fail("expected `" + pattern + "`");
  }

  std::string name() {
    if (!is_name(token_)) fail("expected a name");
    return take();
  }

  /// A program's names start with a letter, since compilers keep the others for themselves.
  bool is_name(std::string_view word) const {
    if (word.empty() || word_size(word) != word.size() || starts_with_digit(word)) return false;
    if (!is_program()) return word[0] != '\'' && word[0] != '.';
    if (word[0] == '_' || word.find('\'') != std::string_view::npos || word == macro_) return false;
    return !is_listed(word, language_ == Language::c ? c_keywords : verilog_keywords);
  }

  /// The preprocessor erases this name from the text, so from here on it is none.
  void note_macro(const std::string& name) { macro_ = name; }

  Number number(const std::string& text, Number most = 1'000'000) const {
    if (const std::optional<Number> value = decimal(text, most)) return *value;
    fail("expected a number from 0 to " + std::to_string(most));
  }

  [[noreturn]] void fail(const std::string& reason) const {
    throw Refusal(path_ + ":" + std::to_string(line_) + ": " + reason);
  }

  std::vector<std::string> words;

 private:
  bool is_program() const { return language_ == Language::c || language_ == Language::verilog; }

  bool is_word_character(Character character) const {
    const char32_t code = character.code;
    if (code >= 0x80) return !is_program() && character.is_utf8 && is_among(code, further_letters);
    if (std::isalnum(static_cast<int>(code)) != 0 || code == '_') return true;
    if (code == '\'') return language_ != Language::c;  // as in 1'b0, or in a signal's name
    return (code == '@' && !is_program()) || (code == '.' && language_ == Language::formula);
  }

  /// In a formula, an index as in `r[0]` is part of the word.
  std::size_t word_size(std::string_view text) const {
    std::size_t size = 0;
    while (size < text.size() && is_word_character(first_character(text.substr(size))))
      size += first_character(text.substr(size)).size;
    if (language_ != Language::formula || size == 0 || text.substr(size, 1) != "[") return size;
    const std::size_t close = std::min(text.find_first_not_of("0123456789", size + 1), text.size());
    return close > size + 1 && text.substr(close, 1) == "]" ? close + 1 : size;
  }

  bool is_at(std::size_t at, std::string_view text) const {
    return rest_.substr(std::min(at, rest_.size()), text.size()) == text;
  }

  std::string_view cut(std::size_t size) {
    const std::string_view text = rest_.substr(0, size);
    line_ += static_cast<std::size_t>(std::count(text.begin(), text.end(), '\n'));
    rest_.remove_prefix(text.size());
    return text;
  }

  /// 0 if there is none here. Comments nest in TLSF but not in C, so here none may.
  std::size_t comment_size() const {
    if (is_at(0, "//") || (language_ == Language::formula && is_at(0, "#")))
      return std::min(rest_.find('\n'), rest_.size());
    if (!is_at(0, "/*")) return 0;
    const std::size_t end = rest_.find("*/", 2);
    if (end >= rest_.find("/*", 2)) fail("a comment is not closed before the next, or at all");
    return end + 2;
  }

  /// A backslash at the end of a line joins the next line to it, and so does the trigraph for it.
  void check_program_comment(std::string_view comment) const {
    for (std::size_t at = 0, end = 0; at < comment.size(); at = end + 1) {
      end = std::min(comment.find('\n', at), comment.size());
      const std::string_view line = comment.substr(at, end - at);
      const std::size_t last = line.find_last_not_of(" \t");
      const bool joins_lines = (last != std::string_view::npos && line[last] == '\\') ||
                               line.find("?\?/") != std::string_view::npos;
      if (joins_lines || (language_ == Language::verilog && is_pragma(line)))
        fail("a comment may act as more than that");
    }
  }

  /// True if that passes a line end outside a comment.
  bool skip_blanks_and_comments() {
    const std::string_view start = rest_;
    bool passes_line_end = false;
    for (std::size_t comment = 1; comment > 0; cut(comment)) {
      const std::string_view blanks = cut(rest_.find_first_not_of(in_directive_ ? " \t" : " \t\n"));
      passes_line_end = passes_line_end || blanks.find('\n') != std::string_view::npos;
      comment = comment_size();
      if (is_program()) check_program_comment(rest_.substr(0, comment));
    }
    gap_ = start.substr(0, start.size() - rest_.size());
    return passes_line_end;
  }

  /// Only the prose of TLSF may go on over several lines.
  std::size_t string_size() const {
    std::size_t size = 1;
    while (!is_at(size, "\"")) {
      if (size >= rest_.size() || (is_at(size, "\n") && language_ != Language::tlsf))
        fail("a string is not closed");
      size += is_at(size, "\\") ? 2U : 1U;
    }
    return size + 1;
  }

  std::size_t token_size() const {
    if (const std::size_t size = word_size(rest_); size > 0 || rest_.empty()) return size;
    if (is_at(0, "\"")) return string_size();
    for (const std::string_view symbol : symbols_of(language_)) {
      if (is_at(0, symbol)) return symbol.size();
    }
    if (!first_character(rest_).is_utf8) fail("a byte is not UTF-8; save the file as UTF-8");
    const std::string character(rest_.substr(0, first_character(rest_).size));
    fail("`" + character + "` is not among the symbols that the auditor reads" +
         (is_program() ? "" : "; `minsynth expand --to tlsf` writes a form that it does"));
  }

  void advance() {
    const bool follows_line_end = token_.empty() || token_ == end_of_directive;
    const bool starts_line = skip_blanks_and_comments() || follows_line_end;
    if (in_directive_ && (rest_.empty() || rest_[0] == '\n')) {
      in_directive_ = false;
      token_ = end_of_directive;
      cut(1);
      return;
    }
    token_ = cut(token_size());
    if (token_ != "#") return;
    if (!starts_line) fail("a directive must start its line");
    in_directive_ = true;
  }

  std::string path_;
  Language language_;
  std::shared_ptr<const std::string> text_;  // shared with the copies that look ahead
  std::string_view rest_;
  std::string_view gap_;
  std::string token_;
  std::string macro_;
  std::size_t line_ = 1;
  bool in_directive_ = false;
};

}  // namespace minsynth::audit
