/// How the sections of TLSF combine into one formula.
///
/// With INITIALLY θe, PRESET θs, REQUIRE ψe, ASSERT ψs, ASSUME φe and GUARANTEE φs:
///
///   standard:  θe -> (θs & (G ψe & φe -> G ψs & φs))
///   strict:    θe -> (θs & (ψs W !ψe) & (G ψe & φe -> φs))
///
/// The standard form lets the system break ψs if the environment breaks ψe at any time, even
/// later. The strict form makes the system keep ψs for as long as the environment has kept ψe.
#pragma once

#include <vector>

#include "model/specification.h"

namespace minsynth {

/// The formula that `requirements` stand for, by the rules of TLSF.
Formula assemble(FormulaStore& store, const std::vector<Requirement>& requirements, bool strict);

inline bool holds_in_every_step(const Requirement& requirement) {
  return requirement.section == Requirement::Section::require ||
         requirement.section == Requirement::Section::assertion;
}

/// With the G that its section implies.
inline Formula demand_of(const Requirement& requirement) {
  return holds_in_every_step(requirement) ? always(requirement.formula) : requirement.formula;
}

}  // namespace minsynth
