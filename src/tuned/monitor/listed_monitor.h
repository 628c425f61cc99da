/// The monitor of last resort: an explicit parity automaton, with its states numbered in binary.
#pragma once

#include <cstddef>
#include <functional>

#include "tuned/monitor/monitor.h"

namespace minsynth {

struct ListedMonitor {
  /// Holds in a step after which no continuation satisfies the formula.
  Wire violation;
  /// What must hold besides, as in `add_monitor`.
  Formula condition;
};

/// `formula` is in negation normal form. It reads each of its `signal_count` signals from
/// `wire_for`.
ListedMonitor add_listed_monitor(Formula formula, std::size_t signal_count,
                                 const std::function<Wire(SignalId)>& wire_for,
                                 Registers& registers, FormulaStore& conditions,
                                 const Budget& budget);

}  // namespace minsynth
