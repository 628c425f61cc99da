/// Nondeterministic Büchi automata (section 3). An edge is labelled with a set of letters.
#pragma once

#include <cstddef>
#include <memory>
#include <vector>

#include "../ltl/formula.h"
#include "../support/bdd.h"
#include "../support/id.h"

namespace minsynth {

using BuchiState = Id<struct BuchiStateTag>;

struct BuchiEdge {
  Bdd label;
  BuchiState target;
  bool accepting = false;
};

/// Accepts a word if some run on it takes accepting edges infinitely often. The paper marks states;
/// marking edges says the same (mark the edges that leave them) and often needs fewer states.
struct BuchiAutomaton {
  static constexpr BuchiState initial{0};

  std::shared_ptr<BddManager> bdds;
  /// Never empty: the automaton of the empty language has one state and no edge.
  IdVector<BuchiState, std::vector<BuchiEdge>> edges;
  /// For each state, a formula for the words accepted from there; empty if that is not known.
  IdVector<BuchiState, Formula> meaning{};

  std::size_t size() const { return edges.size(); }
  IdRange<BuchiState> states() const { return edges.ids(); }

  /// Whether `state` has an accepting loop on every letter, and so accepts every word.
  bool is_accepting_sink(BuchiState state) const {
    for (const auto& [label, target, accepting] : edges[state]) {
      if (target == state && accepting && label.is_true()) return true;
    }
    return false;
  }
};

}  // namespace minsynth
