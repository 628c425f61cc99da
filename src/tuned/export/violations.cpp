#include "tuned/export/violations.h"

#include <algorithm>
#include <cstddef>
#include <utility>
#include <vector>

#include "core/support/bdd_inspect.h"
#include "core/support/graph.h"
#include "tuned/encode/co_buchi.h"

namespace minsynth {
namespace {

std::vector<ViolationLoop> loops_of(const Violations& violations, const Budget& budget) {
  const auto vertex = [](BuchiState state) { return Vertex(state.index()); };
  Digraph graph(violations.size());
  for (const ViolationEdge& edge : violations.edges) {
    if (violations.is_live(edge)) graph[vertex(edge.source)].push_back(vertex(edge.target));
  }
  const Components components = strongly_connected_components(graph, budget);

  IdVector<ComponentId, ViolationLoop> candidates(components.members.size());
  for (const Vertex member : graph.ids()) {
    candidates[components.of[member]].states.emplace_back(member.index());
  }
  for (const ViolationEdge& edge : violations.edges) {
    const ComponentId component = components.of[vertex(edge.source)];
    if (!violations.is_live(edge) || component != components.of[vertex(edge.target)]) continue;
    ViolationLoop& loop = candidates[component];
    loop.edges.push_back(edge);
    // The edges of a state are consecutive.
    const bool is_listed = !loop.anchors.empty() && loop.anchors.back() == edge.source;
    if (edge.accepting && !is_listed) loop.anchors.push_back(edge.source);
  }

  std::vector<ViolationLoop> loops;
  for (ViolationLoop& loop : candidates) {
    if (!loop.anchors.empty()) loops.push_back(std::move(loop));
  }
  std::stable_sort(loops.begin(), loops.end(), [](const auto& a, const auto& b) {
    return a.states.front() < b.states.front();
  });
  return loops;
}

}  // namespace

void Violations::add(const BuchiAutomaton& automaton, const Signals& signals,
                     const Budget& budget) {
  const std::size_t offset = size();
  const auto shifted = [&](BuchiState state) { return BuchiState(offset + state.index()); };
  starts.push_back(shifted(BuchiAutomaton::initial));
  is_doomed.resize(offset + automaton.size(), false);
  for (const BuchiState state : automaton.states()) {
    for (const auto& [label, target, accepting] : automaton.edges[state]) {
      edges.push_back({shifted(state), labels.add(label), shifted(target), accepting});
    }
  }
  // Certificates name one input for each doomed state, so the environment must move first.
  const CoBuchiAutomaton game = co_buchi_of({automaton}, automaton.bdds, signals, Semantics::mealy);
  for (const auto& [state, letters] : doomed_states(game)) {
    const BuchiState own(offset + state.index() - game.initial.back().index());
    is_doomed[own] = true;
    doomed.push_back({own, pick_letter(for_all(game.outputs, letters))});
  }
  loops = loops_of(*this, budget);
}

}  // namespace minsynth
