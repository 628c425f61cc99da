/// Splitting a specification into parts with disjoint outputs (after Finkbeiner, Geier and Passing
/// 2021), so that their sizes add instead of multiplying.
///
/// The formula is read as a conjunction of guarantees, each with its assumptions (contracts.h).
/// Guarantees that share an output stay together. They keep the assumptions that are connected to
/// them through shared signals, along with any guarantee that those bring in, and drop the rest.
/// Dropping an assumption only makes a part harder, so controllers for all parts together satisfy
/// the whole. But an unrealizable part proves nothing until it is so under all its assumptions.
#pragma once

#include <vector>

#include "core/support/budget.h"
#include "model/specification.h"

namespace minsynth {

struct SpecificationPart {
  /// These have disjoint outputs, and together they imply the specification.
  Formula sufficient;
  /// The specification implies this. It equals `sufficient` if no assumption was dropped.
  Formula necessary;
};

/// Smallest first. The formula of `spec`, and those of the parts, are in negation normal form.
std::vector<SpecificationPart> decompose(const Specification& spec, const Budget& budget);

}  // namespace minsynth
