#include "audit/components.h"

#include <cstddef>

namespace minsynth::audit {
namespace {

/// Searches depth first from `start`, and returns the vertices in the order in which they finish.
/// It enters none that is seen already, and marks the others.
Numbers finished_from(Number start, const std::vector<Numbers>& successors,
                      std::vector<bool>& is_seen, Budget& budget) {
  struct Frame {
    Number vertex;
    std::size_t edges_done = 0;
  };
  std::vector<Frame> path;
  const auto enter = [&](Number vertex) {
    if (!is_seen[vertex]) path.push_back({vertex});
    is_seen[vertex] = true;
  };
  Numbers finished;
  for (enter(start); !path.empty();) {
    budget.spend();
    Frame& frame = path.back();
    if (frame.edges_done < successors[frame.vertex].size()) {
      enter(successors[frame.vertex][frame.edges_done++]);
    } else {
      finished.push_back(frame.vertex);
      path.pop_back();
    }
  }
  return finished;
}

}  // namespace

Numbers components_of(const std::vector<Numbers>& successors, Budget& budget) {
  const Number size = size_of(successors);
  std::vector<Numbers> predecessors(size);
  Numbers finished;
  std::vector<bool> is_seen(size, false);
  for (Number vertex = 0; vertex < size; ++vertex) {
    for (const Number target : successors[vertex]) predecessors[target].push_back(vertex);
    for (const Number each : finished_from(vertex, successors, is_seen, budget))
      finished.push_back(each);
  }

  Numbers component(size);
  is_seen.assign(size, false);
  for (auto root = finished.rbegin(); root != finished.rend(); ++root) {
    for (const Number member : finished_from(*root, predecessors, is_seen, budget))
      component[member] = *root;
  }
  return component;
}

}  // namespace minsynth::audit
