/// An incompletely specified machine: outputs and successors may be left open, as don't-cares that
/// state reduction (reduce.h) can use.
#pragma once

#include <memory>

#include "core/machine/machine.h"

namespace minsynth {

struct Behaviour {
  /// The letters that the state may produce; at least one for each input.
  Bdd letters;
  /// A diagram over the inputs. A leaf is the number of the next state; `false` says that the
  /// specification is met whatever follows.
  Bdd successor;
};

struct PartialMachine {
  Signals signals;
  std::shared_ptr<BddManager> bdds;
  IdVector<StateId, Behaviour> states;
};

/// `machine` with one successor for each input. States that allow everything for ever are left out.
PartialMachine as_partial(const Machine& machine);

/// The reachable part as a complete machine in a fresh manager. Where the successor is open it
/// picks one that the state has anyway, so that no edge, and no cycle, is added without need.
Machine completed(const PartialMachine& partial, const Budget& budget);

}  // namespace minsynth
