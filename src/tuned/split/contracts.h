/// Reading a formula as a conjunction that is as fine as its outputs allow.
#pragma once

#include <vector>

#include "core/support/budget.h"
#include "model/specification.h"

namespace minsynth {

/// An assume-guarantee contract: one of the negated assumptions holds, or all the guarantees do.
struct Contract {
  std::vector<Formula> negated_assumptions;
  std::vector<Formula> guarantees;
};

/// Contracts whose conjunction is equivalent to the formula, which is in negation normal form.
std::vector<Contract> contracts_of(const Specification& spec, const Budget& budget);

/// The outputs behind `formula`.
std::vector<SignalId> outputs_of(Formula formula, const Specification& spec, const Budget& budget);

}  // namespace minsynth
