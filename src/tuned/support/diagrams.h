/// Tools for BDDs that the core can do without.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <utility>
#include <vector>

#include "core/support/bdd_inspect.h"
#include "platform/shares.h"

namespace minsynth {

/// A value for each node of one manager. Nodes are numbered densely, so a vector serves, and it is
/// several times faster than a hash table where most nodes get a value.
template <class Value>
class NodeMap {
 public:
  /// The default value for a node that was never set.
  Value get(Bdd node) const {
    const std::size_t index = node.id().index();
    return index < values_.size() ? values_[index] : Value();
  }

  Value set(Bdd node, Value value) {
    if (node.id().index() >= values_.size()) cover_nodes_of(node.manager());
    return values_[node.id().index()] = value;
  }

  /// After this, `set` cannot fail for a node that exists now.
  void cover_nodes_of(const BddManager& manager) {
    const std::size_t size = manager.node_count();
    if (size > values_.capacity() && size > large) {
      manager.budget().make_room(std::uint64_t{size} * sizeof(Value));
    }
    values_.resize(size);
  }

 private:
  static constexpr std::size_t large = 1U << 18U;
  std::vector<Value> values_;
};

/// Replaces each terminal by its image, which is again a terminal. It remembers its results.
class Relabelling {
 public:
  explicit Relabelling(std::function<Bdd(Bdd)> image) : image_(std::move(image)) {}

  Bdd operator()(Bdd f) {
    if (const auto known = results_.find(f); known != results_.end()) return known->second;
    f.manager().budget().spend(3);
    if (f.is_terminal()) return results_.emplace(f, image_(f)).first->second;
    const Bdd low = (*this)(f.low());
    const Bdd high = (*this)(f.high());
    return results_.emplace(f, f.manager().node(f.variable(), low, high)).first->second;
  }

 private:
  std::function<Bdd(Bdd)> image_;
  HashMap<Bdd, Bdd> results_;
};

/// Whether at most `limit` paths lead to `true`. A cover has no more cubes than that.
inline bool has_few_paths(Bdd f, std::size_t limit) {
  HashMap<Bdd, std::size_t> paths{{f.manager().constant(true), 1}};
  for (const Bdd node : nodes_of(f)) {
    const std::size_t count = paths[node.low()] + paths[node.high()];
    if (count > limit) return false;
    paths[node] = count;
  }
  return true;
}

/// Runs `task` until it has spent `allowance` through `manager`. Returns whether it got to its end.
template <class Manager, class Task>
bool run_briefly(Manager& manager, Work allowance, Task task) {
  const Budget budget = manager.budget();
  manager.set_budget(Share(budget, allowance));
  bool has_ended = true;
  try {
    task();
  } catch (const LimitReached&) {  // but not bad_alloc, after which no table can be trusted
    has_ended = false;
  }
  manager.budget().settle();
  manager.set_budget(budget);
  if (!has_ended) budget.check();
  return has_ended;
}

}  // namespace minsynth
