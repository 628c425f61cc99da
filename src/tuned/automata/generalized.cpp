#include "tuned/automata/generalized.h"

#include <algorithm>
#include <cstddef>
#include <map>
#include <utility>

namespace minsynth {
namespace {

void classify_component(const GeneralizedAutomaton& automaton, ComponentId id,
                        AutomatonComponents& components) {
  AutomatonComponents::Component& component = components.list[id];
  std::size_t inner_edges = 0;
  std::map<AcceptanceSet, std::size_t> edges_wholly_outside;
  for (const BuchiState state : component.states) {
    for (const GeneralizedEdge& edge : automaton.edges[state]) {
      if (components.of[edge.target] != id) continue;
      automaton.bdds->budget().spend(1 + edge.missing.size());
      ++inner_edges;
      for (const auto& [set, letters] : edge.missing) {
        edges_wholly_outside[set] += letters == edge.label ? 1U : 0U;
      }
    }
  }
  component.has_cycle = component.is_accepting = inner_edges > 0;
  for (const auto& [set, count] : edges_wholly_outside) {
    component.missed_sets.push_back(set);
    if (count == inner_edges) component.is_accepting = false;
  }
}

}  // namespace

void narrow(GeneralizedEdge& edge, Bdd letters) {
  edge.label &= letters;
  for (MissingMark& mark : edge.missing) mark.letters &= letters;
  edge.missing.erase(std::remove_if(edge.missing.begin(), edge.missing.end(),
                                    [](const MissingMark& d) { return d.letters.is_false(); }),
                     edge.missing.end());
}

void absorb(GeneralizedEdge& edge, const GeneralizedEdge& other) {
  edge.label.manager().budget().spend(1 + edge.missing.size() + other.missing.size());
  const Bdd none = edge.label.manager().constant(false);
  std::vector<MissingMark> joint;
  auto mine = edge.missing.begin();
  auto theirs = other.missing.begin();
  while (mine != edge.missing.end() || theirs != other.missing.end()) {
    const AcceptanceSet my_set = mine == edge.missing.end() ? AcceptanceSet() : mine->set;
    const AcceptanceSet their_set = theirs == other.missing.end() ? AcceptanceSet() : theirs->set;
    const AcceptanceSet set = std::min(my_set, their_set);
    const Bdd here = my_set == set ? (mine++)->letters : none;
    const Bdd there = their_set == set ? (theirs++)->letters : none;
    const Bdd on_their_letters = ite(edge.label, here & there, there);
    const Bdd letters = ite(other.label, on_their_letters, here);
    if (!letters.is_false()) joint.push_back({set, letters});
  }
  edge.missing = std::move(joint);
  edge.label |= other.label;
}

bool covers(const GeneralizedEdge& edge, const GeneralizedEdge& other) {
  if (!is_subset(other.label, edge.label)) return false;
  for (const auto& [set, letters] : edge.missing) {
    if (!is_subset(letters & other.label, other.letters_outside(set))) return false;
  }
  return true;
}

std::vector<GeneralizedEdge> merged_by_target(std::vector<GeneralizedEdge> edges) {
  std::stable_sort(edges.begin(), edges.end(),
                   [](const auto& a, const auto& b) { return a.target < b.target; });
  std::vector<GeneralizedEdge> merged;
  for (GeneralizedEdge& edge : edges) {
    edge.label.manager().budget().spend(4);
    if (edge.label.is_false()) continue;
    if (!merged.empty() && merged.back().target == edge.target) {
      absorb(merged.back(), edge);
    } else {
      merged.push_back(std::move(edge));
    }
  }
  return merged;
}

GeneralizedAutomaton as_generalized(const BuchiAutomaton& automaton) {
  GeneralizedAutomaton result{automaton.bdds, {}, automaton.meaning};
  for (const auto& buchi_edges : automaton.edges) {
    std::vector<GeneralizedEdge> edges;
    for (const auto& [label, target, accepting] : buchi_edges) {
      edges.push_back({label, target, {}});
      if (!accepting) edges.back().missing.push_back({buchi_set, label});
    }
    result.edges.add(merged_by_target(std::move(edges)));
  }
  return result;
}

BuchiAutomaton as_buchi(const GeneralizedAutomaton& automaton) {
  BuchiAutomaton result{automaton.bdds, {}, automaton.meaning};
  for (const auto& edges : automaton.edges) {
    const BuchiState state = result.edges.add();
    automaton.bdds->budget().spend(1 + edges.size());
    for (const GeneralizedEdge& edge : edges) {
      const Bdd plain = edge.letters_outside(buchi_set);
      if (!plain.is_false()) result.edges[state].push_back({plain, edge.target, false});
      if (plain != edge.label)
        result.edges[state].push_back({edge.label - plain, edge.target, true});
    }
  }
  return result;
}

GeneralizedAutomaton redirected(const GeneralizedAutomaton& automaton,
                                const IdVector<BuchiState, BuchiState>& substitute) {
  GeneralizedAutomaton result{automaton.bdds, {}, {}};
  Numbering<BuchiState, BuchiState> reached;
  const BuchiState start = substitute[GeneralizedAutomaton::initial];
  reached.number(start.valid() ? start : GeneralizedAutomaton::initial);
  while (result.size() < reached.size()) {
    const BuchiState state = reached[BuchiState(result.size())];
    std::vector<GeneralizedEdge> edges;
    for (const auto& [label, target, missing_marks] : automaton.edges[state]) {
      if (!substitute[target].valid() || label.is_false()) continue;
      edges.push_back({label, reached.number(substitute[target]), missing_marks});
    }
    result.edges.add(merged_by_target(std::move(edges)));
    if (!automaton.meaning.empty()) result.meaning.add(automaton.meaning[state]);
  }
  return result;
}

AutomatonComponents components_of(const GeneralizedAutomaton& automaton) {
  Digraph graph;
  for (const auto& edges : automaton.edges) {
    const Vertex vertex = graph.add();
    for (const GeneralizedEdge& edge : edges) graph[vertex].emplace_back(edge.target.index());
  }
  const Components found = strongly_connected_components(graph, automaton.bdds->budget());
  AutomatonComponents components;
  components.list.resize(found.members.size());
  for (const ComponentId id : found.of) components.list[id].states.push_back(components.of.add(id));
  for (const ComponentId id : components.list.ids()) classify_component(automaton, id, components);
  return components;
}

}  // namespace minsynth
