#include "tuned/circuit/aig.h"

#include <algorithm>
#include <cstddef>
#include <utility>

#include "core/support/hash.h"

namespace minsynth {

/// Whether that is plain from the operands of `a` and `b`.
bool Aig::implies(Wire a, Wire b) const {
  const auto directly = [this](Wire premise, Wire conclusion) {
    if (premise == conclusion) return true;
    if (premise.is_negated() || !is_gate(premise.node())) return false;
    const Gate operands = gate(premise.node());
    return operands.left == conclusion || operands.right == conclusion;
  };
  if (directly(a, b)) return true;
  if (!b.is_negated() || !is_gate(b.node())) return false;
  return directly(a, !gate(b.node()).left) || directly(a, !gate(b.node()).right);
}

Wire Aig::both(Wire a, Wire b) {
  if (b < a) std::swap(a, b);
  if (a.is_constant()) return a == Wire::constant(true) ? b : a;
  if (implies(a, b)) return a;
  if (implies(b, a)) return b;
  if (implies(a, !b) || implies(b, !a)) return Wire::constant(false);
  if (b.is_negated() && is_gate(b.node())) {
    const auto [x, y] = gate(b.node());
    // a & !(a & y) = a & !y
    if (x == a) return both(a, !y);
    if (y == a) return both(a, !x);
    if (a.is_negated() && is_gate(a.node())) {
      // !(x & y) & !(x & !y) = !x
      const auto [left, right] = gate(a.node());
      if (left == x && right == !y) return !x;
      if (right == y && left == !x) return !y;
    }
  }
  return find_or_add({a, b});
}

Wire Aig::choose(Wire condition, Wire high, Wire low) {
  if (high == low) return high;
  const Wire if_true = both(condition, high);
  const Wire if_false = both(!condition, low);
  return either(if_true, if_false);
}

AigNode& Aig::bucket_of(Gate gate) {
  const std::uint64_t key = std::uint64_t{gate.left.code()} << 32U | gate.right.code();
  return buckets_[static_cast<std::size_t>(hash_mix(0, key)) & (buckets_.size() - 1)];
}

Wire Aig::find_or_add(Gate gate) {
  if (gate_count() == buckets_.size()) {
    buckets_.assign(std::max<std::size_t>(64, 2 * buckets_.size()), AigNode());
    for (const AigNode node : nodes()) {
      if (!is_gate(node)) continue;
      nodes_[node].next_in_bucket = std::exchange(bucket_of(nodes_[node].gate), node);
    }
  }
  AigNode& first = bucket_of(gate);
  for (AigNode node = first; node.valid(); node = nodes_[node].next_in_bucket) {
    const Gate known = nodes_[node].gate;
    if (known.left == gate.left && known.right == gate.right) return Wire(node);
  }
  first = nodes_.add({gate, first});
  return Wire(first);
}

IdVector<AigNode, bool> Aig::cone_of(const std::vector<Wire>& roots) const {
  IdVector<AigNode, bool> inside(node_count(), false);
  for (const Wire root : roots) inside[root.node()] = true;
  for (AigNode node(node_count() - 1); is_gate(node); node = AigNode(node.index() - 1)) {
    if (!inside[node]) continue;
    inside[gate(node).left.node()] = true;
    inside[gate(node).right.node()] = true;
  }
  return inside;
}

}  // namespace minsynth
