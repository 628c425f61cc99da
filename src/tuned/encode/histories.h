/// Input histories that need states of their own: a lower bound, and a numbering of the states.
///
/// After a sequence of inputs, the co-Büchi automaton is certain to be in some of its states: those
/// that it enters whichever outputs the machine chose, short of losing. If two histories lead to
/// automaton states that are in conflict, no machine is in the same state after both. So k pairwise
/// incompatible histories prove that k states are needed, and we may as well call these states 0 to
/// k - 1. That spares the solver k! renumberings of each attempt. Heule and Verwer (2010) identify
/// automata this way.
///
/// If the machine has no state but these, an input that extends one of the histories often fits
/// only one of them. That forces an edge, and the forced edges bound the cycles from below.
///
/// Histories are explored breadth first up to a limit, and the clique is chosen greedily.
#pragma once

#include <algorithm>
#include <cstddef>
#include <map>
#include <set>
#include <utility>
#include <vector>

#include "core/support/hash.h"
#include "tuned/encode/conflicts.h"

namespace minsynth {

constexpr std::size_t max_histories = 3000;
/// Each attempt at a clique starts from another history.
constexpr std::size_t clique_attempts = 16;

/// Inputs that certainly lead to the same automaton states.
struct InputClass {
  Bdd inputs;
  BuchiStateSet certain;
};

/// Splits each class by whether its inputs are among those that make `target` certain.
inline void split_input_classes(std::vector<InputClass>& classes, Bdd inputs, BuchiState target) {
  const std::size_t count = classes.size();
  for (std::size_t position = 0; position < count; ++position) {
    const Bdd inside = classes[position].inputs & inputs;
    if (inside.is_false()) continue;
    if (inside != classes[position].inputs && classes.size() < max_histories) {
      classes.push_back({classes[position].inputs - inputs, classes[position].certain});
    }
    classes[position].inputs = inside;
    classes[position].certain.push_back(target);
  }
  inputs.manager().budget().spend(count);
}

class Histories {
 public:
  /// Knows the empty history alone. The arguments must outlive this.
  Histories(const CoBuchiAutomaton& automaton, const Conflicts& conflicts)
      : automaton_(&automaton), conflicts_(&conflicts) {
    histories_.number(automaton.initial);
  }

  /// Finds more histories, up to the limit or until the budget of the labels' manager throws.
  /// The next call goes on from there.
  void explore() {
    for (; extended_ < histories_.size() && histories_.size() < max_histories; ++extended_) {
      for (BuchiStateSet& longer : extensions(histories_[HistoryId(extended_)])) {
        if (histories_.size() < max_histories) histories_.number(std::move(longer));
      }
    }
  }

  /// The automaton states after each of some pairwise incompatible histories; at least one. If the
  /// empty history is among them, it comes first.
  std::vector<BuchiStateSet> incompatible(const Budget& budget) const {
    if (conflicts_->size() == 0) return {automaton_->initial};
    const Incompatibility differ = compare_all(budget);
    IdVector<HistoryId, std::ptrdiff_t> degree;
    std::vector<HistoryId> by_degree;
    for (const auto& row : differ) {
      by_degree.push_back(degree.add(std::count(row.begin(), row.end(), true)));
    }
    std::stable_sort(by_degree.begin(), by_degree.end(),
                     [&](HistoryId a, HistoryId b) { return degree[a] > degree[b]; });

    const auto clique_around = [&](HistoryId seed) {
      std::vector<HistoryId> clique{seed};
      for (const HistoryId candidate : by_degree) {
        budget.spend(1 + clique.size() / 16);
        const auto differs = [&](HistoryId member) { return differ[candidate][member]; };
        if (std::all_of(clique.begin(), clique.end(), differs)) clique.push_back(candidate);
      }
      return clique;
    };
    std::vector<HistoryId> best = clique_around(HistoryId(0));
    for (std::size_t attempt = 0; attempt < std::min(clique_attempts, by_degree.size());
         ++attempt) {
      std::vector<HistoryId> clique = clique_around(by_degree[attempt]);
      if (clique.size() > best.size()) best = std::move(clique);
    }
    std::sort(best.begin(), best.end());
    std::vector<BuchiStateSet> result;
    result.reserve(best.size());
    for (const HistoryId history : best) result.push_back(histories_[history]);
    return result;
  }

