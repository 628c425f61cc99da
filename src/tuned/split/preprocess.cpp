#include "tuned/split/preprocess.h"

#include <unordered_set>

#include "platform/shares.h"
#include "tuned/rewrite/simplify.h"
#include "tuned/split/invariants.h"

namespace minsynth {
namespace {

std::vector<FixedSignal> signals_of_one_polarity(const Specification& spec) {
  std::unordered_set<Formula> positive{spec.formula};
  std::unordered_set<Formula> negative;
  const std::vector<Formula> parts = subformulas(spec.formula);
  for (const Formula part : parts) {
    for (const Formula operand : part.operands()) {
      if (operand.op() == Op::signal)
        (part.op() == Op::negation ? negative : positive).insert(operand);
    }
  }
  // Nobody can fix an observer, and what it reads may matter either way.
  std::vector<SignalId> observed = observers_of(spec).atoms_behind(spec.formula);
  for (const SignalId signal : observers_of(spec).real_signals(observed))
    observed.push_back(signal);
  for (const SignalId signal : observed) {
    positive.insert(spec.store->signal(signal));
    negative.insert(spec.store->signal(signal));
  }
  std::vector<FixedSignal> fixed;
  for (const Formula part : parts) {
    if (part.op() != Op::signal || positive.count(part) == negative.count(part)) continue;
    const bool helps_when_true = positive.count(part) != 0;
    fixed.push_back({part.signal(), helps_when_true == spec.signals.is_output(part.signal())});
  }
  return fixed;
}

}  // namespace

Preprocessed preprocess(const Specification& spec, const Speedups& speedups, const Budget& budget) {
  Preprocessed result{with_formula(spec, simplify(spec.formula, budget)), {}};
  Formula& formula = result.spec.formula;
  for (Formula before; formula != before;) {
    before = formula;
    budget.spend(16 * Work{subformulas(formula).size()});
    const auto applied = within(budget, effort::invariants, [&](const Budget& share) {
      return speedups.invariants ? with_invariants_applied(result.spec, share) : formula;
    });
    if (applied) formula = *applied;

    HashMap<Formula, Formula> values;
    for (const FixedSignal& fixed : signals_of_one_polarity(result.spec)) {
      if (!speedups.polarity) break;
      values.emplace(spec.store->signal(fixed.signal), spec.store->constant(fixed.value));
      result.fixed.push_back(fixed);
    }
    if (!values.empty()) formula = substitute(formula, values);
    if (formula != before) formula = simplify(formula, budget);
  }
  return result;
}

}  // namespace minsynth
