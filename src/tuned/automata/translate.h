/// From a formula to a small Büchi automaton. The plain counterpart is `buchi_automaton_of` in
/// core/automata/tableau.h. This one rewrites the formula first, uses the fast tableau (tableau.h),
/// and reduces the result by its components and by simulation.
#pragma once

#include <memory>

#include "core/automata/buchi.h"
#include "core/ltl/formula.h"

namespace minsynth {

/// An automaton for the words that satisfy `formula`. It spends from the budget of `bdds`, and
/// adds neither variables nor anything but labels to that manager.
BuchiAutomaton translate(Formula formula, std::shared_ptr<BddManager> bdds);

/// The same language, with the reductions that `translate` ends with. Each state accepts some word,
/// unless the language is empty.
BuchiAutomaton reduced_automaton(const BuchiAutomaton& automaton);

/// The same language with acceptance on states, as in the paper: the edges that leave a state are
/// either all accepting or none is.
BuchiAutomaton with_accepting_states(const BuchiAutomaton& automaton);

}  // namespace minsynth
