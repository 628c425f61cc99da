/// Bounded synthesis as a solver for one player. Determinization fails on some specifications that
/// have a machine of a few states, and this finds it. Its machine has the fewest states.
#pragma once

#include <optional>

#include "model/specification.h"
#include "tuned/solve/incremental_finder.h"
#include "tuned/solve/solver.h"

namespace minsynth {

class BoundedSolver : public Solver {
 public:
  /// It gives up beyond `most_states`, or once it knows that `player` loses.
  BoundedSolver(Player player, const Specification& spec, const BoundedOptions& options,
                const Budget& budget, std::size_t most_states = SIZE_MAX);

  std::optional<Strategy> solve() override;

 private:
  Player player_;
  Specification spec_;
  std::size_t most_states_;
  IncrementalFinder finder_;
};

/// A machine may fix outputs that the formula of `spec` does not mention. They belong to other
/// parts, so this leaves them open.
Machine with_other_outputs_free(Machine machine, const Specification& spec);

}  // namespace minsynth
