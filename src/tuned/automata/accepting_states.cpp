/// Moving acceptance from edges to states.
///
/// A state is accepting as it is if all its edges within its component are. Any other accepting
/// edge leads to an accepting copy of its target instead. So the automaton at most doubles, and one
/// whose components accept on all edges or on none does not grow.
#include <algorithm>
#include <cstddef>
#include <utility>
#include <vector>

#include "tuned/automata/marked.h"
#include "tuned/automata/translate.h"

namespace minsynth {

BuchiAutomaton with_accepting_states(const BuchiAutomaton& automaton) {
  const AutomatonComponents components = components_of(as_marked(automaton));
  const auto is_inner = [&](BuchiState source, const BuchiEdge& edge) {
    return components.of[source] == components.of[edge.target];
  };
  IdVector<BuchiState, bool> accepts_anyway;
  IdVector<BuchiState, bool> needs_plain_copy(automaton.size(), false);
  for (const BuchiState state : automaton.states()) {
    const std::vector<BuchiEdge>& edges = automaton.edges[state];
    const auto accepts = [&](const BuchiEdge& e) { return e.accepting || !is_inner(state, e); };
    accepts_anyway.add(components.list[components.of[state]].is_accepting &&
                       std::all_of(edges.begin(), edges.end(), accepts));
    for (const BuchiEdge& edge : edges) {
      if (!is_inner(state, edge) || (edge.accepting && !accepts_anyway[state])) continue;
      needs_plain_copy[edge.target] = true;
    }
  }

  Numbering<BuchiState, std::pair<BuchiState, bool>> copies;
  // A run that enters a component may start in either copy, so it takes one that is there anyway.
  const auto entry = [&](BuchiState state) {
    const bool is_on_cycle = components.list[components.of[state]].has_cycle;
    return copies.number(
        {state, accepts_anyway[state] || (is_on_cycle && !needs_plain_copy[state])});
  };
  entry(BuchiAutomaton::initial);
  BuchiAutomaton result{automaton.bdds, {}, {}};
  while (result.size() < copies.size()) {
    const BuchiState copy = result.edges.add();
    const auto [state, is_accepting] = copies[copy];
    if (!automaton.meaning.empty()) result.meaning.add(automaton.meaning[state]);
    HashMap<BuchiState, std::size_t> position;
    for (const BuchiEdge& edge : automaton.edges[state]) {
      automaton.bdds->budget().spend(4);
      const bool marks = accepts_anyway[edge.target] || (edge.accepting && !accepts_anyway[state]);
      const BuchiState target =
          is_inner(state, edge) ? copies.number({edge.target, marks}) : entry(edge.target);
      const auto [slot, is_new] = position.try_emplace(target, result.edges[copy].size());
      if (is_new) result.edges[copy].push_back({edge.label, target, is_accepting});
      result.edges[copy][slot->second].label |= edge.label;
    }
  }
  return result;
}

}  // namespace minsynth
