/// Reduction by direct simulation (Etessami and Holzmann 2000; Somenzi and Bloem 2000).
///
/// State q simulates p if, whatever letter p reads in whichever acceptance set, q can do the same
/// and arrive in a state that simulates p's. Then q accepts every word that p accepts.
/// States that simulate each other can be merged, and an edge is not needed where another is as
/// good and leads to a strictly better state.
///
/// The relation starts as all pairs and loses those that fail the test until none does. A round
/// costs O(states * edges) BDD operations, so an automaton that is too large stays as it is.
#pragma once

#include "tuned/automata/marked.h"

namespace minsynth {

/// An automaton with no more states, each with the language of a state of `automaton`.
MarkedAutomaton reduced_by_simulation(MarkedAutomaton automaton);

}  // namespace minsynth
