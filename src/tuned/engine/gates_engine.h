/// The turns of the search for few gates (minimize/gates.h), and of the solvers that give it
/// drafts.
#pragma once

#include "model/specification.h"
#include "tuned/record/outcome.h"

namespace minsynth {

/// Builds `outcome.circuit` from the system's controller, and shrinks it: for a moment or, if the
/// objective is gates, until it is minimal or a limit is reached.
void search_for_circuit(Outcome& outcome, const Specification& spec,
                        const SynthesisOptions& options, const Budget& budget);

}  // namespace minsynth
