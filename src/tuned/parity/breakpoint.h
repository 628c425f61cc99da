/// Deterministic Büchi automata for recurrence formulas, by breakpoints (after Miyano and Hayashi
/// 1984, in the form for progression of Esparza, Křetínský and Sickert 2018).
///
/// A state holds the residual of the formula and the *pending* formula, which plays the part of the
/// breakpoint set: an earlier residual, with every G, W and R in it taken as true. That is a
/// co-safety formula, so progression shows when it is fulfilled. This is a breakpoint: the edge
/// accepts, and the present residual gives the next pending formula.
///
/// If the formula holds, every pending formula is fulfilled. If it fails, then from some point on
/// it fails because of eventualities alone, as no G, W or R hides below one, and the next pending
/// formula is never fulfilled.
#pragma once

#include <cstddef>
#include <utility>

#include "core/automata/parity_automaton.h"
#include "tuned/parity/progression.h"
#include "tuned/rewrite/fragments.h"

namespace minsynth {

/// Breakpoints have colour 0, the other edges colour 1.
class BreakpointAutomaton : public ParityAutomaton {
 public:
  /// `recurrence` is a result of Fragments::as_recurrence.
  BreakpointAutomaton(Formula recurrence, BddManager& bdds);

  Bdd successors(ParityState state) override;
  std::size_t size() const override { return states_.size(); }

 private:
  /// The residual and the pending formula, both unfolded, since that makes more states equal.
  using State = std::pair<Bdd, Bdd>;

  Bdd read_letter(Bdd residual, Bdd pending);
  Bdd edge_to(Bdd residual, Bdd pending);

  BddManager& bdds_;
  Fragments fragments_;
  Progression progression_;
  Substitution with_invariants_true_;
  Numbering<ParityState, State> states_;
  HashMap<State, Bdd> diagrams_;
};

}  // namespace minsynth
