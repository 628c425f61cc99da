/// Reduced ordered binary decision diagrams (Bryant 1986): our sets of letters.
///
/// A node tests one variable and has a branch for each value. Every path tests variables in the
/// manager's order, no node has equal branches, and no node exists twice. So each function has
/// exactly one diagram, and equality is a comparison of two numbers. Operations recurse on the
/// topmost variable and remember their results, which bounds the cost by the product of the sizes.
///
/// Besides `false` and `true`, a diagram may end in numbered leaves. It then maps each letter to a
/// number, which is how a deterministic automaton holds all edges of a state at once.
///
/// Nodes are never collected: a manager is an arena for one task, and results that outlive the
/// task are copied to another (core/support/bdd_transfer.h).
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <utility>
#include <vector>

#include "budget.h"
#include "hash.h"
#include "id.h"
#include "signals.h"

namespace minsynth {

/// Signal number i is variable number i. Variables beyond the signals belong to whoever adds them.
using BddVariable = Id<struct BddVariableTag>;
inline BddVariable variable_of(SignalId signal) {
  return BddVariable(signal.index());
}
inline SignalId signal_of(BddVariable variable) {
  return SignalId(variable.index());
}

/// A variable's position in the order; level 0 is tested first.
using BddLevel = Id<struct BddLevelTag>;
using BddNodeId = Id<struct BddNodeTag>;

class BddManager;

/// A handle, valid as long as its manager lives. Operands of one operation share a manager.
class Bdd {
 public:
  Bdd() = default;
  Bdd(BddManager& manager, BddNodeId id) : manager_(&manager), id_(id) {}

  bool is_false() const { return id_.index() == 0; }
  bool is_true() const { return id_.index() == 1; }
  /// `false`, `true` or a numbered leaf.
  bool is_terminal() const;
  std::uint32_t leaf_number() const;

  /// The variable at the root, and the branches for its values. Not for terminals.
  BddVariable variable() const;
  Bdd low() const;
  Bdd high() const;
  /// The level of the root. Terminals lie below every variable.
  BddLevel level() const;

  BddNodeId id() const { return id_; }
  BddManager& manager() const { return *manager_; }

  friend bool operator==(Bdd a, Bdd b) { return a.id_ == b.id_; }
  friend bool operator!=(Bdd a, Bdd b) { return a.id_ != b.id_; }

 private:
  BddManager* manager_ = nullptr;
  BddNodeId id_;
};

/// A set of variables to quantify, held as their conjunction.
struct VariableSet {
  Bdd cube;
};

class BddManager {
 public:
  /// Operations recurse once per variable; this keeps them within a small stack.
  static constexpr std::size_t max_variables = 4000;

  /// A manager for `signal_count` signals. Those in `order` are tested first, in that order; any
  /// other joins the end of the order when it is first used.
  BddManager(std::size_t signal_count, const std::vector<SignalId>& order, Budget budget);
  BddManager(const BddManager&) = delete;
  BddManager& operator=(const BddManager&) = delete;

  Bdd constant(bool value) { return {*this, BddNodeId(value ? 1 : 0)}; }
  Bdd leaf(std::uint32_t number);
  Bdd literal(BddVariable variable, bool value = true);
  Bdd literal(SignalId signal, bool value = true) { return literal(variable_of(signal), value); }
  /// The node that tests `variable`, which must lie above the roots of both branches.
  Bdd node(BddVariable variable, Bdd low, Bdd high);

  /// A fresh variable at the end of the order.
  BddVariable add_variable();
  VariableSet set_of(const std::vector<BddVariable>& variables);
  VariableSet set_of(const std::vector<SignalId>& signals);

  std::size_t signal_count() const { return signal_count_; }
  bool is_signal(BddVariable variable) const { return variable.index() < signal_count_; }
  /// The signals that have a place in the order, topmost first.
  std::vector<SignalId> signal_order() const;
  BddLevel level_of(BddVariable variable);
  std::size_t node_count() const { return nodes_.size(); }

  /// Operations spend from this budget, and leave the manager intact when it runs out.
  const Budget& budget() const { return budget_; }
  void set_budget(Budget budget) { budget_ = std::move(budget); }

 private:
  friend class Bdd;
  friend class BddOperations;

  struct Node {
    BddLevel level;
    BddNodeId low;
    BddNodeId high;
    BddNodeId next_in_bucket;
  };
  /// One remembered operation. A later one with the same hash overwrites it.
  struct Memo {
    BddNodeId first;
    BddNodeId second;
    BddNodeId third;
    BddNodeId result;
  };

  BddNodeId find_or_add(BddLevel level, BddNodeId low, BddNodeId high);
  std::size_t bucket_of(BddLevel level, BddNodeId low, BddNodeId high) const;
  void grow();

  std::size_t signal_count_;
  std::size_t variable_count_ = signal_count_;
  Budget budget_;
  HashMap<BddVariable, BddLevel> level_of_;  // sparse, for a few signals among thousands
  IdVector<BddLevel, BddVariable> variable_at_;
  std::vector<Node> nodes_;
  std::vector<BddNodeId> buckets_;
  std::vector<Memo> memos_;
};

inline BddLevel Bdd::level() const {
  return manager_->nodes_[id_.index()].level;
}
inline bool Bdd::is_terminal() const {
  return !level().valid();
}
inline std::uint32_t Bdd::leaf_number() const {
  return manager_->nodes_[id_.index()].low.index();
}
inline BddVariable Bdd::variable() const {
  return manager_->variable_at_[level()];
}
inline Bdd Bdd::low() const {
  return {*manager_, manager_->nodes_[id_.index()].low};
}
inline Bdd Bdd::high() const {
  return {*manager_, manager_->nodes_[id_.index()].high};
}

Bdd operator!(Bdd f);
Bdd operator&(Bdd f, Bdd g);
Bdd operator|(Bdd f, Bdd g);
Bdd operator^(Bdd f, Bdd g);
inline Bdd& operator&=(Bdd& f, Bdd g) {
  return f = f & g;
}
inline Bdd& operator|=(Bdd& f, Bdd g) {
  return f = f | g;
}
/// f & !g
Bdd operator-(Bdd f, Bdd g);
/// If `condition` then `high` else `low`. The branches may have numbered leaves.
Bdd ite(Bdd condition, Bdd high, Bdd low);

/// Whether f & g is satisfiable. Builds no node.
bool intersects(Bdd f, Bdd g);
/// Whether f implies g. Builds no node.
bool is_subset(Bdd f, Bdd g);

Bdd exists(VariableSet variables, Bdd f);
Bdd for_all(VariableSet variables, Bdd f);
/// exists(variables, f & g), without building the conjunction.
Bdd exists_both(VariableSet variables, Bdd f, Bdd g);

/// A function that agrees with `f` on `care` and is usually smaller (Coudert and Madre's
/// "restrict"). If `care` is a cube, this is the cofactor: `f` with those values filled in.
Bdd restrict_to(Bdd f, Bdd care);

}  // namespace minsynth

template <>
struct std::hash<minsynth::Bdd> {
  std::size_t operator()(minsynth::Bdd f) const noexcept { return f.id().index(); }
};
