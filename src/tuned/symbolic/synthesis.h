/// The symbolic engine: from a formula to either player's circuit, without listing a state.
///
/// The formula becomes a monitor (monitor.h), and the game on that gives a plan (game.h). The plan
/// is made into one function for each output in turn (Bloem et al. 2007): it must be 1 where only 1
/// can be completed to a move, 0 where only 0 can, and is otherwise whatever takes few gates
/// (wiring.h). The circuit is these gates, and the part of the monitor that they read.
#pragma once

#include "model/specification.h"
#include "tuned/machine/controller.h"

namespace minsynth {

/// The controller is a circuit alone, and unchecked. With `reduces`, more work goes into making it
/// small, in proportion to the game's and to the plan's size. The call cannot be resumed. It sets
/// `*is_solved` when only the circuit is left to build.
Strategy symbolic_strategy(const Specification& spec, bool reduces, const Budget& budget,
                           bool* is_solved = nullptr);

}  // namespace minsynth
