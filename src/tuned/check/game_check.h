/// The final check where a game takes the place of the specification, as in `minsynth solve`.
///
/// The machine runs beside the game's parity automaton. It wins if no run of the two reaches a
/// verdict for the opponent, and no cycle of their product has a least colour of the opponent's
/// parity. The check shares nothing with the game solver or with the reduction of the machine.
#pragma once

#include "core/automata/parity_automaton.h"
#include "core/games/game.h"
#include "core/machine/machine.h"
#include "core/support/budget.h"

namespace minsynth {

/// `machine` is the strategy of `winner`, and must be a Moore machine if `semantics` says so.
/// Throws SelfCheckFailed.
void verify_winning_machine(const Machine& machine, Semantics semantics, Player winner,
                            ParityAutomaton& automaton, const Budget& budget);

}  // namespace minsynth
