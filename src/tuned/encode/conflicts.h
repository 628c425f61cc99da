/// Pairs of states of the co-Büchi automaton that no machine can satisfy together.
///
/// A pair is in *conflict* if the environment can force a letter that one of them forbids, or one
/// after which two states are in conflict. This is the least fixed point of a safety game with two
/// tokens, so it has quadratically many positions where the exact game has exponentially many.
/// It misses some conflicts but invents none, and that holds as well if it is cut short.
#pragma once

#include <cstddef>
#include <vector>

#include "tuned/encode/co_buchi.h"

namespace minsynth {

class Conflicts {
 public:
  /// No conflict is known yet. `automaton` must outlive this.
  explicit Conflicts(const CoBuchiAutomaton& automaton)
      : automaton_(&automaton), rivals_(automaton.size()), matrix_(automaton.size()) {}

  /// Finds conflicts until there are no more, or until the budget of the labels' manager throws.
  void search() {
    const std::size_t count = automaton_->size();
    // Sweeps from the last automaton state to the first, since most edges lead the other way.
    for (bool grown = true; grown;) {
      grown = false;
      IdVector<BuchiState, Bdd> losing_alone(count);
      for (std::size_t first = count; first-- > 0;) {
        const BuchiState a(first);
        losing_alone[a] = losing_letters({CoBuchiAutomaton::permanent, a});
        const IdVector<BuchiState, Bdd> against = letters_against({a});
        for (std::size_t second = first; second < count; ++second) {
          const BuchiState b(second);
          if (between(a, b)) continue;
          const Bdd losing_apart = losing_alone[a] | losing_alone[b];
          const Bdd losing = losing_apart | letters_into_conflict(against, b);
          if (!automaton_->environment_forces(losing)) continue;
          record(a, b);
          grown = true;
        }
      }
    }
  }

  /// A conflict of another kind may be added too. The next search spreads it like the rest.
  void record(BuchiState a, BuchiState b) {
    for (const BuchiState state : {a, b}) matrix_[state].resize(matrix_.size(), false);
    matrix_[a][b] = true;
    matrix_[b][a] = true;
    ++size_;
    rivals_[a].push_back(b);
    if (a != b) rivals_[b].push_back(a);
  }

  /// The number of pairs in conflict.
  std::size_t size() const { return size_; }
  /// The automaton states in conflict with `state`. It is among them if nothing satisfies it.
  const std::vector<BuchiState>& rivals(BuchiState state) const { return rivals_[state]; }
  bool between(BuchiState a, BuchiState b) const { return !matrix_[a].empty() && matrix_[a][b]; }

  /// The letters that one of `states` forbids, or that lead from them into a conflict.
  Bdd losing_letters(const BuchiStateSet& states) const {
    Bdd letters = automaton_->bdds->constant(false);
    const IdVector<BuchiState, Bdd> against = letters_against(states);
    for (const BuchiState state : states) {
      letters |= automaton_->of[state].forbidden;
      letters |= letters_into_conflict(against, state);
    }
    return letters;
  }

 private:
  /// For each state, the letters that lead from one of `states` to a rival of it.
  IdVector<BuchiState, Bdd> letters_against(const BuchiStateSet& states) const {
    IdVector<BuchiState, Bdd> against(automaton_->size(), automaton_->bdds->constant(false));
    automaton_->bdds->budget().spend(against.size() / 16);
    for (const BuchiState state : states) {
      for (const BuchiEdge& edge : automaton_->of[state].edges) {
        automaton_->bdds->budget().spend(1 + rivals_[edge.target].size() / 4);
        for (const BuchiState rival : rivals_[edge.target]) against[rival] |= edge.label;
      }
    }
    return against;
  }

  /// The letters on which an edge of `state` meets one of those.
  Bdd letters_into_conflict(const IdVector<BuchiState, Bdd>& against, BuchiState state) const {
    automaton_->bdds->budget().spend(2 + automaton_->of[state].edges.size() / 8);
    Bdd letters = automaton_->bdds->constant(false);
    for (const BuchiEdge& edge : automaton_->of[state].edges) {
      if (!against[edge.target].is_false()) letters |= edge.label & against[edge.target];
    }
    return letters;
  }

  const CoBuchiAutomaton* automaton_;
  IdVector<BuchiState, std::vector<BuchiState>> rivals_;
  std::size_t size_ = 0;
  /// A row is empty until it has an entry.
  IdVector<BuchiState, IdVector<BuchiState, bool>> matrix_;
};

}  // namespace minsynth
