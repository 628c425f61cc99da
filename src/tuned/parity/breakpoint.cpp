#include "tuned/parity/breakpoint.h"

#include <optional>

#include "core/support/bdd_inspect.h"

namespace minsynth {

BreakpointAutomaton::BreakpointAutomaton(Formula recurrence, BddManager& bdds)
    : bdds_(bdds), progression_(bdds), with_invariants_true_(bdds, [this](BddVariable variable) {
        const std::optional<DelayedFormula> atom = progression_.meaning(variable);
        const bool is_invariant = atom && !fragments_.is_cosafety(atom->formula);
        return is_invariant ? bdds_.constant(true) : bdds_.literal(variable);
      }) {
  const Bdd residual = progression_.unfolded(recurrence, Undecided::holds);
  states_.number({residual, with_invariants_true_(residual)});
}

Bdd BreakpointAutomaton::successors(ParityState state) {
  return read_letter(states_[state].first, states_[state].second);
}

/// Walks down both diagrams at once, until neither tests a signal.
Bdd BreakpointAutomaton::read_letter(Bdd residual, Bdd pending) {
  if (residual.is_terminal()) return residual;
  if (const auto known = diagrams_.find({residual, pending}); known != diagrams_.end()) {
    return known->second;
  }
  bdds_.budget().spend(6);
  const Bdd top = residual.level() < pending.level() ? residual : pending;
  if (!bdds_.is_signal(top.variable())) {
    const Bdd edge = edge_to(residual, pending);
    return diagrams_[{residual, pending}] = edge;
  }
  const Bdd low = read_letter(low_at(top.level(), residual), low_at(top.level(), pending));
  const Bdd high = read_letter(high_at(top.level(), residual), high_at(top.level(), pending));
  return diagrams_[{residual, pending}] = bdds_.node(top.variable(), low, high);
}

Bdd BreakpointAutomaton::edge_to(Bdd residual, Bdd pending) {
  residual = progression_.unfold(residual);
  if (residual.is_terminal()) return residual;
  pending = progression_.unfold(pending);
  const bool is_breakpoint = pending.is_true();
  if (is_breakpoint) pending = with_invariants_true_(residual);
  return leaf_for(bdds_, {states_.number({residual, pending}), Colour(is_breakpoint ? 0 : 1)});
}

}  // namespace minsynth
