/// The synthesis problem (section 2): a formula, who drives which signal, and who moves first.
#pragma once

#include <memory>

#include "../support/signals.h"
#include "formula.h"

namespace minsynth {

struct Problem {
  std::shared_ptr<FormulaStore> store;
  Signals signals;
  /// What every computation must satisfy.
  Formula formula;
  Semantics semantics = Semantics::mealy;
};

/// The environment's problem: drive the inputs so that the formula fails. Whoever moved second
/// still does, so Mealy and Moore trade places. Exactly one of the two problems is realizable.
inline Problem dual(const Problem& problem) {
  const bool is_mealy = problem.semantics == Semantics::mealy;
  const Semantics other = is_mealy ? Semantics::moore : Semantics::mealy;
  return {problem.store, problem.signals.dual(), !problem.formula, other};
}

}  // namespace minsynth
