#include "model/specification.h"

#include <memory>

namespace minsynth {
namespace {

/// `problem`, with what every specification that is derived from `origin` inherits.
Specification derived(const Problem& problem, const Specification& origin) {
  Specification result{problem};
  result.annotations = origin.annotations;
  result.observers = origin.observers;
  return result;
}

}  // namespace

Specification with_formula(const Specification& spec, Formula formula) {
  return derived({spec.store, spec.signals, formula, spec.semantics}, spec);
}

Specification dual(const Specification& spec) {
  const Problem& problem = spec;
  return derived(dual(problem), spec);
}

Specification isolated(const Specification& spec) {
  Specification result =
      derived({std::make_shared<FormulaStore>(), spec.signals, {}, spec.semantics}, spec);
  result.observers = nullptr;
  result.formula = imported(spec.formula, spec, result);
  return result;
}

const Observers& observers_of(const Specification& spec) {
  static const Observers none;
  return spec.observers ? *spec.observers : none;
}

bool needs_registers(const Specification& spec) {
  return spec.formula.height() > max_formula_height ||
         !observers_of(spec).atoms_behind(spec.formula).empty();
}

std::vector<SignalId> signals_behind(Formula formula, const Specification& spec) {
  return observers_of(spec).real_signals(signals_of(formula));
}

Formula imported(Formula formula, const Specification& origin, Specification& spec) {
  if (!spec.observers) spec.observers = std::make_shared<Observers>();
  return spec.observers->import(formula, observers_of(origin), *spec.store);
}

}  // namespace minsynth
