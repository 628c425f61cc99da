#include "tuned/check/cycle_search.h"

#include <algorithm>
#include <map>
#include <utility>

namespace minsynth {
namespace {

/// Applies `change` to `set` until that changes nothing.
template <class Change>
Dd fixed_point(Dd set, Change change) {
  while (true) {
    Dd changed = change(set);
    if (changed == set) return set;
    set = std::move(changed);
  }
}

}  // namespace

CycleSearch::CycleSearch(StateSpace& space, std::size_t signal_count, Dd letters,
                         StateSpace::Image successors, Dd targets, std::vector<Dd> marks)
    : space_(space),
      signal_count_(signal_count),
      letters_(std::move(letters)),
      into_(space.edges_into()),
      successors_(std::move(successors)),
      targets_(std::move(targets)),
      marks_(std::move(marks)),
      values_(space.dds.variable_count(), false) {}

/// Makes the literals of `conditions` part of `hull`. Returns the disjunctions, the widest last.
std::vector<Formula> CycleSearch::impose(std::vector<Formula> conditions, Hull& hull) const {
  std::vector<Formula> choices;
  while (!conditions.empty()) {
    const Formula part = conditions.back();
    conditions.pop_back();
    if (part.op() == Op::signal) {
      hull.goals.push_back(marks_[part.signal().index()]);
    } else if (part.op() == Op::negation) {
      hull.edges = hull.edges - marks_[part.operand().signal().index()];
    } else if (part.op() == Op::conjunction || part.is_true()) {
      conditions.insert(conditions.end(), part.operands().begin(), part.operands().end());
    } else {
      choices.push_back(part);
    }
  }
  std::stable_sort(choices.begin(), choices.end(),
                   [](Formula a, Formula b) { return a.operands().size() < b.operands().size(); });
  return choices;
}

/// They include all cycles that meet the goals.
Dd CycleSearch::kept_edges(Hull hull) const {
  if (prune) hull.edges = prune(hull.edges);
  for (const Dd& goal : hull.goals) {
    if (!intersects(hull.edges, goal)) return space_.dds.constant(false);
  }
  return hull.edges & kept_by(successors_ ? Way::forwards : Way::backwards, hull);
}

/// Keeps the edges that, for each of `choices`, are kept in one of its cases. For Streett pairs,
/// whatever is left has a cycle that satisfies them all, so their combinations are never tried.
Dd CycleSearch::kept_by_cases(const Hull& hull, const std::vector<Formula>& choices) const {
  return fixed_point(hull.edges, [&](Dd edges) {
    for (const Formula choice : choices) {
      Dd kept = space_.dds.constant(false);
      for (const Formula option : disjuncts(choice)) {
        Hull one{edges, hull.goals};
        impose({option}, one);
        kept = kept | kept_edges(one);
      }
      edges = kept;
    }
    return edges;
  });
}

std::optional<CycleSearch::Hull> CycleSearch::find(Hull hull, std::vector<Formula> conditions,
                                                   const Dd& real) {
  std::vector<Formula> choices = impose(std::move(conditions), hull);
  // With one choice left, its cases would only repeat this work, unless it is pruned.
  if (choices.size() != 1 || prune) hull.edges = kept_edges(hull);
  if (choices.size() > 1 && choices.back().operands().size() <= choices.size() + 1)
    hull.edges = kept_by_cases(hull, choices);
  if (hull.edges.is_false()) return std::nullopt;
  if (choices.empty()) {
    hull.edges = hull.edges & real;
    const Dd states = kept_by(Way::backwards, hull);
    hull.edges = hull.edges & states & into(states);
    if (is_excused && is_excused(hull)) return std::nullopt;
    return hull;
  }
  for (const Formula option : disjuncts(choices.back())) {
    choices.back() = option;
    if (auto found = find(hull, choices, real)) return found;
  }
  return std::nullopt;
}

Lasso CycleSearch::lasso_through(const Dd& edges, Hull hull) {
  const bool arrives = walk(edges, hull.edges);
  assert_that(arrives, "a hull can be reached");
  if (hull.goals.empty()) hull.goals.push_back(hull.edges);
  for (std::size_t rounds = 1;; rounds *= 2) {
    const std::size_t stem = word_.size();
    const Dd home = present_state();
    for (std::size_t turn = 0; turn < rounds * hull.goals.size(); ++turn) {
      const bool meets = walk(hull.edges, hull.edges & hull.goals[turn % hull.goals.size()]);
      assert_that(meets, "the goals of a hull can be reached");
    }
    if (holds_now(home) || walk(hull.edges, hull.edges & into(home))) return lasso_from(stem);
  }
}

std::optional<Lasso> CycleSearch::lasso_into(const Dd& lost, const Dd& edges,
                                             const std::vector<Dd>& moves,
                                             const std::vector<Dd>& latches) {
  if (!holds_now(lost) && !walk(edges, edges & into(lost))) return std::nullopt;
  Dd allowed = space_.dds.constant(true);
  for (const Dd& constraint : moves) allowed = allowed & constraint;
  std::map<std::vector<bool>, std::size_t> positions;
  while (true) {
    std::vector<bool> state(latches.size());
    for (std::size_t bit = 0; bit < state.size(); ++bit) state[bit] = holds_now(latches[bit]);
    const auto [entry, is_new] = positions.emplace(state, word_.size());
    if (!is_new) return lasso_from(entry->second);
    step(allowed, allowed);
  }
}

Lasso CycleSearch::lasso_from(std::size_t stem) const {
  const auto loop = word_.begin() + static_cast<std::ptrdiff_t>(stem);
  return {{word_.begin(), loop}, {loop, word_.end()}};
}

/// A smaller diagram that agrees with `states` wherever an edge can lead is quicker to substitute.
Dd CycleSearch::into(const Dd& states) const {
  return into_(separating(states & targets_, targets_ - states));
}

/// The states one of `edges` after `states`, or before them.
Dd CycleSearch::neighbours(Way way, const Dd& edges, const Dd& states) const {
  if (way == Way::forwards) return successors_(edges & states);
  return exists_both(letters_, edges, into(states));
}

/// The states that can go on for ever and meet each goal, along the edges or against them. Both
/// include all cycles that meet the goals, and are empty if there is none. Forwards stays among
/// reachable states; backwards needs no image, and leaves no dead end for a walk.
Dd CycleSearch::kept_by(Way way, const Hull& hull) const {
  const auto without_dead_ends = [&](const Dd& states) {
    return states & neighbours(way, hull.edges, states);
  };
  const auto connected_to = [&](const Dd& goal, const Dd& states) {
    return fixed_point(states & neighbours(way, hull.edges & goal, states), [&](const Dd& found) {
      return found == states ? found : found | (states & neighbours(way, hull.edges, found));
    });
  };
  return fixed_point(exists(letters_, hull.edges), [&](const Dd& candidates) {
    Dd states = fixed_point(candidates, without_dead_ends);
    for (const Dd& goal : hull.goals) states = connected_to(goal, states);
    return states;
  });
}

bool CycleSearch::holds_now(Dd f) const {
  space_.dds.budget().spend(space_.latches.size());
  while (!f.is_constant()) f = f.cofactor(values_[f.variable()]);
  return f.is_true();
}

Dd CycleSearch::present_state() const {
  Dd state = space_.dds.constant(true);
  for (const DdVariable latch : space_.latches)
    state = state & iff(space_.dds.literal(latch), space_.dds.constant(values_[latch]));
  return state;
}

/// Takes a shortest path of `edges` that ends with one of `last`, if there is one.
bool CycleSearch::walk(const Dd& edges, const Dd& last) {
  std::vector<Dd> rings{exists(letters_, last)};
  while (!holds_now(rings.back())) {
    const Dd wider = rings.back() | neighbours(Way::backwards, edges, rings.back());
    if (wider == rings.back()) return false;
    rings.push_back(wider);
  }
  for (rings.pop_back(); !rings.empty(); rings.pop_back()) step(edges, into(rings.back()));
  step(last, last);
  return true;
}

/// Takes an edge from the present state that is in both sets.
void CycleSearch::step(const Dd& edges, const Dd& others) {
  std::vector<Dd> constants;
  for (const DdVariable latch : space_.latches)
    constants.push_back(space_.dds.constant(values_[latch]));
  const DdSubstitution here(space_.dds, space_.latches, constants);
  Dd letters = here(edges);
  for (letters = letters & here(others); !letters.is_constant();) {
    values_[letters.variable()] = letters.cofactor(false).is_false();
    letters = letters.cofactor(values_[letters.variable()]);
  }
  Letter& letter = word_.emplace_back();
  while (letter.size() < signal_count_) letter.add(holds_now(space_.values[letter.size()]));
  IdVector<DdVariable, bool> following = values_;
  for (std::size_t index = 0; index < space_.latches.size(); ++index) {
    following[space_.latches[index]] = holds_now(space_.next[index]);
  }
  values_ = following;
}

}  // namespace minsynth
