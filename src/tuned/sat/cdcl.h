/// The tuned CDCL solver. Read the plain one first, core/sat/cdcl.h: the search is the same.
///
/// This one keeps its clauses in one array, writes proofs, and takes assumptions, which are simply
/// the first decisions, one level each. `search` in cdcl.cpp, core.h and analyze.h are the plain
/// solver's counterpart. It also minimizes learnt clauses (analyze.h), keeps the variables in a
/// heap (activity_heap.h), restarts by LBD (restarts.h), and interleaves the search with
/// subsumption and variable elimination (simplifier.h).
///
/// Invariant: each clause here follows from the given ones, and each model of the clauses that
/// must be kept extends to a model of the given ones.
///
/// The incremental interface is MiniSat's (Eén and Sörensson, 2003). The choice of techniques and
/// their interplay follow Biere's descriptions of CaDiCaL and Kissat.
#pragma once

#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "tuned/sat/activity_heap.h"
#include "tuned/sat/analyze.h"
#include "tuned/sat/cnf.h"
#include "tuned/sat/core.h"
#include "tuned/sat/eliminate.h"
#include "tuned/sat/restarts.h"
#include "tuned/sat/simplifier.h"
#include "tuned/sat/solver.h"

namespace minsynth {

/// What one solver has derived and tells another that has the same clauses.
struct SharedClause {
  std::vector<Literal> literals;
  /// Nobody forgets this step of the proof.
  ProofId id = 0;
  std::uint32_t lbd = 0;
};

class TunedSolver final : public IncrementalSolver {
 public:
  explicit TunedSolver(const SatOptions& options = {}) : options_(options) {}

  Literal new_variable() override { return inbox_.new_variable(); }
  std::size_t variable_count() const override { return inbox_.variable_count(); }
  std::size_t clause_count() const override { return clause_count_; }

  using IncrementalSolver::solve;
  bool solve(const std::vector<Literal>& assumptions, const Budget& budget) override;
  bool value(Literal literal) const override { return is_true_in(model_, literal); }

  std::uint64_t conflicts() const { return conflicts_; }
  std::size_t eliminated_variables() const;

  // teamwork.cpp: for a team (team.h)

  /// The best clauses that it has learnt since the last call, if the options have several jobs.
  std::vector<SharedClause> take_news() { return std::exchange(news_, {}); }
  /// The next `solve` adds the clause, unless it is a learnt one that has an eliminated variable.
  void hear(const SharedClause& clause) { heard_.push_back(clause); }
  /// After `solve` has returned false: that its assumptions fail, as a clause that must be kept.
  SharedClause refutation();
  /// One that makes both halves of the last question easier; invalid if none is known yet.
  SatVariable variable_to_split_on();
  ProofWriter& proof() { return core_.proof; }
  bool is_refuted() const { return core_.refuted(); }

 private:
  // cdcl.cpp: the search
  bool search(const Budget& budget);
  void learn_from(ClauseRef conflict);
  bool assume_next();
  bool decide_next();
  bool is_open(SatVariable variable) const;
  SatVariable best_open_variable();
  void backtrack(DecisionLevel level);
  bool do_periodic_work(const Budget& budget);

  // incremental.cpp: between the caller and the search
  void receive(LiteralSpan clause) override;
  void take_in_clauses(const Budget& budget);
  void take_in_assumptions(const std::vector<Literal>& assumptions, const Budget& budget);
  void make_known(Literal literal, const Budget& budget);
  void make_usable(Literal literal, const Budget& budget);
  void keep_model();

  // teamwork.cpp
  void note_for_team(const LearntClause& learnt, ProofId id);
  void take_in_heard_clauses(const Budget& budget);
  std::uint64_t conflicts_settled_by(Literal literal);

  SatOptions options_;
  SatCore core_{options_};
  ConflictAnalyzer analyzer_{core_, options_};
  /// Holds at least the variables that are open to decision.
  ActivityHeap order_;
  /// Phase saving (Pipatsrisawat and Darwiche, 2007): a decision gives a variable the value that it
  /// last had, so that backtracking does not undo the solved parts of a problem. The first value is
  /// false, since most variables say that something is reached or taken, and imply more if true.
  IdVector<SatVariable, Literal> phases_;
  RestartPolicy restarts_;
  EliminatedClauses eliminated_;
  SatSimplifier simplifier_{core_, eliminated_, options_};
  std::uint64_t next_forgetting_ = options_.interval / 3;
  std::uint64_t conflicts_ = 0;
  Work charged_work_ = 0;

  /// Clauses wait here for the next `solve`, which has a budget to pay for them.
  Cnf inbox_;
  std::size_t clauses_taken_in_ = 0;
  std::size_t clause_count_ = 0;

  std::vector<SharedClause> news_;
  std::vector<SharedClause> heard_;
  /// In how many conflicts each variable has taken part. Unlike activity, this fades slowly.
  IdVector<SatVariable, std::uint32_t> conflicts_of_;

  std::vector<Literal> assumptions_;
  SatModel model_;
};

}  // namespace minsynth
