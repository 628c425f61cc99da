#include "product.h"

#include <algorithm>
#include <cstddef>
#include <string>
#include <utility>

#include "../automata/tableau.h"
#include "../support/bdd_inspect.h"
#include "../support/bdd_transfer.h"
#include "shortest_path.h"

namespace minsynth {
namespace {

Components product_components(const Product& product, const Budget& budget) {
  Digraph graph(product.edges.size());
  for (const Vertex vertex : graph.ids()) {
    graph[vertex].reserve(product.edges[vertex].size());
    for (const ProductEdge& edge : product.edges[vertex]) graph[vertex].push_back(edge.target);
  }
  return strongly_connected_components(graph, budget);
}

std::string annotation_text(const Annotation& annotation, const Product& product) {
  std::string text = "Annotation";
  for (const Vertex vertex : annotation.ids()) {
    const auto [t, q] = product.states[vertex];
    text += "\n  (t" + std::to_string(t.index()) + ", q" + std::to_string(q.index()) +
            "): " + std::to_string(annotation[vertex]);
  }
  return text;
}

}  // namespace

Product product_of(const Machine& machine, const BuchiAutomaton& automaton, const Budget& budget) {
  Substitution copy = transfer_to(*automaton.bdds);
  Numbering<Vertex, std::pair<StateId, BuchiState>> pairs;
  pairs.number({Machine::initial, BuchiAutomaton::initial});
  Product product{automaton.bdds, {}, {}};
  while (product.states.size() < pairs.size()) {
    const Vertex vertex = product.edges.add();
    const auto [t, q] = pairs[vertex];
    product.states.add({t, q});
    for (const Transition& transition : machine.transitions[t]) {
      budget.spend(2 + 2 * automaton.edges[q].size());
      const Bdd allowed =
          machine.bdds == automaton.bdds ? transition.label : copy(transition.label);
      for (const BuchiEdge& edge : automaton.edges[q]) {
        const Bdd label = allowed & edge.label;
        if (label.is_false()) continue;
        const Vertex target = pairs.number({transition.target, edge.target});
        product.edges[vertex].push_back({label, target, edge.accepting});
      }
    }
  }
  return product;
}

std::optional<Lasso> find_counterexample(const Product& product, const Budget& budget) {
  const Components components = product_components(product, budget);
  const auto edge_of = [&](PathStep step) { return product.edges[step.source][step.edge]; };
  const auto targets = [&](Vertex vertex) {
    std::vector<Vertex> result;
    result.reserve(product.edges[vertex].size());
    for (const ProductEdge& edge : product.edges[vertex]) result.push_back(edge.target);
    return result;
  };
  const auto accepts_on_cycle = [&](PathStep step, Vertex target) {
    return edge_of(step).accepting && components.of[step.source] == components.of[target];
  };
  std::vector<PathStep> path = shortest_path(Product::initial, targets, accepts_on_cycle, budget);
  if (path.empty()) return std::nullopt;

  const std::size_t prefix_length = path.size() - 1;
  const Vertex knot = path.back().source;
  if (const Vertex after = edge_of(path.back()).target; after != knot) {
    const auto closes = [&](PathStep, Vertex target) { return target == knot; };
    for (const PathStep step : shortest_path(after, targets, closes, budget)) path.push_back(step);
  }
  assert_that(edge_of(path.back()).target == knot, "an edge within a component lies on a cycle");

  Lasso word;
  for (const PathStep step : path) {
    auto& letters = word.size() < prefix_length ? word.prefix : word.loop;
    letters.push_back(pick_letter(edge_of(step).label));
  }
  return word;
}

std::optional<Annotation> annotate(const Product& product, const Budget& budget) {
  const Components components = product_components(product, budget);
  // The vertices of a component reach each other, so they share one bound.
  IdVector<ComponentId, std::uint32_t> bound(components.members.size(), 0);
  for (std::size_t index = bound.size(); index-- > 0;) {
    const ComponentId component(index);
    for (const Vertex vertex : components.members[component]) {
      budget.spend(1 + product.edges[vertex].size());
      for (const ProductEdge& edge : product.edges[vertex]) {
        const ComponentId next = components.of[edge.target];
        assert_that(next <= component, "a component is reached only from those already done");
        if (next == component && edge.accepting) return std::nullopt;
        bound[next] = std::max(bound[next], bound[component] + (edge.accepting ? 1U : 0U));
      }
    }
  }
  Annotation annotation;
  for (const ComponentId component : components.of) annotation.add(bound[component]);
  return annotation;
}

bool is_valid(const Annotation& annotation, const Product& product) {
  if (annotation.size() != product.states.size()) return false;
  for (const Vertex vertex : product.edges.ids()) {
    for (const ProductEdge& edge : product.edges[vertex]) {
      if (annotation[edge.target] < annotation[vertex]) return false;
      if (edge.accepting && annotation[edge.target] == annotation[vertex]) return false;
    }
  }
  return true;
}

bool satisfies(const Machine& machine, const Problem& problem, const Budget& budget) {
  budget.trace([] { return "Model checking"; });
  const Machine reachable = compacted(machine, budget);
  for (const StateId state : reachable.states()) {
    if (!unanswered_inputs(reachable, state).is_false()) return false;
  }
  if (problem.semantics == Semantics::moore && !is_moore(reachable)) return false;

  const Product product = product_of(reachable, violation_automaton(problem, budget), budget);
  const std::optional<Annotation> annotation = annotate(product, budget);
  if (!annotation) return false;
  budget.trace([&] { return annotation_text(*annotation, product); });
  assert_that(is_valid(*annotation, product), "the least annotation is valid");
  return true;
}

}  // namespace minsynth
