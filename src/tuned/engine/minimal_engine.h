/// The engines that prove their machines minimal: bounded and bounded cycle synthesis.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "model/specification.h"
#include "tuned/engine/synthesize.h"

namespace minsynth {

/// Engine::bounded: a machine with fewest states. Engine::cycle: the best machine by
/// `options.bounded.objective`. Each machine is model-checked as it is found. A limit
/// ends the search with the best machine so far and the bounds proved, not with an exception.
Outcome synthesize_minimal(const Specification& spec, const SynthesisOptions& options,
                           const Budget& budget);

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

/// The trade-off between states and cycles, for machines of up to `options.max_states` states
/// (by default, `extra_states_explored` more than the fewest).
ParetoFront pareto_front(const Specification& spec, const SynthesisOptions& options,
                         const Budget& budget);

/// More states can always turn out to save a cycle, so a search for few cycles needs an end.
constexpr std::size_t extra_states_explored = 3;

}  // namespace minsynth
