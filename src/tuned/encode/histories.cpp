#include "tuned/encode/histories.h"

#include <algorithm>
#include <utility>

#include "core/support/bdd_inspect.h"

namespace minsynth {
namespace {

constexpr std::size_t max_histories = 3000;
/// Each attempt at a clique starts from another history.
constexpr std::size_t clique_attempts = 16;

/// Inputs that certainly lead to the same automaton states.
struct InputClass {
  Bdd inputs;
  BuchiStateSet certain;
};

/// Splits each class by whether its inputs are among those that make `target` certain.
void split_input_classes(std::vector<InputClass>& classes, Bdd inputs, BuchiState target) {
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

}  // namespace

Histories::Histories(const CoBuchiAutomaton& automaton, const Conflicts& conflicts)
    : automaton_(&automaton), conflicts_(&conflicts) {
  histories_.number(automaton.initial);
  origins_.add();
}

void Histories::explore() {
  for (; extended_ < histories_.size() && histories_.size() < max_histories; ++extended_) {
    extend(HistoryId(extended_));
    if (extended_ + 1 < histories_.size() || has_waited_ || conflicts_->size() == 0) continue;
    for (const BuchiState source : automaton_->initial) {
      for (const BuchiEdge& edge : automaton_->of[source].edges)
        extend_by_waiting(automaton_->trap_behind(edge));
    }
    has_waited_ = true;
  }
}

/// An automaton state is certain after an input if each output either leads to it or loses.
void Histories::extend(HistoryId history) {
  const CoBuchiAutomaton& automaton = *automaton_;
  Bdd losing = conflicts_->losing_letters(histories_[history]);
  // A Moore machine must avoid the outputs that lose with any input.
  if (automaton.semantics == Semantics::moore) losing = exists(automaton.inputs, losing);
  std::map<BuchiState, Bdd> certain_on;
  for (const BuchiState source : histories_[history]) {
    for (const BuchiEdge& edge : automaton.of[source].edges)
      certain_on.try_emplace(edge.target, losing).first->second |= edge.label;
  }
  add_classes(certain_on,
              {history, automaton.bdds->constant(true), automaton.bdds->constant(false)});
}

/// The step that ends a wait from the start. An initial state takes part in it under those inputs
/// with which no waiting letter leaves it.
void Histories::extend_by_waiting(Bdd waiting) {
  if (waiting.is_false() || histories_.size() >= max_histories) return;
  const CoBuchiAutomaton& automaton = *automaton_;
  const Bdd never = automaton.of[CoBuchiAutomaton::permanent].forbidden;
  Bdd ruled_out = waiting;
  std::map<BuchiState, Bdd> certain_on;
  for (const BuchiState source : automaton.initial) {
    const CoBuchiNode& node = automaton.of[source];
    const Bdd staying = automaton.loop_letters(source) | node.forbidden | never;
    const Bdd lasts = for_all(automaton.outputs, staying | !waiting);
    ruled_out |= node.forbidden & lasts;
    for (const BuchiEdge& edge : node.edges) {
      certain_on.try_emplace(edge.target, automaton.bdds->constant(false)).first->second |=
          edge.label & lasts;
    }
  }
  for (auto& [target, letters] : certain_on) letters |= ruled_out;
  const Bdd inputs = exists(automaton.outputs, waiting) - for_all(automaton.outputs, ruled_out);
  if (!inputs.is_false()) add_classes(certain_on, {HistoryId(0), inputs, waiting});
}

void Histories::add_classes(const std::map<BuchiState, Bdd>& certain_on, Origin origin) {
  std::vector<InputClass> classes{{origin.inputs, {CoBuchiAutomaton::permanent}}};
  for (const auto& [target, letters] : certain_on)
    split_input_classes(classes, for_all(automaton_->outputs, letters), target);
  for (InputClass& each : classes) {
    automaton_->bdds->budget().spend(each.certain.size());
    if (histories_.size() < max_histories) histories_.number(std::move(each.certain));
    if (origins_.size() < histories_.size())
      origins_.add({origin.parent, each.inputs, origin.waiting});
  }
}

History Histories::steps_of(HistoryId history) const {
  History steps;
  for (; history != HistoryId(0); history = origins_[history].parent) {
    const Origin& origin = origins_[history];
    const Letter inputs = pick_letter(origin.inputs);
    steps.push_back({inputs});
    if (origin.waiting.is_false()) continue;
    const Bdd values = agreeing_with(inputs, automaton_->signals.inputs(), *automaton_->bdds);
    const Bdd awaited = !restrict_to(origin.waiting, values);
    steps.push_back({inputs, cover(awaited, awaited)});
  }
  std::reverse(steps.begin(), steps.end());
  return steps;
}

std::vector<KnownHistory> Histories::incompatible(const Budget& budget) const {
  if (conflicts_->size() == 0) return {{{}, automaton_->initial}};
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
  for (std::size_t attempt = 0; attempt < std::min(clique_attempts, by_degree.size()); ++attempt) {
    std::vector<HistoryId> clique = clique_around(by_degree[attempt]);
    if (clique.size() > best.size()) best = std::move(clique);
  }
  std::sort(best.begin(), best.end());
  std::vector<KnownHistory> result;
  result.reserve(best.size());
  for (const HistoryId history : best) result.push_back({steps_of(history), histories_[history]});
  return result;
}

BuchiStateSet Histories::unavoidable() const {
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

History Histories::leading_to(BuchiState state) const {
  HistoryId history(0);
  while (!std::binary_search(histories_[history].begin(), histories_[history].end(), state))
    history = HistoryId(history.index() + 1);
  return steps_of(history);
}

Histories::Incompatibility Histories::compare_all(const Budget& budget) const {
  const std::size_t count = histories_.size();
  Incompatibility incompatible(count, IdVector<HistoryId, bool>(count, false));
  for (const HistoryId a : histories_.ids()) {
    IdVector<BuchiState, char> is_rival(automaton_->size(), 0);
    for (const BuchiState state : histories_[a]) {
      budget.spend(1 + conflicts_->rivals(state).size() / 8);
      for (const BuchiState rival : conflicts_->rivals(state)) is_rival[rival] = 1;
    }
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

}  // namespace minsynth
