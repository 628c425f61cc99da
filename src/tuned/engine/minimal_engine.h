/// The engines that prove their machines minimal: bounded and bounded cycle synthesis.
#pragma once

#include "model/specification.h"
#include "tuned/minimize/cycles.h"
#include "tuned/record/outcome.h"

namespace minsynth {

/// Engine::bounded: a machine with fewest states. Engine::cycle: the best machine by
/// `options.bounded.objective`. Each machine is model-checked as it is found. A limit
/// ends the search with the best machine so far and the bounds proved, not with an exception.
Outcome synthesize_minimal(const Specification& spec, const SynthesisOptions& options,
                           const Budget& budget);

/// The trade-off between states and cycles, for machines of up to `options.max_states` states
/// (by default, `extra_states_explored` more than the fewest).
ParetoFront pareto_front(const Specification& spec, const SynthesisOptions& options,
                         const Budget& budget);

}  // namespace minsynth
