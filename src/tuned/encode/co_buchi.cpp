#include "tuned/encode/co_buchi.h"

#include <algorithm>
#include <cstddef>
#include <memory>
#include <utility>
#include <vector>

#include "core/support/bdd_inspect.h"
#include "core/support/hash.h"

namespace minsynth {
namespace {

Digraph graph_of_states(const CoBuchiAutomaton& automaton) {
  Digraph graph;
  for (const CoBuchiNode& node : automaton.of) {
    const Vertex source = graph.add();
    for (const BuchiEdge& edge : node.edges) graph[source].emplace_back(edge.target.index());
  }
  return graph;
}

/// Solves the Büchi game of `doomed_states` one component at a time, successors first, by the usual
/// nested fixed point.
class DoomGame {
 public:
  explicit DoomGame(const CoBuchiAutomaton& automaton)
      : automaton_(automaton), assumed_(automaton.size(), false), won_(automaton.size(), false) {}

  std::vector<DoomedState> solve() {
    const Components components =
        strongly_connected_components(graph_of_states(automaton_), automaton_.bdds->budget());
    std::vector<DoomedState> doomed;
    for (const std::vector<Vertex>& vertices : components.members) {
      BuchiStateSet members;
      for (const Vertex vertex : vertices) members.emplace_back(vertex.index());
      for (const DoomedState& state : solve_component(members)) doomed.push_back(state);
    }
    return doomed;
  }

 private:
  /// The greatest fixed point: assumes that the environment wins everywhere, and drops the states
  /// from which it cannot force an accepting edge into a state where that is still assumed.
  std::vector<DoomedState> solve_component(const BuchiStateSet& members) {
    for (const BuchiState state : members) assumed_[state] = true;
    for (std::size_t assumed = members.size();;) {
      std::vector<DoomedState> won = attract(members);
      if (won.size() == assumed) return won;
      assumed = won.size();
      for (const BuchiState state : members) assumed_[state] = won_[state];
    }
  }

  /// The least fixed point, in the order in which the states join it.
  std::vector<DoomedState> attract(const BuchiStateSet& members) {
    for (const BuchiState state : members) won_[state] = false;
    std::vector<DoomedState> won;
    for (bool grown = true; grown;) {
      grown = false;
      for (const BuchiState state : members) {
        if (!assumed_[state] || won_[state]) continue;
        const Bdd letters = progress_from(state);
        if (!automaton_.environment_forces(letters)) continue;
        won.push_back({state, letters});
        won_[state] = grown = true;
      }
    }
    return won;
  }

  Bdd progress_from(BuchiState state) const {
    const CoBuchiNode& node = automaton_.of[state];
    automaton_.bdds->budget().spend(1 + node.edges.size());
    Bdd letters = node.forbidden;
    for (const auto& [label, target, accepting] : node.edges) {
      if (won_[target] || (accepting && assumed_[target])) letters |= label;
    }
    if (letters.is_false()) return letters;
    return letters | automaton_.of[CoBuchiAutomaton::permanent].forbidden;
  }

