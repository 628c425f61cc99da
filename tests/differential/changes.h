/// Small random changes to a text: slips, and what someone would try who wants to fool a reader.
#pragma once

#include <cstddef>
#include <cstdint>
#include <random>
#include <string>
#include <vector>

#include "core/support/text.h"

namespace minsynth {

class Changes {
 public:
  explicit Changes(std::uint32_t seed) : engine_(seed) {}

  std::size_t below(std::size_t bound) { return engine_() % bound; }

  /// One change mostly, and at times two or three.
  std::string changed(const std::string& text) {
    std::vector<std::string> pieces = pieces_of(text);
    for (std::size_t count = below(3) == 0 ? 2 + below(2) : 1; count > 0; --count) change(pieces);
    std::string result;
    for (const std::string& piece : pieces) result += piece;
    return result;
  }

 private:
  /// Words, and single bytes between them.
  static std::vector<std::string> pieces_of(const std::string& text) {
    const auto is_in_word = [](char c) { return is_letter(c) || is_digit(c) || c == '_'; };
    std::vector<std::string> pieces;
    for (const char c : text) {
      if (pieces.empty() || !is_in_word(c) || !is_in_word(pieces.back().back()))
        pieces.emplace_back();
      pieces.back() += c;
    }
    return pieces;
  }

  std::string from(const std::vector<std::string>& choices) {
    return choices[below(choices.size())];
  }

  std::string oddity() {
    using namespace std::string_literals;
    static const std::vector<std::string> characters{
        "\0"s,    "\x01",   "\x0B",   "\f",     "\r",           "\r\n",   "\n",     "\t",
        "\x1A",   "\x1B",   "\x7F",   "\x85",   "\xA0",         "\xE9",   "\u0085", "\u00A0",
        "\u00AD", "\u200B", "\u2028", "\uFEFF", "\xE2\x80\xAE", "\u201C", "\u201D", "\u0305"};
    static const std::vector<std::string> marks{
        "'",   "\"", "\\", "\\\n", "\\ \n", "?\?/", "?\?/\n", "/*", "*/", "/**/", "//",
        "#",   "(*", "*)", "`",    "$",     "@",    "<:",     "%:", "-",  "!",    "~",
        "&",   "|",  "=",  "<",    "<=",    "->",   "<->",    ",",  ";",  ":",    "[0]",
        "[1]", "{",  "}",  "(",    ")",     "{ }",  ".",      "_",  " "};
    static const std::vector<std::string> words{"0",
                                                "1",
                                                "2",
                                                "00",
                                                "1'b1",
                                                "2'd3",
                                                "-2'sd2",
                                                "X",
                                                "F",
                                                "G",
                                                "U",
                                                "R",
                                                "W",
                                                "Y",
                                                "X0",
                                                "xor",
                                                "true",
                                                "else",
                                                "break;",
                                                "default",
                                                "const",
                                                "signed",
                                                "begin",
                                                "end",
                                                "wire",
                                                "reg",
                                                "int",
                                                "linux",
                                                "clk",
                                                "rst",
                                                "Strict",
                                                "Moore",
                                                "TAGS:",
                                                "\n#endif\n",
                                                "(void)",
                                                "\n#define go 0\n",
                                                "// synopsys translate_off\n"};
    const std::size_t kind = below(3);
    return from(kind == 0 ? characters : (kind == 1 ? marks : words));
  }

  /// Empties the first bracket from `at` on, and its partner.
  static void remove_brackets(std::vector<std::string>& pieces, std::size_t at) {
    for (std::size_t depth = 0; at < pieces.size(); ++at) {
      if (pieces[at] == "(" && depth++ == 0) pieces[at] = " ";
      if (pieces[at] == ")" && depth > 0 && --depth == 0) {
        pieces[at] = " ";
        return;
      }
    }
  }

  void change(std::vector<std::string>& pieces) {
    const std::size_t at = below(pieces.size());
    const std::size_t other = below(pieces.size());
    const std::string old = pieces[at];
    switch (below(10)) {
      case 0:
        pieces[at].clear();
        break;
      case 1:
        pieces[at] = below(2) == 0 ? oddity() : pieces[other];
        break;
      case 2:
        pieces[at].swap(pieces[other]);
        break;
      case 3:
        pieces[at].insert(below(old.size() + 1), oddity());
        break;
      case 4:
        pieces[at] += ' ' + oddity() + ' ';
        break;
      case 5:
        pieces[at] += "/*" + oddity() + (below(2) == 0 ? oddity() : "") + "*/";
        break;
      case 6:
        pieces[at] += "//" + oddity() + (below(2) == 0 ? oddity() : "") + '\n';
        break;
      case 7:
        remove_brackets(pieces, at);
        break;
      case 8:
        repeat_line(pieces, at, other);
        break;
      default:  // everywhere, as a search and replace does
        const std::string replacement = below(2) == 0 ? oddity() : pieces[other];
        for (std::string& piece : pieces) {
          if (piece == old) piece = replacement;
        }
    }
  }

  /// Copies the line after `from` to the end of the line of `to`.
  static void repeat_line(std::vector<std::string>& pieces, std::size_t from, std::size_t to) {
    const auto line_end = [&](std::size_t at) {
      while (at + 1 < pieces.size() && pieces[at] != "\n") ++at;
      return at;
    };
    std::string line;
    const std::size_t first = line_end(from) + 1;
    for (std::size_t at = first; at < pieces.size() && at <= line_end(first); ++at)
      line += pieces[at];
    pieces[line_end(to)] += line;
  }

  std::mt19937 engine_;
};

}  // namespace minsynth
