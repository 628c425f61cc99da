/// The check of a circuit that comes with witnesses (circuit/witness.h).
///
/// The states that a circuit reaches can be far harder to describe than the region in which its
/// game is won. So this check keeps to the witnesses' invariant, and goes backwards as the game
/// did. A state is *doomed* if a run from it breaks the formula, leaves the invariant, or
/// parts a latch from its twin. The
/// circuit is correct if the first state is not. If the invariant says all that matters, no state
/// is doomed, and one step shows that.
///
/// A plan pursues its goals in turns, and a search for cycles that miss one goal would go through
/// all the others. So cycles are first sought in the small graph of the memory's values alone,
/// where missing a goal cuts the ring of turns. That is the ranking by which the plan wins.
#pragma once

#include "model/specification.h"
#include "tuned/machine/controller.h"

namespace minsynth {

/// True implies the specification. False means a violation or a wrong witness.
bool is_proved_by_witnesses(const Controller& controller, const Specification& spec,
                            const Budget& budget);

}  // namespace minsynth
