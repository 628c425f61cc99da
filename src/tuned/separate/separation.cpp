#include "tuned/separate/separation.h"

#include <algorithm>
#include <optional>
#include <utility>

#include "tuned/separate/residuals.h"
#include "tuned/separate/test_search.h"
#include "tuned/support/effort.h"
#include "tuned/support/pair_numbering.h"

namespace minsynth {
namespace {

/// A correct machine ends each wait of a history that has a residual.
StateId state_after(const History& history, const Machine& machine) {
  StateId state = Machine::initial;
  for (const HistoryStep& each : history) {
    for (std::size_t waited = 0;; ++waited) {
      assert_that(waited < machine.size(), "a wait ends before a state repeats");
      Letter letter = each.inputs;
      const StateId next = step(machine, state, letter);
      const auto holds = [&](BddLiteral it) { return letter[signal_of(it.variable)] == it.value; };
      const auto is_met = [&](const Cube& it) { return std::all_of(it.begin(), it.end(), holds); };
      if (std::any_of(each.awaited.begin(), each.awaited.end(), is_met)) break;
      state = next;
      if (!each.is_wait()) break;
    }
  }
  return state;
}

class Separator {
 public:
  Separator(const Machine& machine, const Specification& spec, const Budget& budget)
      : machine_(machine), budget_(budget), residuals_(spec, budget), search_(residuals_, budget) {}

  void separate_states(const std::vector<History>& proposed) {
    IdVector<StateId, Dd> known = follow_shortest_histories();
    separate_by(known);
    if (result.states_at_least == machine_.size() || proposed.empty()) return;
    for (const History& history : proposed) {
      const std::optional<Dd> residual = residuals_.after(history);
      if (!residual) continue;
      const StateId state = state_after(history, machine_);
      result.histories[state] = history;
      known[state] = *residual;
    }
    separate_by(known);
  }

  void find_forced_edges() {
    const auto component = strongly_connected_components(state_graph(machine_), budget_).of;
    // The edges are many, but have few distinct letters and lead to few distinct situations.
    std::vector<Situation> arrivals;
    PairNumbering<ArrivalId, StateId, FunctionId> numbers(budget_);
    std::vector<Dd> letters;
    Numbering<ForcingLetterId, DdEdge> letter_numbers;
    std::vector<std::pair<ForcedEdge, ArrivalId>> edges;
    for (const auto& [residual, source] : states_) {
      for (const auto& [label, target] : machine_.transitions[source]) {
        budget_.spend(4);
        if (component[Vertex(source.index())] != component[Vertex(target.index())]) continue;
        const Dd inputs = residuals_.demanding_inputs(residual, label);
        const Dd next = residuals_.after(residual, inputs);
        const ForcedEdge edge{source, letter_numbers.number(inputs.edge()), target};
        edges.emplace_back(edge, numbers.number({target, FunctionId(next.edge())}));
        if (letters.size() < letter_numbers.size()) letters.push_back(inputs);
        if (arrivals.size() < numbers.size()) arrivals.push_back({next, target});
      }
    }
    const std::vector<std::vector<StateId>> alike = search_.unseparated(arrivals, states_);
    result.tests = search_.tests();
    for (const Dd& inputs : letters) result.letters.add(residuals_.inputs_in(inputs));
    for (const auto& [edge, arrival] : edges) {
      if (alike[arrival.index()].empty()) result.forced_edges.push_back(edge);
    }
    result.forces_all_cycles = result.forced_edges.size() == edges.size();
  }

  Separation result;

 private:
  using ArrivalId = Id<struct ArrivalTag>;
  using FunctionId = Id<struct ResidualFunctionTag>;

  void separate_by(const IdVector<StateId, Dd>& known) {
    states_.clear();
    for (const StateId state : machine_.states()) states_.push_back({known[state], state});
    result.states_at_least = greedy_clique(search_.unseparated(states_, states_));
    result.tests = search_.tests();
  }

  /// Breadth first. Returns their residuals.
  IdVector<StateId, Dd> follow_shortest_histories() {
    result.histories.resize(machine_.size());
    IdVector<StateId, Dd> known(machine_.size());
    known[Machine::initial] = residuals_.after({}).value();
    std::vector<StateId> reached{Machine::initial};
    for (std::size_t next = 0; next < reached.size(); ++next) {
      const StateId state = reached[next];
      budget_.spend(machine_.transitions[state].size());
      for (const auto& [label, target] : machine_.transitions[state]) {
        if (known[target].valid()) continue;
        reached.push_back(target);
        History& history = result.histories[target] = result.histories[state];
        budget_.spend(4 * history.size());
        const Dd inputs = residuals_.demanding_inputs(known[state], label);
        history.push_back({residuals_.inputs_in(inputs)});
        known[target] = residuals_.after(known[state], inputs);
      }
    }
    assert_that(reached.size() == machine_.size(), "all states of the machine are reachable");
    return known;
  }

  static std::size_t greedy_clique(const std::vector<std::vector<StateId>>& alike) {
    IdVector<StateId, bool> is_member(alike.size(), false);
    for (const StateId state : is_member.ids()) {
      const std::vector<StateId>& others = alike[state.index()];
      is_member[state] =
          std::none_of(others.begin(), others.end(), [&](StateId it) { return is_member[it]; });
    }
    return static_cast<std::size_t>(std::count(is_member.begin(), is_member.end(), true));
  }

  const Machine& machine_;
  const Budget& budget_;
  Residuals residuals_;
  TestSearch search_;
  std::vector<Situation> states_;
};

}  // namespace

Digraph Separation::forced_graph() const {
  Digraph graph(histories.size());
  for (const ForcedEdge& edge : forced_edges)
    graph[Vertex(edge.source.index())].emplace_back(edge.target.index());
  return graph;
}

Separation separate(Separate what, const Machine& machine, const Specification& spec,
                    const std::vector<History>& proposed, const Budget& budget) {
  Separator separator(machine, spec, budget);
  separator.separate_states(proposed);
  if (what == Separate::states_and_edges && separator.result.states_at_least == machine.size())
    separator.find_forced_edges();
  return std::move(separator.result);
}

Work work_to_separate(const Machine& machine) {
  Work work = effort::least_for_separation;
  for (const std::vector<Transition>& transitions : machine.transitions)
    work += effort::separation_per_state + effort::separation_per_edge * transitions.size();
  return work;
}

}  // namespace minsynth
