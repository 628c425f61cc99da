/// Explicit automata for formulas with observers or long timers.
///
/// An automaton is first made over the signals and the observers' atoms, as if those were signals
/// too. Its product with the reachable values of the registers then fills the atoms in. The letters
/// of the product are the real signals alone, so a machine that needs an observer must remember it,
/// and minima are those of the specification as written.
///
/// A timer that is too long for the recursive translations goes the same way: its formula becomes
/// a monitor (monitor.h), whose registers have a counter for it and whose condition is short.
#pragma once

#include <memory>

#include "core/automata/buchi.h"
#include "core/automata/parity_automaton.h"
#include "model/specification.h"

namespace minsynth {

/// `translate` for any formula over the signals and observers of `spec`.
BuchiAutomaton buchi_automaton_for(Formula formula, const Specification& spec,
                                   const std::shared_ptr<BddManager>& bdds);

/// The same for a ProductAutomaton. The formula is in negation normal form, and all real signals
/// behind it have their place in the order of `bdds`.
std::unique_ptr<ParityAutomaton> parity_automaton_for(Formula formula, const Specification& spec,
                                                      const std::shared_ptr<BddManager>& bdds);

}  // namespace minsynth
