/// What can be settled before any automaton is built.
///
/// If a signal occurs only positively, making it true never harms the system. So the system holds
/// such an output at true and the environment such an input at false, and the other way round for
/// a signal that occurs only negatively. Fixing one signal can leave others with one polarity, so
/// this alternates with rewriting until nothing changes.
#pragma once

#include <vector>

#include "core/support/budget.h"
#include "model/specification.h"
#include "tuned/support/effort.h"

namespace minsynth {

struct FixedSignal {
  SignalId signal;
  bool value = false;
};

/// Whoever wins `spec` wins the original, by also holding its own fixed signals at their values.
struct Preprocessed {
  /// In negation normal form.
  Specification spec;
  std::vector<FixedSignal> fixed;
};

Preprocessed preprocess(const Specification& spec, const Speedups& speedups, const Budget& budget);

}  // namespace minsynth
