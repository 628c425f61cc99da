/// Incremental SAT solving: the interface of the core's solver, with assumptions.
#pragma once

#include <cstddef>
#include <cstdint>
#include <iosfwd>
#include <memory>
#include <vector>

#include "core/sat/solver.h"
#include "core/support/budget.h"

namespace minsynth {

/// Any variable may appear in later clauses and assumptions; nothing needs to be declared.
class IncrementalSolver : public SatSolver {
 public:
  /// Whether the clauses can be satisfied with all `assumptions` true. These hold for this call
  /// only. The end of `budget` leaves the solver usable: it keeps what it has learnt, so that
  /// repeating the call with a fresh budget resumes the search. After any other exception, such as
  /// a failed allocation or a limit on size, the solver must not be used again.
  virtual bool solve(const std::vector<Literal>& assumptions, const Budget& budget) = 0;
  bool solve(const Budget& budget) final { return solve({}, budget); }
};

/// Makes each clause conditional on `guard`. A solver obeys them while it assumes the guard.
class GuardedSink final : public ClauseSink {
 public:
  GuardedSink(ClauseSink& sink, Literal guard) : sink_(&sink), guard_(guard) {}

  Literal new_variable() override { return sink_->new_variable(); }
  std::size_t variable_count() const override { return sink_->variable_count(); }
  std::size_t clause_count() const override { return sink_->clause_count(); }

 private:
  void receive(LiteralSpan clause) override {
    buffer_.assign(clause.begin(), clause.end());
    buffer_.push_back(~guard_);
    sink_->add_clause(buffer_);
  }

  ClauseSink* sink_;
  Literal guard_;
  std::vector<Literal> buffer_;
};

enum class ProofFormat {
  drat,  ///< the learnt clauses alone
  lrat,  ///< each with the clauses that imply it; the given ones are numbered 1, 2, ... in order
};

/// Each technique of the built-in solver can be switched off, to measure it or to rule it out.
struct SatOptions {
  bool minimize = true;      ///< drop implied literals from learnt clauses
  bool bump_reasons = true;  ///< also favour the variables just behind a learnt clause
  bool restart = true;       ///< take back the decisions now and then
  bool reduce = true;        ///< forget learnt clauses that are of little use
  bool save_phases = true;   ///< give a variable the value it last had
  bool subsume = true;       ///< remove and shorten clauses by comparing them
  bool eliminate = true;     ///< remove variables by resolution

  /// The conflicts before the first round of periodic work, which all intervals scale with.
  /// At least 1. Tests lower it, so that small formulas meet every technique.
  std::uint32_t interval = 1000;

  /// Receives a proof in text form, complete once `solve` returns false without assumptions.
  /// For LRAT, all clauses must be added before the first `solve`.
  std::ostream* proof = nullptr;
  ProofFormat proof_format = ProofFormat::drat;

  /// With more than one, a hard question is split among so many threads (tuned/sat/team.h).
  /// Their proof must be in LRAT.
  unsigned jobs = 1;
  /// A few hundredths of a second. Most questions end within the first round, which one thread
  /// plays alone. Tests lower it.
  Work work_per_round = 1'000'000;
};

/// The built-in solver; tuned/sat/cdcl.h describes it.
std::unique_ptr<IncrementalSolver> make_sat_solver(const SatOptions& options = {});

}  // namespace minsynth
