/// One machine of a controller, reduced to what its circuit has to know.
#pragma once

#include <cstddef>
#include <memory>
#include <vector>

#include "core/machine/machine.h"

namespace minsynth {

struct CircuitPart {
  /// The signals that the labels mention, in the order of `bdds`.
  std::vector<SignalId> signals;
  std::vector<SignalId> inputs;
  std::vector<SignalId> outputs;
  Semantics semantics = Semantics::mealy;

  std::shared_ptr<BddManager> bdds;
  /// The reachable states, breadth first. A state that allows everything for ever is left out, and
  /// a transition to it has the invalid target: from then on the circuit may do as it likes.
  IdVector<StateId, std::vector<Transition>> transitions;

  std::size_t size() const { return transitions.size(); }
  IdRange<StateId> states() const { return transitions.ids(); }
};

CircuitPart circuit_part(const Machine& machine, Semantics semantics, const Budget& budget);

}  // namespace minsynth
