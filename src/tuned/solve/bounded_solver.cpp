#include "tuned/solve/bounded_solver.h"

#include <vector>

namespace minsynth {

BoundedSolver::BoundedSolver(Player player, const Specification& spec,
                             const BoundedOptions& options, const Budget& budget,
                             std::size_t most_states)
    : player_(player),
      spec_(spec),
      most_states_(most_states),
      finder_(player == Player::system ? spec : dual(spec), options, budget) {}

std::optional<Strategy> BoundedSolver::solve() {
  while (!finder_.is_hopeless() && finder_.states_at_least() <= most_states_) {
    if (const std::optional<Machine> machine = finder_.try_next_bound()) {
      return Strategy{player_, as_controller(with_other_outputs_free(*machine, spec_))};
    }
  }
  return std::nullopt;
}

Machine with_other_outputs_free(Machine machine, const Specification& spec) {
  IdVector<SignalId, bool> is_mentioned(spec.signals.size());
  for (const SignalId signal : signals_behind(spec.formula, spec)) is_mentioned[signal] = true;
  std::vector<SignalId> others;
  for (const SignalId signal : machine.bdds->signal_order()) {
    if (machine.signals.is_output(signal) && !is_mentioned[signal]) others.push_back(signal);
  }
  const VariableSet free = machine.bdds->set_of(others);
  for (std::vector<Transition>& transitions : machine.transitions) {
    for (Transition& transition : transitions) transition.label = exists(free, transition.label);
  }
  return machine;
}

}  // namespace minsynth
