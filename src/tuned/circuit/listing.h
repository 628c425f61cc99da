/// The check that listing the states of a controller has not changed what it does.
///
/// The model checker sees a controller in its compact form, as parts or as a circuit. Most formats
/// want its states listed. What is delivered must have been checked, so the listing is run beside
/// the controller, and each of its steps must be one that the controller allows. By induction it
/// has no computation that the model checker has not seen. `verify_circuit` in build.h is the same
/// check in the other direction, from a machine to its circuit.
#pragma once

#include "core/support/budget.h"
#include "tuned/machine/controller.h"

namespace minsynth {

/// `listing` has parts, and only one if `original` has parts too. It must answer every input.
/// Throws SelfCheckFailed.
void verify_listing(const Controller& listing, const Controller& original, const Budget& budget);

}  // namespace minsynth
