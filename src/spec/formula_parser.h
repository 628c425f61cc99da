/// Plain formulas as people and other tools write them, with the precedence of core/ltl/parser.h.
///
/// The parser is Dijkstra's shunting yard: an operator waits on a stack until one that binds less
/// tightly arrives. It does not recurse, so brackets may be nested far deeper than the call stack
/// would allow. The terms of `&` and `|` are gathered across brackets and built once, which keeps
/// `((a & b) & c) & ...` linear.
#pragma once

#include <cstddef>
#include <vector>

#include "core/ltl/formula.h"
#include "core/support/signals.h"
#include "spec/formula_builder.h"
#include "spec/formula_lexer.h"

namespace minsynth {

/// A subformula and where it is written.
struct WrittenFormula {
  Formula formula;
  std::size_t begin = 0;
  std::size_t end = 0;
};

/// A formula and its parts, in the order of the text. `A -> G` has the conjuncts of A as premises
/// and those of G as conclusions. Any other formula has only conclusions, its own conjuncts.
struct FormulaOutline {
  Formula formula;
  std::vector<WrittenFormula> premises;
  std::vector<WrittenFormula> conclusions;
};

/// `declared`, some or all of `signals`, are the names that are never split into operators.
FormulaOutline parse_outline(const FormulaText& input, FormulaBuilder& builder,
                             const Signals& signals, const Signals& declared);

}  // namespace minsynth
