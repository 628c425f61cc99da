/// Shrinking a circuit by small changes that may alter its behaviour, as long as it stays correct.
///
/// A step replaces one node, together with the gates that only it uses, by a few gates over other
/// wires, perhaps with a new latch. Where the node's value matters is learnt, not computed: we take
/// the simplest replacement that agrees with the node in the situations known to matter, at first
/// none. If the result fails a trial, we blame a situation of that trial in which the two differ,
/// and look again. This one rule uses every kind of freedom: unreachable states, equivalent
/// latches, values that nobody observes, broken assumptions, and answers that may as well come
/// sooner or later. It needs no machine and lists no states.
///
/// The steps form an iterated local search: let the circuit grow a little, shrink it until nothing
/// helps, and go on from there if it is no larger than before. The referee's tester is asked
/// often, and its model checker seldom. If either objects, we go back to the last circuit that
/// passes the counterexample.
///
/// A replacement is tried in O((gates + formula) · steps of a batch).
#pragma once

#include "tuned/circuit/referee.h"

namespace minsynth {

/// The search ends after about `most` work, or after `patience` in which it saw no smaller circuit.
struct SearchEffort {
  Work most = 0;
  Work patience = 0;
};

/// `best` must be correct. It is only ever replaced by a circuit
/// that the referee has accepted and that is no larger, so it is of use after a limit too.
void shrink_by_local_search(Circuit& best, Referee& referee, Dice& dice, SearchEffort effort,
                            const Budget& budget);

}  // namespace minsynth
