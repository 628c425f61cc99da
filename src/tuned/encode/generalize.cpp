#include "tuned/encode/generalize.h"

#include <algorithm>
#include <cstddef>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "core/support/bdd_inspect.h"
#include "core/support/hash.h"

namespace minsynth {
namespace {

/// More letters at once save rounds, but some of them turn out to be needless.
constexpr std::size_t max_missing_letters = 4;

/// The least annotation of the product of a sampled machine with the automaton.
class SampleProof {
 public:
  SampleProof(const SampledMachine& sample, const CoBuchiAutomaton& automaton)
      : paired_(sample.table.size()),
        vertex_of_(sample.table.size(), IdVector<BuchiState, Vertex>(automaton.size())) {
    for (const ProductState pair : sample.given) reach(pair);
    for (std::size_t next = 0; next < product_.states.size(); ++next) {
      follow_table(Vertex(next), sample.table, automaton);
    }
    auto annotation = annotate(product_, automaton.bdds->budget());
    assert_that(annotation.has_value(), "a model has no accepting cycle on the sampled letters");
    annotation_ = std::move(*annotation);
  }

  const std::vector<BuchiState>& paired_with(StateId state) const { return paired_[state]; }
  bool has(ProductState pair) const { return vertex(pair).valid(); }
  /// Whether the annotation admits an edge between two pairs that it has.
  bool admits(ProductState from, ProductState to, bool accepting) const {
    return annotation_[vertex(from)] + (accepting ? 1 : 0) <= annotation_[vertex(to)];
  }

 private:
  Vertex vertex(ProductState pair) const { return vertex_of_[pair.machine][pair.automaton]; }

  Vertex reach(ProductState pair) {
    Vertex& vertex = vertex_of_[pair.machine][pair.automaton];
    if (vertex.valid()) return vertex;
    paired_[pair.machine].push_back(pair.automaton);
    product_.edges.add();
    return vertex = product_.states.add(pair);
  }

  void follow_table(Vertex source, const MachineTable& table, const CoBuchiAutomaton& automaton) {
    const auto [state, q] = product_.states[source];
    for (const BuchiEdge& edge : automaton.of[q].edges) {
      automaton.bdds->budget().spend(table[state].size());
      for (const TableStep& step : table[state]) {
        if (evaluate(edge.label, step.letter).is_false()) continue;
        const Vertex target = reach({step.target, edge.target});
        if (!automaton.is_recurrent(q, edge)) continue;
        product_.edges[source].push_back({edge.label, target, edge.accepting});
      }
    }
  }

  IdVector<StateId, std::vector<BuchiState>> paired_;
  IdVector<StateId, IdVector<BuchiState, Vertex>> vertex_of_;
  /// Only with the edges that can lie on an accepting cycle.
  Product product_;
  Annotation annotation_;
};

class Generalizer {
 public:
  Generalizer(const SampledMachine& sample, const CoBuchiAutomaton& automaton, bool keep_graph)
      : sample_(sample),
        automaton_(automaton),
        proof_(sample, automaton),
        graph_(table_graph(sample.table)),
        keep_graph_(keep_graph) {}

  Generalization run() {
    Machine machine{automaton_.signals, automaton_.bdds, {}};
    std::vector<Letter> missing;
    Numbering<StateId, StateId> reached;
    reached.number(sample_.initial);
    while (machine.size() < reached.size()) {
      const StateId source = machine.transitions.add();
      const StateId state = reached[source];
      Bdd unanswered = automaton_.bdds->constant(true);
      for (const auto& [label, target] : moves_of(state, unanswered)) {
        machine.connect(source, label, reached.number(target));
      }
      const auto is_unanswered = [&](const Letter& letter) {
        return evaluate(unanswered, letter).is_true();
      };
      if (unanswered.is_false() || std::any_of(missing.begin(), missing.end(), is_unanswered)) {
        continue;
      }
      missing.push_back(demanding_input(unanswered, automaton_, proof_.paired_with(state)));
      if (missing.size() == max_missing_letters) break;
    }
    if (missing.empty()) return {std::move(machine), {}};
    return {std::nullopt, std::move(missing)};
  }

 private:
  /// Justified moves for disjoint sets of inputs, which are taken out of `unanswered`.
  std::vector<Transition> moves_of(StateId state, Bdd& unanswered) const {
    const Bdd allowed = allowed_letters(state);
    std::vector<Transition> moves;
    for (const StateId target : targets_to_try(state)) {
      if (unanswered.is_false()) break;
      const Bdd label = justified(state, allowed & unanswered, target);
      if (label.is_false()) continue;
      moves.push_back({label, target});
      unanswered = unanswered - exists(automaton_.outputs, label);
    }
    return moves;
  }

