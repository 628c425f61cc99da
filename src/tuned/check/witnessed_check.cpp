#include "tuned/check/witnessed_check.h"

#include <algorithm>
#include <cstddef>
#include <utility>
#include <vector>

#include "core/ltl/normal_form.h"
#include "tuned/check/cycle_search.h"
#include "tuned/check/witnessed_space.h"
#include "tuned/monitor/phases.h"

namespace minsynth {
namespace {

/// The graph that some edges make on the values of a few latches. It has a cycle for each of
/// theirs. The edges give the primed copies of those latches their next values.
class MemoryGraph {
 public:
  /// `all` is the cube of the variables that edges may read.
  MemoryGraph(const std::vector<DdVariable>& memory, const Dd& all)
      : dds_(all.manager()), same_(dds_.constant(true)), present_(same_), later_(same_) {
    for (const DdVariable variable : memory) {
      const Dd latch = dds_.literal(variable);
      const Dd copy = dds_.literal(StateSpace::primed(variable));
      latches_.push_back(latch);
      present_ = present_ & latch;
      later_ = later_ & copy;
      same_ = same_ & iff(latch, copy);
    }
    others_ = exists(present_ & later_, all);
  }

  /// The edges on which none of the latches changes.
  const Dd& steady() const { return same_; }

  /// Those of `edges` that stay within a strongly connected component of this graph.
  Dd within_components(const Dd& edges) const {
    if (!intersects(edges, !same_)) return edges;
    const Dd arcs = exists(others_, edges);
    Dd kept = dds_.constant(false);
    for (Dd rest = exists(later_, arcs); !rest.is_false();) {
      const Dd root = one_of(rest);
      const Dd ahead = closure(root, [&](const Dd& values) {
        return rest & exists_both(later_, same_, exists_both(present_, arcs, values));
      });
      const Dd component = closure(root, [&](const Dd& values) {
        return ahead & exists_both(later_, arcs, primed(values));
      });
      kept = kept | (component & primed(component));
      rest = rest - component;
    }
    return edges & kept;
  }

 private:
  Dd primed(const Dd& values) const { return exists_both(present_, same_, values); }

  Dd one_of(Dd values) const {
    for (const Dd& latch : latches_) values = values & (intersects(values, latch) ? latch : !latch);
    return values;
  }

  template <class Neighbours>
  static Dd closure(const Dd& root, Neighbours neighbours) {
    Dd found = root;
    for (Dd fresh = root; !fresh.is_false(); found = found | fresh)
      fresh = neighbours(fresh) - found;
    return found;
  }

  DdManager& dds_;
  std::vector<Dd> latches_;
  Dd same_;
  /// The cubes of the latches, of their primed copies, and of all other variables.
  Dd present_;
  Dd later_;
  Dd others_;
};

class WitnessedCheck {
 public:
  WitnessedCheck(const Controller& controller, const Specification& spec, const Budget& budget)
      : product_(controller, spec, budget),
        space_(product_.space),
        letters_(space_.cube_of_signals()) {
    const Phases phases(spec, space_);
    condition_ = mark_condition(product_.acceptance, space_, Conduct::as_specified, &phases);
  }

  bool holds() {
    const Dd undecided = !(condition_.won | condition_.lost);
    states_ = undecided;
    for (const Dd& invariant : space_.functions_of(product_.wires.invariants))
      states_ = states_ & invariant;
    edges_ = states_;
    for (const Dd& definition : product_.definitions) edges_ = edges_ & definition;
    const DdSubstitution into = space_.edges_into();
    Dd doomed = exists_both(letters_, edges_, into(condition_.lost));
    for (const Dd& disagreement : product_.disagreements)
      doomed = doomed | exists_both(letters_, edges_, disagreement);
    edges_ = edges_ & into(undecided);
    for (const std::vector<Wire>& turn : product_.wires.turns) turns_.push_back(related(turn));
    StateSpace::Steps steps = space_.steps_along(edges_);
    edges_ = steps.edges;
    letters_ = letters_ & steps.primed;
    space_.next = std::move(steps.next);
    return survives_without(doomed) && has_no_bad_cycle();
  }

 private:
  /// Removes `doomed`, and all states that can leave the others. Whether the first state is left.
  bool survives_without(Dd doomed) {
    const DdSubstitution into = space_.edges_into();
    do {
      states_ = states_ - doomed;
      edges_ = edges_ - doomed;
      if (!intersects(space_.initial_state(), states_ | condition_.won)) return false;
      doomed = exists_both(letters_, edges_, !into(states_));
    } while (!doomed.is_false());
    return true;
  }

  /// The latches behind `wires`. From now on the edges give their primed copies the next values.
  std::vector<DdVariable> related(const std::vector<Wire>& wires) {
    const std::vector<Dd> values = space_.functions_of(wires);
    std::vector<DdVariable> latches;
    for (std::size_t index = 0; index < space_.latches.size(); ++index) {
      const DdVariable latch = space_.latches[index];
      if (std::count(values.begin(), values.end(), space_.dds.literal(latch)) == 0) continue;
      const Dd copy = space_.dds.literal(StateSpace::primed(latch));
      edges_ = edges_ & iff(copy, space_.next[index]);
      letters_ = letters_ & copy;
      space_.next[index] = copy;
      latches.push_back(latch);
    }
    return latches;
  }

  bool has_no_bad_cycle() {
    if (condition_.formula.is_true()) return true;
    const Dd all = space_.dds.constant(true);
    std::vector<MemoryGraph> graphs;
    Dd changes = !all;
    for (const std::vector<DdVariable>& turn : turns_) {
      graphs.emplace_back(turn, letters_ & space_.dds.cube(space_.latches));
      changes = changes | !graphs.back().steady();
    }
    CycleSearch search(space_, 0, letters_, {}, states_, condition_.marks);
    search.prune = [&](Dd edges) {
      edges = edges & states_;
      for (const MemoryGraph& graph : graphs) edges = graph.within_components(edges);
      return edges;
    };
    const Formula failure = negation_normal_form(!condition_.formula, space_.dds.budget());
    search.is_excused = [&](const CycleSearch::Hull& hull) {
      return survives_without(exists(letters_, hull.edges));
    };
    // A cycle stays with one goal, or changes them for ever.
    if (search.find({edges_ - changes, {}}, {failure}, all)) return false;
    return !search.find({edges_, {changes}}, {failure}, all);
  }

  WitnessedSpace product_;
  StateSpace& space_;
  Dd letters_;
  MarkCondition condition_;
  /// The undecided states that are not known to be doomed, and the circuit's edges from them that
  /// decide nothing.
  Dd states_;
  Dd edges_;
  /// The latches of each witness's turn.
  std::vector<std::vector<DdVariable>> turns_;
};

}  // namespace

bool is_proved_by_witnesses(const Controller& controller, const Specification& spec,
                            const Budget& budget) {
  return WitnessedCheck(controller, spec, budget).holds();
}

}  // namespace minsynth
