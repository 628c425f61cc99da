/// From finite words to infinite ones, so that no engine need know of them.
///
/// A finite word is the part of an infinite one before a new output, `done`, rises (De Giacomo and
/// Vardi 2013). The system decides when, and must see to it that the word has a step and ends:
///
///     !done & F done & G(done -> X done)
///
/// Each temporal operator is then told to look no further, while it is built (`over_finite_words`).
/// Past operators need no such care.
#pragma once

#include <string>
#include <vector>

#include "model/specification.h"
#include "spec/formula_builder.h"

namespace minsynth {

/// `done`, with as many `_` after it as make it a new name.
std::string name_for_done(const Signals& signals);

/// Changes the operands of `op`, so that it ignores the steps in which `done` holds.
void over_finite_words(Op op, std::vector<Formula>& operands, Formula done);

/// The last step of each reader. Makes `spec`, whose requirements come from `builder`, one over
/// infinite words whose observers read only the present and the past.
void lower_to_ltl(Specification& spec, const FormulaBuilder& builder);

}  // namespace minsynth
