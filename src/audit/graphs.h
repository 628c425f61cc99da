// The decision nodes of a file, and graphs whose edges are labelled with them.
#pragma once

#include <cstddef>
#include <vector>

#include "audit/diagrams.h"
#include "audit/product.h"
#include "audit/text.h"

namespace minsynth::audit {

/// "If `tested` then `high` else `low`". They need be neither ordered nor reduced.
struct DecisionNode {
  Number tested = 0;
  Number low = 0;
  Number high = 0;
};

/// The entries 0 and 1 stand for false and true.
using DecisionNodes = std::vector<DecisionNode>;

/// The `node` lines, which test one of `count` things of the kind `what`.
DecisionNodes read_nodes(Text& text, std::size_t count, const char* what);

/// The variables from 0 to `count` - 1.
std::vector<Bdd> first_variables(Number count, Diagrams& diagrams);

/// The function of each node, given those of the things that they test.
std::vector<Bdd> functions_of(const DecisionNodes& nodes, const std::vector<Bdd>& tested,
                              Diagrams& diagrams);
/// The same for labels, where signal s is the variable s.
std::vector<Bdd> labels_of(const DecisionNodes& nodes, Number signal_count, Diagrams& diagrams);
/// The same as wires of a product.
Wires wires_of(const DecisionNodes& nodes, Product& product);

/// All edges of a machine count as accepting.
struct Edge {
  Number source;
  /// A decision node.
  Number label;
  Number target;
  bool is_accepting;
};

struct Graph {
  Number states = 0;
  std::vector<Edge> edges;
};

/// The number of states, and the `edge` lines that follow.
Graph read_graph(Text& text, const DecisionNodes& nodes, bool is_machine);

/// The part whose fair runs are the paths from `starts` with infinitely many accepting edges. Its
/// latches hold the state in binary. `signal` is the first one that its labels test.
Part runs_of(const Graph& graph, const Numbers& starts, const Wires& labels, Number signal,
             Product& product);

}  // namespace minsynth::audit
