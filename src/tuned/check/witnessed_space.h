/// A circuit, its witnesses and a monitor of its specification, in one state space.
///
/// It is laid out as the game was, and in its order: the outputs are variables, and the circuit is
/// a constraint on the edges. The monitor shares the latches that a witness has too. A latch of the
/// circuit is replaced by its twin, which is right as long as their next values agree.
#pragma once

#include <cstddef>
#include <set>
#include <vector>

#include "model/specification.h"
#include "tuned/circuit/witness.h"
#include "tuned/machine/controller.h"
#include "tuned/monitor/state_space.h"

namespace minsynth {

/// Each member refers to those before it.
class WitnessedSpace {
 public:
  /// What the witnesses and the circuit have become in `registers`.
  struct Wires {
    std::vector<Wire> invariants;
    std::vector<std::vector<Wire>> turns;
    std::vector<Wire> order;
    std::set<Wire> overlooked;
    std::vector<Wire> outputs;
    /// The next value of a latch differs from that of its twin.
    std::vector<Wire> disagreements;
  };

  WitnessedSpace(const Controller& controller, const Specification& spec, const Budget& budget);

  Registers registers;
  Wires wires;
  /// The latches after these are the monitor's alone.
  std::size_t witnessed_latches;
  FormulaStore conditions;
  Formula acceptance;
  StateSpace space;
  /// The edges that the circuit takes satisfy all of these.
  std::vector<Dd> definitions;
  /// On those edges, they are the wires of that name.
  std::vector<Dd> disagreements;

 private:
  void define_outputs(const Signals& signals);

  /// The edges into the invariants. Nothing reads them, but while they live, sifting for the
  /// circuit's sake cannot part a latch from the signals that it reads.
  std::vector<Dd> anchors_;
};

}  // namespace minsynth
