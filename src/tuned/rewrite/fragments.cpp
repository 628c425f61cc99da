#include "tuned/rewrite/fragments.h"

#include <vector>

namespace minsynth {

Fragments::Contents Fragments::contents(Formula formula) {
  if (formula.is_propositional()) return {};
  if (const auto known = contents_.find(formula); known != contents_.end()) return known->second;
  const Op op = formula.op();
  Contents result{op == Op::eventually || op == Op::until || op == Op::strong_release,
                  op == Op::always || op == Op::weak_until || op == Op::release};
  for (const Formula operand : formula.operands()) {
    const Contents below = contents(operand);
    result = {result.has_eventuality || below.has_eventuality,
              result.has_invariance || below.has_invariance};
  }
  return contents_[formula] = result;
}

std::optional<Formula> Fragments::as_recurrence(Formula formula) {
  if (is_safety(formula) || is_cosafety(formula)) return formula;
  if (const auto known = recurrences_.find(formula); known != recurrences_.end()) {
    return known->second;
  }
  const std::optional<Formula> result = lift_eventualities(formula);
  return recurrences_[formula] = result;
}

/// a U b = (a W b) & F b and a M b = (a R b) & F a take the waiting side out of the eventuality.
std::optional<Formula> Fragments::lift_eventualities(Formula formula) {
  if (formula.op() == Op::eventually) return std::nullopt;
  std::vector<Formula> operands;
  for (const Formula operand : formula.operands()) {
    const std::optional<Formula> lifted = as_recurrence(operand);
    if (!lifted) return std::nullopt;
    operands.push_back(*lifted);
  }
  FormulaStore& store = formula.store();
  const bool is_until = formula.op() == Op::until;
  if (!is_until && formula.op() != Op::strong_release) return store.make(formula.op(), operands);
  const Formula awaited = is_until ? formula.right() : formula.left();
  if (!is_cosafety(awaited)) return std::nullopt;
  const Formula waiting = store.make(is_until ? Op::weak_until : Op::release, operands);
  return waiting & eventually(awaited);
}

}  // namespace minsynth
