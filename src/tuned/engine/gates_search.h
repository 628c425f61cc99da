/// The search for a circuit with few latches and gates, and for the proof that it has the fewest.
///
/// Local search (tuned/circuit/local_search.h) lowers the size from above. Bounded synthesis over
/// circuits (tuned/circuit/exact.h) raises a bound from below, one size after the other, and each
/// size in all its shapes. They share a referee, and take growing turns of counted work until the
/// two numbers meet. The circuit is called minimal only then.
#pragma once

#include "model/specification.h"
#include "tuned/engine/synthesize.h"

namespace minsynth {

/// Builds `outcome.circuit` from the system's controller, and shrinks it: for a moment or, if the
/// objective is gates, until it is minimal or a limit is reached. A circuit that is no longer the
/// controller's has passed the model checker, and takes the controller's place as a circuit alone.
void search_for_circuit(Outcome& outcome, const Specification& spec,
                        const SynthesisOptions& options, const Budget& budget);

}  // namespace minsynth
