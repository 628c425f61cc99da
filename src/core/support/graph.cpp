#include "graph.h"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>

namespace minsynth {
namespace {

/// A depth-first search that notes, for each vertex, the oldest unfinished vertex it can reach.
/// A vertex that reaches nothing older than itself is the root of a component, which consists of
/// the unfinished vertices visited since.
class ComponentSearch {
 public:
  ComponentSearch(const Digraph& graph, const Budget& budget)
      : graph_(graph), budget_(budget), oldest_(graph.size(), unvisited) {
    result_.of.resize(graph.size());
  }

  Components run() {
    for (const Vertex root : graph_.ids()) {
      if (oldest_[root] == unvisited) enter(root);
      while (!path_.empty()) advance();
    }
    return std::move(result_);
  }

 private:
  static constexpr std::uint32_t unvisited = 0;

  struct Visit {
    Vertex vertex;
    std::uint32_t time;
    std::size_t next_edge;
  };

  void enter(Vertex vertex) {
    oldest_[vertex] = ++clock_;
    path_.push_back({vertex, clock_, 0});
    unfinished_.push_back(vertex);
  }

  void advance() {
    budget_.spend();
    Visit& visit = path_.back();
    if (visit.next_edge == graph_[visit.vertex].size()) return leave();
    const Vertex successor = graph_[visit.vertex][visit.next_edge];
    if (oldest_[successor] == unvisited) return enter(successor);
    if (!result_.of[successor].valid()) {
      oldest_[visit.vertex] = std::min(oldest_[visit.vertex], oldest_[successor]);
    }
    ++visit.next_edge;
  }

  void leave() {
    const Visit visit = path_.back();
    path_.pop_back();
    if (oldest_[visit.vertex] != visit.time) return;
    const ComponentId component = result_.members.add();
    while (!result_.of[visit.vertex].valid()) {
      result_.of[unfinished_.back()] = component;
      result_.members[component].push_back(unfinished_.back());
      unfinished_.pop_back();
    }
  }

  const Digraph& graph_;
  const Budget& budget_;
  IdVector<Vertex, std::uint32_t> oldest_;
  std::uint32_t clock_ = 0;
  std::vector<Visit> path_;
  std::vector<Vertex> unfinished_;
  Components result_;
};

}  // namespace

Components strongly_connected_components(const Digraph& graph, const Budget& budget) {
  return ComponentSearch(graph, budget).run();
}

}  // namespace minsynth
