// The strongly connected components of a graph, by the two searches of Kosaraju and Sharir.
//
// The first search lists the vertices as it finishes them. No other component leads to that of the
// vertex which finishes last, so what reaches that vertex is just its component. The second search
// collects it along the reversed edges, and goes on in the same way with the vertices that are
// left.
#pragma once

#include <vector>

#include "audit/basics.h"

namespace minsynth::audit {

/// A number for each vertex. Two are equal exactly if each of their vertices reaches the other.
Numbers components_of(const std::vector<Numbers>& successors, Budget& budget);

}  // namespace minsynth::audit
