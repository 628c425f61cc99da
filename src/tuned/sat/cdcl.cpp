#include "tuned/sat/cdcl.h"

#include <algorithm>
#include <cstdint>
#include <tuple>
#include <utility>
#include <vector>

namespace minsynth {
namespace {

bool is_a_reason(const Trail& trail, ClauseRef ref, Clause clause) {
  const auto forced = [&](Literal literal) {
    return trail.is_true(literal) && trail.origin(literal).reason == ref;
  };
  return forced(clause[0]) || forced(clause[1]);
}

/// Whether the clause has earned another round. Its record of use ages by one.
bool survives_on_merit(Clause clause) {
  const bool used = clause.is(Clause::used);
  const bool was_used = clause.is(Clause::was_used);
  clause.set(Clause::used, false);
  clause.set(Clause::was_used, used);
  return used || clause.lbd() <= (was_used ? useful_lbd : core_lbd);
}

/// Forgets learnt clauses, since each one slows propagation down. It spares the reasons.
///
/// The LBD sorts them into three tiers. The best are kept for good. The middle ones are kept while
/// they were used in the last two rounds, the others only if used in the last. Of those that are
/// not protected in this way, the worse three quarters go.
///
/// Cost: one pass over the clauses, and sorting. Audemard and Simon, "Predicting Learnt Clauses
/// Quality in Modern SAT Solvers", 2009; the tiers are from Oh, "Between SAT and UNSAT", 2015.
void forget_learnt_clauses(SatCore& core) {
  struct Candidate {
    std::uint32_t lbd;
    std::uint32_t size;
    ClauseRef ref;
  };
  std::vector<Candidate> candidates;
  core.clauses.for_each([&](ClauseRef ref, Clause clause) {
    if (!clause.is(Clause::learnt) || survives_on_merit(clause)) return;
    if (!is_a_reason(core.trail, ref, clause)) {
      candidates.push_back({clause.lbd(), clause.size(), ref});
    }
  });
  std::stable_sort(candidates.begin(), candidates.end(), [](Candidate a, Candidate b) {
    return std::tie(a.lbd, a.size) > std::tie(b.lbd, b.size);
  });
  candidates.resize(candidates.size() - candidates.size() / 4);
  for (const Candidate candidate : candidates) core.discard(candidate.ref);
  core.work += core.clauses.cell_count() / 16;
  core.collect_garbage();
}

/// The length of the next round. It grows with the square root of the conflicts so far, and with
/// it the number of clauses that are kept.
std::uint64_t conflicts_until_forgetting(std::uint64_t conflicts, std::uint32_t interval) {
  std::uint64_t root = 1;
  while (root * root < conflicts * interval / 8) ++root;
  return root;
}

}  // namespace

/// Whether there is a model. Without `do_periodic_work`, this is the textbook loop.
///
/// Each turn leaves the solver in order, and the allowance of work can end only between turns, so
/// the next call goes on as if nothing had happened. The other limits can also cut short a round
/// of simplification (SimplifyEffort).
bool TunedSolver::search(const Budget& budget) {
  while (!core_.refuted()) {
    const Work charged = std::exchange(charged_work_, core_.work);
    budget.spend(core_.work - charged);
    const ClauseRef conflict = core_.propagate();
    if (conflict.valid()) {
      if (!core_.refuted()) learn_from(conflict);
    } else if (do_periodic_work(budget)) {
      continue;
    } else if (core_.trail.level() < assumptions_.size()) {
      if (!assume_next()) return false;
    } else if (!decide_next()) {
      return true;
    }
  }
  return false;
}

/// Analyse, jump back, and assign what the new clause forces. The rest feeds the heuristics.
void TunedSolver::learn_from(ClauseRef conflict) {
  ++conflicts_;
  const LearntClause& learnt = analyzer_.analyze(conflict);
  const ProofId id = core_.proof.by_propagation(learnt.literals, conflict);
  if (options_.jobs > 1) note_for_team(learnt, id);
  order_.bump(learnt.involved);
  core_.work += learnt.involved.size();
  restarts_.note_conflict(learnt.lbd);
  backtrack(learnt.backjump_level);
  const ClauseRef reason = core_.add(learnt.literals, id, learnt.lbd);
  if (reason.valid()) core_.trail.assign(learnt.literals[0], reason);
}

/// False if the next assumption contradicts earlier ones, which are all the decisions so far.
/// One that is true already gets an empty level, so that level i + 1 is always assumption i's.
bool TunedSolver::assume_next() {
  Trail& trail = core_.trail;
  const Literal assumption = assumptions_[trail.level()];
  if (trail.is_false(assumption)) return false;
  trail.open_level();
  if (!trail.is_true(assumption)) trail.assign(assumption, ClauseRef());
  return true;
}

/// False if nothing is left to decide.
bool TunedSolver::decide_next() {
  const SatVariable variable = best_open_variable();
  if (variable.valid()) core_.trail.decide(phases_[variable]);
  return variable.valid();
}

bool TunedSolver::is_open(SatVariable variable) const {
  return !core_.trail.is_assigned(Literal::of(variable)) && !core_.notes[variable].eliminated;
}

/// Invalid if each variable is assigned or eliminated.
SatVariable TunedSolver::best_open_variable() {
  while (order_.top().valid() && !is_open(order_.top())) order_.drop_top();
  return order_.top();
}

void TunedSolver::backtrack(DecisionLevel level) {
  for (const Literal literal : core_.trail.above(level)) {
    if (options_.save_phases) phases_[literal.variable()] = literal;
    order_.offer(literal.variable());
  }
  core_.trail.backtrack(level);
}

/// Does one thing that is due, if there is one.
bool TunedSolver::do_periodic_work(const Budget& budget) {
  if (options_.restart && restarts_.restart_due()) {
    restarts_.note_restart();
    backtrack(static_cast<DecisionLevel>(assumptions_.size()));
  } else if (options_.reduce && conflicts_ >= next_forgetting_) {
    next_forgetting_ = conflicts_ + conflicts_until_forgetting(conflicts_, options_.interval);
    forget_learnt_clauses(core_);
  } else if (simplifier_.due(conflicts_)) {
    backtrack(0);
    simplifier_.run(conflicts_, budget);
  } else {
    return false;
  }
  return true;
}

}  // namespace minsynth
