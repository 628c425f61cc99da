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

 private:
  // cdcl.cpp: the search
  bool search(const Budget& budget);
  void learn_from(ClauseRef conflict);
  bool assume_next();
  bool decide_next();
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

  std::vector<Literal> assumptions_;
  SatModel model_;
};

}  // namespace minsynth
