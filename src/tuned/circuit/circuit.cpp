#include "tuned/circuit/circuit.h"

#include <algorithm>
#include <cstddef>
#include <utility>

namespace minsynth {
namespace {

IdVector<AigNode, bool> cone_of_influence(const Circuit& circuit) {
  IdVector<AigNode, bool> inside(circuit.logic.node_count(), false);
  std::vector<Wire> stack = circuit.outputs;
  while (!stack.empty()) {
    const AigNode node = stack.back().node();
    stack.pop_back();
    if (inside[node]) continue;
    inside[node] = true;
    if (circuit.logic.is_gate(node)) {
      stack.push_back(circuit.logic.gate(node).left);
      stack.push_back(circuit.logic.gate(node).right);
    } else if (node >= circuit.latch(0).node()) {
      stack.push_back(circuit.next[Aig::source_number(node) - circuit.input_count()]);
    }
  }
  return inside;
}

}  // namespace

std::vector<Wire> Circuit::roots() const {
  std::vector<Wire> wires = outputs;
  wires.insert(wires.end(), next.begin(), next.end());
  return wires;
}

std::vector<Wire> insert_circuit(const Circuit& part, const std::vector<Wire>& inputs,
                                 std::size_t first_latch, Circuit& whole) {
  WireMap image(part.logic);
  for (std::size_t input = 0; input < inputs.size(); ++input) {
    image.set(Aig::source(input).node(), inputs[input]);
  }
  for (std::size_t latch = 0; latch < part.latch_count(); ++latch) {
    image.set(part.latch(latch).node(), Aig::source(first_latch + whole.next.size() + latch));
  }
  for (const AigNode node : part.logic.nodes()) {
    if (part.logic.is_gate(node)) image.copy_gate(node, whole.logic);
  }
  for (const Wire next : part.next) whole.next.push_back(image(next));
  return image(part.outputs);
}

bool has_path_from_input_to_output(const Circuit& circuit) {
  const IdVector<AigNode, bool> cone = circuit.logic.cone_of(circuit.outputs);
  for (std::size_t input = 0; input < circuit.input_count(); ++input) {
    if (cone[Aig::source(input).node()]) return true;
  }
  return false;
}

std::size_t swept_size(const Circuit& circuit) {
  const IdVector<AigNode, bool> needed = cone_of_influence(circuit);
  return static_cast<std::size_t>(
      std::count(needed.begin() + circuit.latch(0).node().index(), needed.end(), true));
}

std::vector<std::size_t> needed_latches(const Circuit& circuit) {
  const IdVector<AigNode, bool> needed = cone_of_influence(circuit);
  std::vector<std::size_t> kept;
  for (std::size_t latch = 0; latch < circuit.latch_count(); ++latch) {
    if (needed[circuit.latch(latch).node()]) kept.push_back(latch);
  }
  return kept;
}

Circuit swept(const Circuit& circuit, const Budget& budget, std::size_t spare_latches) {
  const IdVector<AigNode, bool> needed = cone_of_influence(circuit);
  const std::vector<std::size_t> kept = needed_latches(circuit);
  Aig logic(circuit.input_count() + kept.size() + spare_latches);
  WireMap image = WireMap::keeping_sources(circuit.logic);
  std::vector<Wire> next;
  for (const std::size_t latch : kept) {
    image.set(circuit.latch(latch).node(), circuit.latch(next.size()));
    next.push_back(circuit.next[latch]);
  }
  next.resize(kept.size() + spare_latches);
  for (const AigNode node : circuit.logic.nodes()) {
    budget.spend();
    if (circuit.logic.is_gate(node) && needed[node]) image.copy_gate(node, logic);
  }
  return {std::move(logic), image(circuit.outputs), image(next)};
}

}  // namespace minsynth
