/// Solving a specification by preprocessing it, splitting it, and solving what cannot be split.
#pragma once

#include <functional>

#include "model/specification.h"
#include "tuned/machine/controller.h"
#include "tuned/support/effort.h"

namespace minsynth {

/// Solves a specification in negation normal form, constraining only signals that occur in it.
using PartSolver = std::function<Strategy(const Specification&)>;

Strategy solve_in_parts(const Specification& spec, const PartSolver& solve_part,
                        const Speedups& speedups, const Budget& budget);
/// The same with preprocessing alone.
Strategy solve_unsplit(const Specification& spec, const PartSolver& solve_part,
                       const Speedups& speedups, const Budget& budget);

/// `solve_part`, but a part sees only the signals that it mentions, numbered from 0. So its cost
/// does not grow with the other parts, and parts that differ only in their signals, as the copies
/// of a parameterized requirement do, are solved once. All parts must come from one specification.
PartSolver on_own_signals(PartSolver solve_part, const Budget& budget);

/// Those may leave both a circuit and machines in the controller. This makes it a circuit alone.
Strategy with_circuits_joined(Strategy strategy, const Specification& spec, const Budget& budget);

}  // namespace minsynth
