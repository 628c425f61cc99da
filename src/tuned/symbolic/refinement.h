/// Learning which offences a lenient game must heed (monitor/offences.h).
///
/// The environment often wins against a handful of many requirements. So the first game overlooks
/// all offences, and each that the system wins teaches a few more, as in the refinement of
/// abstractions (Clarke, Grumberg, Jha, Lu and Veith 2000). We follow the system's plan at random,
/// and commit no offence. In a state where that leaves the system no move, we take offences that
/// are enough for that, and of which none can be spared. One state has small BDDs, so this never
/// builds the rules as a whole.
#pragma once

#include <vector>

#include "tuned/monitor/offences.h"
#include "tuned/symbolic/game.h"

namespace minsynth {

/// The events of some of `offences` that stand in the way of `solution`, by which the system wins
/// `game`. Empty if the plays meet none.
std::vector<Wire> offences_to_heed(const std::vector<Offence>& offences,
                                   const SymbolicSolution& solution, const SymbolicGame& game,
                                   const Signals& signals, StateSpace& space);

}  // namespace minsynth
