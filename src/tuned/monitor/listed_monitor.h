/// The monitor of last resort: an explicit parity automaton, with its states numbered in binary.
#pragma once

#include <functional>

#include "tuned/monitor/monitor.h"

namespace minsynth {

struct ListedMonitor {
  /// Holds in a step after which no continuation satisfies the formula.
  Wire violation;
  /// What must hold besides, as in `add_monitor`.
  Formula condition;
};

/// `formula` is in negation normal form. It reads the signal s, of which there may be one more than
/// `registers` has, from `wire_for(s)`.
ListedMonitor add_listed_monitor(Formula formula, const std::function<Wire(SignalId)>& wire_for,
                                 Registers& registers, FormulaStore& conditions,
                                 const Budget& budget);

}  // namespace minsynth
