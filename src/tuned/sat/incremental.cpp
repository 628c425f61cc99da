/// How clauses and assumptions get into the built-in solver, and models out of it.
#include <algorithm>
#include <cstddef>
#include <memory>
#include <vector>

#include "tuned/sat/cdcl.h"
#include "tuned/sat/team.h"

namespace minsynth {

std::unique_ptr<IncrementalSolver> make_sat_solver(const SatOptions& options) {
  if (options.jobs > 1) return std::make_unique<SolverTeam>(options);
  return std::make_unique<TunedSolver>(options);
}

void TunedSolver::receive(LiteralSpan clause) {
  core_.proof.note_given_clause();
  inbox_.add_clause(clause);
  ++clause_count_;
}

bool TunedSolver::solve(const std::vector<Literal>& assumptions, const Budget& budget) {
  core_.collect_garbage();  // left by a round of simplification that was cut short
  take_in_clauses(budget);
  take_in_heard_clauses(budget);
  take_in_assumptions(assumptions, budget);
  const bool satisfiable = search(budget);
  if (satisfiable) keep_model();
  core_.proof.flush();
  return satisfiable;
}

void TunedSolver::take_in_clauses(const Budget& budget) {
  if (inbox_.clause_count() == 0) return;  // The trail stays, so that a search can be resumed.
  backtrack(0);
  const std::size_t earlier_clauses = clause_count_ - inbox_.clause_count();
  while (clauses_taken_in_ < inbox_.clause_count()) {
    const LiteralSpan clause = inbox_.clause(clauses_taken_in_);
    for (const Literal literal : clause) make_usable(literal, budget);
    if (core_.refuted()) break;
    core_.add_simplified(clause, static_cast<ProofId>(earlier_clauses + ++clauses_taken_in_));
    budget.spend(2 + clause.size() / 2);
  }
  inbox_.remove_clauses();
  clauses_taken_in_ = 0;
}

/// The levels of the assumptions that this call shares with the last one stay on the trail.
void TunedSolver::take_in_assumptions(const std::vector<Literal>& assumptions,
                                      const Budget& budget) {
  if (assumptions == assumptions_) return;
  const auto change = std::mismatch(assumptions.begin(), assumptions.end(), assumptions_.begin(),
                                    assumptions_.end());
  backtrack(static_cast<DecisionLevel>(change.first - assumptions.begin()));
  for (const Literal literal : assumptions) {
    make_usable(literal, budget);
    core_.notes[literal.variable()].pinned = true;
  }
  assumptions_ = assumptions;
}

/// Variables take up room only once they, or later ones, are mentioned.
void TunedSolver::make_known(Literal literal, const Budget& budget) {
  while (core_.notes.size() <= literal.variable().index()) {
    assert_that(literal.variable().index() < variable_count(),
                "a solver made the variables it gets");
    core_.add_variable();
    analyzer_.add_variable();
    order_.add_variable();
    conflicts_of_.add(0);
    phases_.add(Literal::of(SatVariable(phases_.size()), false));
    budget.spend(8);
  }
}

/// A variable that is mentioned after its elimination is likely to be mentioned again.
void TunedSolver::make_usable(Literal literal, const Budget& budget) {
  make_known(literal, budget);
  if (!core_.notes[literal.variable()].eliminated) return;
  backtrack(0);
  core_.notes[literal.variable()].pinned = true;
  for (const SatVariable restored : eliminated_.restore(core_, literal.variable())) {
    order_.offer(restored);
  }
}

void TunedSolver::keep_model() {
  assert_that(core_.trail.all_propagated(), "a model has no consequence left to draw");
  model_.resize(core_.notes.size());
  for (const SatVariable variable : model_.ids()) {
    model_[variable] = core_.trail.is_true(Literal::of(variable));
  }
  core_.work += model_.size() / 8 + eliminated_.extend(model_);
}

std::size_t TunedSolver::eliminated_variables() const {
  const auto is_eliminated = [](VariableNotes notes) { return notes.eliminated; };
  return static_cast<std::size_t>(
      std::count_if(core_.notes.begin(), core_.notes.end(), is_eliminated));
}

}  // namespace minsynth
