/// Lassos in a graph whose edges are given as a BDD (Emerson and Lei 1986).
#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <vector>

#include "core/ltl/lasso.h"
#include "tuned/monitor/state_space.h"

namespace minsynth {

/// It keeps a *walk*: a word, and the state to which that leads. At first the word is empty.
class CycleSearch {
 public:
  /// `letters` is the cube of all variables that are no latches. `targets` includes the targets of
  /// all edges. The letters of a lasso have the first `signal_count` signals. Without `successors`,
  /// the search only goes backwards.
  CycleSearch(StateSpace& space, std::size_t signal_count, Dd letters, StateSpace::Image successors,
              Dd targets, std::vector<Dd> marks);

  /// From the source of each of `edges`, a path of them leads to each of `goals`, and goes on.
  struct Hull {
    Dd edges;
    std::vector<Dd> goals;
  };

  /// If it is set, it may remove any edges that lie on no cycle of the given ones.
  std::function<Dd(const Dd&)> prune;
  /// If it is set and says so of a hull, which has all cycles of one case, the search goes on.
  std::function<bool(const Hull&)> is_excused;

  /// A hull within `hull`, not empty, whose paths satisfy all of `conditions` if they meet all its
  /// goals infinitely often. A disjunction is split into cases, once all else has been used.
  /// Only the `real` edges count: those on which the outputs are the controller's.
  std::optional<Hull> find(Hull hull, std::vector<Formula> conditions, const Dd& real);

  /// Walks on `edges` into the hull, then from goal to goal, and back to where that began. If there
  /// is no way back, the walk has left a component for good, and goes twice as far the next time.
  Lasso lasso_through(const Dd& edges, Hull hull);

  /// Walks on `edges` into `lost`, if it can. Any way on from there is as bad, so it then takes
  /// `moves` until `latches`, which are the controller's own, repeat their values.
  std::optional<Lasso> lasso_into(const Dd& lost, const Dd& edges, const std::vector<Dd>& moves,
                                  const std::vector<Dd>& latches);

 private:
  enum class Way { forwards, backwards };

  std::vector<Formula> impose(std::vector<Formula> conditions, Hull& hull) const;
  Dd kept_edges(Hull hull) const;
  Dd kept_by_cases(const Hull& hull, const std::vector<Formula>& choices) const;
  Lasso lasso_from(std::size_t stem) const;
  Dd into(const Dd& states) const;
  Dd neighbours(Way way, const Dd& edges, const Dd& states) const;
  Dd kept_by(Way way, const Hull& hull) const;
  bool holds_now(Dd f) const;
  Dd present_state() const;
  bool walk(const Dd& edges, const Dd& last);
  void step(const Dd& edges, const Dd& others);

  StateSpace& space_;
  std::size_t signal_count_;
  Dd letters_;
  DdSubstitution into_;
  StateSpace::Image successors_;
  Dd targets_;
  std::vector<Dd> marks_;
  /// The present state and the last letter of the walk, and all its letters.
  IdVector<DdVariable, bool> values_;
  std::vector<Letter> word_;
};

}  // namespace minsynth
