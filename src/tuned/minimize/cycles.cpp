#include "tuned/minimize/cycles.h"

#include <algorithm>

#include "core/support/text.h"
#include "tuned/machine/cycles.h"
#include "tuned/minimize/objective.h"
#include "tuned/support/effort.h"

namespace minsynth {

/// Invariant: no machine with fewer than `states` states has at most `ceiling` cycles. So a
/// machine that is found has exactly that many states, and is better than the one before.
void CycleMinimizer::run(FindMachine find) {
  find_ = std::move(find);
  const std::size_t fewest = record_.states_at_least();
  const std::size_t most = options_.max_states.value_or(fewest + extra_states_explored);
  std::uint64_t ceiling = options_.max_cycles.value_or(UINT64_MAX);
  if (seeks_fewest() && fewest > 1) record_.learn_from(best(), Separate::states_and_edges, budget_);
  const bool needs_count = options_.max_cycles || options_.bounded.objective.trades_states();
  if (record_.are_cycles_unavoidable() && !record_.cycles() && !needs_count) return;
  for (std::size_t states = fewest; states <= most && ceiling > 0; ++states) {
    if (options_.plain && seeks_fewest()) {
      raise_cycle_bound(states, ceiling);
    } else {
      close_in_on_cycles(states, ceiling);
    }
    if (const auto cycles = cycles_with(states)) front.points.push_back({states, *cycles, best()});
    front.proved_up_to_states = states;
    if (front.points.empty()) continue;
    if (!seeks_fewest()) return;
    const MachineSize size{front.points.back().states, front.points.back().cycles};
    ceiling = cycles_worth_having(options_.bounded.objective, size, states + 1);
    best_up_to_states = states;
  }
  front.complete = ceiling == 0;
}

/// The count of the best machine, once that has `states` states and has met a bound.
std::optional<std::uint64_t> CycleMinimizer::cycles_with(std::size_t states) const {
  return best().size() == states ? record_.cycles() : std::nullopt;
}

// Both loops leave the fewest cycles in `cycles_with(states)`, unless they are above `ceiling`.
// If cycles are only bounded, any number that fits will do.

void CycleMinimizer::raise_cycle_bound(std::size_t states, std::uint64_t ceiling) {
  if (best().size() == states) count_if_within(ceiling);
  const std::uint64_t worth_asking = cycles_with(states) ? *record_.cycles() - 1 : ceiling;
  fewest_cycles([&](Bounds bounds) { return improve(bounds); }, states, worth_asking, budget_);
}

/// Invariant: fewer than `at_least` cycles are refuted, and `bound` is the next to be asked for.
void CycleMinimizer::close_in_on_cycles(std::size_t states, std::uint64_t ceiling) {
  std::uint64_t at_least = best().size() == states ? record_.cycles_at_least() : 1;
  for (std::uint64_t bound = seeks_fewest() ? at_least : ceiling; at_least <= ceiling;) {
    if (best().size() == states && !record_.cycles()) count_if_within(bound);
    if (const std::optional<std::uint64_t> cycles = cycles_with(states)) {
      if (*cycles <= at_least || !seeks_fewest()) return;
      bound = *cycles - 1;
    }
    if (improve({states, bound})) continue;
    at_least = bound + 1;
    bound = bound < effort::last_doubled_cycle_bound ? std::min(2 * bound, ceiling) : ceiling;
  }
}

void CycleMinimizer::count_if_within(std::uint64_t bound) {
  const std::uint64_t cap = bound == UINT64_MAX ? bound : bound + 1;
  const std::uint64_t cycles = count_cycles(state_graph(best()), budget_, cap);
  if (cycles > bound) return;
  record_.set_cycles(cycles);
  is_within_max_cycles = true;
}

/// A machine within these bounds, if there is one. It becomes the best one.
std::optional<Machine> CycleMinimizer::improve(Bounds bounds) {
  budget_.report("trying " + counted(bounds.states, "state") + " and " +
                 counted(*bounds.cycles, "cycle"));
  std::optional<Machine> machine = find_(bounds);
  if (!machine) return std::nullopt;
  assert_that(machine->size() == bounds.states, "no machine lies within a refuted bound");
  record_.adopt(Player::system, *machine, budget_);
  is_within_max_cycles = true;
  count_if_within(*bounds.cycles);
  assert_that(record_.cycles().has_value(), "a model has no more cycles than the bound");
  return machine;
}

}  // namespace minsynth
