/// Constant inputs whose cycles cannot meet: a third lower bound on states.
///
/// Fed one input letter forever, a machine ends up in a cycle. If the cycles of two letters shared
/// a state, the environment could run through them in turns. `(G F a & G F b) <-> G F x` forbids
/// that: the cycles of "a alone" and of "b alone" must both do without x, and then taking turns
/// shows a and b again and again, but never x. So k letters whose cycles are pairwise apart need k
/// states, and with just k states each cycle is a loop. A solver would try all shapes of cycles.
#pragma once

#include <vector>

#include "core/automata/buchi.h"

namespace minsynth {

/// Input letters, chosen greedily, whose cycles share no state in any machine whose computations
/// are all accepted by `automaton`.
std::vector<Letter> separate_cycles(const BuchiAutomaton& automaton, const Signals& signals);

}  // namespace minsynth
