#include "tuned/separate/separation.h"

#include <algorithm>
#include <deque>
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
    result.histories.resize(machine_.size());
    for (const StateId state : machine_.states()) states_.push_back({Dd(), state});
    states_.front().residual = residuals_.after({}).value();
    follow_edges(Keep::shortest);
    if (are_all_separated()) return;
    for (const History& history : proposed) {
      const std::optional<Dd> residual = residuals_.after(history);
      if (!residual) continue;
      const StateId state = state_after(history, machine_);
      result.histories[state] = history;
      states_[state.index()].residual = *residual;
    }
    if (!proposed.empty() && are_all_separated()) return;
    follow_edges(Keep::most_demanding);
    are_all_separated();
  }

  void find_forced_edges() {
    const auto component = strongly_connected_components(state_graph(machine_), budget_).of;
    // The edges are many, but have few distinct letters and lead to few distinct residuals.
    std::vector<ServedResidual> arrivals;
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

  enum class Keep { shortest, most_demanding };

  bool are_all_separated() {
    const std::size_t clique = greedy_clique(search_.unseparated(states_, states_));
    result.states_at_least = std::max(result.states_at_least, clique);
    result.tests = search_.tests();
    return clique == machine_.size();
  }

  /// Extends the histories along the edges, breadth first. A later one may leave a smaller
  /// residual, as when the first outputs are free.
  void follow_edges(Keep keep) {
    std::deque<StateId> open;
    for (const auto& [residual, state] : states_) {
      if (residual.valid()) open.push_back(state);
    }
    for (; !open.empty(); open.pop_front()) {
      const Dd residual = states_[open.front().index()].residual;
      const History history = result.histories[open.front()];
      budget_.spend(machine_.transitions[open.front()].size());
      for (const auto& [label, target] : machine_.transitions[open.front()]) {
        Dd& known = states_[target.index()].residual;
        if (known.valid() && keep == Keep::shortest) continue;
        const Dd inputs = residuals_.demanding_inputs(residual, label);
        const Dd next = residuals_.after(residual, inputs);
        if (known.valid() && (next == known || intersects(next, !known))) continue;
        budget_.spend(4 * history.size());
        known = next;
        result.histories[target] = history;
        result.histories[target].push_back({residuals_.inputs_in(inputs)});
        open.push_back(target);
      }
    }
    for (const ServedResidual& each : states_)
      assert_that(each.residual.valid(), "all states of the machine are reachable");
  }

  /// Those that are like few others come first.
  static std::size_t greedy_clique(const std::vector<std::vector<StateId>>& alike) {
    std::vector<StateId> order;
    for (const StateId state : IdRange<StateId>(alike.size())) order.push_back(state);
    std::stable_sort(order.begin(), order.end(), [&](StateId a, StateId b) {
      return alike[a.index()].size() < alike[b.index()].size();
    });
    IdVector<StateId, bool> is_member(alike.size(), false);
    for (const StateId state : order) {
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
  std::vector<ServedResidual> states_;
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
