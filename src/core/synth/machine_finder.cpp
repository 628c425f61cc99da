#include "machine_finder.h"

#include <algorithm>
#include <string>
#include <utility>

#include "../automata/tableau.h"
#include "../check/product.h"
#include "../encode/witness.h"
#include "../machine/tiernan.h"
#include "../sat/cdcl.h"
#include "../support/text.h"

namespace minsynth {

/// The constructor of a WitnessForest adds its clauses; the object serves only to read a model.
FinderParts::FinderParts()
    : make_solver([] { return std::make_unique<CdclSolver>(); }),
      bound_cycles([](const EdgeLiterals& edges, std::uint64_t cycles, ClauseSink& sink,
                      const Budget& budget) { WitnessForest(edges, cycles, sink, budget); }),
      on_attempt([](const BoundAttempt&) {}) {}

MachineFinder::MachineFinder(Problem problem, Budget budget, FinderParts parts)
    : problem_(std::move(problem)), budget_(std::move(budget)), parts_(std::move(parts)) {}

void MachineFinder::prepare() {
  BuchiAutomaton violations = violation_automaton(problem_, budget_);
  inputs_ = inputs_read_by(violations, problem_.signals);
  letters_ = all_input_letters(parts_.lazy ? std::vector<SignalId>() : inputs_, problem_.signals);
  violations_ = std::move(violations);
}

std::optional<Machine> MachineFinder::operator()(Bounds bounds) {
  if (!violations_) prepare();
  const std::unique_ptr<SatSolver> solver = parts_.make_solver();
  MeteredSink sink(*solver, budget_);
  BoundedEncoding encoding(*violations_, problem_.signals, problem_.semantics, bounds.states, sink);
  const UnknownMachine& unknown = encoding.machine();
  if (bounds.cycles) parts_.bound_cycles(unknown.edges(), *bounds.cycles, sink, budget_);

  std::optional<Machine> found;
  std::size_t rounds = 0;
  while (!found) {
    while (unknown.letters().size() < letters_.size()) {
      encoding.add_letter(letters_[unknown.letters().size()]);
    }
    ++rounds;
    if (!solver->solve(budget_)) break;
    const Machine candidate = machine_of(unknown.table_in(*solver));
    if (!parts_.lazy || !is_refuted(candidate)) found = compacted(candidate, budget_);
  }
  budget_.trace([&] {
    return counted(sink.variable_count(), "variable") + ", " +
           counted(sink.clause_count(), "clause") + (found ? ": satisfiable" : ": unsatisfiable");
  });
  if (found && bounds.cycles) {
    assert_that(count_cycles_tiernan(state_graph(*found), budget_) <= *bounds.cycles,
                "a model has no more cycles than the bound");
  }
  parts_.on_attempt({false, bounds.states, bounds.cycles, sink.variable_count(),
                     sink.clause_count(), rounds, found.has_value()});
  return found;
}

/// Input letters that have no column in the table are treated like the first.
Machine MachineFinder::machine_of(const MachineTable& table) const {
  BddManager& bdds = *violations_->bdds;
  Machine machine{problem_.signals, violations_->bdds, {}};
  for (const auto& row : table) {
    const StateId state = machine.transitions.add();
    const auto connect = [&](Bdd inputs, const TableStep& step) {
      const Bdd outputs = agreeing_with(step.letter, problem_.signals.outputs(), bdds);
      machine.connect(state, inputs & outputs, step.target);
    };
    Bdd unlisted = bdds.constant(true);
    for (const TableStep& step : row) {
      const Bdd inputs = agreeing_with(step.letter, inputs_, bdds);
      connect(inputs, step);
      unlisted = unlisted - inputs;
    }
    connect(unlisted, row[InputLetterId(0)]);
  }
  return machine;
}

/// Whether `candidate` has a counterexample. If so, its input letters join `letters_`.
bool MachineFinder::is_refuted(const Machine& candidate) {
  const std::optional<Lasso> word =
      find_counterexample(product_of(candidate, *violations_, budget_), budget_);
  if (!word) return false;
  assert_that(!holds(problem_.formula, *word, budget_), "a counterexample violates the formula");
  const std::size_t known = letters_.size();
  for (std::size_t position = 0; position < word->size(); ++position) {
    Letter letter(problem_.signals.size(), false);
    for (const SignalId input : inputs_) letter[input] = (*word)[position][input];
    if (std::count(letters_.begin(), letters_.end(), letter) == 0) letters_.push_back(letter);
  }
  assert_that(letters_.size() > known, "a counterexample has an input letter that is new");
  return true;
}

}  // namespace minsynth
