/// Machines that run side by side.
///
/// A specification often falls into parts that drive different outputs. Their machines are kept
/// apart, since a circuit needs only the sum of their sizes and one machine needs the product.
#pragma once

#include <cstddef>
#include <map>
#include <memory>
#include <vector>

#include "core/games/game.h"
#include "core/machine/machine.h"

namespace minsynth {

struct Circuit;
struct RuleProgram;
struct Witness;

/// Each part reads any inputs and constrains outputs that no other part mentions. An output that
/// no part mentions is free. Every part has the controller's `signals`.
struct Controller {
  Signals signals;
  std::vector<Machine> parts;

  /// Set instead of `parts` if the controller is a *circuit alone*, whose states were never listed
  /// (tuned/circuit/circuit.h). Its ports are the inputs and outputs of `signals`, in their order.
  /// Only who asks for one gets one; `listed` in tuned/circuit/unfold.h turns it into parts.
  std::shared_ptr<const Circuit> circuit{};
  /// A good BDD order for the circuit, if one is known; it bears on speed only. The signals go by
  /// their ids, and the latches are numbered on from there.
  std::vector<std::size_t> variable_order{};
  /// For the same end: the latches that are bits of counters, each with its significance.
  std::map<std::size_t, std::size_t> counter_bits{};
  /// The rules that the circuit was made from, if it was (tuned/rules/program.h).
  std::shared_ptr<const RuleProgram> program{};

  /// A witness (tuned/circuit/witness.h), the signals that its own stand for, and the first latch
  /// of the circuit that it speaks of.
  struct Testimony {
    std::shared_ptr<const Witness> witness;
    std::vector<SignalId> signals;
    std::size_t first_latch = 0;
  };
  /// One for each part of the circuit that the symbolic solver made.
  std::vector<Testimony> testimonies{};
};

inline Controller as_controller(const Machine& machine) {
  return {machine.signals, {machine}};
}

/// The machine with all choices made: one successor and one output letter for each state and input.
/// A Moore machine stays one.
Machine with_choices_made(const Machine& machine);

/// The one machine that behaves like all parts together: their reachable product. A circuit alone
/// must be `listed` first.
Machine flatten(const Controller& controller, const Budget& budget);

/// The answer to a synthesis problem, before the final check.
struct Strategy {
  Player winner = Player::system;
  /// For the specification if the system wins, else for its dual.
  Controller controller;
};

}  // namespace minsynth
