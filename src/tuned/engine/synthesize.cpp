#include "tuned/engine/synthesize.h"

#include <utility>

#include "core/synth/engines.h"
#include "model/annotations.h"
#include "model/elimination.h"
#include "platform/shares.h"
#include "tuned/circuit/unfold.h"
#include "tuned/engine/gates_engine.h"
#include "tuned/engine/minimal_engine.h"
#include "tuned/engine/portfolio.h"
#include "tuned/machine/cycles.h"
#include "tuned/record/record.h"

namespace minsynth {
namespace {

Outcome unknown_because(std::string reason) {
  Outcome outcome;
  outcome.note = std::move(reason);
  return outcome;
}

Proposal any_strategy(const Specification& spec, const SynthesisOptions& options,
                      const Budget& budget) {
  if (!options.plain) return propose(spec, options, budget);
  const auto [winner, machine] = game_based_synthesis(for_the_core(spec, budget), budget);
  return {{winner, as_controller(machine)}};
}

bool breaks_bounds(const Strategy& strategy, const SynthesisOptions& options,
                   const Budget& budget) {
  if (strategy.winner != Player::system) return false;
  if (!options.max_states && !options.max_cycles) return false;
  const Controller& controller = strategy.controller;
  const Machine machine =
      controller.circuit ? listed_machine(controller, budget) : flatten(controller, budget);
  if (options.max_states && machine.size() > *options.max_states) return true;
  if (!options.max_cycles || *options.max_cycles == UINT64_MAX) return false;
  return count_cycles(state_graph(machine), budget, *options.max_cycles + 1) > *options.max_cycles;
}

/// Nothing if the proposal was a wrong guess. A circuit that must be listed is model-checked as a
/// circuit, which is far quicker.
std::optional<Outcome> checked_outcome(Proposal proposal, const Specification& spec,
                                       const SynthesisOptions& options, const Budget& budget) {
  const Strategy& strategy = proposal.strategy;
  std::optional<Machine> listing;
  if (strategy.controller.circuit && !options.accepts_circuit_of(strategy.winner)) {
    listing = compacted(listed_machine(strategy.controller, budget), budget);
  }
  Record record(spec, options);
  const auto limit = limit_met_by([&] {
    if (!proposal.is_guess) {
      record.hold(strategy);
    } else if (!record.hold_if_correct(strategy, budget)) {
      return;
    }
    record.verify(budget);
    if (listing) record.list_as(*listing, budget);
  });
  if (limit) return unknown_because(*limit + " during the final check");
  if (record.verdict() == Verdict::unknown) return std::nullopt;
  record.announce();
  return record.outcome();
}

/// The bounded engines take over if the automatic one misses the user's bounds.
Outcome run_engine(const Specification& spec, SynthesisOptions options, const Budget& budget) {
  if (options.max_states || options.max_cycles) options.accepts_circuit = false;
  while (!options.seeks_minimum()) {
    Proposal proposal = any_strategy(spec, options, budget);
    if (!breaks_bounds(proposal.strategy, options, budget)) {
      if (auto outcome = checked_outcome(std::move(proposal), spec, options, budget))
        return std::move(*outcome);
      options.bounded.speedups.untimed_game = false;
    } else if (options.engine == Engine::automatic) {
      options.engine = options.max_cycles ? Engine::cycle : Engine::bounded;
    } else {
      const bool is_symbolic = !options.plain && options.engine == Engine::symbolic;
      return unknown_because(std::string("the ") + (is_symbolic ? "symbolic" : "game") +
                             " engine's machine does not fit the bounds; the bounded and cycle "
                             "engines can tell whether any does");
    }
  }
  return synthesize_minimal(spec, options, budget);
}

}  // namespace

Outcome synthesize(const Specification& spec, const SynthesisOptions& options,
                   const Budget& budget) {
  const bool counts_gates = options.bounded.objective.kind == Objective::Kind::gates;
  if (annotations_of(spec).observation.is_partial()) {
    if (counts_gates) throw InputError("the objective gates needs outputs that see all inputs");
    // The search for minima has the one engine that respects what the system may see.
    return synthesize_minimal(spec, options, budget);
  }
  Outcome outcome;
  const auto limit = limit_met_by([&] { outcome = run_engine(spec, options, budget); });
  if (limit) return unknown_because(*limit);
  if (counts_gates || options.wants_small_circuit)
    search_for_circuit(outcome, spec, options, budget);
  return outcome;
}

}  // namespace minsynth
