/// The tokens of HOA, and its Boolean formulas.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "core/support/text.h"
#include "spec/source.h"
#include "spec/spelling.h"
#include "tuned/circuit/aig.h"

namespace minsynth {

/// The conjunction of the wires from `first` on, as a balanced tree. They are removed.
inline Wire take_conjunction(Aig& logic, std::vector<Wire>& wires, std::size_t first = 0) {
  for (std::size_t step = 1; first + step < wires.size(); step *= 2) {
    for (std::size_t left = first; left + step < wires.size(); left += 2 * step) {
      wires[left] = logic.both(wires[left], wires[left + step]);
    }
  }
  const Wire result = first < wires.size() ? wires[first] : Wire::constant(true);
  wires.resize(first);
  return result;
}

constexpr bool is_hoa_word_character(char c) {
  return is_letter(c) || is_digit(c) || c == '_' || c == '-';
}

class HoaLexer {
 public:
  /// A `keyword` ends in a colon, such as `State:`, or is one of `--BODY--`, `--END--`,
  /// `--ABORT--`.
  enum class Kind : std::uint8_t { number, string, identifier, keyword, alias, symbol, end };

  HoaLexer(const Source& source, std::size_t offset, const Budget& budget)
      : source_(source), budget_(budget), text_(source.text()) {
    go_to(offset);
  }

  Kind kind() const { return kind_; }
  std::string_view text() const { return text_.substr(start_, end_ - start_); }
  std::size_t offset() const { return start_; }

  void advance() {
    budget_.spend();
    skip_blanks_and_comments();
    if (end_ == text_.size()) {
      kind_ = Kind::end;
      return;
    }
    const char first = text_[end_++];
    if (is_digit(first)) {
      kind_ = Kind::number;
      while (is_digit(at(end_))) ++end_;
    } else if (first == '"') {
      kind_ = Kind::string;
      scan_string();
    } else if (first == '@' || is_hoa_word_character(first)) {
      // Spot's names and versions contain dots.
      while (is_hoa_word_character(at(end_)) || at(end_) == '.') ++end_;
      kind_ = first == '@' ? Kind::alias : Kind::identifier;
      if (first == '-' || at(end_) == ':') kind_ = Kind::keyword;
      if (at(end_) == ':') ++end_;
      if (text() == "--ABORT--") source_.fail(start_, "the tool that wrote this file gave up here");
    } else {
      kind_ = Kind::symbol;
      while (is_continuation_byte(at(end_))) ++end_;
    }
  }

  /// Makes the token at `offset` the current one.
  void go_to(std::size_t offset) {
    end_ = offset;
    advance();
  }

  /// Passes the current token if it is `token`.
  bool accept(std::string_view token) {
    if (text() != token) return false;
    advance();
    return true;
  }

  void expect(std::string_view token) {
    if (!accept(token)) fail_expecting(in_quotes(token));
  }

  /// `what` says what was expected, for the message.
  std::uint32_t number(const char* what) {
    if (kind_ != Kind::number) fail_expecting(what);
    std::uint64_t value = 0;
    for (const char digit : text()) {
      value = 10 * value + static_cast<std::uint64_t>(digit - '0');
      if (value > INT32_MAX) source_.fail(start_, "this number is too large");
    }
    advance();
    return static_cast<std::uint32_t>(value);
  }

  /// The same for a number that is less than `count`.
  std::uint32_t number_below(std::size_t count, const char* what) {
    const std::size_t place = start_;
    const std::uint32_t value = number(what);
    if (value >= count) {
      source_.fail(place, std::string("expected ") + what + " below " + std::to_string(count) +
                              ", found " + std::to_string(value));
    }
    return value;
  }

  std::string string(const char* what) {
    if (kind_ != Kind::string) fail_expecting(what);
    std::string value;
    for (std::size_t index = start_ + 1; index + 1 < end_; ++index) {
      const std::size_t escape =
          text_[index] == '\\' ? name_escape_letters.find(text_[++index]) : std::string_view::npos;
      value += escape == std::string_view::npos ? text_[index] : name_escaped_characters[escape];
    }
    advance();
    return value;
  }

  /// A formula of `!`, `&`, `|`, parentheses, `t`, `f` and what `atom` reads. It may nest to any
  /// depth. Long chains become balanced trees, whose BDDs are quick to build in any order.
  Wire formula(Aig& logic, const std::function<Wire()>& atom) {
    // For each open bracket the stack has its finished products, negated, then pending factors.
    struct Bracket {
      std::uint32_t products;
      std::uint32_t factors;
      bool negated;
    };
    std::vector<Wire> stack;
    std::vector<Bracket> brackets{{0, 0, false}};
    const auto height = [&] { return static_cast<std::uint32_t>(stack.size()); };
    while (true) {
      bool negated = false;
      while (accept("!")) negated = !negated;
      if (accept("(")) {
        brackets.push_back({height(), height(), negated});
        continue;
      }
      const bool is_true = accept("t");
      stack.push_back(
          (is_true || accept("f") ? Wire::constant(is_true) : atom()).negated_if(negated));
      while (!accept("&")) {
        Bracket& bracket = brackets.back();
        const Wire product = take_conjunction(logic, stack, bracket.factors);
        stack.push_back(!product);
        bracket.factors = height();
        if (accept("|")) break;
        const Wire sum = !take_conjunction(logic, stack, bracket.products);
        if (brackets.size() == 1) return sum;
        expect(")");
        stack.push_back(sum.negated_if(bracket.negated));
        brackets.pop_back();
      }
    }
  }

  [[noreturn]] void fail_expecting(const std::string& what) const {
    source_.fail(start_, "expected " + what + ", found " +
                             (kind_ == Kind::end ? "end of input" : in_quotes(text())));
  }

 private:
  void skip_blanks_and_comments() {
    for (start_ = end_; is_space(at(end_)) || (at(end_) == '/' && at(end_ + 1) == '*');
         start_ = end_) {
      if (end_ % 1024 == 0) budget_.spend(64);
      end_ = is_space(at(end_)) ? end_ + 1 : end_of_nested_comment(text_, end_);
      if (end_ == std::string_view::npos) source_.fail(start_, "this comment never ends");
    }
  }

  void scan_string() {
    for (; at(end_) != '"'; end_ += at(end_) == '\\' ? 2U : 1U) {
      if (end_ >= text_.size()) source_.fail(start_, "this string never ends");
    }
    ++end_;
  }

  char at(std::size_t offset) const { return offset < text_.size() ? text_[offset] : '\0'; }

  const Source& source_;
  const Budget& budget_;
  std::string_view text_;
  Kind kind_ = Kind::end;
  std::size_t start_ = 0;
  std::size_t end_ = 0;
};

}  // namespace minsynth
