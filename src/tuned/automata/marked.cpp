#include "tuned/automata/marked.h"

#include <algorithm>
#include <cstddef>
#include <map>
#include <utility>

namespace minsynth {
namespace {

std::size_t count_acceptance_sets(const MarkedAutomaton& automaton) {
  std::size_t count = 0;
  for (const auto& edges : automaton.edges) {
    for (const MarkedEdge& edge : edges) {
      if (edge.missing.empty()) continue;
      count = std::max<std::size_t>(count, edge.missing.back().set.index() + 1);
    }
  }
  return count;
}

}  // namespace

Bdd MarkedEdge::letters_outside(AcceptanceSet set) const {
  const auto is_before = [](const MissingMark& mark, AcceptanceSet s) { return mark.set < s; };
  const auto mark = std::lower_bound(missing.begin(), missing.end(), set, is_before);
  const bool is_listed = mark != missing.end() && mark->set == set;
  return is_listed ? mark->letters : label.manager().constant(false);
}

BuchiAutomaton degeneralize(const MarkedAutomaton& marked) {
  const std::size_t sets = count_acceptance_sets(marked);
  Numbering<BuchiState, std::pair<BuchiState, AcceptanceSet>> copies;
  copies.number({MarkedAutomaton::initial, AcceptanceSet(0)});
  BuchiAutomaton buchi{marked.bdds, {}};

  while (buchi.size() < copies.size()) {
    const BuchiState copy = buchi.edges.add();
    const auto [state, awaited] = copies[copy];
    if (!marked.meaning.empty()) buchi.meaning.add(marked.meaning[state]);

    for (const MarkedEdge& edge : marked.edges[state]) {
      const auto connect = [&](Bdd letters, AcceptanceSet next, bool has_wrapped) {
        if (letters.is_false()) return;
        buchi.bdds->budget().spend(8);
        buchi.edges[copy].push_back({letters, copies.number({edge.target, next}), has_wrapped});
      };
      // The letters on which the edge is in all sets that the counter has passed.
      Bdd moving = edge.label;
      const std::size_t first = awaited.index();
      for (std::size_t counter = first; counter < first + sets && !moving.is_false(); ++counter) {
        const AcceptanceSet set(counter % sets);
        const Bdd stopping = moving & edge.letters_outside(set);
        connect(stopping, set, counter >= sets);
        moving = moving - stopping;
      }
      connect(moving, AcceptanceSet(0), true);  // In all sets, so any counter would do.
    }
  }
  assert_that(buchi.size() <= marked.size() * std::max<std::size_t>(sets, 1),
              "a state has at most one copy for each acceptance set");
  return buchi;
}

namespace {

void classify_component(const MarkedAutomaton& automaton, ComponentId id,
                        AutomatonComponents& components) {
  AutomatonComponents::Component& component = components.list[id];
  std::size_t inner_edges = 0;
  std::map<AcceptanceSet, std::size_t> edges_wholly_outside;
  for (const BuchiState state : component.states) {
    for (const MarkedEdge& edge : automaton.edges[state]) {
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

void narrow(MarkedEdge& edge, Bdd letters) {
  edge.label &= letters;
  for (MissingMark& mark : edge.missing) mark.letters &= letters;
  edge.missing.erase(std::remove_if(edge.missing.begin(), edge.missing.end(),
                                    [](const MissingMark& d) { return d.letters.is_false(); }),
                     edge.missing.end());
}

void absorb(MarkedEdge& edge, const MarkedEdge& other) {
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

bool covers(const MarkedEdge& edge, const MarkedEdge& other) {
  if (!is_subset(other.label, edge.label)) return false;
  for (const auto& [set, letters] : edge.missing) {
    if (!is_subset(letters & other.label, other.letters_outside(set))) return false;
  }
  return true;
}

std::vector<MarkedEdge> merged_by_target(std::vector<MarkedEdge> edges) {
  std::stable_sort(edges.begin(), edges.end(),
                   [](const auto& a, const auto& b) { return a.target < b.target; });
  std::vector<MarkedEdge> merged;
  for (MarkedEdge& edge : edges) {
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

MarkedAutomaton as_marked(const BuchiAutomaton& automaton) {
  MarkedAutomaton result{automaton.bdds, {}, automaton.meaning};
  for (const auto& buchi_edges : automaton.edges) {
    std::vector<MarkedEdge> edges;
    for (const auto& [label, target, accepting] : buchi_edges) {
      edges.push_back({label, target, {}});
      if (!accepting) edges.back().missing.push_back({buchi_set, label});
    }
    result.edges.add(merged_by_target(std::move(edges)));
  }
  return result;
}

BuchiAutomaton as_buchi(const MarkedAutomaton& automaton) {
  BuchiAutomaton result{automaton.bdds, {}, automaton.meaning};
  for (const auto& edges : automaton.edges) {
    const BuchiState state = result.edges.add();
    automaton.bdds->budget().spend(1 + edges.size());
    for (const MarkedEdge& edge : edges) {
      const Bdd plain = edge.letters_outside(buchi_set);
      if (!plain.is_false()) result.edges[state].push_back({plain, edge.target, false});
      if (plain != edge.label)
        result.edges[state].push_back({edge.label - plain, edge.target, true});
    }
  }
  return result;
}

MarkedAutomaton redirected(const MarkedAutomaton& automaton,
                           const IdVector<BuchiState, BuchiState>& substitute) {
  MarkedAutomaton result{automaton.bdds, {}, {}};
  Numbering<BuchiState, BuchiState> reached;
  const BuchiState start = substitute[MarkedAutomaton::initial];
  reached.number(start.valid() ? start : MarkedAutomaton::initial);
  while (result.size() < reached.size()) {
    const BuchiState state = reached[BuchiState(result.size())];
    std::vector<MarkedEdge> edges;
    for (const auto& [label, target, missing_marks] : automaton.edges[state]) {
      if (!substitute[target].valid() || label.is_false()) continue;
      edges.push_back({label, reached.number(substitute[target]), missing_marks});
    }
    result.edges.add(merged_by_target(std::move(edges)));
    if (!automaton.meaning.empty()) result.meaning.add(automaton.meaning[state]);
  }
  return result;
}

AutomatonComponents components_of(const MarkedAutomaton& automaton) {
  Digraph graph;
  for (const auto& edges : automaton.edges) {
    const Vertex vertex = graph.add();
    for (const MarkedEdge& edge : edges) graph[vertex].emplace_back(edge.target.index());
  }
  const Components found = strongly_connected_components(graph, automaton.bdds->budget());
  AutomatonComponents components;
  components.list.resize(found.members.size());
  for (const ComponentId id : found.of) components.list[id].states.push_back(components.of.add(id));
  for (const ComponentId id : components.list.ids()) classify_component(automaton, id, components);
  return components;
}

}  // namespace minsynth
