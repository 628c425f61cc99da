/// The front door: from a specification to a checked controller.
#pragma once

#include "core/support/budget.h"
#include "model/specification.h"
#include "tuned/record/outcome.h"

namespace minsynth {

/// Limits end in an outcome, not in an exception. Throws SelfCheckFailed if the model checker
/// rejects the controller.
Outcome synthesize(const Specification& spec, const SynthesisOptions& options,
                   const Budget& budget);

}  // namespace minsynth
