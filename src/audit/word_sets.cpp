#include "audit/word_sets.h"

#include <cstddef>
#include <set>

namespace minsynth::audit {
namespace {

std::set<Variable> signal_variables_of(const Unfolding& unfolding) {
  std::set<Variable> variables;
  for (const Bdd& signal : unfolding.signals) variables.insert(signal.variable());
  return variables;
}

std::set<Variable> promise_variables_of(const Unfolding& unfolding) {
  std::set<Variable> variables;
  for (const auto& [promise, function] : unfolding.promises) variables.insert(promise);
  return variables;
}

}  // namespace

WordSets::WordSets(const Formula& formula, Number signal_count, Diagrams& diagrams, Budget& budget)
    : diagrams_(diagrams),
      budget_(budget),
      unfolding_(unfold(formula, signal_count, diagrams, budget)),
      signal_variables_(diagrams.conjunction_of(signal_variables_of(unfolding_))),
      promise_variables_(diagrams.conjunction_of(promise_variables_of(unfolding_))),
      variables_(signal_variables_ & promise_variables_),
      next_variables_(variables_.shifted()) {}

/// Once the first step is chosen, the property speaks of promises alone, and those are about the
/// rest of the word.
Bdd WordSets::behind_one(const Bdd& steps, const Bdd& property) {
  constexpr std::size_t most_results_kept = 1U << 20U;
  if (fulfilled_.size() > most_results_kept) fulfilled_.clear();
  return fulfilled(property.exists_with(steps, signal_variables_));
}

/// Puts in the place of each promise the function of the formula that it stands for.
Bdd WordSets::fulfilled(const Bdd& promised) {
  if (promised.is_constant()) return promised;
  budget_.spend(list_overhead);
  if (const auto known = fulfilled_.find(promised); known != fulfilled_.end()) return known->second;
  const Nesting nesting(depth_, path_limit);
  const Bdd if_kept = fulfilled(promised.high());
  const Bdd if_broken = fulfilled(promised.low());
  const Bdd& function = unfolding_.promises.at(promised.variable());
  return fulfilled_.emplace(promised, function.choose(if_kept, if_broken)).first->second;
}

/// A step distributes over unions, so only what is fresh has to take the next one.
Bdd WordSets::behind_many(const Bdd& steps, const Bdd& property) {
  Bdd all = property;
  for (Bdd fresh = property; !fresh.is_false(); all = all | fresh)
    fresh = behind_one(steps, fresh).without(all);
  return all;
}

/// The fair states of the tableau of Clarke, Grumberg and Hamaguchi, found as by Emerson and Lei
/// (tableau.h and search.h have the sources).
///
/// Take a word of such steps. The valuations of its suffixes form a path that meets each fairness
/// condition infinitely often. A round drops only valuations from which no path within the range
/// leads to some condition, so none of these is ever dropped.
Bdd WordSets::range_of_only(const Bdd& steps) {
  const Bdd transitions = transitions_into(steps);
  Bdd range = steps;
  for (Bdd earlier = diagrams_.constant(false); range != earlier;) {
    // Dead ends go first, since that costs less. Without any condition it is all there is to do.
    do {
      budget_.spend();
      earlier = range;
      range = range & predecessors(range, transitions);
    } while (range != earlier);
    for (const Bdd& condition : unfolding_.fairness)
      range = leading_to(range & condition, range, transitions);
  }
  return range;
}

Bdd WordSets::range_of_one_before(const Bdd& steps, const Bdd& rest) {
  return steps & predecessors(rest, transitions_into(rest.exists(promise_variables_)));
}

/// Relates the valuation of a word to that of its rest, which is in the next values and starts with
/// one of `steps`. That restriction keeps the BDD small, since it fixes the read signals.
Bdd WordSets::transitions_into(const Bdd& steps) {
  if (const auto known = transitions_into_.find(steps); known != transitions_into_.end())
    return known->second;
  Bdd transitions = steps.shifted();
  for (auto each = unfolding_.promises.rbegin(); each != unfolding_.promises.rend(); ++each) {
    const auto& [promise, function] = *each;
    budget_.spend();
    transitions = diagrams_.variable(promise).same_as(function.shifted()) & transitions;
  }
  return transitions_into_.emplace(steps, transitions).first->second;
}

Bdd WordSets::predecessors(const Bdd& valuations, const Bdd& transitions) const {
  return transitions.exists_with(valuations.shifted(), next_variables_);
}

/// The targets, and all from which a path leads to one without leaving `within`.
Bdd WordSets::leading_to(const Bdd& targets, const Bdd& within, const Bdd& transitions) {
  Bdd all = targets;
  for (Bdd earlier = diagrams_.constant(false); all != earlier && all != within;) {
    budget_.spend();
    earlier = all;
    all = all | (within & predecessors(all, transitions));
  }
  return all;
}

}  // namespace minsynth::audit
