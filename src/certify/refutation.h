/// Finding a small instance of the canonical encoding that has no model, and proving that.
///
/// The *goal* is the formula that the player must satisfy (docs/certificate-format.md).
/// An instance needs only those pieces of the goal, input letters and cycles that matter for the
/// refutation. We start with none. Each model is a machine that breaks the goal or the bound on
/// cycles in some way that the instance did not cover; that way is added. There are finitely many
/// pieces, letters and cycles, so this counterexample-guided loop (CEGIS) ends. The proof comes
/// from a second run on the final clauses, since it has to refer to them in the canonical order.
///
/// Nothing here trusts the engine that claimed the minimum, so this is also its cross-check.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <ostream>
#include <vector>

#include "certify/goal_pieces.h"
#include "core/machine/machine.h"
#include "model/specification.h"
#include "tuned/export/canonical.h"
#include "tuned/sat/solver.h"

namespace minsynth {

struct Refutation {
  CanonicalProblem problem;
  /// For each automaton of the problem, what its piece of the goal leaves out.
  std::vector<std::vector<std::size_t>> ignored;
};

/// What one refutation has needed is kept for the next.
class RefutationSearch {
 public:
  /// Refutes machines of the system, or with `for_environment` of the dual problem. `solution` is a
  /// machine of that player, and only guides the search.
  RefutationSearch(const Specification& spec, bool for_environment, Machine solution, unsigned jobs,
                   const Budget& budget);

  /// Throws SelfCheckFailed if there is a machine within the bounds after all.
  Refutation refute(std::size_t states, std::optional<std::uint64_t> max_cycles);

 private:
  void start_over(Refutation& refutation);
  bool has_no_model(CanonicalProblem& problem);
  bool add_cycles(const Machine& candidate, CanonicalProblem& problem) const;
  bool add_letters(const Machine& candidate, CanonicalProblem& problem) const;
  bool add_automata(const Machine& candidate);

  Specification player_;
  Machine solution_;
  SatOptions solving_;
  Budget budget_;
  std::shared_ptr<BddManager> bdds_;

  struct Piece {
    std::size_t index = 0;
    std::size_t size = 0;
    /// Of the negation; translated when it is first needed.
    std::optional<BuchiAutomaton> automaton{};
  };
  GoalPieces pieces_;
  /// The smallest first.
  std::vector<Piece> unused_pieces_;
  std::vector<BuchiAutomaton> automata_;
  std::vector<std::vector<std::size_t>> ignored_;
};

/// Writes an LRAT refutation of the problem's clauses. Throws SelfCheckFailed if there is none.
void write_proof(std::ostream& out, const CanonicalProblem& problem, unsigned jobs,
                 const Budget& budget);

}  // namespace minsynth
