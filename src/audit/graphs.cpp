#include "audit/graphs.h"

#include <algorithm>
#include <string>

namespace minsynth::audit {
namespace {

/// The entry whose index is the value of `bits`, of which the least significant comes first.
Wire selected(Wires entries, const Wires& bits, Logic& logic) {
  for (const Wire bit : bits) {
    if (entries.size() % 2 == 1) entries.push_back(wire_false);
    Wires halved;
    for (std::size_t even = 0; even < entries.size(); even += 2)
      halved.push_back(logic.choose(bit, entries[even + 1], entries[even]));
    entries = halved;
  }
  return entries[0];
}

Wire has_value(const Wires& bits, Number value, Logic& logic) {
  Wires literals;
  for (const Wire bit : bits) {
    literals.push_back(bit.negated_if(value % 2 == 0));
    value /= 2;
  }
  return logic.all_of(literals);
}

}  // namespace

DecisionNodes read_nodes(Text& text, std::size_t count, const char* what) {
  DecisionNodes nodes(2);
  while (text.accept("node")) {
    const Number id = text.number();
    if (id != nodes.size()) text.fail("expected node " + std::to_string(nodes.size()));
    nodes.push_back({text.number(count, what), text.number(id, "earlier node"),
                     text.number(id, "earlier node")});
    text.end_line();
  }
  return nodes;
}

std::vector<Bdd> functions_of(const DecisionNodes& nodes, const std::vector<Bdd>& tested,
                              Diagrams& diagrams) {
  std::vector<Bdd> functions{diagrams.constant(false), diagrams.constant(true)};
  while (functions.size() < nodes.size()) {
    const DecisionNode& node = nodes[functions.size()];
    functions.push_back(tested[node.tested].choose(functions[node.high], functions[node.low]));
  }
  return functions;
}

std::vector<Bdd> first_variables(Number count, Diagrams& diagrams) {
  std::vector<Bdd> variables;
  for (Variable variable = 0; variable < count; ++variable)
    variables.push_back(diagrams.variable(variable));
  return variables;
}

std::vector<Bdd> labels_of(const DecisionNodes& nodes, Number signal_count, Diagrams& diagrams) {
  return functions_of(nodes, first_variables(signal_count, diagrams), diagrams);
}

Wires wires_of(const DecisionNodes& nodes, Product& product) {
  Wires wires{wire_false, wire_true};
  while (wires.size() < nodes.size()) {
    const DecisionNode& node = nodes[wires.size()];
    wires.push_back(
        product.logic().choose(product.signals()[node.tested], wires[node.high], wires[node.low]));
  }
  return wires;
}

Graph read_graph(Text& text, const DecisionNodes& nodes, bool is_machine) {
  Graph graph{text.number(), {}};
  if (is_machine && graph.states == 0) text.fail("a part must have a state");
  text.end_line();
  while (text.accept("edge")) {
    const Edge edge{text.number(graph.states, "state"), text.number(nodes.size(), "node"),
                    text.number(graph.states, "state"), is_machine || text.accept("1")};
    if (!edge.is_accepting) text.expect("0");
    graph.edges.push_back(edge);
    text.end_line();
  }
  state_limit.check(graph.states);
  return graph;
}

/// The latches start at 0. If that is not the only start, state s is held as s + 1, and 0 has the
/// edges of all starts.
Part runs_of(const Graph& graph, const Numbers& starts, const Wires& labels, Number signal,
             Product& product) {
  Logic& logic = product.logic();
  // For speed alone: the state selects among the labels, so its bits stand just before `signal`, in
  // a range of ranks of their own.
  constexpr Number most_bits = 32;
  Place place{std::max<Number>(signal, 1) - 1, most_bits * (signal + 1)};
  const Number offset = starts == Numbers{0} ? 0 : 1;
  Part part;
  Wires state;
  Wires successor;
  for (Number rest = graph.states + offset - 1; rest > 0; rest /= 2) {
    // The most significant bit comes first in the order.
    part.latches.push_back(product.add_guessed_latch({place.beside, --place.rank}));
    state.push_back(part.latches.back().now);
    successor.push_back(part.latches.back().next);
  }
  // A free bit that each edge forces high unless it accepts. It is made when first needed.
  Wire is_postponed = wire_false;
  Wires leaving(graph.states + offset, wire_false);
  for (const Edge& edge : graph.edges) {
    if (!edge.is_accepting && is_postponed == wire_false) is_postponed = product.add_source(place);
    const Wire is_taken =
        logic.all_of({has_value(successor, edge.target + offset, logic), labels[edge.label],
                      edge.is_accepting ? wire_true : is_postponed});
    leaving[edge.source + offset] = logic.either(is_taken, leaving[edge.source + offset]);
  }
  for (const Number start : starts) {
    if (offset != 0) leaving[0] = logic.either(leaving[start + offset], leaving[0]);
  }
  part.constraints = {selected(leaving, state, logic)};
  if (is_postponed != wire_false) part.fairness = {!is_postponed};
  return part;
}

}  // namespace minsynth::audit
