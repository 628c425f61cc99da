#include "tiernan.h"

#include <algorithm>
#include <cstddef>
#include <string>
#include <utility>

namespace minsynth {
namespace {

class TiernanSearch {
 public:
  using Observer = std::function<void(const TiernanStep&)>;

  TiernanSearch(const Digraph& graph, const Budget& budget, const Observer& observe)
      : budget_(budget), observe_(observe), on_path_(graph.size()) {
    const Components components = strongly_connected_components(graph, budget);
    for (const Vertex vertex : graph.ids()) {
      budget.spend(1 + graph[vertex].size());
      std::vector<Vertex> inside;
      for (const Vertex successor : graph[vertex]) {
        if (components.of[successor] == components.of[vertex]) inside.push_back(successor);
      }
      std::sort(inside.begin(), inside.end());
      inside.erase(std::unique(inside.begin(), inside.end()), inside.end());
      edges_.add(std::move(inside));
    }
  }

  std::uint64_t run() {
    for (const Vertex root : edges_.ids()) {
      enter(root);
      while (!state_.path.empty()) advance(root);
    }
    return state_.cycles;
  }

 private:
  using Kind = TiernanStep::Kind;

  void advance(Vertex root) {
    budget_.spend();
    const std::vector<Vertex>& successors = edges_[state_.path.back()];
    if (next_edge_.back() == successors.size()) return leave();
    const Vertex successor = successors[next_edge_.back()++];
    if (successor == root) {
      ++state_.cycles;
      budget_.trace([&] {
        return "Cycle " + std::to_string(state_.cycles) + ":" + ids_text("t", state_.path);
      });
      announce(Kind::close);
    } else if (successor > root && !on_path_[successor]) {  // smaller ones are removed roots
      enter(successor);
    }
  }

  void enter(Vertex vertex) {
    assert_that(!on_path_[vertex] && (state_.path.empty() || vertex > state_.path.front()),
                "the path is simple, and stays above its root");
    on_path_[vertex] = true;
    state_.path.push_back(vertex);
    next_edge_.push_back(0);
    announce(state_.path.size() == 1 ? Kind::start : Kind::extend);
  }

  void leave() {
    announce(state_.path.size() == 1 ? Kind::remove : Kind::retreat);
    on_path_[state_.path.back()] = false;
    state_.path.pop_back();
    next_edge_.pop_back();
  }

  void announce(Kind kind) {
    state_.kind = kind;
    if (observe_) observe_(state_);
  }

  const Budget& budget_;
  const Observer& observe_;
  Digraph edges_;
  TiernanStep state_{Kind::start, {}, 0};
  IdVector<Vertex, bool> on_path_;
  std::vector<std::size_t> next_edge_;
};

}  // namespace

std::uint64_t count_cycles_tiernan(const Digraph& graph, const Budget& budget,
                                   const std::function<void(const TiernanStep&)>& observe) {
  return TiernanSearch(graph, budget, observe).run();
}

}  // namespace minsynth
