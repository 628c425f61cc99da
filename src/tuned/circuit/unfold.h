/// From a circuit to the machines that it implements.
///
/// Outputs whose cones share no latch run independently, so each such group becomes a part of its
/// own: 64 separate latches give 64 machines of two states. The states of a part are the reachable
/// values of its latches. In each, the outputs and next values are computed as BDDs over the
/// inputs, which are never enumerated. Latches on which no output depends are left out.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "tuned/circuit/circuit.h"
#include "tuned/machine/controller.h"

namespace minsynth {

/// Its message tells the user which formats need no list of states.
class TooManyStates : public TooLarge {
 public:
  explicit TooManyStates(std::size_t limit)
      : TooLarge("the controller is a circuit with more than " + std::to_string(limit) +
                 " states, too many to list; use --format aag, aig, verilog or c") {}
};

/// `ports` has the signal for each input of the circuit, and then for each output. Throws
/// TooManyStates if a part has more than `max_states`.
Controller unfold(const Circuit& circuit, const Signals& signals,
                  const std::vector<SignalId>& ports, const Budget& budget,
                  std::size_t max_states = SIZE_MAX);

/// The same without listing a state. An output that is not among the `ports` is 0.
Controller as_circuit_alone(const Circuit& circuit, const Signals& signals,
                            const std::vector<SignalId>& ports);
/// The inputs, and then the outputs.
std::vector<SignalId> ports_in_order(const Signals& signals);

constexpr std::size_t max_listed_states = 10'000;

/// `controller` with parts: itself, unless it is a circuit alone. Throws TooManyStates if a part
/// of that has more than `max_states`.
Controller listed(const Controller& controller, const Budget& budget,
                  std::size_t max_states = max_listed_states);
/// A circuit alone as one machine, which may have no more than `max_listed_states`.
Machine listed_machine(const Controller& controller, const Budget& budget);

}  // namespace minsynth
