#include "tuned/encode/recurrence.h"

#include <utility>
#include <vector>

#include "core/support/bdd_inspect.h"

namespace minsynth {
namespace {

Recurrence recurrence_from(const CoBuchiAutomaton& automaton, BuchiState source) {
  BddManager& bdds = *automaton.bdds;
  const Bdd forbidden =
      automaton.of[source].forbidden | automaton.of[CoBuchiAutomaton::permanent].forbidden;
  // The inputs under which `source` lasts.
  Bdd inputs = for_all(automaton.outputs, automaton.loop_letters(source) | forbidden);
  if (inputs.is_false()) return {};

  // Sets of letters within which the cycle cannot stay.
  std::vector<Bdd> traps;
  for (const BuchiEdge& edge : automaton.of[source].edges) {
    const Bdd trap = automaton.trap_behind(edge);
    const Bdd threatening = exists_both(automaton.outputs, inputs, trap);
    if (threatening.is_false()) continue;
    inputs = threatening;
    traps.push_back(trap);
  }

  Recurrence result{source, pick_letter(inputs), {}};
  const Bdd values = agreeing_with(result.inputs, automaton.signals.inputs(), bdds);
  // What the states forbid that come along with `source`, a step later, holds on the cycle too.
  Bdd allowed = !restrict_to(forbidden, values);
  for (const BuchiEdge& edge : automaton.of[source].edges) {
    if (is_subset(values - forbidden, edge.label))
      allowed = allowed - restrict_to(automaton.of[edge.target].forbidden, values);
  }
  Bdd taken = bdds.constant(false);
  for (const Bdd trap : traps) {
    const Bdd escape = allowed - restrict_to(trap, values);
    if (intersects(escape, taken)) continue;
    taken |= escape;
    result.answers.push_back(escape);
  }
  return result;
}

}  // namespace

Recurrence find_recurrence(const CoBuchiAutomaton& automaton, const BuchiStateSet& unavoidable) {
  Recurrence best;
  for (const BuchiState source : unavoidable) {
    if (automaton.of[source].edges.size() <= best.answers.size()) continue;
    Recurrence candidate = recurrence_from(automaton, source);
    if (candidate.answers.size() > best.answers.size()) best = std::move(candidate);
  }
  return best;
}

}  // namespace minsynth
