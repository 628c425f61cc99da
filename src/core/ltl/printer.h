/// Formulas (section 2) as text that the parser reads back to the same formula.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "../support/budget.h"
#include "../support/signals.h"
#include "formula.h"

namespace minsynth {

enum class Parentheses {
  /// Only where a reader could be in doubt: `G(a -> F b) & !c`.
  light,
  /// Around every operator, so that no tool's precedence matters: `((G (a -> (F b))) && (! c))`.
  full,
};

/// Text repeats what a formula shares, so it can be exponentially longer. Longer text than this is
/// refused with TooLarge before any of it is made.
constexpr std::size_t max_printed_bytes = std::size_t{256} << 20U;

std::string to_string(Formula formula, const Signals& signals,
                      Parentheses parentheses = Parentheses::light,
                      const Budget& budget = Budget());

/// The light form, cut with "..." after about `length` bytes. Takes time in `length` only.
std::string abbreviated(Formula formula, const Signals& signals, std::size_t length);

/// In double quotes, with quotes, backslashes and line ends escaped as in C, so on one line.
std::string double_quoted(std::string_view text);

/// A signal's name as a formula spells it: in double quotes unless it is a plain word.
std::string spelled_in_formula(const std::string& name);

}  // namespace minsynth
