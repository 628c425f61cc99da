// Reduced ordered binary decision diagrams (Bryant, 1986), with little but `ite` and `exists`.
//
// Invariant: no node has equal children, no two nodes are alike, and a node's variable is smaller
// than those below it. So two functions are equal exactly if their numbers are. Only `tidy`
// frees nodes.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <set>
#include <utility>
#include <vector>

#include "audit/basics.h"

namespace minsynth::audit {

using Bdd = Number;
constexpr Bdd bdd_false = 0;
constexpr Bdd bdd_true = 1;

/// A signal if the second number is 0; else a variable of a slot, ordered after that signal.
using Variable = std::pair<Number, Number>;

/// A term, a latch or a bit of a machine's state has a slot, with a variable for each role.
enum Role : std::uint8_t { role_now, role_next, role_postponed };
constexpr Number first_term_slot = 1U << 28U;  // term t has this slot plus t

inline Variable slot_variable(Number signal, Number slot, Role role) {
  return {signal, 3 * slot + 3 + role};
}
inline Role role_of(Variable variable) {
  return static_cast<Role>(variable.second % 3);
}
inline Variable with_role(Variable variable, Role role) {
  return {variable.first, variable.second - role_of(variable) + role};
}

class Diagrams {
 public:
  explicit Diagrams(Budget& budget) : budget_(budget), buckets_(1024), cache_(1U << 14U) {}

  std::size_t size() const { return nodes_.size(); }
  Bdd variable(Variable name) { return make({name, bdd_false, bdd_true}); }
  Bdd variable(Number signal) { return variable({signal, 0}); }
  Bdd negation(Bdd f) { return ite(f, bdd_false, bdd_true); }
  Bdd both(Bdd f, Bdd g) { return ite(f, g, bdd_false); }
  Bdd either(Bdd f, Bdd g) { return ite(f, bdd_true, g); }
  Bdd same(Bdd f, Bdd g) { return ite(f, g, negation(g)); }

  /// If f then g else h.
  Bdd ite(Bdd f, Bdd g, Bdd h, Number depth = 0) {
    budget_.spend();
    if (f == bdd_true || g == h) return g;
    if (f == bdd_false) return h;
    if (g == bdd_true && h == bdd_false) return f;
    depth_limit.check(depth);
    return cached(f, g, h, [&] {
      const Variable top = std::min({nodes_[f].variable, nodes_[g].variable, nodes_[h].variable});
      return make({top, ite(low(f, top), low(g, top), low(h, top), depth + 1),
                   ite(high(f, top), high(g, top), high(h, top), depth + 1)});
    });
  }

  /// Quantifies the variables of the conjunction `bound` out of f & g, without building f & g.
  Bdd exists_both(Bdd bound, Bdd f, Bdd g, Number depth = 0) {
    if (f == bdd_false || g == bdd_false) return bdd_false;
    if (f == bdd_true && g == bdd_true) return bdd_true;
    const Variable top = std::min(nodes_[f].variable, nodes_[g].variable);
    for (budget_.spend(); nodes_[bound].variable < top; budget_.spend()) bound = nodes_[bound].high;
    if (bound == bdd_true) return ite(f, g, bdd_false, depth);
    depth_limit.check(depth);
    return cached(f, g, ~bound, [&] {  // no node is ~bound, so `ite` has other keys
      const bool is_bound = nodes_[bound].variable == top;
      const Bdd first = exists_both(bound, low(f, top), low(g, top), depth + 1);
      if (is_bound && first == bdd_true) return first;
      const Bdd second = exists_both(bound, high(f, top), high(g, top), depth + 1);
      return is_bound ? ite(first, bdd_true, second, depth) : make({top, first, second});
    });
  }

  /// Puts now(s) for each next(s), which keeps the order. f must have no other variables.
  Bdd advanced(Bdd f, Number depth = 0) {
    if (f <= bdd_true) return f;
    depth_limit.check(depth);
    return cached(f, bdd_false, bdd_false, [&] {  // `ite` never has this key
      const Node node = nodes_[f];
      return make({with_role(node.variable, role_now), advanced(node.low, depth + 1),
                   advanced(node.high, depth + 1)});
    });
  }

