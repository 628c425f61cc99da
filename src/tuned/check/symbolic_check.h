/// The model checker for what cannot be listed: circuits alone, observers and long timers.
///
/// It runs the circuit's gates beside a fresh monitor of the formula, finds the reachable states,
/// and looks among them for a cycle on which the monitor's condition fails (Emerson and Lei 1986).
/// It knows nothing of the game or the plan; witnessed_check.h is for a circuit that tells of them.
#pragma once

#include <optional>

#include "core/ltl/lasso.h"
#include "model/specification.h"
#include "tuned/machine/controller.h"

namespace minsynth {

/// A computation of `controller` that violates `spec`. Its machines, if it has any, are complete.
std::optional<Lasso> symbolic_violation(const Controller& controller, const Specification& spec,
                                        const Budget& budget);

/// Quicker ways for a specification with timers: without clocks, and then backwards if it asks for
/// nothing but safety. True implies the specification. False does not imply a violation, but one is
/// likely. Nothing if neither way applies.
std::optional<bool> is_proved_with_timers(const Controller& controller, const Specification& spec,
                                          const Budget& budget);

}  // namespace minsynth
