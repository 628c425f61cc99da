#include "tuned/check/observation.h"

#include <algorithm>
#include <vector>

#include "core/support/bdd_inspect.h"
#include "core/support/source.h"

namespace minsynth {
namespace {

bool tests_signal(Bdd f, SignalId signal) {
  const std::vector<BddVariable> tested = support(f);
  return std::find(tested.begin(), tested.end(), variable_of(signal)) != tested.end();
}

std::optional<std::string> fault_in_state(const Machine& machine, StateId state,
                                          const Observation& observation) {
  const auto name = [&](SignalId signal) { return in_quotes(machine.signals.name(signal)); };
  for (const Transition& transition : machine.transitions[state]) {
    for (const SignalId input : observation.hidden) {
      if (tests_signal(transition.label, input)) return "the machine reads " + name(input);
    }
  }
  const Bdd allowed = allowed_letters(machine, state);
  for (const auto [output, input] : observation.delays) {
    for (const bool value : {false, true}) {
      const Bdd written = machine.bdds->literal(output, value);
      const VariableSet outputs = placed_signals(*machine.bdds, machine.signals, Direction::output);
      if (tests_signal(exists_both(outputs, allowed, written), input)) {
        return name(output) + " depends on " + name(input) + " within a step";
      }
    }
  }
  return std::nullopt;
}

}  // namespace

std::optional<std::string> observation_fault(const Controller& controller,
                                             const Observation& observation, const Budget& budget) {
  if (!observation.is_partial()) return std::nullopt;
  assert_that(!controller.circuit, "a controller that sees only some inputs has its states listed");
  for (const Machine& part : controller.parts) {
    const Machine reachable = compacted(part, budget);
    for (const StateId state : reachable.states()) {
      if (auto fault = fault_in_state(reachable, state, observation)) return fault;
    }
  }
  return std::nullopt;
}

}  // namespace minsynth
