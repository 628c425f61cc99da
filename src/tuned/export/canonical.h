/// The canonical encoding of bounded synthesis: the one that certificates refute.
///
/// An auditor generates these clauses anew from docs/certificate-format.md, so neither a clause nor
/// their order may change without a new version of that format.
///
/// The solver chooses a machine: `move` and `drive`. Nearly all other clauses are Horn clauses that
/// derive what the machine then does in the product with the automaton, and forbid an accepting
/// cycle. In place of the paper's counters they compute reachability, from each vertex at which an
/// accepting edge starts. That takes more clauses, but nothing has to be guessed, so unit
/// propagation refutes a wrong machine and the proofs are short.
///
/// Any machine within the bounds satisfies the clauses, whatever letters, histories and cycles are
/// listed; docs/auditing.md has the proof. If all letters and all cycles are listed, each model is
/// such a machine.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "tuned/export/named_clauses.h"
#include "tuned/export/violations.h"
#include "tuned/machine/cycles.h"

namespace minsynth {

/// Input words, as a tree, that fix how the states are numbered.
struct HistoryTree {
  struct Extension {
    std::size_t parent;
    /// A position in CanonicalProblem::letters.
    std::size_t letter;
  };
  /// History 0 is the empty word, and entry h - 1 defines history h.
  std::vector<Extension> extensions;
  /// The states get their numbers in the order in which these histories first lead to them.
  std::vector<std::size_t> order;
};

struct CanonicalProblem {
  Signals signals;
  Semantics semantics = Semantics::mealy;
  std::size_t states = 1;
  std::optional<std::uint64_t> max_cycles;

  Violations violations{};
  /// The inputs that the machine has to answer; their outputs are false. With none, there is one
  /// letter whose inputs are the variables read(i), for the caller to quantify.
  std::vector<Letter> letters{};
  HistoryTree histories{};
  /// The cycles that count towards `max_cycles`.
  std::vector<Cycle> cycles{};

  /// On letter l, state s goes to t.
  static NamedLiteral move(std::size_t s, std::size_t l, std::size_t t) {
    return named("move", s, l, t);
  }
  /// On letter l, state s sets the output.
  NamedLiteral drive(std::size_t s, std::size_t l, SignalId output) const {
    return named("drive", s, semantics == Semantics::moore ? 0 : l, output);
  }
  /// The machine's graph has this edge. Only with `max_cycles`.
  static NamedLiteral link(std::size_t s, std::size_t t) { return named("link", s, t); }
};

void encode_canonically(const CanonicalProblem& problem, NamedClauses& clauses);

/// How much of a problem has been encoded.
struct EncodedSoFar {
  std::size_t letters = 0;
  std::size_t cycles = 0;
};

/// Adds the clauses for the letters and cycles that were appended to `problem` since it was
/// encoded. The result is the canonical encoding in another order.
void extend_canonically(const CanonicalProblem& problem, EncodedSoFar so_far,
                        NamedClauses& clauses);

}  // namespace minsynth
