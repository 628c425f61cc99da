#include "tuned/circuit/wire_functions.h"

#include <cstddef>

namespace minsynth {

void WireFunctions::restart(BddManager& bdds, std::function<Bdd(std::size_t)> of_source) {
  bdds_ = &bdds;
  of_source_ = std::move(of_source);
  values_[Wire().node()] = {bdds.constant(false), false, ++round_};
}

WireFunctions::Value WireFunctions::value_of(Wire wire) const {
  Value value = values_[wire.node()];
  value.negated = value.negated != wire.is_negated();
  return value;
}

bool WireFunctions::is_known_false(Wire wire) const {
  const Value value = value_of(wire);
  return is_known(wire) && (value.negated ? value.function.is_true() : value.function.is_false());
}

WireFunctions::Value WireFunctions::conjunction_of(Gate gate) const {
  const Value a = value_of(gate.left);
  const Value b = value_of(gate.right);
  if (a.negated && b.negated) return {a.function | b.function, true, round_};
  if (a.negated) return {b.function - a.function, false, round_};
  return {b.negated ? a.function - b.function : a.function & b.function, false, round_};
}

Bdd WireFunctions::operator()(Wire wire) {
  std::vector<AigNode> stack;
  if (!is_known(wire)) stack.push_back(wire.node());
  while (!stack.empty()) {
    bdds_->budget().spend();
    const AigNode node = stack.back();
    const Gate gate = logic_.gate(node);
    if (!logic_.is_gate(node)) {
      values_[node] = {of_source_(Aig::source_number(node)), false, round_};
    } else if (is_known_false(gate.left) || is_known_false(gate.right)) {
      values_[node] = {bdds_->constant(false), false, round_};
    } else if (is_known(gate.left) && is_known(gate.right)) {
      values_[node] = conjunction_of(gate);
    } else {
      stack.push_back(is_known(gate.left) ? gate.right.node() : gate.left.node());
      continue;
    }
    stack.pop_back();
  }
  const Value value = value_of(wire);
  return value.negated ? !value.function : value.function;
}

std::vector<std::size_t> SourceWalk::new_sources_of(Wire wire) {
  std::vector<std::size_t> sources;
  std::vector<AigNode> stack{wire.node()};
  while (!stack.empty()) {
    const AigNode node = stack.back();
    stack.pop_back();
    budget_.spend(2);
    if (Wire(node).is_constant() || !seen_.insert(node).second) continue;
    if (logic_.is_gate(node)) {
      stack.push_back(logic_.gate(node).right.node());
      stack.push_back(logic_.gate(node).left.node());
    } else {
      sources.push_back(Aig::source_number(node));
    }
  }
  return sources;
}

}  // namespace minsynth
