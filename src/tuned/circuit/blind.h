/// Circuits with no path from an input to an output that may not see it.
///
/// A circuit may do anything in the states that it never reaches, and that can leave a path which
/// no run uses. To a timing tool it is a path all the same, and in a handshake it closes a loop.
#pragma once

#include "model/annotations.h"
#include "tuned/circuit/circuit.h"

namespace minsynth {

/// Gives each output and latch a copy of its logic in which the inputs that it may not see are
/// false. That changes nothing if `circuit` behaves like a machine that respects `observation`.
Circuit blinded(const Circuit& circuit, const Signals& signals, const Observation& observation,
                const Budget& budget);

}  // namespace minsynth
