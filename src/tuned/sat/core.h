/// What all techniques of the SAT solver work on: the clauses, the trail, and unit propagation.
///
/// The first two literals of each clause are *watched*. As long as neither is false, the clause
/// can force nothing, so propagation visits it only when one of them becomes false. Backtracking
/// leaves the watches alone (Moskewicz, Madigan, Zhao, Zhang and Malik, "Chaff", 2001).
///
/// Invariant: once all is propagated, a watched literal is false only in a satisfied clause.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "core/support/budget.h"
#include "tuned/sat/clause_arena.h"
#include "tuned/sat/proof.h"
#include "tuned/sat/solver.h"
#include "tuned/sat/trail.h"

namespace minsynth {

/// An entry in a literal's list of the clauses that watch it.
class ClauseWatch {
 public:
  ClauseWatch() = default;
  ClauseWatch(ClauseRef clause, bool binary, Literal blocker)
      : blocker_(blocker), packed_(2 * clause.index() + (binary ? 1U : 0U)) {}

  ClauseRef clause() const { return ClauseRef(packed_ / 2); }
  /// Another literal of the clause. If it is true, there is no need to fetch the clause.
  Literal blocker() const { return blocker_; }
  /// A binary clause is never fetched: the blocker is all the rest of it.
  bool binary() const { return (packed_ & 1U) != 0; }

 private:
  Literal blocker_;
  std::uint32_t packed_ = 0;
};

struct VariableNotes {
  bool eliminated = false;
  /// The caller has shown lasting interest, so it is not to be eliminated.
  bool pinned = false;
  /// Since the last attempt to subsume, and to eliminate: whether a new one could succeed.
  bool gained_clause = false;
  bool lost_clause = true;
};

class SatCore {
 public:
  explicit SatCore(const SatOptions& options) : proof(options, clauses, trail) {}
  SatCore(const SatCore&) = delete;
  SatCore& operator=(const SatCore&) = delete;

  ClauseArena clauses;
  Trail trail;
  ProofWriter proof;
  IdVector<SatVariable, VariableNotes> notes;
  /// Roughly the cache lines touched so far. It stands in for time wherever effort is rationed.
  Work work = 0;

  void add_variable();
  /// Whether the empty clause has been derived.
  bool refuted() const { return refuted_; }

  /// Assigns what the clauses force. Returns a clause that has become false, if there is one.
  /// No garbage may be watched.
  ClauseRef propagate();

  /// Adds a clause of distinct variables and watches its first two literals. `lbd` is 0 for a
  /// clause that must be kept. A shorter clause is not stored but takes effect at the root, where
  /// the trail must then be.
  ClauseRef add(LiteralSpan literals, ProofId id, std::uint32_t lbd = 0);
  /// At the root, adds what the root's values leave of an arbitrary clause.
  ClauseRef add_simplified(LiteralSpan literals, ProofId id, std::uint32_t lbd = 0);
  /// Puts `shorter`, which implies the clause `ref`, in its place.
  ClauseRef replace(ClauseRef ref, LiteralSpan shorter, ProofId id);
  /// At the root, removes the clause if it is satisfied, or else its false literals.
  ClauseRef simplify(ClauseRef ref);

  /// Makes the clause garbage. It stays watched until `collect_garbage`.
  void discard(ClauseRef ref);
  /// The same, but the proof keeps the clause, so that it can be added again under its id.
  void set_aside(ClauseRef ref);
  /// Frees the garbage, none of which may be a reason. Ends all references held elsewhere.
  void collect_garbage();

 private:
  ClauseRef visit_watches(Literal falsified);
  Literal* find_new_watch(Clause clause) const;
  void prove_root_literals(ClauseRef conflict);
  void add_unit(Literal literal, ProofId id);
  void update_watches(std::vector<ClauseWatch>& watches);

  IdVector<Literal, std::vector<ClauseWatch>> watches_;
  bool refuted_ = false;
  std::size_t proved_root_literals_ = 0;

  IdVector<Literal, bool> in_clause_;
  std::vector<Literal> simplified_;
  std::vector<ClauseWatch> long_watches_;
};

}  // namespace minsynth
