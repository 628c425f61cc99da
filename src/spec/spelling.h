/// What the two grammars, plain formulas and the synthesis competition's TLSF, spell alike.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/ltl/parser.h"
#include "core/support/source.h"

namespace minsynth {

struct Spelling {
  std::string_view text;
  Op op;
};

/// The logical symbol that `text` starts with, such as `&&`, `<->` or the box of a typeset paper.
std::optional<Spelling> logical_symbol_at(std::string_view text);

/// The length of the name that `text` starts with, or 0. Names hold letters of any script, digits,
/// `_`, `@`, and after the first character also `'` and the characters of `extra`.
std::size_t name_length(std::string_view text, std::string_view extra = "");

/// The offset after the comment that opens at `open` and those inside it, or npos.
std::size_t end_of_nested_comment(std::string_view text, std::size_t open);

/// What is left of a name after other tools have changed its case, its blanks or the spelling of
/// its index: `R[0]`, `r.0`, `r(0)` and `r0` all become `r_0`.
std::string loose_name(std::string_view name);

/// "; did you mean 'x'?" for the candidate nearest to `word`, or "" if none is near.
std::string did_you_mean(std::string_view word, const std::vector<std::string>& candidates);

/// In bytes. A bus repeats its name for every bit, so this bounds what a short file can demand.
constexpr std::size_t max_signal_name = 1000;
/// Refuses a name that is empty or too long, or holds a character that no output could show.
void check_signal_name(const SourceText& source, std::string_view name, std::size_t offset);

}  // namespace minsynth
