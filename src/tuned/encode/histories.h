/// Input histories that need states of their own: a lower bound, and a numbering of the states.
///
/// After a sequence of inputs, the co-Büchi automaton is certain to be in some of its states: those
/// that it enters whichever outputs the machine chose, short of losing. If two histories lead to
/// automaton states that are in conflict, no machine is in the same state after both. So k pairwise
/// incompatible histories prove that k states are needed, and we may as well call these states 0 to
/// k - 1. That spares the solver k! renumberings of each attempt. Heule and Verwer (2010) identify
/// automata this way.
///
/// Where the machine has a choice, as of whom to grant first, little is certain after any number of
/// steps. But it cannot put off a grant for ever. So a history may start with a *wait*: the inputs
/// stand still until the machine has done what it owes, and then that is certain too.
///
/// Histories are explored breadth first up to a limit, and the clique is chosen greedily.
#pragma once

#include <cstddef>
#include <map>
#include <vector>

#include "core/support/hash.h"
#include "tuned/encode/conflicts.h"
#include "tuned/separate/history.h"

namespace minsynth {

/// A history, and the automaton states that are certain after it.
struct KnownHistory {
  History steps;
  BuchiStateSet certain;
};

class Histories {
 public:
  /// Knows the empty history alone. The arguments must outlive this.
  Histories(const CoBuchiAutomaton& automaton, const Conflicts& conflicts);

  /// Finds more histories, up to the limit or until the budget of the labels' manager throws.
  /// The next call goes on from there.
  void explore();

  /// Some pairwise incompatible histories; at least one. If the empty history is among them, it
  /// comes first.
  std::vector<KnownHistory> incompatible(const Budget& budget) const;

  /// The automaton states that some history leaves.
  BuchiStateSet unavoidable() const;
  /// The first history that leaves `state`, which is unavoidable.
  History leading_to(BuchiState state) const;

 private:
  using HistoryId = Id<struct HistoryTag>;
  using Incompatibility = IdVector<HistoryId, IdVector<HistoryId, bool>>;
  /// The last step reads any of `inputs`, and is put off while the letters are `waiting` ones.
  struct Origin {
    HistoryId parent;
    Bdd inputs;
    Bdd waiting;
  };

  void extend(HistoryId history);
  void extend_by_waiting(Bdd waiting);
  void add_classes(const std::map<BuchiState, Bdd>& certain_on, Origin origin);
  History steps_of(HistoryId history) const;
  Incompatibility compare_all(const Budget& budget) const;

  const CoBuchiAutomaton* automaton_;
  const Conflicts* conflicts_;
  /// Of the histories that leave the same automaton states, only the first counts.
  Numbering<HistoryId, BuchiStateSet> histories_;
  IdVector<HistoryId, Origin> origins_;
  std::size_t extended_ = 0;
  bool has_waited_ = false;
};

}  // namespace minsynth
