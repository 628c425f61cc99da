/// What must hold of every specification that a reader accepts.
#pragma once

#include "core/ltl/parser.h"
#include "core/ltl/printer.h"
#include "fuzz/fuzz.h"
#include "model/requirements.h"
#include "model/specification.h"
#include "spec/formula_builder.h"
#include "spec/read.h"
#include "spec/source.h"

namespace minsynth {

inline void check_specification(const Specification& spec, const Budget& budget) {
  insist(spec.formula == assemble(*spec.store, spec.requirements, spec.strict),
         "the requirements add up to the formula");
  constexpr std::size_t longest = 20'000;
  if (spec.formula.height() > max_written_height || needs_registers(spec)) return;
  if (abbreviated(spec.formula, spec.signals, longest).size() > longest) return;
  for (const Parentheses form : {Parentheses::light, Parentheses::full}) {
    const Source text("printed", to_string(spec.formula, spec.signals, form, budget));
    const Formula again =
        never_refused([&] { return parse_formula(text, *spec.store, spec.signals); });
    insist(again == spec.formula, "the printed formula reads back: " + text.text());
  }
}

}  // namespace minsynth
