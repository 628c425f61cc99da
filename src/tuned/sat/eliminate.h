/// Bounded variable elimination.
///
/// The clauses with x and those with ¬x can be replaced by all their resolvents on x: what is left
/// is satisfiable exactly if the formula was. This is done where it adds at most `slack` clauses,
/// cheapest variables first. It removes many of the helper variables that an encoder introduces.
///
/// It is safe under incremental use because assumptions are pinned, and because a variable that is
/// mentioned again gets its clauses back. Cost: for each variable, the product of
/// its positive and negative occurrences, which are capped.
///
/// Davis and Putnam, 1960; Eén and Biere, "Effective Preprocessing in SAT through Variable and
/// Clause Elimination", 2005.
#pragma once

#include <cstddef>
#include <vector>

#include "tuned/sat/cnf.h"
#include "tuned/sat/core.h"
#include "tuned/sat/occurrences.h"

namespace minsynth {

/// The clauses that left the formula with the eliminated variables.
///
/// They serve twice. A model of the remaining formula is extended to the eliminated variables,
/// the last one first. And if the caller mentions an eliminated variable again, its clauses come
/// back, so that the caller never needs to know about elimination.
///
/// Invariant: a variable's clauses mention no variable that was eliminated before it and still is.
/// Fazekas, Biere and Scholl, "Incremental Inprocessing in SAT Solving", 2019.
class EliminatedClauses {
 public:
  /// Takes `clauses`, all that must be kept and mention `variable`, out of `core`.
  void take(SatCore& core, SatVariable variable, const std::vector<ClauseRef>& clauses);

  /// Brings back the clauses of `variable`, and of the eliminated variables in them, at the root.
  /// Returns all these variables.
  std::vector<SatVariable> restore(SatCore& core, SatVariable variable);

  /// Sets the eliminated variables so that their clauses hold. Returns the work done.
  Work extend(SatModel& model) const;

 private:
  struct Elimination {
    SatVariable variable;
    Cnf clauses;
    std::vector<ProofId> ids;
  };

  /// In the order of elimination. A restored variable leaves an entry without clauses.
  std::vector<Elimination> history_;
  IdVector<SatVariable, std::size_t> place_;
};

/// Tries each variable that has lost a clause since its last try. Returns how many it eliminated.
std::size_t eliminate_variables(SatCore& core, OccurrenceLists& occurrences,
                                EliminatedClauses& eliminated, std::size_t slack,
                                SimplifyEffort effort);

}  // namespace minsynth