  const CoBuchiAutomaton& automaton_;
  IdVector<BuchiState, bool> assumed_;
  IdVector<BuchiState, bool> won_;
};

/// Turns each edge to a doomed state into forbidden letters. A doomed state forbids all letters.
/// This changes no machine's correctness, and often leaves a pure safety problem.
void forbid_doomed_states(CoBuchiAutomaton& automaton) {
  IdVector<BuchiState, bool> is_doomed(automaton.size(), false);
  for (const DoomedState& doomed : doomed_states(automaton)) is_doomed[doomed.state] = true;
  for (const BuchiState state : automaton.ids()) {
    CoBuchiNode& node = automaton.of[state];
    if (is_doomed[state]) node.forbidden = automaton.bdds->constant(true);
    for (const BuchiEdge& edge : std::exchange(node.edges, {})) {
      if (is_doomed[edge.target]) {
        node.forbidden |= edge.label;
      } else {
        node.edges.push_back(edge);
      }
    }
  }
}

void mark_accepting_components(CoBuchiAutomaton& automaton) {
  const Components all =
      strongly_connected_components(graph_of_states(automaton), automaton.bdds->budget());
  const auto component_of = [&](BuchiState state) { return all.of[Vertex(state.index())]; };
  IdVector<ComponentId, ComponentId> number(all.members.size());
  automaton.components = {};
  for (const BuchiState source : automaton.ids()) {
    const ComponentId component = component_of(source);
    for (const BuchiEdge& edge : automaton.of[source].edges) {
      if (edge.accepting && component_of(edge.target) == component && !number[component].valid()) {
        number[component] = automaton.components.add();
      }
    }
  }
  for (const BuchiState state : automaton.ids()) {
    const ComponentId component = automaton.of[state].component = number[component_of(state)];
    if (component.valid()) automaton.components[component].push_back(state);
  }
}

/// Merges the initial states that a run never has to leave into the permanent one.
void merge_lasting_states(CoBuchiAutomaton& automaton) {
  CoBuchiNode& permanent = automaton.of[CoBuchiAutomaton::permanent];
  IdVector<BuchiState, bool> lasts(automaton.size(), false);
  BuchiStateSet others;
  for (const BuchiState state : automaton.initial) {
    const CoBuchiNode& node = automaton.of[state];
    lasts[state] = state != CoBuchiAutomaton::permanent && !node.component.valid() &&
                   (automaton.loop_letters(state) | node.forbidden).is_true();
    if (lasts[state]) {
      permanent.forbidden |= node.forbidden;
      permanent.edges.insert(permanent.edges.end(), node.edges.begin(), node.edges.end());
    } else {
      others.push_back(state);
    }
  }
  automaton.initial = others;
  const auto is_needless = [&](const BuchiEdge& edge) { return lasts[edge.target]; };
  for (CoBuchiNode& node : automaton.of) {
    std::vector<BuchiEdge>& edges = node.edges;
    edges.erase(std::remove_if(edges.begin(), edges.end(), is_needless), edges.end());
  }
}

/// Drops the edges that only forbidden letters take, and the states that are then unreachable.
void drop_unreachable_states(CoBuchiAutomaton& automaton) {
  const Bdd never = automaton.of[CoBuchiAutomaton::permanent].forbidden;
  Numbering<BuchiState, BuchiState> reached;
  for (BuchiState& state : automaton.initial) state = reached.number(state);
  IdVector<BuchiState, CoBuchiNode> kept;
  while (kept.size() < reached.size()) {
    const CoBuchiNode& old = automaton.of[reached[BuchiState(kept.size())]];
    CoBuchiNode& node = kept[kept.add({old.forbidden, {}, ComponentId()})];
    for (const auto& [label, target, accepting] : old.edges) {
      if (is_subset(label - old.forbidden, never)) continue;
      node.edges.push_back({label, reached.number(target), accepting});
    }
  }
  automaton.of = std::move(kept);
}

}  // namespace

bool CoBuchiAutomaton::environment_forces(Bdd letters) const {
  if (semantics == Semantics::moore) return exists(inputs, letters).is_true();
  return !for_all(outputs, letters).is_false();
}

Bdd CoBuchiAutomaton::loop_letters(BuchiState state) const {
  if (state == permanent) return bdds->constant(true);
  bdds->budget().spend(of[state].edges.size());
  Bdd letters = bdds->constant(false);
  for (const BuchiEdge& edge : of[state].edges) {
    if (edge.target == state) letters |= edge.label;
  }
  return letters;
}

Bdd CoBuchiAutomaton::trap_behind(const BuchiEdge& edge) const {
  bdds->budget().spend(of[edge.target].edges.size());
  Bdd letters = bdds->constant(false);
  for (const auto& [label, target, accepting] : of[edge.target].edges) {
    if (target == edge.target && accepting) letters |= label;
  }
  return letters & edge.label;
}

CoBuchiAutomaton co_buchi_of(const std::vector<BuchiAutomaton>& parts,
                             std::shared_ptr<BddManager> bdds, const Signals& signals,
                             Semantics semantics) {
  CoBuchiAutomaton result;
  result.bdds = std::move(bdds);
  result.signals = signals;
  result.semantics = semantics;
  result.inputs = result.bdds->set_of(used_among(signals.inputs(), *result.bdds));
  result.outputs = result.bdds->set_of(used_among(signals.outputs(), *result.bdds));
  const Bdd nothing = result.bdds->constant(false);
  result.initial = {result.of.add({nothing, {}, ComponentId()})};
  for (const BuchiAutomaton& part : parts) {
    assert_that(part.bdds == result.bdds, "automata that are united share a manager");
    const std::size_t offset = result.size();
    result.initial.emplace_back(offset);
    for (std::vector<BuchiEdge> edges : part.edges) {
      for (BuchiEdge& edge : edges) edge.target = BuchiState(offset + edge.target.index());
      result.of.add({nothing, std::move(edges), ComponentId()});
    }
  }
  return result;
}

std::vector<DoomedState> doomed_states(const CoBuchiAutomaton& automaton) {
  return DoomGame(automaton).solve();
}

CoBuchiAutomaton reduced(CoBuchiAutomaton automaton, bool forbid_doomed) {
  // Each step helps the other: a `G` lasts once its violations are forbidden, and what it forbids
  // at every step dooms more states.
  for (int round = 0; round < 2; ++round) {
    if (forbid_doomed) forbid_doomed_states(automaton);
    mark_accepting_components(automaton);
    merge_lasting_states(automaton);
    drop_unreachable_states(automaton);
  }
  mark_accepting_components(automaton);
  assert_that(automaton.initial.front() == CoBuchiAutomaton::permanent,
              "the permanent state is initial");
  return automaton;
}

}  // namespace minsynth
