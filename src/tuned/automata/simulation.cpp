#include "tuned/automata/simulation.h"
#include "tuned/support/effort.h"

#include <algorithm>
#include <cstddef>
#include <optional>
#include <vector>

namespace minsynth {
namespace {

std::size_t count_edges(const MarkedAutomaton& automaton) {
  std::size_t count = 0;
  for (const auto& edges : automaton.edges) count += edges.size();
  return count;
}

/// What all `edges` whose target passes `test` can do together, as one edge. Different edges may
/// be in different sets on one letter, since a run can take turns between them.
template <class Test>
MarkedEdge joint_edge(const std::vector<MarkedEdge>& edges, BddManager& bdds, Test test) {
  bdds.budget().spend(1 + edges.size() / 4);
  MarkedEdge joint{bdds.constant(false), {}, {}};
  for (const MarkedEdge& edge : edges) {
    if (test(edge.target)) absorb(joint, edge);
  }
  return joint;
}

class Simulation {
 public:
  /// The greatest simulation, or nothing if it is too costly.
  static std::optional<Simulation> of(const MarkedAutomaton& automaton);

  bool simulates(BuchiState better, BuchiState worse) const { return rows_[better][worse]; }

 private:
  explicit Simulation(std::size_t size) : rows_(size, IdVector<BuchiState, bool>(size, true)) {}
  bool refine(const MarkedAutomaton& automaton, BuchiState better);

  IdVector<BuchiState, IdVector<BuchiState, bool>> rows_;
};

/// Takes from each edge the letters on which edges to strictly better states do all that it does.
std::vector<MarkedEdge> without_dominated_letters(const std::vector<MarkedEdge>& edges,
                                                  const Simulation& order) {
  std::vector<MarkedEdge> result = edges;
  for (MarkedEdge& edge : result) {
    const MarkedEdge rivals = joint_edge(edges, edge.label.manager(), [&](BuchiState other) {
      return order.simulates(other, edge.target) && !order.simulates(edge.target, other);
    });
    Bdd needed = !rivals.label;
    for (const auto& [set, letters] : rivals.missing) needed |= letters - edge.letters_outside(set);
    narrow(edge, needed);
  }
  return result;
}

/// Removes the states that `better` cannot match now. Returns whether there were any.
bool Simulation::refine(const MarkedAutomaton& automaton, BuchiState better) {
  IdVector<BuchiState, std::optional<MarkedEdge>> answers(automaton.size());
  const auto is_answered = [&](const MarkedEdge& edge) {
    automaton.bdds->budget().spend();
    std::optional<MarkedEdge>& answer = answers[edge.target];
    if (!answer) {
      answer = joint_edge(automaton.edges[better], *automaton.bdds,
                          [&](BuchiState target) { return simulates(target, edge.target); });
    }
    return covers(*answer, edge);
  };
  automaton.bdds->budget().spend(automaton.size() / 4);
  bool changed = false;
  for (const BuchiState worse : automaton.states()) {
    if (worse == better || !simulates(better, worse)) continue;
    const std::vector<MarkedEdge>& edges = automaton.edges[worse];
    if (std::all_of(edges.begin(), edges.end(), is_answered)) continue;
    rows_[better][worse] = false;
    changed = true;
  }
  return changed;
}

std::optional<Simulation> Simulation::of(const MarkedAutomaton& automaton) {
  const Budget& budget = automaton.bdds->budget();
  const Work limit = budget.spent() + effort::simulation;
  if (Work{automaton.size()} * count_edges(automaton) > 2 * effort::simulation) return {};
  Simulation simulation(automaton.size());
  for (bool changed = true; changed;) {
    changed = false;
    // Differences travel against the edges, and states are numbered roughly along them.
    for (std::size_t index = automaton.size(); index-- > 0;) {
      if (budget.spent() > limit) return {};
      changed = simulation.refine(automaton, BuchiState(index)) || changed;
    }
  }
  return simulation;
}

}  // namespace

MarkedAutomaton reduced_by_simulation(MarkedAutomaton automaton) {
  const std::optional<Simulation> order = Simulation::of(automaton);
  if (!order) return automaton;
  IdVector<BuchiState, BuchiState> leader;
  for (const BuchiState state : automaton.states()) {
    BuchiState first(0);
    while (!order->simulates(first, state) || !order->simulates(state, first)) {
      first = BuchiState(first.index() + std::size_t{1});
    }
    leader.add(first);
    if (first == state)
      automaton.edges[state] = without_dominated_letters(automaton.edges[state], *order);
  }
  return redirected(automaton, leader);
}

}  // namespace minsynth
