/// Choosing the order in which BDDs test the signals.
///
/// The order decides between linear and exponential size. Signals that are compared with each other
/// should be close, and those that select among many others should come first. Both follow from
/// listing the signals as they occur in the formula's constraints, narrowest constraint first: a
/// wide one, such as mutual exclusion, says little about who belongs next to whom.
#pragma once

#include <vector>

#include "core/ltl/formula.h"
#include "model/specification.h"

namespace minsynth {

/// The signals of `formula`, in an order that tends to keep its BDDs small.
std::vector<SignalId> signal_order(Formula formula);
/// The same for the real signals behind the formula of `spec`.
std::vector<SignalId> signal_order(const Specification& spec);

}  // namespace minsynth
