#include "generalized.h"

#include <algorithm>
#include <utility>

namespace minsynth {
namespace {

std::size_t count_acceptance_sets(const GeneralizedAutomaton& automaton) {
  std::size_t count = 0;
  for (const auto& edges : automaton.edges) {
    for (const GeneralizedEdge& edge : edges) {
      if (edge.missing.empty()) continue;
      count = std::max<std::size_t>(count, edge.missing.back().set.index() + 1);
    }
  }
  return count;
}

}  // namespace

Bdd GeneralizedEdge::letters_outside(AcceptanceSet set) const {
  const auto is_before = [](const MissingMark& mark, AcceptanceSet s) { return mark.set < s; };
  const auto mark = std::lower_bound(missing.begin(), missing.end(), set, is_before);
  const bool is_listed = mark != missing.end() && mark->set == set;
  return is_listed ? mark->letters : label.manager().constant(false);
}

Degeneralized degeneralize(const GeneralizedAutomaton& generalized) {
  const std::size_t sets = count_acceptance_sets(generalized);
  Numbering<BuchiState, std::pair<BuchiState, AcceptanceSet>> copies;
  copies.number({GeneralizedAutomaton::initial, AcceptanceSet(0)});
  Degeneralized result{{generalized.bdds, {}}, {}};
  BuchiAutomaton& buchi = result.automaton;

  while (buchi.size() < copies.size()) {
    const BuchiState copy = buchi.edges.add();
    const auto [state, awaited] = copies[copy];
    result.original.add(state);
    if (!generalized.meaning.empty()) buchi.meaning.add(generalized.meaning[state]);

    for (const GeneralizedEdge& edge : generalized.edges[state]) {
      const auto connect = [&](Bdd letters, AcceptanceSet next, bool has_wrapped) {
        if (letters.is_false()) return;
        buchi.bdds->budget().spend(8);
        buchi.edges[copy].push_back({letters, copies.number({edge.target, next}), has_wrapped});
      };
      // The letters on which the edge is in all sets that the counter has passed.
      Bdd moving = edge.label;
      const std::size_t first = awaited.index();
      for (std::size_t counter = first; counter < first + sets && !moving.is_false(); ++counter) {
        const AcceptanceSet set(counter % sets);
        const Bdd stopping = moving & edge.letters_outside(set);
        connect(stopping, set, counter >= sets);
        moving = moving - stopping;
      }
      connect(moving, AcceptanceSet(0), true);  // In all sets, so any counter would do.
    }
  }
  assert_that(buchi.size() <= generalized.size() * std::max<std::size_t>(sets, 1),
              "a state has at most one copy for each acceptance set");
  return result;
}

}  // namespace minsynth
