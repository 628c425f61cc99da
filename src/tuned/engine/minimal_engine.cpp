/// The search over the two bounds.
///
/// First the fewest states (tuned/engine/minimal_states.h). Then, for that number of states and for
/// larger ones while the objective can still gain, the fewest cycles. The plain loop for those is
/// `fewest_cycles` (core/synth/engines.h). In the fast one the bound doubles until there is a
/// machine, and then falls to one below the best machine until there is none. Low bounds are
/// quickly refuted, and they keep the constraints small.
#include "tuned/engine/minimal_engine.h"

#include <algorithm>
#include <optional>
#include <string>
#include <utility>

#include "core/support/text.h"
#include "model/annotations.h"
#include "tuned/engine/minimal_states.h"
#include "tuned/engine/objective.h"
#include "tuned/engine/partial_observation.h"
#include "tuned/machine/cycles.h"

namespace minsynth {
namespace {

class MinimalSearch {
 public:
  MinimalSearch(const Specification& spec, const SynthesisOptions& options, Budget budget)
      : spec_(spec), options_(options), budget_(std::move(budget)), record_(spec, options) {}

  ParetoFront run() {
    std::optional<std::string> note = limit_met_by([&] {
      const bool sees_all = !annotations_of(spec_).observation.is_partial();
      find_ = (sees_all ? minimize_states : search_under_observation)(spec_, options_, record_,
                                                                      budget_);
      const bool cares_about_cycles = minimizes_cycles() || options_.max_cycles;
      if (!record_.has_fewest_states() || !cares_about_cycles) return;
      options_.on_interim_result(record_.outcome());
      trade_states_for_cycles();
    });
    // A machine beyond the user's bounds is no answer, and their being too small proves no verdict.
    if (record_.verdict() != Verdict::unrealizable && !has_machine_within_bounds()) {
      if (!note) note = why_nothing_fits();
      record_.withdraw();
      front_.complete = false;
    }
    if (const auto limit = limit_met_by([&] { record_.verify(budget_); })) {
      note = *limit + " during the final check";
    }
    record_.announce();
    front_.outcome = record_.outcome();
    front_.outcome.note = note.value_or("");
    front_.outcome.best_of_all = front_.complete;
    front_.outcome.best_up_to_states = best_up_to_states_;
    return std::move(front_);
  }

 private:
  const Machine& best() const { return *record_.best(); }
  bool minimizes_cycles() const {
    return options_.engine == Engine::cycle && !options_.realizability_only;
  }

  /// Invariant: no machine with fewer than `states` states has at most `ceiling` cycles. So a
  /// machine that is found has exactly that many states, and is better than the one before.
  void trade_states_for_cycles() {
    const std::size_t fewest = record_.states_at_least();
    const std::size_t most = options_.max_states.value_or(fewest + extra_states_explored);
    std::uint64_t ceiling = options_.max_cycles.value_or(UINT64_MAX);
    for (std::size_t states = fewest; states <= most && ceiling > 0; ++states) {
      if (options_.plain && minimizes_cycles()) {
        raise_cycle_bound(states, ceiling);
      } else {
        close_in_on_cycles(states, ceiling);
      }
      if (const auto cycles = cycles_with(states))
        front_.points.push_back({states, *cycles, best()});
      front_.proved_up_to_states = states;
      if (front_.points.empty()) continue;
      if (!minimizes_cycles()) return;
      const MachineSize size{front_.points.back().states, front_.points.back().cycles};
      ceiling = cycles_worth_having(options_.bounded.objective, size, states + 1);
      best_up_to_states_ = states;
    }
    front_.complete = ceiling == 0;
  }

  /// The count of the best machine, once that has `states` states and has met a bound.
  std::optional<std::uint64_t> cycles_with(std::size_t states) const {
    return best().size() == states ? record_.cycles() : std::nullopt;
  }

  // Both loops leave the fewest cycles in `cycles_with(states)`, unless they are above `ceiling`.
  // If cycles are only bounded, any number that fits will do.