  /// The inner nodes of these functions.
  Numbers nodes_of(Numbers pending) {
    Numbers found;
    for (is_seen_.resize(nodes_.size()); !pending.empty(); budget_.spend()) {
      const Bdd f = pending.back();
      pending.pop_back();
      if (f <= bdd_true || is_seen_[f]) continue;
      is_seen_[found.emplace_back(f)] = true;
      pending.insert(pending.end(), {nodes_[f].low, nodes_[f].high});
    }
    for (const Bdd f : found) is_seen_[f] = false;
    return found;
  }

  /// A reduced diagram depends on exactly the variables that it tests.
  std::set<Variable> support_of(const Numbers& functions) {
    std::set<Variable> support;
    for (const Bdd f : nodes_of(functions)) support.insert(nodes_[f].variable);
    return support;
  }

  /// Of the nodes from `mark` on, the caller needs only those of `kept`. If there are many, frees
  /// the others, and gives the kept functions their new numbers.
  void tidy(std::size_t mark, const std::vector<Bdd*>& kept) {
    if (nodes_.size() < std::max(crowded_, mark + mark / 2)) return;
    Numbers roots(kept.size());
    std::transform(kept.begin(), kept.end(), roots.begin(), [](const Bdd* f) { return *f; });
    Numbers moved(nodes_.size());
    for (Bdd each = 0; each < mark; ++each) moved[each] = each;
    for (const Bdd each : as_set(nodes_of(roots))) {  // children first
      if (moved[each] == each) continue;
      nodes_[mark] = {nodes_[each].variable, moved[nodes_[each].low], moved[nodes_[each].high]};
      moved[each] = static_cast<Bdd>(mark++);
    }
    nodes_.resize(mark);
    rehash(buckets_.size());
    for (Bdd* f : kept) *f = moved[*f];
    crowded_ = std::max(crowded_, 2 * nodes_.size());
  }

 private:
  struct Node {
    Variable variable;
    Bdd low;
    Bdd high;
  };

  /// The result of the operation, which f, g and h identify. It may be known from recently.
  template <typename Operation>
  Bdd cached(Bdd f, Bdd g, Bdd h, const Operation& operation) {
    const std::size_t hash = HashOfNumbers()(std::array{f, g, h});
    const std::array<Bdd, 4> known = cache_[hash & (cache_.size() - 1)];
    if (known[0] == f && known[1] == g && known[2] == h) return known[3];
    const Bdd result = operation();
    cache_[hash & (cache_.size() - 1)] = {f, g, h, result};
    return result;
  }

  Bdd low(Bdd f, Variable top) const { return nodes_[f].variable == top ? nodes_[f].low : f; }
  Bdd high(Bdd f, Variable top) const { return nodes_[f].variable == top ? nodes_[f].high : f; }

  void rehash(std::size_t size) {
    buckets_.assign(size, 0);
    cache_.assign(std::max(cache_.size(), size / 2), {});
    for (Bdd f = 2; f < nodes_.size(); ++f) bucket_of(nodes_[f]) = f;
  }

  /// The bucket that holds the node, or else the vacant one where it belongs.
  Bdd& bucket_of(const Node& node) {
    const std::array key{node.variable.first, node.variable.second, node.low, node.high};
    for (std::size_t at = HashOfNumbers()(key);; ++at) {
      budget_.spend();
      Bdd& bucket = buckets_[at & (buckets_.size() - 1)];
      if (bucket == 0) return bucket;
      const auto& [variable, low, high] = nodes_[bucket];
      if (variable == node.variable && low == node.low && high == node.high) return bucket;
    }
  }

  Bdd make(const Node& node) {
    if (node.low == node.high) return node.low;
    node_limit.check(nodes_.size());
    if (2 * nodes_.size() > buckets_.size()) rehash(2 * buckets_.size());
    Bdd& bucket = bucket_of(node);
    if (bucket != 0) return bucket;
    nodes_.push_back(node);
    return bucket = static_cast<Bdd>(nodes_.size() - 1);
  }

  Budget& budget_;
  std::vector<Node> nodes_{{{UINT32_MAX, 0}, 0, 0}, {{UINT32_MAX, 0}, 1, 1}};
  std::vector<Bdd> buckets_;  // a hash table of the nodes, half full at most; 0 is vacant
  std::vector<std::array<Bdd, 4>> cache_;  // recent arguments and results
  std::vector<bool> is_seen_;
  std::size_t crowded_ = 1U << 20U;
};

}  // namespace minsynth::audit
