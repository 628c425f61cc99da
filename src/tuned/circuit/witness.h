/// What the symbolic solver knows about its circuit, for the final check.
///
/// The check trusts none of it. The latches only watch the signals, so they change no run, and the
/// check proves the invariant before it uses it. A wrong witness costs time and nothing else. The
/// idea is that of the witness circuits of Yu, Biere and Heljanko (2021).
#pragma once

#include <vector>

#include "tuned/circuit/registers.h"

namespace minsynth {

struct Witness {
  /// The solver's whole monitor, of which the circuit has only a part, and the plan's memory.
  Registers registers;
  /// It holds wherever the plan can lead.
  Wire invariant;
  /// The counter that says which goal the plan pursues.
  std::vector<Wire> turn;
  /// For each latch of the circuit, the one here that always has its value.
  std::vector<Wire> twins;
  /// The sources, in the order that the game's BDDs had come to.
  std::vector<Wire> order;
  /// The events of the offences without which the environment wins too (monitor/offences.h).
  std::vector<Wire> overlooked{};
};

}  // namespace minsynth
