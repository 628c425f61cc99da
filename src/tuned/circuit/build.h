/// From a controller to a small circuit.
///
/// Each part gets a circuit of its own, so the product of the parts is never built. The plain way
/// numbers the states in binary and turns each BDD node into a multiplexer. The search then tries
/// other state encodings and logic styles, and keeps the draft with the fewest latches + gates. It
/// may spend a multiple of the work that the plain way took, up to a ceiling; the work is counted,
/// so the result is the same on every run.
#pragma once

#include "tuned/circuit/circuit.h"
#include "tuned/circuit/state_codes.h"
#include "tuned/machine/controller.h"

namespace minsynth {

struct CircuitOptions {
  /// Without it, the circuit is built the plain way.
  bool search = true;
  /// Whether each part's circuit must pass `verify_circuit`.
  bool verify = true;
};

/// A circuit whose every computation `controller` allows. Its inputs and outputs are those of the
/// controller's signals, in their order. Under Moore semantics no path leads from an input to an
/// output. Throws InputError if there is no such circuit. A circuit alone is returned as it is,
/// since that is what the model checker has seen.
Circuit build_circuit(const Controller& controller, Semantics semantics, const Budget& budget,
                      CircuitOptions options = {});

/// A check that a circuit keeps to its machine. It shares nothing with the search for the circuit.
///
/// For each state it puts the state's code on the latches and computes the gates as BDDs over the
/// inputs. For every input, the outputs and the next code must then match one of the state's
/// transitions. By induction, the machine allows every computation of the circuit.
///
/// `circuit` has the ports of `part` and a latch for each bit of `codes`. Throws SelfCheckFailed.
void verify_circuit(const Circuit& circuit, const CircuitPart& part, const StateCodes& codes);

}  // namespace minsynth