  void raise_cycle_bound(std::size_t states, std::uint64_t ceiling) {
    if (best().size() == states) count_if_within(ceiling);
    const std::uint64_t worth_asking = cycles_with(states) ? *record_.cycles() - 1 : ceiling;
    fewest_cycles([&](Bounds bounds) { return improve(bounds); }, states, worth_asking, budget_);
  }

  /// Invariant: fewer than `at_least` cycles are refuted, and `bound` is the next to be asked for.
  void close_in_on_cycles(std::size_t states, std::uint64_t ceiling) {
    // Far up, only dense graphs are left, and it pays to count the best one.
    constexpr std::uint64_t last_doubled = 128;
    std::uint64_t bound = minimizes_cycles() ? 1 : ceiling;
    for (std::uint64_t at_least = 1; at_least <= ceiling;) {
      if (best().size() == states && !record_.cycles()) count_if_within(bound);
      if (const std::optional<std::uint64_t> cycles = cycles_with(states)) {
        if (*cycles <= at_least || !minimizes_cycles()) return;
        bound = *cycles - 1;
      }
      if (improve({states, bound})) continue;
      at_least = bound + 1;
      bound = bound < last_doubled ? std::min(2 * bound, ceiling) : ceiling;
    }
  }

  void count_if_within(std::uint64_t bound) {
    const std::uint64_t cap = bound == UINT64_MAX ? bound : bound + 1;
    const std::uint64_t cycles = count_cycles(state_graph(best()), budget_, cap);
    if (cycles > bound) return;
    record_.set_cycles(cycles);
    is_within_max_cycles_ = true;
  }

  /// A machine within these bounds, if there is one. It becomes the best one.
  std::optional<Machine> improve(Bounds bounds) {
    budget_.report("trying " + counted(bounds.states, "state") + " and " +
                   counted(*bounds.cycles, "cycle"));
    std::optional<Machine> machine = find_(bounds);
    if (!machine) return std::nullopt;
    assert_that(machine->size() == bounds.states, "no machine lies within a refuted bound");
    record_.adopt(Player::system, *machine, budget_);
    is_within_max_cycles_ = true;
    count_if_within(*bounds.cycles);
    assert_that(record_.cycles().has_value(), "a model has no more cycles than the bound");
    return machine;
  }

  bool has_machine_within_bounds() const {
    if (record_.verdict() == Verdict::unknown) return false;
    if (options_.max_cycles && !is_within_max_cycles_) return false;
    if (!options_.max_states) return true;
    return record_.best() != nullptr && best().size() <= *options_.max_states;
  }

  std::string why_nothing_fits() const {
    if (record_.states_at_least() > options_.max_states.value_or(SIZE_MAX)) {
      return "no machine has at most " + counted(*options_.max_states, "state");
    }
    const std::string cycles = "at most " + counted(options_.max_cycles.value_or(0), "cycle");
    if (front_.proved_up_to_states == 0) return "no machine has " + cycles;
    return "no machine has at most " + counted(front_.proved_up_to_states, "state") + " and " +
           cycles;
  }

  const Specification& spec_;
  const SynthesisOptions& options_;
  Budget budget_;
  Record record_;
  FindMachine find_;
  ParetoFront front_;
  std::size_t best_up_to_states_ = 0;
  bool is_within_max_cycles_ = false;
};

}  // namespace

Outcome synthesize_minimal(const Specification& spec, const SynthesisOptions& options,
                           const Budget& budget) {
  return MinimalSearch(spec, options, budget).run().outcome;
}

ParetoFront pareto_front(const Specification& spec, const SynthesisOptions& options,
                         const Budget& budget) {
  // On its way to the fewest cycles, the search passes every point of the front.
  SynthesisOptions cycles_first = options;
  cycles_first.engine = Engine::cycle;
  cycles_first.realizability_only = false;
  cycles_first.bounded.objective.kind = Objective::Kind::cycles_first;
  return MinimalSearch(spec, cycles_first, budget).run();
}

}  // namespace minsynth
