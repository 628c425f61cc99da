/// The model checker for circuits whose states cannot be listed.
///
/// It runs the circuit's gates beside a fresh monitor of the formula, finds the reachable states,
/// and looks among them for a cycle on which the monitor's condition fails (Emerson and Lei 1986).
/// It knows nothing of the game or the plan; with the engine it shares the monitor and the BDDs.
///
/// A synthesized circuit contains much of that monitor. So latches that are equal in every
/// reachable state, as far as induction shows, become one variable first (van Eijk 2000).
#pragma once

#include <optional>

#include "core/ltl/lasso.h"
#include "model/specification.h"
#include "tuned/machine/controller.h"

namespace minsynth {

/// A computation of `controller`, which is a circuit alone, on which `formula` is false.
std::optional<Lasso> violation_of_circuit(const Controller& controller, Formula formula,
                                          const Budget& budget);

}  // namespace minsynth
