/// A named text that a reader can point into.
///
/// Readers keep only byte offsets. Lines and columns are worked out when there is something to
/// report, so every reader's errors look alike and cost nothing until they happen.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "error.h"

namespace minsynth {

class SourceText {
 public:
  /// Both count from 1. Columns count characters, not bytes.
  struct Position {
    std::size_t line;
    std::size_t column;
  };

  /// `text` is UTF-8 with '\n' line ends. spec/source.h reads files and decodes them.
  SourceText(std::string name, std::string text);

  const std::string& name() const { return name_; }
  const std::string& text() const { return text_; }

  /// Takes constant time.
  std::size_t line(std::size_t offset) const;
  /// Takes time in the length of the line.
  Position position(std::size_t offset) const;
  /// The character at `offset` as a message would name it: "'x'", "byte 0x07", "end of input".
  std::string describe(std::size_t offset) const;

  /// "name:line:column: what", then the line or an excerpt of it, then a caret.
  std::string message(std::size_t offset, const std::string& what) const;
  /// Throws InputError with that message.
  [[noreturn]] void fail(std::size_t offset, const std::string& what) const;

 private:
  std::string name_;
  std::string text_;
  /// The number of line ends before each block of the text.
  std::vector<std::uint32_t> lines_before_block_;
};

/// `text` in single quotes, for a message: cut if long, and without control characters.
std::string in_quotes(std::string_view text);

}  // namespace minsynth
