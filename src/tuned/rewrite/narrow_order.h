/// An order of the signals under which the rules of a game have a narrow BDD.
///
/// Sifting only finds the nearest good order, so much depends on the first. A BDD is as wide, at a
/// cut between two levels, as the number of things that it must remember there (Berman 1991;
/// McMillan 1993). We estimate that without building it. Each operator of the formula with signals
/// on both sides of the cut takes a bit, which is charged to those above in equal parts, and no
/// signal pays more than the one bit that it is. The sum of the widths is then lowered by sifting
/// on this estimate. Signals that select among others rise, and those that belong together meet.
#pragma once

#include <vector>

#include "core/support/budget.h"
#include "model/specification.h"

namespace minsynth {

/// The signals of `signal_order(spec)`, rearranged as far as that takes little work.
std::vector<SignalId> narrow_order(const Specification& spec, const Budget& budget);

}  // namespace minsynth
