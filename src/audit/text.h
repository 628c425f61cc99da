// Reads the files of a certificate, one line at a time, and refuses what is malformed.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <string>
#include <string_view>
#include <utility>

#include "audit/basics.h"

namespace minsynth::audit {

/// Opens a file of the certificate by its name, or gives null.
using Folder = std::function<std::unique_ptr<std::istream>(const std::string& name)>;

inline std::string in_hexadecimal(char byte, const char* digits = "0123456789abcdef") {
  const auto value = static_cast<unsigned char>(byte);
  return {digits[value / 16U], digits[value % 16U]};
}

/// A cursor on the tokens of one line.
class Lines {
 public:
  /// A refusal starts with `place`, which is followed by the number of the line.
  Lines(const Folder& folder, const std::string& name, std::string place)
      : name_(name), place_(std::move(place)), stream_(folder(name)) {
    if (!stream_ || !*stream_) throw Refusal(name_ + " cannot be read");
  }

  /// Loads the next line, which may lack its line feed. False at the end of the file.
  bool load_line() {
    ++line_number_;
    buffer_.clear();
    const bool is_there = !std::getline(*stream_, buffer_).fail();
    if (stream_->bad()) throw Refusal(name_ + " cannot be read");
    text_limit.check(buffer_.size());
    line_ = buffer_;
    return is_there;
  }

  bool has_line_feed() const { return !stream_->eof(); }
  std::string_view rest_of_line() const { return line_; }

  /// The next token, or nothing at the end of the line.
  std::string_view peek() {
    while (!line_.empty() && is_blank(line_[0])) line_.remove_prefix(1);
    std::size_t size = 0;
    while (size < line_.size() && !is_blank(line_[size])) ++size;
    return line_.substr(0, size);
  }

  std::string_view token() {
    const std::string_view token = peek();
    if (token.empty()) fail("the line ends too early");
    line_.remove_prefix(token.size());
    return token;
  }

  /// Takes the next token if it is `word`.
  bool accept(std::string_view word) { return peek() == word && token() == word; }

  std::int64_t value_of(std::string_view digits, std::size_t most) const {
    if (digits.size() > most)
      fail("expected a number of at most " + std::to_string(most) + " digits");
    std::int64_t value = 0;
    for (const char digit : digits) {
      if (digit < '0' || digit > '9') fail("expected a number");
      value = value * 10 + (digit - '0');
    }
    return value;
  }

  [[noreturn]] void fail(const std::string& reason) const {
    throw Refusal(place_ + ":" + std::to_string(line_number_) + ": " + reason);
  }

  static bool is_blank(char byte) { return byte == ' ' || byte == '\t' || byte == '\r'; }

 private:
  std::string name_;
  std::string place_;
  std::unique_ptr<std::istream> stream_;
  std::string buffer_;
  std::string_view line_;  // what has not been taken yet
  std::uint64_t line_number_ = 0;
};

/// A `.txt` file, from the line after its version.
class Text : public Lines {
 public:
  static constexpr Number any_number = 1'000'000'000;

  Text(const Folder& folder, const std::string& name) : Lines(folder, name, name) {
    bool is_whole = false;
    std::uint64_t bytes = 0;
    for (Lines ahead(folder, name, name); ahead.load_line();) {
      text_limit.check(bytes += 1 + ahead.rest_of_line().size());
      if (!is_skipped(ahead)) is_whole = ahead.accept("end") && ahead.peek().empty();
      is_whole = is_whole && ahead.has_line_feed();
    }
    if (!is_whole) throw Refusal(name + " is cut short");
    end_line();
    expect("minsynth-certificate");
    if (!accept("1") && !accept("2")) fail("this auditor knows only versions 1 and 2");
    end_line();
  }

  void expect(std::string_view word) {
    if (!accept(word)) fail("expected `" + std::string(word) + "`");
  }

  /// Takes a number below `bound`. `what` names the thing that it refers to.
  Number number(std::size_t bound = any_number, const char* what = "number") {
    const auto value = static_cast<Number>(value_of(token(), 9));
    if (value >= bound) fail(std::string("there is no ") + what + " " + std::to_string(value));
    return value;
  }

  /// Takes such numbers up to the end of the line.
  Numbers numbers(std::size_t bound, const char* what) {
    Numbers list;
    while (!peek().empty()) list.push_back(number(bound, what));
    return list;
  }

  /// Moves to the next line that is not skipped.
  void end_line() {
    if (!peek().empty()) fail("expected the end of the line");
    while (load_line()) {
      for (const char byte : rest_of_line()) {
        if (!is_blank(byte) && (byte < '!' || byte > '~')) fail("a byte is not printable ASCII");
      }
      if (!is_skipped(*this)) return;
    }
  }

  void end_file() {
    if (!accept("end")) fail("this line is unknown or out of order");
    end_line();
    if (!peek().empty()) fail("a line follows `end`");
  }

 private:
  static bool is_skipped(Lines& line) { return line.peek().empty() || line.peek() == "#"; }
};

}  // namespace minsynth::audit
