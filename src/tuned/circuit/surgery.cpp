#include "tuned/circuit/surgery.h"

#include <cstddef>
#include <cstdint>
#include <utility>

namespace minsynth {

NodeSet with_dependants(const Aig& logic, NodeSet marked) {
  for (const AigNode node : logic.nodes()) {
    if (!logic.is_gate(node)) continue;
    const auto [left, right] = logic.gate(node);
    if (marked[left.node()] || marked[right.node()]) marked[node] = true;
  }
  return marked;
}

std::vector<AigNode> freed_with(const Circuit& circuit, AigNode node) {
  const Aig& logic = circuit.logic;
  IdVector<AigNode, std::uint32_t> users(logic.node_count());
  for (const Wire root : circuit.roots()) ++users[root.node()];
  for (const AigNode user : logic.nodes()) {
    if (!logic.is_gate(user)) continue;
    ++users[logic.gate(user).left.node()];
    ++users[logic.gate(user).right.node()];
  }
  std::vector<AigNode> freed{node};
  const auto release = [&](Wire operand) {
    if (--users[operand.node()] == 0 && logic.is_gate(operand.node()))
      freed.push_back(operand.node());
  };
  for (std::size_t done = 0; done < freed.size();) {
    const AigNode user = freed[done++];
    if (logic.is_gate(user)) {
      release(logic.gate(user).left);
      release(logic.gate(user).right);
    } else if (user >= circuit.latch(0).node()) {
      release(circuit.next[Aig::source_number(user) - circuit.input_count()]);
    }
  }
  return freed;
}

NodeSet hidden_from_outputs(const Circuit& circuit, Semantics semantics) {
  NodeSet inputs(circuit.logic.node_count(), false);
  if (semantics == Semantics::mealy) return inputs;
  for (std::size_t input = 0; input < circuit.input_count(); ++input) {
    inputs[Aig::source(input).node()] = true;
  }
  return with_dependants(circuit.logic, std::move(inputs));
}

Wire add_replacement(Aig& logic, const Replacement& replacement) {
  Wire wire = replacement.start;
  for (const auto [operand, is_or] : replacement.steps) {
    wire = is_or ? logic.either(wire, operand) : logic.both(wire, operand);
  }
  return wire;
}

Circuit replaced(const Circuit& circuit, AigNode node, Replacement replacement,
                 const NodeSet& dependent) {
  const Aig& old = circuit.logic;
  Aig logic(old.source_count());
  WireMap image = WireMap::keeping_sources(old);
  for (const AigNode gate : old.nodes()) {
    if (old.is_gate(gate) && (gate == node || !dependent[gate])) image.copy_gate(gate, logic);
  }
  replacement.start = image(replacement.start);
  for (Replacement::Step& step : replacement.steps) step.operand = image(step.operand);
  image.set(node, add_replacement(logic, replacement));
  for (const AigNode gate : old.nodes()) {
    if (gate != node && dependent[gate]) image.copy_gate(gate, logic);
  }
  return {std::move(logic), image(circuit.outputs), image(circuit.next)};
}

}  // namespace minsynth
