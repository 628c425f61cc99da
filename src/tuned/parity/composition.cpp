#include "tuned/parity/composition.h"

#include <cstddef>
#include <utility>

#include "tuned/automata/translate.h"
#include "tuned/parity/breakpoint.h"
#include "tuned/parity/safra.h"
#include "tuned/rewrite/fragments.h"
#include "tuned/rewrite/simplify.h"

namespace minsynth {
namespace {

class Composer {
 public:
  Composer(Progression& progression, std::shared_ptr<BddManager> bdds)
      : progression_(progression), bdds_(std::move(bdds)) {}

  Composition run(Formula formula) {
    const Bdd residual = residual_of(formula);
    return {residual, std::move(factors_)};
  }

 private:
  Bdd residual_of(Formula formula) {
    if (const auto known = residuals_.find(formula); known != residuals_.end()) {
      return known->second;
    }
    const Bdd residual = split(formula);
    return residuals_[formula] = residual;
  }

  Bdd split(Formula formula) {
    std::size_t delay = 0;
    Formula junction = formula;
    for (; junction.op() == Op::next; ++delay) junction = junction.operand();
    const bool is_conjunction = junction.op() == Op::conjunction;
    if (formula.is_propositional() || (!is_conjunction && junction.op() != Op::disjunction)) {
      return residual_of_part(formula);
    }
    std::vector<Bdd> parts;
    for (Formula operand : gathered_operands(junction)) {
      for (std::size_t step = 0; step < delay; ++step) operand = next(operand);
      parts.push_back(residual_of(operand));
    }
    Bdd residual = bdds_->constant(is_conjunction);
    for (auto part = parts.rbegin(); part != parts.rend(); ++part) {
      residual = is_conjunction ? residual & *part : residual | *part;
    }
    return residual;
  }

  /// Joins safety operands by G a & G b = G(a & b), and co-safety ones by F a | F b = F(a | b).
  /// Their common unfolding is then built once, instead of again for every state.
  std::vector<Formula> gathered_operands(Formula junction) {
    const bool is_conjunction = junction.op() == Op::conjunction;
    const Op outer = is_conjunction ? Op::always : Op::eventually;
    std::vector<Formula> operands;
    std::vector<Formula> bodies;
    for (const Formula f : junction.operands()) {
      const bool needs_no_factor =
          is_conjunction ? fragments_.is_safety(f) : fragments_.is_cosafety(f);
      const bool joins = needs_no_factor && f.op() == outer;
      (joins ? bodies : operands).push_back(joins ? f.operand() : f);
    }
    FormulaStore& store = junction.store();
    operands.insert(operands.begin(), store.make(outer, {store.make(junction.op(), bodies)}));
    return operands;
  }

  Bdd residual_of_part(Formula formula) {
    if (fragments_.is_safety(formula)) return progression_.residual(formula, Undecided::holds);
    if (fragments_.is_cosafety(formula)) return progression_.residual(formula, Undecided::fails);
    return verdict_on(formula);
  }

  /// A formula and its negation share one factor. Neither is a safety or co-safety formula, so
  /// their residuals are plain verdicts and can be negated.
  Bdd verdict_on(Formula formula) {
    const Formula negation = negation_normal_form(!formula, bdds_->budget());
    if (const auto known = residuals_.find(negation); known != residuals_.end()) {
      return !known->second;
    }
    auto [automaton, max_colour, is_negated] = determinized(formula, bdds_);
    const FactorId id = factors_.add(Factor(std::move(automaton), max_colour, *bdds_));
    return bdds_->literal(factors_[id].verdict(), !is_negated);
  }

  Progression& progression_;
  std::shared_ptr<BddManager> bdds_;
  Fragments fragments_;
  IdVector<FactorId, Factor> factors_;
  HashMap<Formula, Bdd> residuals_;
};

}  // namespace

Determinized determinized(Formula formula, const std::shared_ptr<BddManager>& bdds) {
  const Formula negation = negation_normal_form(!formula, bdds->budget());
  for (const Formula side : {formula, negation}) {
    if (const auto recurrence = Fragments().as_recurrence(side))
      return {std::make_unique<BreakpointAutomaton>(*recurrence, *bdds), Colour(1),
              side != formula};
  }
  BuchiAutomaton direct = translate(formula, bdds);
  BuchiAutomaton negated = translate(negation, bdds);
  const bool is_negated = negated.size() < direct.size();
  auto safra = std::make_unique<TunedSafraAutomaton>(std::move(is_negated ? negated : direct));
  const Colour max_colour = safra->max_colour();
  return {std::move(safra), max_colour, is_negated};
}

Composition compose(Formula formula, Progression& progression,
                    const std::shared_ptr<BddManager>& bdds) {
  return Composer(progression, bdds).run(formula);
}

}  // namespace minsynth
