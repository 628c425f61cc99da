/// The model checker for what cannot be listed: circuits alone, observers and long timers.
///
/// It runs the circuit's gates beside a fresh monitor of the formula, finds the reachable states,
/// and looks among them for a cycle on which the monitor's condition fails (Emerson and Lei 1986).
/// It knows nothing of the game or the plan; with the engine it shares the monitor and the BDDs.
///
/// A machine becomes latches too, which hold its state in binary. It may have a choice of outputs
/// and of successors, so both are free variables, tied to the state by a relation.
///
/// A synthesized circuit contains much of that monitor. So latches that are equal in every
/// reachable state, as far as induction shows, become one variable first (van Eijk 2000).
#pragma once

#include <optional>

#include "core/ltl/lasso.h"
#include "model/specification.h"
#include "tuned/machine/controller.h"

namespace minsynth {

/// A computation of `controller` that violates `spec`. Its machines, if it has any, are complete.
std::optional<Lasso> symbolic_violation(const Controller& controller, const Specification& spec,
                                        const Budget& budget);

/// Its first step, for a specification with several timers that asks for nothing but safety; for
/// any other, nothing. True if no guarantee is broken before an assumption is, which implies the
/// specification. False does not imply a violation, but one is likely.
std::optional<bool> is_scrupulously_safe(const Controller& controller, const Specification& spec,
                                         const Budget& budget);

}  // namespace minsynth