  /// The table's own targets come first, so that the machine gets few edges.
  std::vector<StateId> targets_to_try(StateId state) const {
    const std::vector<Vertex>& taken = graph_[Vertex(state.index())];
    std::vector<StateId> targets;
    targets.reserve(graph_.size());
    for (const Vertex target : taken) targets.emplace_back(target.index());
    if (keep_graph_) return targets;
    for (const Vertex target : graph_.ids()) {
      if (std::count(taken.begin(), taken.end(), target) == 0) targets.emplace_back(target.index());
    }
    return targets;
  }

  /// The letters that no q paired with `state` forbids. A Moore state keeps the table's outputs.
  Bdd allowed_letters(StateId state) const {
    Bdd letters = automaton_.bdds->constant(true);
    if (automaton_.semantics == Semantics::moore) {
      const Letter& written = sample_.table[state][InputLetterId(0)].letter;
      letters = agreeing_with(written, automaton_.signals.outputs(), *automaton_.bdds);
    }
    for (const BuchiState q : proof_.paired_with(state)) {
      letters = letters - automaton_.of[q].forbidden;
    }
    return letters;
  }

  /// Those of `letters` on which the proof covers a move from `state` to `target`.
  Bdd justified(StateId state, Bdd letters, StateId target) const {
    for (const BuchiState source : proof_.paired_with(state)) {
      automaton_.bdds->budget().spend(automaton_.of[source].edges.size());
      for (const BuchiEdge& edge : automaton_.of[source].edges) {
        const ProductState to{target, edge.target};
        const bool is_covered =
            proof_.has(to) && (!automaton_.is_recurrent(source, edge) ||
                               proof_.admits({state, source}, to, edge.accepting));
        if (!is_covered) letters = letters - edge.label;
      }
      if (letters.is_false()) break;
    }
    return letters;
  }

  const SampledMachine& sample_;
  const CoBuchiAutomaton& automaton_;
  SampleProof proof_;
  Digraph graph_;
  bool keep_graph_;
};

}  // namespace

Generalization generalize(const SampledMachine& sample, const CoBuchiAutomaton& automaton,
                          bool keep_graph) {
  return Generalizer(sample, automaton, keep_graph).run();
}

/// Each letter takes, from the one whose cube it lies in, the half on its own side of an input in
/// which the two differ.
Machine machine_around(const MachineTable& table, const Signals& signals,
                       const std::shared_ptr<BddManager>& bdds) {
  const auto& columns = table[Machine::initial];
  IdVector<InputLetterId, Bdd> cubes(1, bdds->constant(true));
  while (cubes.size() < columns.size()) {
    bdds->budget().spend(cubes.size());
    const Letter& letter = columns[InputLetterId(cubes.size())].letter;
    InputLetterId host(0);
    while (evaluate(cubes[host], letter).is_false()) host = InputLetterId(host.index() + 1);
    auto input = signals.inputs().begin();
    while (letter[*input] == columns[host].letter[*input]) ++input;
    const Bdd side = bdds->literal(*input, letter[*input]);
    cubes.add(cubes[host] & side);
    cubes[host] = cubes[host] - side;
  }
  Machine machine{signals, bdds, {}};
  for (const auto& row : table) {
    const StateId state = machine.transitions.add();
    for (const InputLetterId column : row.ids()) {
      const Bdd outputs = agreeing_with(row[column].letter, signals.outputs(), *bdds);
      machine.connect(state, cubes[column] & outputs, row[column].target);
    }
  }
  return machine;
}

Letter demanding_input(Bdd inputs, const CoBuchiAutomaton& automaton,
                       const BuchiStateSet& pressing) {
  const auto narrow_for = [&](BuchiState source) {
    const CoBuchiNode& node = automaton.of[source];
    const auto narrow = [&](Bdd label) {
      const Bdd narrower = inputs & exists(automaton.outputs, label);
      if (!narrower.is_false()) inputs = narrower;
    };
    narrow(node.forbidden);
    for (const BuchiEdge& edge : node.edges) narrow(edge.label);
  };
  for (const BuchiState source : pressing) narrow_for(source);
  for (const BuchiState source : automaton.ids()) narrow_for(source);
  return pick_letter(inputs);
}

}  // namespace minsynth
