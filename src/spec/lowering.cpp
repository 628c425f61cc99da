#include "spec/lowering.h"

#include <algorithm>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "model/annotations.h"
#include "model/requirements.h"

namespace minsynth {
namespace {

void require_an_end(Specification& spec, Formula done) {
  const Formula ends =
      spec.store->all_of({!done, eventually(done), always(implies(done, next(done)))});
  for (Requirement& requirement : spec.requirements) {
    if (holds_in_every_step(requirement)) requirement.formula = done | requirement.formula;
    // Everything else is under INITIALLY, which the system must not falsify by misusing `done`.
    if (requirement.section == Requirement::Section::initially) {
      requirement.formula = implies(ends, requirement.formula);
    }
  }
  spec.requirements.push_back({Requirement::Section::preset, ends, "the word ends", 1});
}

/// A formula without the past can be equivalent only at the start. So an invariant that looks back
/// gets its G written out, and moves to the section that holds such formulas.
void write_out_invariants(Specification& spec, const FormulaBuilder& builder) {
  using Section = Requirement::Section;
  std::vector<Formula> required;
  bool any_looks_back = false;
  for (const Requirement& requirement : spec.requirements) {
    if (requirement.section == Section::require) required.push_back(requirement.formula);
    any_looks_back |= holds_in_every_step(requirement) && builder.looks_back(requirement.formula);
  }
  if (!any_looks_back) return;
  const Formula is_released = !spec.store->all_of(required);
  for (Requirement& requirement : spec.requirements) {
    if (!holds_in_every_step(requirement)) continue;
    if (spec.strict && requirement.binds_system()) {
      requirement.section = Section::preset;
      requirement.formula = weak_until(requirement.formula, is_released);
    } else if (spec.strict || builder.looks_back(requirement.formula)) {
      requirement.section = requirement.binds_system() ? Section::guarantee : Section::assume;
      requirement.formula = always(requirement.formula);
    }
  }
  own_annotations(spec).strictness_written_out = std::exchange(spec.strict, false);
}

}  // namespace

std::string name_for_done(const Signals& signals) {
  std::string name = "done";
  while (signals.find(name).valid()) name += '_';
  return name;
}

void over_finite_words(Op op, std::vector<Formula>& operands, Formula done) {
  // What must hold in all steps is excused after the end; what must come, must come before it.
  if (op == Op::next || op == Op::always || op == Op::weak_until) {
    operands.front() = done | operands.front();
  }
  if (op == Op::release) operands.back() = done | operands.back();
  if (op == Op::eventually || op == Op::until) operands.back() = (!done) & operands.back();
  if (op == Op::strong_release) operands.front() = (!done) & operands.front();
}

void lower_to_ltl(Specification& spec, FormulaBuilder& builder) {
  const std::optional<Formula> done = builder.done();
  const auto looks_back = [&](const Requirement& it) { return builder.looks_back(it.formula); };
  if (!done && std::none_of(spec.requirements.begin(), spec.requirements.end(), looks_back)) return;
  if (done) require_an_end(spec, *done);
  write_out_invariants(spec, builder);
  for (Requirement& requirement : spec.requirements) {
    requirement.formula = builder.without_past(requirement.formula);
  }
  spec.formula = assemble(*spec.store, spec.requirements, spec.strict);
  if (done) own_annotations(spec).finite = {done->signal(), spec.formula};
}

}  // namespace minsynth
