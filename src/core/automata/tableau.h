/// The tableau: from an LTL formula to a Büchi automaton (section 3, which takes it as given).
///
/// A state is a formula, and accepts the words that satisfy it. The *expansion laws* split a
/// formula into what the current letter must do and what is left for the rest of the word:
///
///     F a = a | X F a      a U b = b | (a & X(a U b))      a M b = b & (a | X(a M b))
///     G a = a & X G a      a W b = b | (a & X(a W b))      a R b = b & (a | X(a R b))
///
/// Multiplied out, they give a disjunction of cases "letters & X rest". Each case is an edge, with
/// the letters as its label and the rest as its target.
///
/// U and W obey the same law, as do M and R; a R b = !(!a U !b) and a M b = !(!a W !b). They differ
/// in the limit: F, U and M, the *eventualities*, must not take the case with X forever. So each
/// eventuality has an acceptance set, which holds all edges but those that postpone it.
///
/// Why it is right. Along an accepting run every demand is met or handed on, and no eventuality is
/// handed on forever, so the word satisfies the formula. Conversely, a word that satisfies a state
/// has an edge whose target it goes on to satisfy, and which postpones only eventualities that are
/// not fulfilled right now. Each of those is fulfilled some time, so that run accepts.
///
/// Three savings keep that argument intact. A letter skips a case if another leaves and postpones
/// only part of what it does. Formulas with the same cases share a state. F a | F b is F(a | b).
/// So G F a has one state and two loops: one on `a`, and one on `!a` that postpones F a.
///
/// Every state but the first is a conjunction of subformulas, so there are 2^O(|formula|) states.
/// Couvreur, "On-the-fly Verification of Linear Temporal Logic" (1999).
#pragma once

#include <memory>

#include "../ltl/problem.h"
#include "generalized.h"

namespace minsynth {

/// The labels live in `bdds`, whose budget pays. `signals` has the names for the trace.
GeneralizedAutomaton tableau_of(Formula formula, const Signals& signals,
                                std::shared_ptr<BddManager> bdds);

/// The degeneralized tableau: the paper's automaton A_formula.
BuchiAutomaton buchi_automaton_of(Formula formula, const Signals& signals,
                                  std::shared_ptr<BddManager> bdds);

/// The paper's A_!formula, in a manager of its own: it accepts the computations that violate
/// `problem`. Read as a universal co-Büchi automaton, where every run must take accepting edges
/// only finitely often, the same graph accepts those that satisfy it.
BuchiAutomaton violation_automaton(const Problem& problem, const Budget& budget);

}  // namespace minsynth
