/// Everything that the circuit of a machine may do, as one BDD.
///
/// The *step relation* holds for a state code, inputs, outputs and a next code if the machine has
/// such a transition. It holds for no unused code. All don't-cares are in it: where it allows both
/// values of a wire, or neither, the wire is free.
#pragma once

#include "tuned/circuit/circuit.h"
#include "tuned/circuit/state_codes.h"
#include "tuned/circuit/wiring.h"

namespace minsynth {

/// A circuit that keeps to the step relation, with a latch for each bit of `codes`. It is not
/// swept. Throws InputError if the machine is not complete, or cannot choose its outputs as early
/// as Moore semantics asks.
Circuit circuit_within(const CircuitPart& part, const StateCodes& codes, LogicStyle style,
                       EarlierRoots earlier, const Budget& budget);

}  // namespace minsynth
