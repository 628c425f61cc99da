/// The translation, step by step: rewrite the formula, explore its tableau, reduce that,
/// degeneralize, and reduce again. Every step keeps the language of every state, which is why each
/// state of the result still stands for a formula.
///
/// A run ends up in one strongly connected component, and only the edges there decide whether it
/// accepts. The pruning and the degeneralization below both rest on that.
#include "tuned/automata/translate.h"

#include <algorithm>
#include <cstddef>
#include <utility>
#include <vector>

#include "core/support/bdd_transfer.h"
#include "tuned/automata/simulation.h"
#include "tuned/automata/tableau.h"
#include "tuned/rewrite/simplify.h"

namespace minsynth {
namespace {

MarkedAutomaton explore_tableau(Formula formula, const std::shared_ptr<BddManager>& bdds) {
  SymbolicTableau tableau(formula, *bdds);
  MarkedAutomaton automaton{bdds, {}, {}};
  while (automaton.size() < tableau.size()) {
    const BuchiState state = automaton.edges.add();
    automaton.edges[state] = tableau.edges(tableau.expand(state, bdds->constant(true)));
    automaton.meaning.add(tableau.meaning(state));
  }
  return automaton;
}

/// Drops the states that reach no accepting component.
MarkedAutomaton without_useless_states(const MarkedAutomaton& automaton) {
  const AutomatonComponents components = components_of(automaton);
  IdVector<BuchiState, BuchiState> kept(automaton.size());
  for (const auto& component : components.list) {
    bool is_useful = component.is_accepting;
    for (const BuchiState state : component.states) {
      for (const MarkedEdge& edge : automaton.edges[state]) {
        is_useful = is_useful || kept[edge.target].valid();
      }
    }
    if (!is_useful) continue;
    for (const BuchiState state : component.states) kept[state] = state;
  }
  return redirected(automaton, kept);
}

/// Gives each accepting component only the sets that its edges miss, numbered from 0. All other
/// edges are in every set but the first, which takes the counter of `degeneralize` to 0 and holds
/// it there. So a component with k sets grows at most k-fold, and one that cannot accept not at all
/// (Babiak et al., "Compositional Approach to Suspension and Other Improvements to LTL
/// Translation", 2013).
MarkedAutomaton with_local_sets(const MarkedAutomaton& automaton) {
  const AutomatonComponents components = components_of(automaton);
  MarkedAutomaton result = automaton;
  for (const ComponentId id : components.list.ids()) {
    const auto& [states, has_cycle, is_accepting, sets] = components.list[id];
    for (const BuchiState state : states) {
      for (MarkedEdge& edge : result.edges[state]) {
        if (!is_accepting || components.of[edge.target] != id) {
          edge.missing = {{AcceptanceSet(0), edge.label}};
          continue;
        }
        std::vector<MissingMark> missing;
        for (std::size_t local = 0; local < sets.size(); ++local) {
          const Bdd letters = edge.letters_outside(sets[local]);
          if (!letters.is_false()) missing.push_back({AcceptanceSet(local), letters});
        }
        edge.missing = std::move(missing);
      }
    }
  }
  return result;
}

/// For a Büchi automaton: only the edges within accepting components stay accepting.
void accept_only_on_cycles(MarkedAutomaton& automaton) {
  const AutomatonComponents components = components_of(automaton);
  for (const BuchiState state : automaton.states()) {
    const ComponentId home = components.of[state];
    for (MarkedEdge& edge : automaton.edges[state]) {
      if (components.of[edge.target] != home || !components.list[home].is_accepting) {
        edge.missing = {{buchi_set, edge.label}};
      }
    }
  }
}

/// Fewer edges can leave fewer cycles, and so more states that simulate each other.
BuchiAutomaton reduced_buchi(MarkedAutomaton automaton) {
  constexpr int max_rounds = 3;
  for (int round = 0; round < max_rounds; ++round) {
    const std::size_t size_before = automaton.size();
    automaton = reduced_by_simulation(std::move(automaton));
    accept_only_on_cycles(automaton);
    automaton = without_useless_states(reduced_by_simulation(std::move(automaton)));
    if (automaton.size() == size_before) break;
  }
  accept_only_on_cycles(automaton);
  return as_buchi(automaton);
}

/// The tableau's variables and all intermediate results stay in a manager of their own.
BuchiAutomaton translate_apart(Formula formula, const BddManager& model) {
  const Budget& budget = model.budget();
  const auto bdds =
      std::make_shared<BddManager>(model.signal_count(), model.signal_order(), budget);
  const Formula simple = regroup(simplify(formula, budget), budget);
  const MarkedAutomaton automaton =
      reduced_by_simulation(without_useless_states(explore_tableau(simple, bdds)));
  return reduced_buchi(as_marked(degeneralize(with_local_sets(automaton))));
}

}  // namespace

BuchiAutomaton reduced_automaton(const BuchiAutomaton& automaton) {
  return reduced_buchi(without_useless_states(as_marked(automaton)));
}

BuchiAutomaton translate(Formula formula, std::shared_ptr<BddManager> bdds) {
  // Asking for a signal's level gives it a place in the order, which the other manager then copies.
  for (const SignalId signal : signals_of(formula)) bdds->level_of(variable_of(signal));
  BuchiAutomaton result = translate_apart(formula, *bdds);
  Substitution copy = transfer_to(*bdds);
  for (auto& edges : result.edges) {
    for (BuchiEdge& edge : edges) edge.label = copy(edge.label);
  }
  result.bdds = std::move(bdds);
  return result;
}

}  // namespace minsynth
