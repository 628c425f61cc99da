#include "tuned/check/game_check.h"

#include <cstddef>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "core/support/bdd_inspect.h"
#include "core/support/bdd_transfer.h"
#include "core/support/graph.h"
#include "core/support/hash.h"

namespace minsynth {
namespace {

struct ColouredEdge {
  Vertex source;
  Vertex target;
  Colour colour;
};

void require_of_strategy(bool holds, const char* fault) {
  if (!holds) throw SelfCheckFailed(std::string("the machine for the game ") + fault);
}

/// The reachable product, without the edges on which the automaton has decided for `winner`.
std::vector<ColouredEdge> product_with_game(const Machine& machine, Player winner,
                                            ParityAutomaton& automaton, std::size_t& size) {
  BddManager& bdds = automaton.successors(ParityAutomaton::initial).manager();
  Substitution in_game = transfer_to(bdds);
  const Bdd is_won = bdds.constant(winner == Player::system);
  std::vector<ColouredEdge> edges;
  Numbering<Vertex, std::pair<StateId, ParityState>> pairs;
  pairs.number({Machine::initial, ParityAutomaton::initial});
  for (size = 0; size < pairs.size(); ++size) {
    const Vertex source(size);
    const auto [state, position] = pairs[source];
    for (const auto& [label, target] : machine.transitions[state]) {
      const Bdd outcomes = ite(in_game(label), automaton.successors(position), is_won);
      std::vector<Bdd> ends{outcomes};
      for (const Bdd node : nodes_of(outcomes)) ends.insert(ends.end(), {node.low(), node.high()});
      bdds.budget().spend(ends.size());
      for (const Bdd end : ends) {
        if (!end.is_terminal() || end == is_won) continue;
        require_of_strategy(!end.is_true() && !end.is_false(), "makes a move that loses at once");
        const ParityEdge edge = automaton.edge(end);
        edges.push_back({source, pairs.number({target, edge.target}), edge.colour});
      }
    }
  }
  return edges;
}

bool has_cycle_with_least_colour(Colour least, const std::vector<ColouredEdge>& edges,
                                 std::size_t size, const Budget& budget) {
  Digraph graph(size);
  for (const auto& [source, target, colour] : edges) {
    if (!(colour < least)) graph[source].push_back(target);
  }
  const Components components = strongly_connected_components(graph, budget);
  for (const auto& [source, target, colour] : edges) {
    if (colour == least && components.of[source] == components.of[target]) return true;
  }
  return false;
}

}  // namespace

void verify_winning_machine(const Machine& machine, Semantics semantics, Player winner,
                            ParityAutomaton& automaton, const Budget& budget) {
  for (const StateId state : machine.states()) {
    require_of_strategy(unanswered_inputs(machine, state).is_false(), "lacks a transition");
  }
  require_of_strategy(semantics == Semantics::mealy || is_moore(machine), "looks ahead");
  std::size_t size = 0;
  const std::vector<ColouredEdge> edges = product_with_game(machine, winner, automaton, size);
  std::set<Colour> losing;
  for (const ColouredEdge& edge : edges) {
    if (is_even(edge.colour) != (winner == Player::system)) losing.insert(edge.colour);
  }
  for (const Colour colour : losing) {
    require_of_strategy(!has_cycle_with_least_colour(colour, edges, size, budget),
                        "has a cycle that loses");
  }
}

}  // namespace minsynth
