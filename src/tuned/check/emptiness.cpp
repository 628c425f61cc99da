#include "tuned/check/emptiness.h"

#include <cstddef>
#include <vector>

#include "core/check/shortest_path.h"
#include "tuned/check/tableau_product.h"

namespace minsynth {
namespace {

class ComputationSearch {
 public:
  ComputationSearch(ControllerView& view, Formula formula)
      : product_(view, formula), budget_(view.bdds().budget()), visited_(budget_) {}

  std::optional<ViewLasso> run() {
    enter({TableauProduct::initial, SetList()});
    while (!path_.empty()) {
      budget_.spend(2);
      if (waiting_.size() == path_.back().arcs_below) {
        leave();
        continue;
      }
      const Arc arc = waiting_.back();
      waiting_.pop_back();
      const Vertex target = visited_.find(arc.target);
      if (!target.valid()) {
        enter(arc);
      } else if (!is_finished_[target] && close_cycle(target, arc)) {
        return lasso();
      }
    }
    return std::nullopt;
  }

 private:
  using Arc = TableauProduct::Arc;

  struct Visit {
    Vertex vertex;
    std::size_t arcs_below;  ///< its arcs are the others in `waiting_`
  };
  /// A component of the arcs seen so far. Its vertices are the unfinished ones from `root` on.
  /// Without an arc inside, all sets are open, which is what SetList() stands for.
  struct Candidate {
    Vertex root;
    SetList open_on_entry;  ///< what the arc into `root` misses
    SetList open;           ///< what all arcs inside miss
  };

  void enter(Arc arc) {
    const Vertex vertex = visited_.number(arc.target);
    is_finished_.add(false);
    unfinished_.push_back(vertex);
    candidates_.push_back({vertex, arc.missed, SetList()});
    path_.push_back({vertex, waiting_.size()});
    product_.append_arcs(arc.target, waiting_);
  }

  void leave() {
    const Vertex vertex = path_.back().vertex;
    path_.pop_back();
    if (candidates_.back().root != vertex) return;
    candidates_.pop_back();
    for (; !is_finished_[vertex]; unfinished_.pop_back()) is_finished_[unfinished_.back()] = true;
  }

  /// Merges the candidates on the cycle that `arc` closes. Returns whether they visit all sets.
  bool close_cycle(Vertex target, Arc arc) {
    SetList open = arc.missed;
    for (; candidates_.back().root > target; candidates_.pop_back()) {
      open = product_.intersection(open, candidates_.back().open);
      open = product_.intersection(open, candidates_.back().open_on_entry);
    }
    candidates_.back().open = product_.intersection(open, candidates_.back().open);
    return candidates_.back().open == TableauProduct::no_sets;
  }

  bool is_in_last_candidate(Vertex vertex) const {
    return vertex.valid() && vertex >= candidates_.back().root && !is_finished_[vertex];
  }

  /// Walks from `position` through the first arc that passes `is_last`, and visits as many of the
  /// `open` sets on the way as it can. From within the last candidate, it does not leave it.
  template <class IsLast>
  void walk(Vertex& position, IsLast is_last, SetList& open, std::vector<ViewStep>& steps) {
    const bool stays_inside = is_in_last_candidate(position);
    std::vector<Arc> arcs;
    const auto targets = [&](Vertex vertex) {
      arcs.clear();
      product_.append_arcs(visited_[vertex], arcs);
      std::vector<Vertex> result;
      result.reserve(arcs.size());
      for (const Arc& arc : arcs) {
        const Vertex target = visited_.find(arc.target);
        result.push_back(stays_inside && !is_in_last_candidate(target) ? Vertex() : target);
      }
      return result;
    };
    const auto ends = [&](PathStep step, Vertex target) {
      if (!is_last(arcs[step.edge], target)) return false;
      position = target;
      return true;
    };
    for (const PathStep step : shortest_path(position, targets, ends, budget_)) {
      steps.push_back(product_.take(visited_[step.source], step.edge, open));
    }
  }

  /// The shortest way into the last candidate, and a tour of it that visits every set.
  ViewLasso lasso() {
    ViewLasso result;
    Vertex position(0);
    if (!is_in_last_candidate(position)) {
      SetList ignored;
      const auto arrives = [&](Arc, Vertex target) { return is_in_last_candidate(target); };
      walk(position, arrives, ignored, result.prefix);
    }
    const Vertex knot = position;
    SetList open;
    const auto helps = [&](Arc arc, Vertex) {
      return product_.intersection(open, arc.missed) != open;
    };
    while (open != TableauProduct::no_sets) walk(position, helps, open, result.loop);
    const auto returns = [&](Arc, Vertex target) { return target == knot; };
    if (position != knot) walk(position, returns, open, result.loop);
    return result;
  }

  TableauProduct product_;
  const Budget& budget_;
  PairNumbering<Vertex, StateId, BuchiState> visited_;
  IdVector<Vertex, bool> is_finished_;
  std::vector<Vertex> unfinished_;
  std::vector<Visit> path_;
  std::vector<Arc> waiting_;
  std::vector<Candidate> candidates_;
};

}  // namespace

std::optional<ViewLasso> find_computation(ControllerView& view, Formula formula) {
  return ComputationSearch(view, formula).run();
}

}  // namespace minsynth
