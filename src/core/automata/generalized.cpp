#include "generalized.h"

#include <algorithm>
#include <utility>

namespace minsynth {

Degeneralized degeneralize(const GeneralizedAutomaton& generalized) {
  const std::size_t sets = generalized.set_count;
  Numbering<BuchiState, std::pair<BuchiState, AcceptanceSet>> copies;
  copies.number({GeneralizedAutomaton::initial, AcceptanceSet(0)});
  Degeneralized result{{generalized.bdds, {}}, {}};
  BuchiAutomaton& buchi = result.automaton;

  while (buchi.size() < copies.size()) {
    const BuchiState copy = buchi.edges.add();
    const auto [state, awaited] = copies[copy];
    result.original.add(state);
    buchi.meaning.add(generalized.meaning[state]);

    for (const GeneralizedEdge& edge : generalized.edges[state]) {
      buchi.bdds->budget().spend(8);
      // An edge that is in all sets would move the counter round and round, so any value will do.
      std::size_t counter = edge.missing.empty() ? sets : awaited.index();
      while (!edge.missing.empty() && edge.missing.count(AcceptanceSet(counter % sets)) == 0)
        ++counter;
      const bool has_wrapped = counter >= sets;
      const AcceptanceSet next(has_wrapped ? counter - sets : counter);
      buchi.edges[copy].push_back({edge.label, copies.number({edge.target, next}), has_wrapped});
    }
  }
  assert_that(buchi.size() <= generalized.size() * std::max<std::size_t>(sets, 1),
              "a state has at most one copy for each acceptance set");
  return result;
}

}  // namespace minsynth
