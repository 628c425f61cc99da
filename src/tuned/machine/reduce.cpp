#include "tuned/machine/reduce.h"

#include <algorithm>
#include <cstddef>
#include <utility>
#include <vector>

#include "core/support/bdd_inspect.h"
#include "tuned/support/diagrams.h"
#include "tuned/support/effort.h"

namespace minsynth {
namespace {

/// Redirects the leaves of successor diagrams to `image`.
Relabelling redirection(const IdVector<StateId, StateId>& image) {
  return Relabelling([&image](Bdd leaf) {
    if (leaf.is_false()) return leaf;
    return leaf.manager().leaf(image[StateId(leaf.leaf_number())].index());
  });
}

/// Starts with one class and splits classes whose members differ in their letters or in the
/// classes of their successors, until none does.
void join_equivalent_states(PartialMachine& machine) {
  IdVector<StateId, StateId> class_of(machine.states.size(), Machine::initial);
  for (std::size_t count = 1;;) {
    Relabelling to_classes = redirection(class_of);
    Numbering<StateId, std::pair<Bdd, Bdd>> classes;
    IdVector<StateId, StateId> refined;
    for (const Behaviour& state : machine.states) {
      machine.bdds->budget().spend(4);
      refined.add(classes.number({state.letters, to_classes(state.successor)}));
    }
    if (classes.size() == machine.states.size()) return;
    if (classes.size() == count) {
      machine.states = {};
      for (const StateId id : classes.ids()) {
        machine.states.add({classes[id].first, classes[id].second});
      }
      return;
    }
    count = classes.size();
    class_of = std::move(refined);
  }
}

class StateMerger {
 public:
  explicit StateMerger(PartialMachine& machine)
      : states_(machine.states),
        bdds_(*machine.bdds),
        outputs_(placed_signals(bdds_, machine.signals, Direction::output)) {
    for (const StateId state : states_.ids()) merged_into_.add(state);
  }

  StateId representative(StateId state) const {
    while (merged_into_[state] != state) state = merged_into_[state];
    return state;
  }

  bool is_kept(StateId state) const { return merged_into_[state] == state; }

  /// Changes nothing if the two cannot be merged.
  void try_merge(StateId first, StateId second) {
    bdds_.budget().spend();
    if (!share_outputs(first, second)) return;
    undo_.clear();
    overlays_ = {};
    implied_pairs_ = {{first, second}};
    // Breadth first, since a conflict is usually near. Each merge can imply more pairs.
    std::size_t next = 0;
    while (next < implied_pairs_.size()) {
      const auto [one, other] = implied_pairs_[next++];
      const StateId a = representative(one);
      const StateId b = representative(other);
      if (a != b && !merge(std::min(a, b), std::max(a, b))) return undo();
    }
  }

 private:
  struct Change {
    StateId kept;
    Behaviour its_behaviour;
    StateId absorbed;
  };

  bool share_outputs(StateId a, StateId b) const {
    return exists_both(outputs_, states_[a].letters, states_[b].letters).is_true();
  }

  bool merge(StateId kept, StateId absorbed) {
    if (!share_outputs(kept, absorbed)) return false;
    const Behaviour a = states_[kept];
    const Behaviour b = states_[absorbed];
    undo_.push_back({kept, a, absorbed});
    merged_into_[absorbed] = kept;
    conflict_ = false;
    states_[kept] = {a.letters & b.letters, overlay(a.successor, b.successor)};
    return !conflict_;
  }

  /// The successor of `a`, or of `b` where `a` leaves it open. Notes the pairs where both have one.
  Bdd overlay(Bdd a, Bdd b) {
    if (a == b || b.is_false() || conflict_) return a;
    if (a.is_false()) return b;
    if (const auto known = overlays_.find({a, b}); known != overlays_.end()) return known->second;
    bdds_.budget().spend(4);
    if (a.is_terminal() && b.is_terminal()) {
      const StateId first = representative(StateId(a.leaf_number()));
      const StateId second = representative(StateId(b.leaf_number()));
      conflict_ = !share_outputs(first, second);
      implied_pairs_.emplace_back(first, second);
      return overlays_[{a, b}] = a;
    }
    const Bdd top = a.level() < b.level() ? a : b;
    const Bdd low = overlay(low_at(top.level(), a), low_at(top.level(), b));
    const Bdd high = overlay(high_at(top.level(), a), high_at(top.level(), b));
    return overlays_[{a, b}] = bdds_.node(top.variable(), low, high);
  }

  void undo() {
    for (auto change = undo_.rbegin(); change != undo_.rend(); ++change) {
      states_[change->kept] = change->its_behaviour;
      merged_into_[change->absorbed] = change->absorbed;
    }
  }

  IdVector<StateId, Behaviour>& states_;
  BddManager& bdds_;
  VariableSet outputs_;
  IdVector<StateId, StateId> merged_into_;

  // The current attempt.
  std::vector<std::pair<StateId, StateId>> implied_pairs_;
  std::vector<Change> undo_;
  HashMap<std::pair<Bdd, Bdd>, Bdd> overlays_;
  bool conflict_ = false;
};

/// Returns each state's representative, the least state of its class, and gives the representatives
/// the behaviour of their classes. Starts no attempt after `allowance` is spent.
IdVector<StateId, StateId> merge_states(PartialMachine& machine, Work allowance) {
  const Budget& budget = machine.bdds->budget();
  const Work limit = budget.spent() + allowance;
  StateMerger merger(machine);
  std::vector<StateId> kept;
  for (const StateId state : machine.states.ids()) {
    for (const StateId earlier : kept) {
      if (budget.spent() > limit || !merger.is_kept(state)) break;
      if (merger.is_kept(earlier)) merger.try_merge(earlier, state);
    }
    if (merger.is_kept(state)) kept.push_back(state);
  }
  IdVector<StateId, StateId> representative;
  for (const StateId state : machine.states.ids()) representative.add(merger.representative(state));
  return representative;
}

}  // namespace

PartialMachine reduced(PartialMachine machine, const Budget& budget) {
  join_equivalent_states(machine);
  const Work allowance =
      std::min<Work>(effort::least_for_merging + effort::merging_per_state * machine.states.size(),
                     effort::most_for_merging);
  const IdVector<StateId, StateId> representative = merge_states(machine, allowance);
  budget.check();
  Relabelling redirect = redirection(representative);
  assert_that(representative[Machine::initial] == Machine::initial, "the initial state stays");
  for (const StateId state : machine.states.ids()) {
    Behaviour& behaviour = machine.states[state];
    if (representative[state] == state) behaviour.successor = redirect(behaviour.successor);
  }
  return machine;
}

Machine reduced(const Machine& machine, const Budget& budget) {
  return completed(reduced(as_partial(compacted(machine, budget)), budget), budget);
}

}  // namespace minsynth
