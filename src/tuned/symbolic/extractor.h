/// From a winning plan to a circuit.
///
/// The plan is a relation, which becomes gates for the outputs and the memory (circuit/wiring.h).
/// The circuit is these gates, and the part of the monitor that they read.
#pragma once

#include <cstddef>
#include <vector>

#include "model/specification.h"
#include "tuned/circuit/wiring.h"
#include "tuned/machine/controller.h"
#include "tuned/symbolic/game.h"

namespace minsynth {

/// After a limit, each call can be repeated.
class CircuitExtractor {
 public:
  /// `spec` is the winner's problem.
  CircuitExtractor(Specification spec, Registers& registers, StateSpace& space,
                   SymbolicSolution solution);

  /// The number of nodes of the plan.
  std::size_t size() const { return space_.dds.size(plan_.moves); }

  /// A circuit alone.
  Controller draft(LogicStyle style);
  /// The same with its witness, unless time is abstracted. The winner has won in `won`,
  /// though the game has `overlooked` some offences.
  Controller witnessed_draft(LogicStyle style, const Dd& won, const std::vector<Wire>& overlooked);

  // Any part of a winning plan wins, if it has a move wherever it leads. So the functions need only
  // be right in the states of an invariant. These two are called in this order.

  /// The states that the plan can reach or, if that takes too long, just those that follow a
  /// winning one. Both leave all choices open. A large plan is not made much larger.
  void narrow_to_plan(Work allowance);
  /// The states that the last draft reaches.
  void narrow_to_reached(const Dd& undecided);

 private:
  Dd opponents_choices();
  void choose_functions(LogicStyle style);
  Controller controller();
  Controller with_hints(Circuit circuit) const;

  Specification spec_;
  Registers& registers_;
  StateSpace& space_;
  Wiring wiring_;
  std::vector<DdVariable> memory_;
  std::vector<DdVariable> turn_;
  SymbolicPlan plan_;
  std::vector<SignalId> outputs_;
  /// For each of those; it may read the earlier ones.
  std::vector<WiredFunction> functions_;
  /// The latches of the registers that the last draft has, in its order.
  std::vector<Wire> latches_;
  /// Wiring sifts for the plan alone, which may part a latch from what it reads.
  std::vector<std::size_t> order_of_game_;
  /// The number of latches of the state without the memory.
  std::size_t monitor_size_;
};

}  // namespace minsynth
