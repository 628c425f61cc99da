/// From a solved arena to the winner's machine.
///
/// The machine's states are the roots that plays reach under the winning strategy. Within a step it
/// follows both branches at the opponent's nodes and the winning move at its own. It keeps as much
/// freedom as it safely can: any choice of its own signals will do that arrives at the same
/// position as the winning moves, and once the automaton has decided in its favour, anything will.
#pragma once

#include <memory>

#include "tuned/games/arena.h"
#include "tuned/machine/partial_machine.h"

namespace minsynth {

/// The start must be decided. The environment's machine is over the dual signals. `bdds` is the
/// manager of the arena's automaton.
PartialMachine winning_machine(Arena& arena, std::shared_ptr<BddManager> bdds);

}  // namespace minsynth
