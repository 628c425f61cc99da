#include "tuned/machine/partial_machine.h"

#include <vector>

#include "core/support/bdd_inspect.h"
#include "core/support/bdd_transfer.h"
#include "tuned/support/diagrams.h"

namespace minsynth {
namespace {

bool allows_everything(const Machine& machine, StateId state) {
  const std::vector<Transition>& transitions = machine.transitions[state];
  return transitions.size() == 1 && transitions[0].label.is_true() &&
         transitions[0].target == state;
}

}  // namespace

PartialMachine as_partial(const Machine& machine) {
  BddManager& bdds = *machine.bdds;
  const VariableSet outputs = placed_signals(bdds, machine.signals, Direction::output);
  PartialMachine partial{machine.signals, machine.bdds, {}};
  for (const auto& transitions : machine.transitions) {
    Behaviour behaviour{bdds.constant(false), bdds.constant(false)};
    for (const auto& [label, target] : transitions) {
      const Bdd inputs = exists(outputs, label);
      const bool is_open = allows_everything(machine, target);
      const Bdd successor = is_open ? bdds.constant(false) : bdds.leaf(target.index());
      behaviour = {ite(inputs, label, behaviour.letters),
                   ite(inputs, successor, behaviour.successor)};
    }
    partial.states.add(behaviour);
  }
  return partial;
}

Machine completed(const PartialMachine& partial, const Budget& budget) {
  Machine machine = empty_machine(partial.signals, partial.bdds->signal_order(), 0, budget);
  BddManager& bdds = *machine.bdds;
  Substitution copy = transfer_to(bdds);
  Relabelling specified([&](Bdd leaf) { return bdds.constant(!leaf.is_false()); });
  Numbering<StateId, StateId> reached;
  reached.number(Machine::initial);
  while (machine.size() < reached.size()) {
    const StateId state = machine.transitions.add();
    const Behaviour& behaviour = partial.states[reached[state]];
    const Bdd letters = copy(behaviour.letters);
    const Bdd successor = copy(behaviour.successor);
    if (successor.is_false()) machine.connect(state, letters, state);
    for (const auto& [inputs, leaf] : branches(restrict_to(successor, specified(successor)))) {
      const StateId target = reached.number(StateId(leaf.leaf_number()));
      machine.transitions[state].push_back({inputs & letters, target});
    }
  }
  return machine;
}

}  // namespace minsynth
