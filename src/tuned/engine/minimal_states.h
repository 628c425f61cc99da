/// Fewest states: try 1, 2, 3, ... until there is a machine.
///
/// The plain loop is `fewest_states` (core/synth/engines.h), which asks the two players in turn. In
/// the fast one they race, and after a head start for the system the default engine joins them. It
/// usually knows the verdict first. Its reduced machine is the best so far, and an upper bound that
/// ends the search as soon as the lower bound meets it. A second finder for the system works from
/// lassos, in case the automata are too large.
#pragma once

#include "core/synth/engines.h"
#include "model/specification.h"
#include "tuned/engine/record.h"

namespace minsynth {

/// Ends when `record` has a machine with fewest states, the environment's machine, or a lower bound
/// above `options.max_states`. After LimitReached, it has all that was found by then.
///
/// Returns the system's finder for further questions. It keeps what it has learnt, spends from
/// `budget`, and notes its answers in `record`.
FindMachine minimize_states(const Specification& spec, const SynthesisOptions& options,
                            Record& record, const Budget& budget);

}  // namespace minsynth
