#include "tuned/split/invariants.h"

#include <utility>
#include <vector>

#include "tuned/parity/progression.h"
#include "tuned/rewrite/signal_order.h"

namespace minsynth {
namespace {

class InvariantRewriter {
 public:
  InvariantRewriter(Formula whole, std::size_t signal_count, const Budget& budget)
      : store_(whole.store()), bdds_(signal_count, signal_order(whole), budget) {}

  Formula rewrite(Formula formula) { return rewrite(formula, bdds_.constant(true)); }

 private:
  /// `formula` for words that consist of `possible` letters.
  Formula rewrite(Formula formula, Bdd possible) {
    if (formula.is_propositional()) return decided(formula, possible);
    if (const auto known = results_.find({formula, possible}); known != results_.end()) {
      return known->second;
    }
    bdds_.budget().spend(8);
    const bool is_junction = formula.op() == Op::conjunction || formula.op() == Op::disjunction;
    std::vector<Formula> operands;
    if (is_junction) {
      operands = rewrite_junction(formula, possible);
    } else {
      for (const Formula operand : formula.operands())
        operands.push_back(rewrite(operand, possible));
    }
    return results_[{formula, possible}] = store_.make(formula.op(), std::move(operands));
  }

  std::vector<Formula> rewrite_junction(Formula junction, Bdd possible) {
    const bool is_conjunction = junction.op() == Op::conjunction;
    const auto is_invariant = [&](Formula f) {
      return f.op() == (is_conjunction ? Op::always : Op::eventually) &&
             f.operand().is_propositional();
    };
    Bdd narrowed = possible;
    for (auto term = junction.operands().rbegin(); term != junction.operands().rend(); ++term) {
      if (!is_invariant(*term)) continue;
      const Bdd letters = letters_of(term->operand());
      narrowed = is_conjunction ? narrowed & letters : narrowed - letters;
    }
    if (narrowed.is_false()) return {store_.constant(!is_conjunction)};

    std::vector<Formula> terms;
    std::vector<Formula> propositional;
    for (const Formula term : junction.operands()) {
      if (term.is_propositional()) {
        propositional.push_back(term);
      } else {
        terms.push_back(rewrite(term, is_invariant(term) ? possible : narrowed));
      }
    }
    terms.push_back(decided(store_.make(junction.op(), propositional), narrowed));
    return terms;
  }

  Formula decided(Formula propositional, Bdd possible) {
    if (possible.is_true()) return propositional;
    const Bdd letters = letters_of(propositional);
    if (!intersects(possible, letters)) return store_.constant(false);
    return is_subset(possible, letters) ? store_.constant(true) : propositional;
  }

  Bdd letters_of(Formula propositional) {
    return progression_.unfolded(propositional, Undecided::holds);
  }

  FormulaStore& store_;
  BddManager bdds_;
  Progression progression_{bdds_};
  HashMap<std::pair<Formula, Bdd>, Formula> results_;
};

}  // namespace

Formula with_invariants_applied(const Specification& spec, const Budget& budget) {
  // What holds whichever values the observers have, holds with their true ones.
  const std::vector<SignalId> atoms = observers_of(spec).atoms_behind(spec.formula);
  const std::size_t first = spec.signals.size();
  const Formula numbered = with_atoms_numbered(spec.formula, atoms, first);
  const Formula result =
      InvariantRewriter(numbered, first + atoms.size(), budget).rewrite(numbered);
  HashMap<Formula, Formula> back;
  for (const SignalId atom : atoms) {
    const Formula stand_in = spec.store->signal(SignalId(first + back.size()));
    back.emplace(stand_in, spec.store->signal(atom));
  }
  return back.empty() ? result : substitute(result, back);
}

}  // namespace minsynth
