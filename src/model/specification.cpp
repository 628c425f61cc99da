#include "model/specification.h"

#include <memory>

namespace minsynth {
namespace {

/// `problem`, with what every specification that is derived from `origin` inherits.
Specification derived(const Problem& problem, const Specification& origin) {
  Specification result{problem};
  result.annotations = origin.annotations;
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
  const auto store = std::make_shared<FormulaStore>();
  return derived({store, spec.signals, store->import(spec.formula), spec.semantics}, spec);
}

}  // namespace minsynth
