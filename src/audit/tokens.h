// Cuts a formula, TLSF, Verilog or C into words, strings and symbols. Whatever another reader of
// the language might cut differently is refused.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "audit/text.h"

namespace minsynth::audit {

struct File {
  std::string path;
  std::string bytes;
};

enum class Language : std::uint8_t { formula, tlsf, program };

/// In C a leading zero would make it octal.
inline std::optional<Number> decimal(const std::string& text, Number most) {
  const auto value = std::strtoull(text.c_str(), nullptr, 10);
  if (value > most || std::to_string(value) != text) return std::nullopt;
  return static_cast<Number>(value);
}

class Tokens {
 public:
  Tokens(const File& file, Language language)
      : path_(file.path), rest_(file.bytes), language_(language) {
    advance();
  }

  /// Empty at the end of the file.
  const std::string& peek() const { return token_; }
  bool starts_line() const { return starts_line_; }
  bool accept(std::string_view token) { return token_ == token && take() == token; }

  std::string take() {
    if (token_.empty()) fail("the file ends too early");
    std::string token = token_;
    advance();
    return token;
  }

  /// Takes the next tokens if they are those of `pattern`, which has a space between each two.
  /// There `$` stands for any word, which goes to `words`.
  bool match(std::string_view pattern) {
    Tokens ahead = *this;
    ahead.words.clear();
    for (std::size_t at = 0, end = 0; at < pattern.size(); at = end + 1) {
      end = std::min(pattern.find(' ', at), pattern.size());
      const std::string_view wanted = pattern.substr(at, end - at);
      if (wanted == "$" ? !is_word_byte(ahead.token_[0]) : !ahead.accept(wanted)) return false;
      if (wanted == "$") ahead.words.push_back(ahead.take());
    }
    *this = ahead;
    return true;
  }

  void expect(const std::string& pattern) {
    if (!match(pattern)) fail("expected `" + pattern + "`");
  }

  std::string name() {
    expect("$");
    return words[0];
  }

  Number number(const std::string& text, Number most = 1'000'000) const {
    if (const std::optional<Number> value = decimal(text, most)) return *value;
    fail("expected a number from 0 to " + std::to_string(most));
  }

  [[noreturn]] void fail(const std::string& reason) const {
    throw Refusal(path_ + ":" + std::to_string(line_) + ": " + reason);
  }

  std::vector<std::string> words;

 private:
  static bool is_word_byte(char byte) {
    return byte > 0 &&
           (std::isalnum(byte) != 0 || byte == '_' || byte == '\'' || byte == '@' || byte == '.');
  }

  bool is_at(std::size_t at, std::string_view text) const {
    return rest_.substr(std::min(at, rest_.size()), text.size()) == text;
  }

  std::string cut(std::size_t size) {
    std::string text(rest_.substr(0, size));
    line_ += static_cast<std::size_t>(std::count(text.begin(), text.end(), '\n'));
    rest_.remove_prefix(text.size());
    return text;
  }

  /// 0 if there is none here. Comments nest in TLSF but not in C, so here none may.
  std::size_t comment_size() const {
    if (is_at(0, "//") || (language_ == Language::formula && is_at(0, "#")))
      return std::min(rest_.find_first_of("\r\n"), rest_.size());
    if (!is_at(0, "/*")) return 0;
    const std::size_t end = rest_.find("*/", 2);
    if (end >= rest_.find("/*", 2)) fail("a comment is not closed before the next, or at all");
    return end + 2;
  }

  void skip_blanks_and_comments() {
    for (starts_line_ = false; true;) {
      if (cut(rest_.find_first_not_of(" \t\r\n")).find('\n') != std::string::npos)
        starts_line_ = true;
      const std::string comment = cut(comment_size()) + '\n';
      if (comment.size() == 1) return;
      if (is_at(0, "\r") && !is_at(0, "\r\n")) fail("it is unclear where the comment ends");
      if (language_ != Language::program) continue;
      // These join lines in C, or tell a synthesizer to depart from the Verilog.
      for (const char* text :
           {"\\\n", "\\\r", "\\ ", "\\\t", "\\\f", "\\\v", "?\?/", "translate_off", "synthesis_off",
            "synopsys", "full_case", "parallel_case"}) {
        if (comment.find(text) != std::string::npos) fail("a comment may act as more than that");
      }
    }
  }

  void advance() {
    skip_blanks_and_comments();
    std::size_t size = 0;
    while (size < rest_.size() && is_word_byte(rest_[size])) ++size;
    for (const std::string_view symbol : {"<->", "->", "&&", "||", "==", "!=", "<=", ">=", "|="}) {
      if (size == 0 && is_at(0, symbol)) size = symbol.size();
    }
    if (is_at(0, "\"")) {
      for (size = 1; !is_at(size++, "\"");) {
        if (size > rest_.size()) fail("a string is not closed");
        if (is_at(size - 1, "\\")) ++size;
      }
    }
    if (!rest_.empty() && (rest_[0] < '!' || rest_[0] > '~')) fail("a byte is not printable ASCII");
    token_ = cut(std::max<std::size_t>(size, 1));
  }

  std::string path_;
  std::string_view rest_;
  Language language_;
  std::string token_;
  std::size_t line_ = 1;
  bool starts_line_ = false;
};

}  // namespace minsynth::audit
