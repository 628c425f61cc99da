/// Generalized Büchi automata, and how they become Büchi automata (section 3 takes both as given).
///
/// There are several acceptance sets, and a run must visit each of them infinitely often.
/// *Degeneralization* pairs each state with a counter that names the set which the run waits for.
/// An edge of that set moves the counter on, to the next set that the edge is not in, and the edge
/// accepts if the counter wraps around. So the counter wraps infinitely often if and only if no set
/// is awaited forever. With k sets the automaton grows at most k-fold (Choueka 1974).
#pragma once

#include <cstddef>
#include <memory>
#include <set>
#include <vector>

#include "buchi.h"

namespace minsynth {

using AcceptanceSet = Id<struct AcceptanceSetTag>;

/// An edge is in every acceptance set but the `missing` ones.
struct GeneralizedEdge {
  Bdd label;
  BuchiState target;
  std::set<AcceptanceSet> missing;
};

/// As BuchiAutomaton, but for the edges.
struct GeneralizedAutomaton {
  static constexpr BuchiState initial{0};

  std::shared_ptr<BddManager> bdds;
  IdVector<BuchiState, std::vector<GeneralizedEdge>> edges;
  IdVector<BuchiState, Formula> meaning;
  std::size_t set_count = 0;

  std::size_t size() const { return edges.size(); }
  IdRange<BuchiState> states() const { return edges.ids(); }
};

struct Degeneralized {
  BuchiAutomaton automaton;
  /// The state that each state is a copy of. Both accept the same words.
  IdVector<BuchiState, BuchiState> original;
};

Degeneralized degeneralize(const GeneralizedAutomaton& generalized);

}  // namespace minsynth
