/// Generalized Büchi automata with a mark for each letter, on which the tuned translation does most
/// of its work. The plain ones are in core/automata/generalized.h.
///
/// Here an edge may be in an acceptance set on only some of its letters. One edge then stands for
/// what would otherwise be one per combination of sets: the automaton of G F a1 & ... & G F an has
/// a single edge, not 2^n.
#pragma once

#include <cstddef>
#include <memory>
#include <vector>

#include "core/automata/generalized.h"
#include "core/support/graph.h"

namespace minsynth {

/// On `letters`, some or all of its label, an edge is not in `set`.
struct MissingMark {
  AcceptanceSet set;
  Bdd letters;
};

/// An edge is in every acceptance set, except where it says otherwise.
struct MarkedEdge {
  Bdd label;
  BuchiState target;
  std::vector<MissingMark> missing;  ///< by ascending set, and none without letters

  /// The letters on which this edge is not in `set`.
  Bdd letters_outside(AcceptanceSet set) const;
};

struct MarkedAutomaton {
  static constexpr BuchiState initial{0};

  std::shared_ptr<BddManager> bdds;
  IdVector<BuchiState, std::vector<MarkedEdge>> edges;
  IdVector<BuchiState, Formula> meaning;

  std::size_t size() const { return edges.size(); }
  IdRange<BuchiState> states() const { return edges.ids(); }
};

/// The core's construction, with each edge split by where the counter stops.
BuchiAutomaton degeneralize(const MarkedAutomaton& marked);

/// Removes all letters outside `letters`.
void narrow(MarkedEdge& edge, Bdd letters);

/// Adds the letters of `other`. A letter of both is in the acceptance sets of either: a run that
/// has this choice again and again can take turns.
void absorb(MarkedEdge& edge, const MarkedEdge& other);

/// Whether `edge` has each letter of `other`, and is in every set that `other` is in on it.
bool covers(const MarkedEdge& edge, const MarkedEdge& other);

/// One edge per target, by ascending target, and none without letters.
std::vector<MarkedEdge> merged_by_target(std::vector<MarkedEdge> edges);

/// A Büchi automaton is a generalized one with this acceptance set alone.
constexpr AcceptanceSet buchi_set{0};
MarkedAutomaton as_marked(const BuchiAutomaton& automaton);
/// `automaton` must have no acceptance set but `buchi_set`.
BuchiAutomaton as_buchi(const MarkedAutomaton& automaton);

/// Sends each edge to the `substitute` of its target, or drops it if that is invalid, and returns
/// the part that is reachable from the substitute of the initial state.
MarkedAutomaton redirected(const MarkedAutomaton& automaton,
                           const IdVector<BuchiState, BuchiState>& substitute);

/// The strongly connected components, numbered so that no edge leads to a higher one.
struct AutomatonComponents {
  struct Component {
    std::vector<BuchiState> states;
    bool has_cycle = false;
    /// Some run stays inside and visits every acceptance set.
    bool is_accepting = false;
    /// The acceptance sets that some edge inside misses, ascending.
    std::vector<AcceptanceSet> missed_sets;
  };

  IdVector<BuchiState, ComponentId> of;
  IdVector<ComponentId, Component> list;
};

AutomatonComponents components_of(const MarkedAutomaton& automaton);

}  // namespace minsynth
