/// From a winning plan to a circuit.
///
/// The plan is made into one function for each output in turn (Bloem et al. 2007): it must be 1
/// where only 1 can be completed to a move, 0 where only 0 can, and is otherwise whatever takes few
/// gates (wiring.h). The circuit is these gates, and the part of the monitor that they read.
#pragma once

#include <cstddef>
#include <vector>

#include "model/specification.h"
#include "tuned/machine/controller.h"
#include "tuned/symbolic/game.h"
#include "tuned/symbolic/wiring.h"

namespace minsynth {

/// After a limit, each call can be repeated.
class CircuitExtractor {
 public:
  /// `spec` is the winner's problem.
  CircuitExtractor(Specification spec, Registers& registers, StateSpace& space,
                   SymbolicSolution solution);

  /// The number of nodes of the plan.
  std::size_t size() const { return space_.dds.size(plan_.moves); }

  /// A circuit alone. A thorough draft takes longer, and has fewer gates.
  Controller draft(bool is_thorough);

  // Any part of a winning plan wins, if it has a move wherever it leads. So the functions need only
  // be right in the states of an invariant. These two are called in this order.

  /// The states that the plan can reach or, if that takes too long, just those that follow a
  /// winning one. Both leave all choices open.
  void narrow_to_plan(Work allowance);
  /// The states that the last draft reaches.
  void narrow_to_reached(const Dd& undecided);

 private:
  Dd opponents_choices();
  void choose_functions(bool is_thorough);
  Controller controller();

  Specification spec_;
  Registers& registers_;
  StateSpace& space_;
  Wiring wiring_;
  std::vector<DdVariable> memory_;
  SymbolicPlan plan_;
  std::vector<SignalId> outputs_;
  /// For each of those; it may read the earlier ones.
  std::vector<WiredFunction> functions_;
  /// The number of latches of the state without the memory.
  std::size_t monitor_size_;
};

}  // namespace minsynth
