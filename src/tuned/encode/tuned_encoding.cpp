#include "tuned/encode/tuned_encoding.h"

#include <algorithm>
#include <cstddef>
#include <utility>
#include <vector>

#include "core/support/bdd_inspect.h"
#include "tuned/encode/totalizer.h"
#include "tuned/support/diagrams.h"

namespace minsynth {
namespace {

/// A literal that each of the `premises` implies.
Literal consequence_of(const std::vector<Premise>& premises, ClauseSink& sink) {
  if (premises.size() == 1 && premises.front().size() == 1) return premises.front().front();
  const Literal consequence = sink.new_variable();
  for (const Premise& premise : premises) add_implication(premise, {consequence}, sink);
  return consequence;
}

/// The automaton with labels over the outputs alone. A machine never writes what a state forbids,
/// so on those outputs a label may be whatever makes it small.
IdVector<BuchiState, CoBuchiNode> with_inputs_fixed(const CoBuchiAutomaton& automaton,
                                                    const Letter& inputs) {
  const Bdd values = agreeing_with(inputs, automaton.signals.inputs(), *automaton.bdds);
  IdVector<BuchiState, CoBuchiNode> result;
  for (const CoBuchiNode& node : automaton.of) {
    const Bdd forbidden = restrict_to(node.forbidden, values);
    auto& edges = result[result.add({forbidden, {}, node.component})].edges;
    for (const auto& [label, target, accepting] : node.edges) {
      const Bdd outputs = restrict_to(label, values);
      if (is_subset(outputs, forbidden)) continue;
      edges.push_back({restrict_to(outputs, !forbidden), target, accepting});
    }
  }
  return result;
}

}  // namespace

TunedEncoding::TunedEncoding(const CoBuchiAutomaton& automaton, const Conflicts& conflicts,
                             PinnedStates pinned, std::size_t states, bool may_eliminate,
                             ClauseSink& sink)
    : automaton_(&automaton),
      sink_(&sink),
      machine_(automaton.signals, automaton.semantics, states, sink),
      pinned_(std::move(pinned)),
      reached_(states),
      is_excluded_(states, IdVector<BuchiState, bool>(automaton.size(), false)) {
  assert_that(states >= pinned_.size(), "each pinned state exists");
  for (auto& row : reached_) {
    while (row.size() < automaton.size()) row.add(sink.new_variable());
  }
  require_given_pairs();
  require_initial_state();
  keep_rivals_apart(conflicts);
  acyclicity_ = forbid_accepting_cycles(automaton, states, may_eliminate, sink);
}

/// rgstate(t, permanent) for all t, and rgstate(k, q) for each q that is pinned to k
void TunedEncoding::require_given_pairs() {
  for (const StateId state : machine_.states()) {
    if (state.index() >= pinned_.histories.size()) {
      given_.push_back({state, CoBuchiAutomaton::permanent});
      continue;
    }
    for (const BuchiState q : pinned_.histories[state.index()]) {
      given_.push_back({state, q});
    }
  }
  for (const auto& [state, q] : given_) sink_->add_clause({reached_[state][q]});
}

/// OR over t of start(t), and  start(t) -> rgstate(t, q)  for each initial q
///
/// Unless the empty history is pinned, the initial state is a pinned one or the first of the rest.
void TunedEncoding::require_initial_state() {
  const bool is_pinned =
      !pinned_.histories.empty() && pinned_.histories.front() == automaton_->initial;
  starts_in_ =
      fresh_literals(is_pinned ? 1 : std::min(pinned_.size() + 1, machine_.size()), *sink_);
  sink_->add_clause(starts_in_);
  add_at_most_one(starts_in_, *sink_);
  for (const StateId state : IdRange<StateId>(starts_in_.size())) {
    for (const BuchiState q : automaton_->initial) {
      sink_->add_clause({~starts_in_[state.index()], reached_[state][q]});
    }
  }
}

/// !(rgstate(t, q) & rgstate(t, r)) for q and r in conflict
void TunedEncoding::keep_rivals_apart(const Conflicts& conflicts) {
  for (const auto& [state, q] : given_) {
    for (const BuchiState rival : conflicts.rivals(q)) is_excluded_[state][rival] = true;
  }
  for (const auto& reached : reached_) {
    for (const BuchiState q : automaton_->ids()) {
      for (const BuchiState rival : conflicts.rivals(q)) {
        if (q <= rival) sink_->add_clause({~reached[q], ~reached[rival]});
      }
    }
  }
}

void TunedEncoding::add_letter(const Letter& inputs) {
  const IdVector<BuchiState, CoBuchiNode> on_letter = with_inputs_fixed(*automaton_, inputs);
  const InputLetterId letter = machine_.add_letter(inputs);
  for (const StateId state : machine_.states()) {
    avoid_forbidden_letters(state, letter, on_letter);
    follow_edges(state, letter, on_letter);
    if (!pinned_.loops.empty() && inputs == pinned_.loops[state.index()])
      sink_->add_clause({machine_.transition(state, letter, state)});
  }
  if (inputs == pinned_.recurrence.inputs) require_recurring_answers(letter);
}

/// label(k, i) is among the answers that are pinned to k
void TunedEncoding::require_recurring_answers(InputLetterId letter) {
  for (const StateId state : IdRange<StateId>(pinned_.recurrence.answers.size())) {
    const Bdd others = !pinned_.recurrence.answers[state.index()];
    const Literal always = reached_[state][CoBuchiAutomaton::permanent];
    for (const Premise& way : ways_to_write(others, state, letter, always)) {
      add_implication(way, {}, *sink_);
    }
  }
}

/// rgstate(t, q)  ->  label(t, i) is not forbidden by q
void TunedEncoding::avoid_forbidden_letters(StateId state, InputLetterId letter,
                                            const IdVector<BuchiState, CoBuchiNode>& on_letter) {
  for (const BuchiState q : on_letter.ids()) {
    if (is_excluded_[state][q]) continue;
    const Bdd forbidden = on_letter[q].forbidden;
    const Literal reached = reached_[state][q];
    for (const Premise& way : ways_to_write(forbidden, state, letter, reached)) {
      add_implication(way, {}, *sink_);
    }
  }
}

/// trans(t, i, t') for at most one t', and for none that would get an excluded pair whatever the
/// outputs are. So the table of pinned states is sparse.
std::vector<StateId> TunedEncoding::possible_targets(
    StateId state, InputLetterId letter, const IdVector<BuchiState, CoBuchiNode>& on_letter) {
  const BuchiStateSet given = state.index() < pinned_.histories.size()
                                  ? pinned_.histories[state.index()]
                                  : BuchiStateSet{CoBuchiAutomaton::permanent};
  Bdd forbidden = automaton_->bdds->constant(false);
  for (const BuchiState q : given) forbidden |= on_letter[q].forbidden;
  std::vector<StateId> targets;
  std::vector<Literal> moves;
  for (const StateId target : machine_.states()) {
    Bdd losing = forbidden;
    for (const BuchiState q : given) {
      automaton_->bdds->budget().spend(on_letter[q].edges.size() / 4);
      for (const BuchiEdge& edge : on_letter[q].edges) {
        if (is_excluded_[target][edge.target]) losing |= edge.label;
      }
    }
    const Literal move = machine_.transition(state, letter, target);
    if (losing.is_true()) {
      sink_->add_clause({~move});
    } else {
      targets.push_back(target);
      moves.push_back(move);
    }
  }
  add_at_most_one(moves, *sink_);
  return targets;
}

/// rgstate(t, q) & label(t, i) takes an edge from q to r  ->  entered(t, i, r)
/// entered(t, i, r) & trans(t, i, t')                   ->  rgstate(t', r)
///
/// The variable in the middle replaces a clause per edge and successor by one per edge and one
/// per successor.
void TunedEncoding::follow_edges(StateId state, InputLetterId letter,
                                 const IdVector<BuchiState, CoBuchiNode>& on_letter) {
  IdVector<BuchiState, std::vector<Premise>> reasons(on_letter.size());
  const std::vector<StateId> targets = possible_targets(state, letter, on_letter);
  for (const BuchiState source : on_letter.ids()) {
    if (is_excluded_[state][source]) continue;
    for (const BuchiEdge& edge : on_letter[source].edges) {
      auto ways = ways_to_write(edge.label, state, letter, reached_[state][source]);
      if (automaton_->is_recurrent(source, edge)) {
        const Literal taken = consequence_of(ways, *sink_);
        record_arcs({state, source}, letter, edge, taken, targets);
        ways = {{taken}};
      }
      for (Premise& way : ways) reasons[edge.target].push_back(std::move(way));
    }
  }
  for (const BuchiState q : reasons.ids()) {
    if (reasons[q].empty()) continue;
    const Literal entered = consequence_of(reasons[q], *sink_);
    for (const StateId target : targets) {
      const Literal moves = machine_.transition(state, letter, target);
      sink_->add_clause({~entered, ~moves, reached_[target][q]});
    }
  }
}

/// the edge from q to r is taken & trans(t, i, t')  ->  arc((t, q), (t', r))
void TunedEncoding::record_arcs(ProductState from, InputLetterId letter, const BuchiEdge& edge,
                                Literal taken, const std::vector<StateId>& targets) {
  Acyclicity& arcs = *acyclicity_[automaton_->of[from.automaton].component];
  for (const StateId target : targets) {
    if (is_excluded_[target][edge.target]) continue;
    const Literal moves = machine_.transition(from.machine, letter, target);
    if (target != from.machine || edge.target != from.automaton) {
      sink_->add_clause({~taken, ~moves, arcs.arc(from, {target, edge.target}, edge.accepting)});
    } else if (edge.accepting) {
      sink_->add_clause({~taken, ~moves});
    }
  }
}

/// Symmetry breaking: states are numbered in the order in which the table first mentions them.
///
/// A machine with n states has (n - 1)! numberings, and a solver that has refuted one knows nothing
/// about the others. So we read the table row by row, and let each cell name at most the next
/// unused number. Every machine can be renumbered to fit: give each state its number when it is
/// first met, and if a row is due whose state has not been met, take any state that is left. This
/// argument needs neither all input letters nor that every state is reachable. With both, it is
/// the breadth-first order of Ulyantsev, Zakirzyanov and Shalyto (2015).
///
/// The initial state counts as met first. For each cell c, and each state u beyond the pinned ones
/// and the cell's own row:
///
///   trans(c, u + 1)    ->  met(before c, u)
///   met(after c, u)   <->  met(before c, u) | trans(c, u)
void TunedEncoding::break_symmetry(ClauseSink& sink) const {
  const Literal never = sink.new_variable();
  sink.add_clause({~never});
  std::vector<Literal> met = starts_in_;
  met.resize(machine_.size(), never);
  for (const StateId state : machine_.states()) {
    const std::size_t first_open = std::max<std::size_t>(pinned_.size(), state.index() + 1);
    for (const InputLetterId letter : machine_.letters().ids()) {
      const std::vector<Literal>& leads_to = machine_.targets(state, letter);
      for (std::size_t open = first_open; open + 1 < machine_.size(); ++open) {
        sink.add_clause({~leads_to[open + 1], met[open]});
        const Literal met_now = sink.new_variable();
        sink.add_clause({~met_now, met[open], leads_to[open]});
        sink.add_clause({~met[open], met_now});
        sink.add_clause({~leads_to[open], met_now});
        met[open] = met_now;
      }
    }
  }
}

/// at(k, t) & trans(t, i, t')  ->  at(k + 1, t'),  for one t' alone
///
/// Of several states on the walk that give a recurring answer, the first may as well be the pinned
/// one. After as many steps as there are states, the walk only repeats.
void TunedEncoding::order_the_walk(InputLetterId letter, const std::vector<Exchange>& exchanges) {
  Walk at{starts_in_};
  while (at.size() < machine_.size()) {
    std::vector<Literal> next = fresh_literals(machine_.size(), *sink_);
    add_at_most_one(next, *sink_);
    for (const StateId state : IdRange<StateId>(at.back().size())) {
      for (const StateId target : machine_.states()) {
        const Literal moves = machine_.transition(state, letter, target);
        add_implication({at.back()[state.index()], moves}, {next[target.index()]}, *sink_);
      }
    }
    at.push_back(std::move(next));
  }
  const std::vector<Bdd>& answers = pinned_.recurrence.answers;
  for (std::size_t pinned = 0; pinned < answers.size(); ++pinned) {
    Premise not_yet;
    for (const std::vector<Literal>& here : at) {
      not_yet.push_back(~here[pinned]);
      for (const StateId state : IdRange<StateId>(here.size())) {
        for (Premise& way : ways_to_write(answers[pinned], state, letter, here[state.index()])) {
          way.insert(way.end(), not_yet.begin(), not_yet.end());
          add_implication(way, {}, *sink_);
        }
      }
    }
  }
  order_clients(exchanges, machine_, letter, at, *sink_);
}

bool TunedEncoding::rejects(const SatSolver& solver) {
  bool has_cycle = false;
  for (const auto& component : acyclicity_)
    has_cycle = component->rejects(solver, automaton_->bdds->budget()) || has_cycle;
  return has_cycle;
}

SampledMachine TunedEncoding::sample_in(const SatSolver& solver) const {
  SampledMachine sample{machine_.table_in(solver), StateId(), given_};
  for (const StateId state : IdRange<StateId>(starts_in_.size())) {
    if (solver.value(starts_in_[state.index()])) sample.initial = state;
  }
  for (const BuchiState q : automaton_->initial) {
    sample.given.push_back({sample.initial, q});
  }
  return sample;
}

Digraph table_graph(const MachineTable& table) {
  Digraph graph;
  for (const auto& row : table) {
    std::vector<Vertex>& successors = graph[graph.add()];
    for (const TableStep& step : row) {
      const Vertex target(step.target.index());
      if (std::count(successors.begin(), successors.end(), target) == 0) {
        successors.push_back(target);
      }
    }
  }
  return graph;
}

/// If the outputs of a cell satisfy `label`, a function of outputs alone, then one of these
/// premises holds, given `condition`. Cubes need no extra variable, but can be exponentially many.
std::vector<Premise> TunedEncoding::ways_to_write(Bdd label, StateId state, InputLetterId letter,
                                                  Literal condition) {
  constexpr std::size_t max_cubes = 128;
  if (label.is_false()) return {};
  if (covers_.count(label) == 0) {
    covers_.emplace(label,
                    has_few_paths(label, max_cubes) ? cover(label, label) : std::vector<Cube>());
  }
  std::vector<Premise> ways;
  for (const Cube& cube : covers_[label]) {
    Premise& way = ways.emplace_back(Premise{condition});
    for (const auto& [variable, value] : cube) {
      way.push_back(machine_.output(state, letter, signal_of(variable)).is(value));
    }
  }
  if (ways.empty()) ways.push_back({condition, machine_.writes(label, state, letter)});
  return ways;
}

}  // namespace minsynth
