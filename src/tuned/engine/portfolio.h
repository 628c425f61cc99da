/// The `game`, `symbolic` and `auto` engines, which solve the specification part by part.
///
/// `game` plays the part as it is and, in turns with that, in a stronger version whose
/// smaller game often gives the answer first. Determinization fails on some specifications that
/// have a machine of a few states, so `auto` adds bounded search for either player. It then offers
/// the winning machine to bounded search for a moment, in case a smaller one is easy to find.
///
/// Where the games are too large to list, the symbolic engine takes over. `auto` races it with the
/// rest, and lets it start first if the formula has a long timer. `symbolic` runs it alone.
#pragma once

#include "model/specification.h"
#include "tuned/engine/synthesize.h"

namespace minsynth {

/// Without the final check. Throws LimitReached. Under `symbolic`, or if the formula is higher than
/// `max_formula_height`, the result may be a circuit alone whatever the options accept.
Strategy strategy_by_portfolio(const Specification& spec, const SynthesisOptions& options,
                               const Budget& budget);

}  // namespace minsynth
