/// Sequences of inputs that lead a machine, whichever it is, to a state of which something is
/// known.
#pragma once

#include <vector>

#include "core/support/bdd_inspect.h"

namespace minsynth {

/// One step on `inputs`, or else a *wait*: these inputs are repeated until the machine is about to
/// answer them as `awaited`. How long that takes is up to the machine.
struct HistoryStep {
  Letter inputs;
  /// A sum of products over the outputs. Empty for a single step.
  std::vector<Cube> awaited{};

  bool is_wait() const { return !awaited.empty(); }
};

using History = std::vector<HistoryStep>;

}  // namespace minsynth
