/// From a sum of products to gates, by algebraic factoring (Brayton and McMullen 1982).
///
/// The products are treated as a polynomial. Dividing by the most frequent literal leaves a
/// *kernel* K; dividing by that gives F = Q·K + R, and Q, K and R are factored in turn. So
/// ac + ad + bc + bd becomes (a + b)(c + d): three gates instead of seven.
#pragma once

#include <vector>

#include "core/support/bdd_inspect.h"
#include "tuned/circuit/aig.h"

namespace minsynth {

/// Variable number i is source number i. Recurses as deep as there are cubes.
Wire add_factored(Aig& logic, const std::vector<Cube>& cubes, const Budget& budget);

}  // namespace minsynth
