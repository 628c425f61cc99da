#include "tuned/check/backward_search.h"

#include <cstddef>
#include <map>
#include <set>
#include <utility>

namespace minsynth {
namespace {

/// Wires of which one holds in each step that raises a flag: the leaves of the ORs before them.
std::vector<Wire> flag_raising_events(const Registers& registers) {
  std::vector<Wire> open;
  for (const Registers::Latch& latch : registers.latches) {
    if (latch.is_flag) open.push_back(latch.next);
  }
  std::vector<Wire> events;
  std::vector<bool> is_seen(2 * registers.logic.node_count());
  while (!open.empty()) {
    const Wire wire = open.back();
    open.pop_back();
    if (is_seen[wire.code()]) continue;
    is_seen[wire.code()] = true;
    if (wire.is_negated() && registers.logic.is_gate(wire.node())) {
      open.push_back(!registers.logic.gate(wire.node()).left);
      open.push_back(!registers.logic.gate(wire.node()).right);
    } else {
      events.push_back(wire);
    }
  }
  return events;
}

/// `StateSpace::edges_into` with a relation for each counter. Substituting its bits one by one
/// takes time cubic in their number, and the relation linear time.
class Preimage {
 public:
  explicit Preimage(StateSpace& space) : space_(space), substitution_(with_counters_primed()) {}

  Dd operator()(const Dd& states) const {
    std::set<std::size_t> numbers;
    for (const DdVariable read : space_.dds.support(states))
      numbers.insert(space_.counter_of(read));
    Dd edges = substitution_(states);
    for (const auto& [number, counter] : counters_) {
      if (numbers.count(number) != 0) edges = exists_both(counter.primed, counter.relation, edges);
    }
    return edges;
  }

 private:
  struct Counter {
    Dd primed;
    Dd relation;
  };

  DdSubstitution with_counters_primed() {
    const Dd all = space_.dds.constant(true);
    std::vector<Dd> next = space_.next;
    for (std::size_t index = 0; index < next.size(); ++index) {
      const std::size_t number = space_.counter_of(space_.latches[index]);
      if (number == 0) continue;
      const Dd primed = space_.dds.literal(StateSpace::primed(space_.latches[index]));
      Counter& counter = counters_.try_emplace(number, Counter{all, all}).first->second;
      counter = {counter.primed & primed, counter.relation & iff(primed, next[index])};
      next[index] = primed;
    }
    return {space_.dds, space_.latches, next};
  }

  StateSpace& space_;
  std::map<std::size_t, Counter> counters_;
  DdSubstitution substitution_;
};

}  // namespace

/// A path into `lost` stays in the invariant until its last edge.
bool is_never_lost(const MarkCondition& condition, const std::vector<Dd>& definitions,
                   const Dd& letters, const Registers& registers, StateSpace& space) {
  const Dd initial = space.initial_state();
  if (intersects(initial, condition.lost)) return false;
  const Dd undecided = !(condition.won | condition.lost);
  const StateSpace::Image successors = space.image(definitions, StateSpace::Counters::free);
  const Dd invariant = space.reachable(successors, undecided, space.dds.constant(false));
  Dd edges = space.dds.constant(true);
  for (const Dd& definition : definitions) edges = edges & definition;
  const auto sources_of = [&](const Dd& some) {
    return invariant & exists_both(letters, edges, some);
  };
  const Preimage into(space);
  const Dd losing = into(condition.lost);
  const Dd binding = into(!condition.won);
  std::vector<Dd> cases = space.functions_of(registers.overflows);
  Dd otherwise = losing;
  for (const Dd& event : space.functions_of(flag_raising_events(registers))) {
    cases.push_back(losing & event);
    otherwise = otherwise - event;
  }
  cases.push_back(otherwise);
  for (Dd& last_edges : cases) {
    Dd doomed = space.dds.constant(false);
    for (Dd found = sources_of(std::exchange(last_edges, {})); !found.is_false();) {
      if (intersects(found, initial)) return false;
      doomed = doomed | found;
      // States outside the invariant do no harm, and simplify it.
      const Dd frontier = separating(found, invariant - found);
      found = sources_of(into(frontier) & binding) - doomed;
    }
  }
  return true;
}

}  // namespace minsynth
