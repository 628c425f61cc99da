/// Gates for a step relation.
#pragma once

#include <cstdint>
#include <vector>

#include "core/support/bdd_inspect.h"
#include "tuned/circuit/circuit.h"
#include "tuned/circuit/relation.h"

namespace minsynth {

enum class LogicStyle : std::uint8_t {
  /// Up to three gates for each BDD node: always possible, and linear in the diagrams.
  multiplexers,
  /// Factored sums of products, for the functions that have short ones: usually smaller.
  covers,
};

/// A circuit that keeps to `relation`, with a latch for each bit of its codes. It is not swept.
Circuit circuit_within(const StepRelation& relation, LogicStyle style);

/// From a sum of products to gates, by algebraic factoring (Brayton and McMullen 1982).
///
/// The products are treated as a polynomial. Dividing by the most frequent literal leaves a
/// *kernel* K; dividing by that gives F = Q·K + R, and Q, K and R are factored in turn. So
/// ac + ad + bc + bd becomes (a + b)(c + d): three gates instead of seven.
///
/// Variable number i is source number i. Recurses as deep as there are cubes.
Wire add_factored(Aig& logic, const std::vector<Cube>& cubes, const Budget& budget);

}  // namespace minsynth
