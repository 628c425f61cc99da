/// Formulas as certificates spell them: a tree of tokens, in which a position names a subformula.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "core/ltl/formula.h"
#include "core/support/budget.h"

namespace minsynth {

/// Shared subformulas are written out each time, which can be exponentially longer.
constexpr std::size_t max_certificate_formula_tokens = std::size_t{1} << 24U;

/// With %XX for `%`, for the bytes in `also`, and for each byte that is not printable ASCII.
std::string percent_encoded(std::string_view text, std::string_view also);

/// The name of a signal as one token.
std::string name_token(const std::string& name);

class FormulaTokens {
 public:
  /// Throws LimitReached if the formula has too many tokens.
  FormulaTokens(Formula formula, const Budget& budget);

  /// The tokens, each after a space.
  std::string spelled(const Signals& signals, const Budget& budget) const;
  /// The positions of the operands of a subformula that stands at `position`.
  std::vector<std::size_t> operand_positions(Formula subformula, std::size_t position) const;

 private:
  Formula formula_;
  HashMap<Formula, std::size_t> token_count_;
};

}  // namespace minsynth
