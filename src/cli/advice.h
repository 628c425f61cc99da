/// Requirements, formulas and idle outputs in the words of the specification's author.
#pragma once

#include <string>

#include "model/specification.h"
#include "tuned/machine/controller.h"

namespace minsynth {

/// "line 7: G (r -> F g)"
std::string requirement_in_words(const Requirement& requirement);

/// With buses, integers and enumerations by name, and brackets that make it mean the same in TLSF
/// and as a plain formula.
std::string formula_in_words(Formula formula, const Specification& spec);

/// A note on the outputs that `controller` need never change, and the values of enumerations that
/// it need never take. Empty if there are none, or if finding out is not cheap.
std::string note_on_idle_outputs(const Controller& controller, const Specification& spec,
                                 Work work_of_search);

}  // namespace minsynth
