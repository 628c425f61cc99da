/// What all solvers have in common: each takes a problem and gives a strategy.
#pragma once

#include <optional>

#include "platform/shares.h"
#include "tuned/machine/controller.h"

namespace minsynth {

/// It is made from a specification and a budget, and does no work until it is asked.
class Solver {
 public:
  Solver() = default;
  Solver(const Solver&) = delete;
  Solver& operator=(const Solver&) = delete;
  virtual ~Solver() = default;

  /// The winner's strategy, unchecked, or nothing if this method cannot decide the problem. After
  /// OutOfWork, grant the budget more and call again: only the step that was cut short starts over.
  virtual std::optional<Strategy> solve() = 0;
};

}  // namespace minsynth
