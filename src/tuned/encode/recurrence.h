/// Outputs that must all recur while the inputs stand still: a second lower bound on states.
///
/// Fed one input letter forever, a machine ends up in a cycle. Suppose that the co-Büchi automaton
/// stays in a state under this letter, and that some outputs both lead from there to a further
/// state and take its accepting loop, as "no grant" does for a waiting request. Then the cycle must
/// write something else in one of its states. If k such demands exclude each other, they need k
/// states, and we may as well call these 0 to k - 1. To a solver this is a pigeonhole problem,
/// which takes it exponential time.
#pragma once

#include <vector>

#include "tuned/encode/co_buchi.h"

namespace minsynth {

struct Recurrence {
  /// It makes the demands.
  BuchiState source;
  Letter inputs;
  /// Disjoint sets of outputs. For each, every correct machine has a state that answers `inputs`
  /// from that set.
  std::vector<Bdd> answers;
};

/// A greedy choice with many answers. With every correct machine, the automaton is in each of the
/// `unavoidable` states after some history.
Recurrence find_recurrence(const CoBuchiAutomaton& automaton, const BuchiStateSet& unavoidable);

}  // namespace minsynth
