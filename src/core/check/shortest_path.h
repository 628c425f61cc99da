/// Shortest paths, from which the checkers put their counterexamples together (section 3).
#pragma once

#include <algorithm>
#include <cstddef>
#include <vector>

#include "../support/graph.h"
#include "../support/hash.h"

namespace minsynth {

/// Taking edge number `edge` of `source`.
struct PathStep {
  Vertex source;
  std::size_t edge;
};

/// A shortest path from `start` whose last step passes `is_last`; empty if there is none.
/// `targets(v)` lists where the edges of v lead, with an invalid vertex for an edge to avoid.
template <class Targets, class IsLast>
std::vector<PathStep> shortest_path(Vertex start, Targets targets, IsLast is_last,
                                    const Budget& budget) {
  HashMap<Vertex, PathStep> reached_by{{start, {}}};
  std::vector<Vertex> queue{start};
  for (std::size_t head = 0; head < queue.size(); ++head) {
    const std::vector<Vertex> successors = targets(queue[head]);
    budget.spend(4 + 2 * successors.size());
    for (std::size_t edge = 0; edge < successors.size(); ++edge) {
      if (!successors[edge].valid()) continue;
      const PathStep step{queue[head], edge};
      if (is_last(step, successors[edge])) {
        std::vector<PathStep> path{step};
        while (path.back().source != start) path.push_back(reached_by.at(path.back().source));
        std::reverse(path.begin(), path.end());
        return path;
      }
      if (reached_by.try_emplace(successors[edge], step).second) queue.push_back(successors[edge]);
    }
  }
  return {};
}

}  // namespace minsynth
