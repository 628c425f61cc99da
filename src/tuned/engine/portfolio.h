/// The solvers together: the `game`, `symbolic` and `auto` engines, which go part by part.
///
/// `game` plays the part as it is and, in turns with that, in a stronger version whose smaller game
/// often gives the answer first. `symbolic` plays on BDDs. `auto` runs all three, and bounded
/// search for either player. Where timers make the exact games slow, `symbolic` and `auto` may
/// guess a controller from the game without clocks.
#pragma once

#include <functional>
#include <memory>
#include <optional>

#include "model/specification.h"
#include "tuned/engine/scheduler.h"
#include "tuned/record/outcome.h"
#include "tuned/solve/solver.h"

namespace minsynth {

/// A task that makes its solver in its first turn, and leaves the strategy in `result`.
Task task_of(std::function<std::unique_ptr<Solver>(const Share&)> make, Work weight,
             std::optional<Strategy>& result);

struct Proposal {
  Strategy strategy;
  /// Some part of it was guessed, so it may fail its check without any fault of ours.
  bool is_guess = false;
};

/// Without the final check. Throws LimitReached. Under `symbolic`, or if the formula is higher than
/// `max_formula_height`, the result may be a circuit alone whatever the options accept.
Proposal propose(const Specification& spec, const SynthesisOptions& options, const Budget& budget);

/// The same without any guess.
Strategy strategy_by_portfolio(const Specification& spec, SynthesisOptions options,
                               const Budget& budget);

}  // namespace minsynth
