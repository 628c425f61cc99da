// The decision nodes of a file, and graphs whose edges are labelled with them.
#pragma once

#include <array>
#include <cstddef>
#include <map>
#include <set>
#include <string>
#include <tuple>
#include <vector>

#include "audit/claims.h"

namespace minsynth::audit {

/// The signal and the two children of each node. Entries 0 and 1 mean nothing.
using NodeLines = std::vector<std::array<Number, 3>>;

/// All edges of a machine count as accepting.
struct Edge {
  Number source;
  Number label;  // a node of the file as it is read, and a Bdd in a Graph
  Number target;
  bool accepting;
};

/// The edges that leave each state. No label is empty.
using Graph = std::vector<std::vector<Edge>>;

struct GraphLines {
  Number states = 0;
  std::vector<Edge> edges;
};

inline NodeLines read_nodes(Text& text, std::size_t signals) {
  NodeLines nodes(2);
  for (; text.accept("node"); text.end_line()) {
    const Number id = text.number();
    if (id != nodes.size()) text.fail("expected node " + std::to_string(nodes.size()));
    nodes.push_back({text.number(signals, "signal"), text.number(id, "earlier node"),
                     text.number(id, "earlier node")});
  }
  return nodes;
}

/// Reads the number of states and the `edge` lines that follow.
inline GraphLines read_graph(Text& text, const NodeLines& nodes, bool is_machine) {
  GraphLines graph{text.number(), {}};
  if (is_machine && graph.states == 0) text.fail("a part must have a state");
  for (text.end_line(); text.accept("edge"); text.end_line()) {
    const Edge edge{text.number(graph.states, "state"), text.number(nodes.size(), "node"),
                    text.number(graph.states, "state"), is_machine || text.accept("1")};
    if (!edge.accepting) text.expect("0");
    graph.edges.push_back(edge);
  }
  return graph;
}

/// The function of each node. The nodes need be neither ordered nor reduced.
inline std::vector<Bdd> functions_of(const NodeLines& nodes, Diagrams& diagrams) {
  std::vector<Bdd> functions{bdd_false, bdd_true};
  for (std::size_t id = 2; id < nodes.size(); ++id) {
    const auto [signal, low, high] = nodes[id];
    functions.push_back(diagrams.ite(diagrams.variable(signal), functions[high], functions[low]));
  }
  return functions;
}

/// Edges that differ only in their labels become one.
inline Graph graph_of(const GraphLines& lines, const std::vector<Bdd>& functions,
                      Diagrams& diagrams) {
  state_limit.check(lines.states);
  std::map<std::tuple<Number, Number, bool>, Bdd> labels;
  for (const Edge& edge : lines.edges) {
    Bdd& label = labels[{edge.source, edge.target, edge.accepting}];
    label = diagrams.either(label, functions[edge.label]);
  }
  Graph graph(lines.states);
  for (const auto& [edge, label] : labels) {
    const auto [source, target, accepting] = edge;
    if (label != bdd_false) graph[source].push_back({source, label, target, accepting});
  }
  return graph;
}

/// The signals on which the labels depend.
inline std::set<Variable> support_of(const Graph& graph, Diagrams& diagrams) {
  Numbers labels;
  for (const std::vector<Edge>& edges : graph) {
    for (const Edge& edge : edges) labels.push_back(edge.label);
  }
  return diagrams.support_of(labels);
}

}  // namespace minsynth::audit
