#include "tuned/encode/separate_cycles.h"

#include <algorithm>
#include <vector>

#include "core/support/bdd_inspect.h"
#include "tuned/automata/marked.h"

namespace minsynth {
namespace {

/// If an accepted word stays within `letters` in the end, one of these sets has all the letters
/// that recur in it: that of the component in which its run ends up.
std::vector<Bdd> recurring_letters(BuchiAutomaton automaton, Bdd letters) {
  for (std::vector<BuchiEdge>& edges : automaton.edges) {
    for (BuchiEdge& edge : edges) edge.label &= letters;
    const auto is_gone = [](const BuchiEdge& edge) { return edge.label.is_false(); };
    edges.erase(std::remove_if(edges.begin(), edges.end(), is_gone), edges.end());
  }
  const AutomatonComponents components = components_of(as_marked(automaton));
  std::vector<Bdd> sets;
  for (const auto& component : components.list) {
    if (!component.is_accepting) continue;
    Bdd& inside = sets.emplace_back(automaton.bdds->constant(false));
    for (const BuchiState state : component.states) {
      for (const BuchiEdge& edge : automaton.edges[state]) {
        if (components.of[edge.target] == components.of[state]) inside |= edge.label;
      }
    }
  }
  return sets;
}

}  // namespace

std::vector<Letter> separate_cycles(const BuchiAutomaton& automaton, const Signals& signals) {
  BddManager& bdds = *automaton.bdds;
  std::vector<Bdd> ends = recurring_letters(automaton, bdds.constant(true));
  for (Bdd& end : ends) end = exists(bdds.set_of(used_among(signals.outputs(), bdds)), end);

  std::vector<Letter> chosen;
  std::vector<Bdd> cycles;  // what the cycle of each can consist of
  for (Bdd inputs : ends) {
    // A letter that is typical of a narrow component: few others allow it.
    const auto is_narrower = [&](Bdd other) { return other != inputs && is_subset(other, inputs); };
    if (std::any_of(ends.begin(), ends.end(), is_narrower)) continue;
    for (const Bdd other : ends) inputs = is_subset(inputs, other) ? inputs : inputs - other;
    const Bdd letter = agreeing_with(pick_letter(inputs), signals.inputs(), bdds);
    Bdd cycle = bdds.constant(false);
    for (const Bdd set : recurring_letters(automaton, letter)) cycle |= set;
    const auto may_meet = [&](Bdd other) {
      const std::vector<Bdd> sets = recurring_letters(automaton, cycle | other);
      const auto has_both = [&](Bdd set) {
        return intersects(set, cycle) && intersects(set, other);
      };
      return std::any_of(sets.begin(), sets.end(), has_both);
    };
    if (std::any_of(cycles.begin(), cycles.end(), may_meet)) continue;
    chosen.push_back(pick_letter(inputs));
    cycles.push_back(cycle);
  }
  return chosen;
}

}  // namespace minsynth
