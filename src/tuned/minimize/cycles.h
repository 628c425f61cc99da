/// Fewest cycles: for the fewest states, and for more while the objective can still gain.
///
/// The plain loop is `fewest_cycles` (core/synth/engines.h). In the fast one the bound doubles
/// until there is a machine, and then falls to one below the best machine until there is none. Low
/// bounds are quickly refuted, and they keep the constraints small.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "core/synth/engines.h"
#include "tuned/record/record.h"

namespace minsynth {

/// A machine that no other beats in both states and cycles.
struct ParetoPoint {
  std::size_t states = 1;
  std::uint64_t cycles = 1;
  Machine machine;
};

struct ParetoFront {
  /// The verdict, with the machine of fewest cycles so far or that of the environment.
  Outcome outcome;
  /// By rising states and falling cycles. Only proved points are listed.
  std::vector<ParetoPoint> points;
  /// No point with at most this many states is missing.
  std::size_t proved_up_to_states = 0;
  /// No point is missing at all, however many states are allowed.
  bool complete = false;
};

/// More states can always turn out to save a cycle, so a search for few cycles needs an end.
constexpr std::size_t extra_states_explored = 3;

/// After LimitReached, the record and the members have all that was found by then.
class CycleMinimizer {
 public:
  /// The first two must outlive this.
  CycleMinimizer(const SynthesisOptions& options, Record& record, Budget budget)
      : options_(options), record_(record), budget_(std::move(budget)) {}

  /// Otherwise any number of cycles within `options.max_cycles` will do.
  bool seeks_fewest() const {
    return options_.engine == Engine::cycle && !options_.realizability_only;
  }

  /// The record has a machine with fewest states.
  void run(FindMachine find);

  /// Without its outcome.
  ParetoFront front;
  /// No machine with at most this many states is better than the record's.
  std::size_t best_up_to_states = 0;
  bool is_within_max_cycles = false;

 private:
  const Machine& best() const { return *record_.best(); }
  std::optional<std::uint64_t> cycles_with(std::size_t states) const;
  void raise_cycle_bound(std::size_t states, std::uint64_t ceiling);
  void close_in_on_cycles(std::size_t states, std::uint64_t ceiling);
  void count_if_within(std::uint64_t bound);
  std::optional<Machine> improve(Bounds bounds);

  const SynthesisOptions& options_;
  Record& record_;
  Budget budget_;
  FindMachine find_;
};

}  // namespace minsynth