  /// The edges of every correct machine whose states are just those after the `pinned` histories,
  /// which are pairwise incompatible.
  Digraph forced_edges(const std::vector<BuchiStateSet>& pinned) const {
    const Budget& budget = automaton_->bdds->budget();
    // For each history met so far, the only pinned one that is compatible with it, if there is one.
    HashMap<BuchiStateSet, Vertex> only_fit;
    const auto fit_for = [&](const BuchiStateSet& history) {
      const auto [known, is_new] = only_fit.try_emplace(history);
      if (!is_new) return known->second;
      const IdVector<BuchiState, char> is_rival = rivals_of(history, budget);
      std::vector<Vertex> fits;
      for (const Vertex state : IdRange<Vertex>(pinned.size())) {
        const BuchiStateSet& other = pinned[state.index()];
        budget.spend(1 + other.size() / 16);
        if (std::none_of(other.begin(), other.end(), [&](BuchiState q) { return is_rival[q]; }))
          fits.push_back(state);
      }
      return known->second = fits.size() == 1 ? fits.front() : Vertex();
    };
    Digraph graph;
    for (const BuchiStateSet& history : pinned) {
      std::set<Vertex> targets;
      for (const BuchiStateSet& longer : extensions(history)) targets.insert(fit_for(longer));
      targets.erase(Vertex());
      graph.add({targets.begin(), targets.end()});
    }
    return graph;
  }

  /// The automaton states that some history leaves.
  BuchiStateSet unavoidable() const {
    IdVector<BuchiState, bool> occurs(automaton_->size(), false);
    for (const HistoryId history : histories_.ids()) {
      for (const BuchiState state : histories_[history]) occurs[state] = true;
    }
    BuchiStateSet states;
    for (const BuchiState state : occurs.ids()) {
      if (occurs[state]) states.push_back(state);
    }
    return states;
  }

 private:
  using HistoryId = Id<struct HistoryTag>;
  using Incompatibility = IdVector<HistoryId, IdVector<HistoryId, bool>>;

  /// An automaton state is certain after an input if each output either leads to it or loses.
  std::vector<BuchiStateSet> extensions(const BuchiStateSet& current) const {
    const CoBuchiAutomaton& automaton = *automaton_;
    Bdd losing = conflicts_->losing_letters(current);
    // A Moore machine must avoid the outputs that lose with any input.
    if (automaton.semantics == Semantics::moore) losing = exists(automaton.inputs, losing);
    std::map<BuchiState, Bdd> unless_losing;
    for (const BuchiState source : current) {
      for (const BuchiEdge& edge : automaton.of[source].edges) {
        unless_losing.try_emplace(edge.target, losing).first->second |= edge.label;
      }
    }
    std::vector<InputClass> classes{
        {automaton.bdds->constant(true), {CoBuchiAutomaton::permanent}}};
    for (const auto& [target, letters] : unless_losing) {
      split_input_classes(classes, for_all(automaton.outputs, letters), target);
    }
    std::vector<BuchiStateSet> result;
    for (InputClass& input_class : classes) {
      automaton.bdds->budget().spend(input_class.certain.size());
      result.push_back(std::move(input_class.certain));
    }
    return result;
  }

  IdVector<BuchiState, char> rivals_of(const BuchiStateSet& states, const Budget& budget) const {
    IdVector<BuchiState, char> is_rival(automaton_->size(), 0);
    for (const BuchiState state : states) {
      budget.spend(1 + conflicts_->rivals(state).size() / 8);
      for (const BuchiState rival : conflicts_->rivals(state)) is_rival[rival] = 1;
    }
    return is_rival;
  }

  Incompatibility compare_all(const Budget& budget) const {
    const std::size_t count = histories_.size();
    Incompatibility incompatible(count, IdVector<HistoryId, bool>(count, false));
    for (const HistoryId a : histories_.ids()) {
      const IdVector<BuchiState, char> is_rival = rivals_of(histories_[a], budget);
      for (const HistoryId b : IdRange<HistoryId>(a.index())) {
        const BuchiStateSet& other = histories_[b];
        budget.spend(1 + other.size() / 16);
        const auto is_in_conflict = [&](BuchiState q) { return is_rival[q]; };
        incompatible[a][b] = incompatible[b][a] =
            std::any_of(other.begin(), other.end(), is_in_conflict);
      }
    }
    return incompatible;
  }

  const CoBuchiAutomaton* automaton_;
  const Conflicts* conflicts_;
  /// A history is known only by the automaton states that it leaves.
  Numbering<HistoryId, BuchiStateSet> histories_;
  std::size_t extended_ = 0;
};

}  // namespace minsynth
