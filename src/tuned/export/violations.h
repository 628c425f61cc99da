/// Büchi automata for words that a machine must not produce, prepared for the encodings that leave
/// the program: certificates and exports.
///
/// A machine is wrong if its product with an automaton has a cycle through an accepting edge.
/// Forbidding cycles is the costly part of any encoding, and two analyses confine it. A state is
/// *doomed* if the environment can force acceptance from it (tuned/encode/co_buchi.h); it is
/// enough to forbid reaching it. That settles safety properties, even under fairness assumptions.
/// Of the other states, only *loops* matter: strongly connected components with an accepting edge
/// inside.
#pragma once

#include <cstddef>
#include <vector>

#include "core/automata/buchi.h"
#include "core/support/bdd.h"

namespace minsynth {

using DecisionNodeId = Id<struct DecisionNodeTag>;

struct DecisionNode {
  SignalId signal;
  DecisionNodeId low;
  DecisionNodeId high;
};

/// Sets of letters as a plain table of BDD nodes, the form in which they leave the program.
/// Each node comes after its branches, and keeps its number when more are added.
class DecisionNodes {
 public:
  static constexpr DecisionNodeId falsity{0};
  static constexpr DecisionNodeId truth{1};

  /// The node of `label`, a function of the signals. All labels must come from one manager.
  DecisionNodeId add(Bdd label) {
    if (label.is_terminal()) return label.is_true() ? truth : falsity;
    if (const auto known = id_of_.find(label); known != id_of_.end()) return known->second;
    label.manager().budget().spend(2);
    const DecisionNodeId low = add(label.low());
    const DecisionNodeId high = add(label.high());
    const DecisionNodeId id = nodes_.add({signal_of(label.variable()), low, high});
    inner_.push_back(id);
    return id_of_[label] = id;
  }

  const DecisionNode& operator[](DecisionNodeId id) const { return nodes_[id]; }
  std::size_t size() const { return nodes_.size(); }
  IdRange<DecisionNodeId> ids() const { return nodes_.ids(); }
  /// All nodes but the two constants.
  const std::vector<DecisionNodeId>& inner() const { return inner_; }

 private:
  IdVector<DecisionNodeId, DecisionNode> nodes_{2};
  std::vector<DecisionNodeId> inner_;
  HashMap<Bdd, DecisionNodeId> id_of_;
};

struct ViolationEdge {
  BuchiState source;
  DecisionNodeId label;
  BuchiState target;
  bool accepting = false;
};

/// With these inputs and any outputs, an edge leads from `state` to a doomed state that is listed
/// earlier, or an accepting edge leads to any doomed state.
struct DoomWitness {
  BuchiState state;
  Letter inputs;
};

struct ViolationLoop {
  std::vector<BuchiState> states;
  /// Those of the states that an accepting edge leaves for one of them.
  std::vector<BuchiState> anchors;
  /// The edges between the states.
  std::vector<ViolationEdge> edges;
};

/// The disjoint union of some automata. Adding one changes nothing that was there.
struct Violations {
  DecisionNodes labels;
  std::vector<ViolationEdge> edges;
  /// The initial state of each automaton, which is also the offset of its states.
  std::vector<BuchiState> starts;
  std::vector<DoomWitness> doomed;
  IdVector<BuchiState, bool> is_doomed;
  std::vector<ViolationLoop> loops;

  std::size_t size() const { return is_doomed.size(); }
  bool is_live(const ViolationEdge& edge) const {
    return !is_doomed[edge.source] && !is_doomed[edge.target];
  }

  /// All automata must share one manager.
  void add(const BuchiAutomaton& automaton, const Signals& signals, const Budget& budget);
};

}  // namespace minsynth
