#include "tuned/circuit/build.h"

#include <cstddef>
#include <vector>

#include "tuned/circuit/wire_functions.h"

namespace minsynth {
namespace {

/// The inputs on which the circuit, as `functions` computes it, takes one of the `transitions`.
Bdd inputs_answered_well(const Circuit& circuit, const CircuitPart& part, const StateCodes& codes,
                         const std::vector<Transition>& transitions, WireFunctions& functions) {
  BddManager& bdds = *part.bdds;
  Bdd reaction = bdds.constant(true);
  for (std::size_t output = part.outputs.size(); output-- > 0;) {
    const Bdd is_on = bdds.literal(part.outputs[output]);
    reaction &= ite(functions(circuit.outputs[output]), is_on, !is_on);
  }
  const VariableSet outputs = bdds.set_of(part.outputs);
  Bdd answered = bdds.constant(false);
  for (const auto& [label, target] : transitions) {
    bdds.budget().spend(codes.bits);
    Bdd inputs = exists_both(outputs, label, reaction);
    for (std::size_t bit = 0; target.valid() && bit < codes.bits; ++bit) {
      const Bdd next = functions(circuit.next[bit]);
      inputs = (codes.of[target] >> bit & 1U) != 0 ? inputs & next : inputs - next;
    }
    answered |= inputs;
  }
  return answered;
}

}  // namespace

void verify_circuit(const Circuit& circuit, const CircuitPart& part, const StateCodes& codes) {
  if (codes.of[Machine::initial] != 0) throw SelfCheckFailed("the circuit starts in a wrong state");
  if (part.semantics == Semantics::moore && has_path_from_input_to_output(circuit)) {
    throw SelfCheckFailed("an output of the Moore circuit depends on an input");
  }
  WireFunctions functions(circuit.logic);
  for (const StateId state : part.states()) {
    functions.restart(*part.bdds, [&](std::size_t source) {
      if (source < part.inputs.size()) return part.bdds->literal(part.inputs[source]);
      return part.bdds->constant((codes.of[state] >> (source - part.inputs.size()) & 1U) != 0);
    });
    if (!inputs_answered_well(circuit, part, codes, part.transitions[state], functions).is_true()) {
      throw SelfCheckFailed("the circuit takes a step that its machine does not allow");
    }
  }
}

}  // namespace minsynth
