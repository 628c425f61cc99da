/// The universal co-Büchi automaton of a specification, as the tuned encoding sees it.
///
/// It is the union of the Büchi automata of the negated conjuncts, read dually: a machine is
/// correct if *every* run on each of its words takes accepting edges only *finitely* often
/// (Kupferman and Vardi, "Safraless Decision Procedures", 2005). So after a word the automaton is
/// in a set of states, and the machine must satisfy them all. Three reductions keep it small:
///
/// - A letter that leads to a doomed state is *forbidden*, and needs no edge.
/// - The states that are in the set at every step, as those of `G ...` are, become one, the
///   *permanent* state.
/// - Only inside a component with an accepting edge can a run accept, so only there do the paper's
///   counters have anything to count.
#pragma once

#include <cstddef>
#include <memory>
#include <vector>

#include "core/automata/buchi.h"
#include "core/support/graph.h"

namespace minsynth {

/// What the automaton holds for one state.
struct CoBuchiNode {
  Bdd forbidden;
  std::vector<BuchiEdge> edges;
  /// Invalid unless the state lies on a cycle with an accepting edge.
  ComponentId component;
};

/// Ascending, without repetition.
using BuchiStateSet = std::vector<BuchiState>;

struct CoBuchiAutomaton {
  /// The automaton is in it at every step, although no edge leads to it.
  static constexpr BuchiState permanent{0};

  std::shared_ptr<BddManager> bdds;
  Signals signals;
  Semantics semantics = Semantics::mealy;
  VariableSet inputs;
  VariableSet outputs;

  IdVector<BuchiState, CoBuchiNode> of;
  /// Includes `permanent`.
  BuchiStateSet initial;
  /// The strongly connected components that hold an accepting edge, once it is `reduced`.
  IdVector<ComponentId, BuchiStateSet> components;

  std::size_t size() const { return of.size(); }
  IdRange<BuchiState> ids() const { return of.ids(); }

  /// Whether `edge` of `source` can be part of an accepting cycle.
  bool is_recurrent(BuchiState source, const BuchiEdge& edge) const {
    return of[source].component.valid() && of[source].component == of[edge.target].component;
  }
  /// Whether the environment can make the next letter one of `letters`, whatever the system does.
  bool environment_forces(Bdd letters) const;
  /// The letters on which the automaton stays in `state`, among others.
  Bdd loop_letters(BuchiState state) const;
  /// The letters that take `edge`, and an accepting loop at its target. Once the automaton is in
  /// the source, no correct machine stays within them for ever.
  Bdd trap_behind(const BuchiEdge& edge) const;
};

/// Rejects the words that one of `parts` accepts. It has the permanent state, still without edges,
/// and then the states of each part in their order. All labels belong to `bdds`, whose budget pays.
CoBuchiAutomaton co_buchi_of(const std::vector<BuchiAutomaton>& parts,
                             std::shared_ptr<BddManager> bdds, const Signals& signals,
                             Semantics semantics);

struct DoomedState {
  BuchiState state;
  /// The environment can force one of these. Each is forbidden, or takes an edge to a doomed state
  /// that is listed earlier, or an accepting edge to any doomed state.
  Bdd letters;
};

/// States from which the environment forces an accepting run against any machine.
///
/// The plainest is an accepting sink. More often a guarantee has been broken, and the environment
/// only has to keep its assumptions. It surely can if it wins this Büchi game: the players make a
/// letter, the environment picks an edge for it, and it wins by a forbidden letter or by infinitely
/// many accepting edges.
std::vector<DoomedState> doomed_states(const CoBuchiAutomaton& automaton);

/// With the three reductions above, and the same correct machines.
CoBuchiAutomaton reduced(CoBuchiAutomaton automaton, bool forbid_doomed);

}  // namespace minsynth
