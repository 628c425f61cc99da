/// Proving that no guarantee is ever broken, backwards and one guarantee at a time.
///
/// A forward search carries all counters along, and must spell out how each relates to all the
/// others. The states from which one violation can be reached speak only of the few counters that
/// matter to it, and for most guarantees there are none after a step or two. The search keeps to an
/// invariant that says nothing of the counters, and so takes no counting to find.
#pragma once

#include <vector>

#include "tuned/monitor/state_space.h"

namespace minsynth {

/// Whether no path from the initial state enters `condition.lost`, or overflows a delay before
/// the matter is settled. Its edges satisfy all of `definitions`. `letters` is the cube of all
/// variables that are no latches.
bool is_never_lost(const MarkCondition& condition, const std::vector<Dd>& definitions,
                   const Dd& letters, const Registers& registers, StateSpace& space);

}  // namespace minsynth
