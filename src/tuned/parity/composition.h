/// A formula as a Boolean combination of parts, each determinized in the cheapest way that fits.
///
///   - Safety and co-safety parts need only progression. They stay together in one residual.
///   - A recurrence formula, or the negation of one, gets a breakpoint automaton.
///   - Whatever is left goes through the tableau and Safra trees.
///
/// In the residual, a part with an automaton of its own is a variable, that factor's verdict.
#pragma once

#include <memory>
#include <vector>

#include "tuned/parity/factor.h"
#include "tuned/parity/progression.h"

namespace minsynth {

/// An automaton for a formula in negation normal form, or for its negation if that is easier.
struct Determinized {
  std::unique_ptr<ParityAutomaton> automaton;
  Colour max_colour;
  bool is_negated;
};
Determinized determinized(Formula formula, const std::shared_ptr<BddManager>& bdds);

using FactorId = Id<struct FactorTag>;

struct Composition {
  Bdd residual;
  /// In the order of their verdict variables.
  IdVector<FactorId, Factor> factors;
};

/// `formula` is in negation normal form, and `progression` works in `bdds`.
Composition compose(Formula formula, Progression& progression,
                    const std::shared_ptr<BddManager>& bdds);

}  // namespace minsynth
