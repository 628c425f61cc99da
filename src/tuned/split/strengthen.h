/// A stronger specification whose game is much smaller.
///
/// In negation normal form, putting `false` for any subformula gives a formula that implies the
/// original. So a controller for the stronger formula is one for the original too; if there is
/// none, nothing follows.
#pragma once

#include "core/support/budget.h"
#include "model/specification.h"

namespace minsynth {

/// Turns each `request -> F response` whose request is about inputs into `F response`. A controller
/// that responds without being asked need not remember which of n requests are open: 2^n states.
Formula responding_unasked(const Specification& spec, const Budget& budget);

}  // namespace minsynth
