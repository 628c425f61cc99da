/// Bounded synthesis over circuits: is there one of l latches and g gates that is correct?
///
/// The paper bounds the states and lets a SAT solver choose the transitions. Here the solver
/// chooses the wire that each gate operand, output and latch reads, as in exact synthesis of
/// combinational logic (Knuth, TAOCP 7.2.2.2). Correctness is added by CEGIS: for each trial that a
/// candidate fails, the unknown circuit is unrolled along its inputs, and the formula must hold on
/// that run. Every correct circuit meets these constraints, so "unsatisfiable" refutes the size for
/// the whole specification. After 2^l rounds of a loop the latches repeat, so the search ends.
///
/// A trial of n steps adds O(n · (size · wires + formula)) clauses.
#pragma once

#include <cstddef>
#include <optional>

#include "tuned/circuit/referee.h"

namespace minsynth {

/// A circuit of that shape which the referee accepts, or nothing if there is none. No circuit with
/// a smaller sum of latches and gates may be correct, for only those are tried that waste no node.
std::optional<Circuit> circuit_of_shape(std::size_t latches, std::size_t gates, Referee& referee,
                                        const Budget& budget);

}  // namespace minsynth
