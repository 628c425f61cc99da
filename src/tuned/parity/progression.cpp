#include "tuned/parity/progression.h"

#include <vector>

namespace minsynth {

Progression::Progression(BddManager& bdds)
    : bdds_(bdds), unfolding_(bdds, [this](BddVariable variable) {
        const std::optional<DelayedFormula> atom = meaning(variable);
        if (!atom) return bdds_.literal(variable);
        return translate({atom->formula, atom->delay - 1, atom->undecided});
      }) {}

Bdd Progression::residual(Formula formula, Undecided undecided) {
  // Variables are ordered as they are created. Unfolding first keeps each formula's together.
  unfolded(formula, undecided);
  return translate({formula, 1, undecided});
}

std::optional<DelayedFormula> Progression::meaning(BddVariable variable) const {
  const auto entry = meanings_.find(variable);
  return entry == meanings_.end() ? std::nullopt : std::optional(entry->second);
}

Bdd Progression::translate(const DelayedFormula& demand) {
  if (const auto known = translations_.find(demand); known != translations_.end()) {
    return known->second;
  }
  bdds_.budget().spend(4);
  const auto [formula, delay, undecided] = demand;
  Bdd result;
  if (formula.op() == Op::conjunction || formula.op() == Op::disjunction) {
    result = translate_junction(demand);
  } else if (formula.is_true() || formula.is_false()) {
    result = bdds_.constant(formula.is_true());
  } else if (formula.op() == Op::negation) {
    result = !translate({formula.operand(), delay, undecided});
  } else if (formula.op() == Op::next) {
    result = translate({formula.operand(), delay + 1, undecided});
  } else if (delay == 0) {
    result = apply_unfolding_law(demand);
  } else {
    const BddVariable variable = bdds_.add_variable();
    meanings_.emplace(variable, demand);
    result = bdds_.literal(variable);
  }
  return translations_[demand] = result;
}

Bdd Progression::translate_junction(const DelayedFormula& demand) {
  const bool is_conjunction = demand.formula.op() == Op::conjunction;
  std::vector<Bdd> temporal;
  std::vector<Bdd> terms;
  for (const Formula operand : demand.formula.operands()) {
    const Bdd term = translate({operand, demand.delay, demand.undecided});
    (operand.is_propositional() ? terms : temporal).push_back(term);
  }
  // Constraints on the letter go first, since they cut down all that follows. Otherwise go from
  // last to first: later terms tend to lie lower in the order, and a diagram grows cheaply on top.
  terms.insert(terms.begin(), temporal.begin(), temporal.end());
  Bdd result = bdds_.constant(is_conjunction);
  for (auto term = terms.rbegin(); term != terms.rend(); ++term) {
    result = is_conjunction ? result & *term : result | *term;
  }
  return result;
}

Bdd Progression::apply_unfolding_law(const DelayedFormula& demand) {
  const Formula formula = demand.formula;
  if (formula.op() == Op::signal) return bdds_.literal(formula.signal());
  const Bdd again = translate({formula, 1, demand.undecided});
  const Bdd a = translate({formula.left(), 0, demand.undecided});
  const Bdd b = translate({formula.right(), 0, demand.undecided});
  switch (formula.op()) {
    case Op::eventually:
      return a | again;
    case Op::always:
      return a & again;
    case Op::until:
    case Op::weak_until:
      return b | (a & again);
    default:  // R and M
      return b & (a | again);
  }
}

}  // namespace minsynth
