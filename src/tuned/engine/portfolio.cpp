#include "tuned/engine/portfolio.h"

#include <cstddef>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "model/annotations.h"
#include "tuned/circuit/circuit.h"
#include "tuned/circuit/unfold.h"
#include "tuned/engine/game_search.h"
#include "tuned/engine/incremental_finder.h"
#include "tuned/engine/race.h"
#include "tuned/machine/reduce.h"
#include "tuned/monitor/timers.h"
#include "tuned/rewrite/simplify.h"
#include "tuned/split/in_parts.h"
#include "tuned/split/strengthen.h"
#include "tuned/symbolic/synthesis.h"

namespace minsynth {
namespace {

using Method = Contender<Strategy>;

Method exact_game(const Specification& part, bool reduces, SignalId done) {
  const auto make = [&part, reduces, done](const Budget& budget) -> Method::Search {
    auto search = std::make_shared<GameSearch>(isolated(part), reduces, budget, done);
    return [search] { return search->run(); };
  };
  return {make, done.valid() ? Work{24} : Work{8}};
}

/// Gives up if there is nothing to strengthen, or if the stronger game is lost.
Method stronger_game(const Specification& part, bool reduces) {
  const auto make = [&part, reduces](const Budget& budget) -> Method::Search {
    auto game = std::make_shared<std::optional<GameSearch>>();
    return [=, own = isolated(part)]() -> std::optional<Strategy> {
      if (!*game) {
        const Formula stronger = responding_unasked(own, budget);
        if (stronger == own.formula) return std::nullopt;
        game->emplace(with_formula(own, simplify(stronger, budget)), reduces, budget);
      }
      if ((*game)->winner() != Player::system) return std::nullopt;
      return (*game)->run();
    };
  };
  return {make, 1};
}

/// A bounded search may fix outputs that the formula does not mention. They belong to other parts.
Machine with_other_outputs_free(Machine machine, const Specification& spec) {
  IdVector<SignalId, bool> is_mentioned(spec.signals.size());
  for (const SignalId signal : signals_behind(spec.formula, spec)) is_mentioned[signal] = true;
  std::vector<SignalId> others;
  for (const SignalId signal : machine.bdds->signal_order()) {
    if (machine.signals.is_output(signal) && !is_mentioned[signal]) others.push_back(signal);
  }
  const VariableSet free = machine.bdds->set_of(others);
  for (std::vector<Transition>& transitions : machine.transitions) {
    for (Transition& transition : transitions) transition.label = exists(free, transition.label);
  }
  return machine;
}

Method bounded_search(Player player, const Specification& spec, const BoundedOptions& options) {
  const auto make = [&, player](const Budget& budget) -> Method::Search {
    const Specification own = isolated(spec);
    auto finder = std::make_shared<IncrementalFinder>(player == Player::system ? own : dual(own),
                                                      options, budget);
    return [finder, player, own]() -> std::optional<Strategy> {
      while (!finder->is_hopeless()) {
        if (const std::optional<Machine> machine = finder->try_next_bound()) {
          return Strategy{player, as_controller(with_other_outputs_free(*machine, own))};
        }
      }
      return std::nullopt;
    };
  };
  return {make, player == Player::system ? Work{2} : Work{1}};
}

/// Replaces `machine` by one with fewer states, if that takes little work. It is correct as it is,
/// so no limit is an error here.
void try_to_shrink(Machine& machine, const Specification& spec, const SynthesisOptions& options,
                   const Budget& budget) {
  const Work allowance = options.wants_small_circuit ? 250'000 : 500'000;
  IncrementalFinder finder(spec, options.bounded, budget.share(allowance));
  limit_met_by([&] {
    while (finder.states_at_least() < machine.size()) {
      const std::optional<Machine> smaller = finder.try_next_bound();
      assert_that(!finder.is_hopeless(), "a specification that has a machine is not lost");
      if (smaller) machine = with_other_outputs_free(*smaller, spec);
    }
  });
}

Machine machine_of_circuit(const Controller& controller, const Specification& part,
                           const Budget& budget) {
  const Machine machine = with_other_outputs_free(listed_machine(controller, budget), part);
  return compacted(reduced(machine, budget), Budget());
}

/// The symbolic engine's answer for one part. It is listed as one machine if the caller needs that,
/// or if it is so small that the reductions of machines may pay.
Strategy symbolic_answer(const Specification& part, const SynthesisOptions& options,
                         const Budget& budget, bool* is_solved = nullptr) {
  constexpr std::size_t few_latches = 3;
  constexpr Work work_for_a_small_one = 500'000;
  Strategy strategy =
      symbolic_strategy(isolated(part), !options.realizability_only, budget, is_solved);
  if (is_solved) *is_solved = false;  // Listing may take longer than the others need.
  const auto list = [&](const Budget& share) {
    return as_controller(machine_of_circuit(strategy.controller, part, share));
  };
  if (!options.accepts_circuit_of(strategy.winner)) {
    strategy.controller = list(budget);
  } else if (strategy.controller.circuit->latch_count() <= few_latches) {
    strategy.controller = within(budget, work_for_a_small_one, list).value_or(strategy.controller);
  }
  return strategy;
}

/// If its circuit is too large to list, the others go on, and `obstacle` keeps the reason.
Method symbolic_game(const Specification& part, const SynthesisOptions& options,
                     std::string& obstacle) {
  const auto is_solved = std::make_shared<bool>(false);
  const auto make = [&, is_solved](const Budget& budget) -> Method::Search {
    return [&, budget] {
      try {
        return symbolic_answer(part, options, budget, is_solved.get());
      } catch (const TooManyStates& limit) {
        obstacle = limit.what();
        throw;
      }
    };
  };
  return {make, 16, false, is_solved.get()};
}

/// An explicit game remembers all that its automaton does, whereas a circuit drops the latches that
/// it can do without. So a large machine gives way to the symbolic engine's, if that is smaller and
/// quickly found. No limit is an error here.
void try_symbolic_instead(Controller& controller, const Specification& part,
                          const SynthesisOptions& options, const Budget& budget) {
  constexpr std::size_t many_states = 32;
  constexpr Work allowance = 2'000'000;
  const std::size_t states = controller.parts.front().size();
  if (states <= many_states) return;
  limit_met_by([&] {
    const Budget share = budget.share(allowance);
    const Controller other = symbolic_strategy(part, true, share).controller;
    const Machine machine = machine_of_circuit(other, part, share);
    if (machine.size() < states)
      controller = options.accepts_circuit ? other : as_controller(machine);
  });
}

/// `done` is invalid, or the output that ends a finite word.
Strategy race_on_part(const Specification& part, SignalId done, const SynthesisOptions& options,
                      const Budget& budget) {
  const bool reduces = !options.realizability_only;
  std::vector<Method> methods{exact_game(part, reduces, done), stronger_game(part, reduces)};
  if (options.engine == Engine::game) return race(methods, 1, budget);
  std::string obstacle;
  methods.insert(methods.begin() + 1, symbolic_game(part, options, obstacle));
  methods.push_back(bounded_search(Player::system, part, options.bounded));
  methods.push_back(bounded_search(Player::environment, part, options.bounded));
  Strategy strategy;
  if (const auto limit = limit_met_by([&] { strategy = race(methods, options.jobs, budget); })) {
    if (obstacle.empty()) budget.check();
    throw TooLarge(obstacle.empty() || obstacle == *limit ? *limit : *limit + "; " + obstacle);
  }
  // Each method answers with a single machine, or else with a circuit.
  Controller& controller = strategy.controller;
  if (controller.circuit) return strategy;
  controller.parts.front().bdds->set_budget(Budget());  // Its share of the race is at an end.
  if (strategy.winner == Player::system && reduces) {
    try_to_shrink(controller.parts.front(), part, options, budget);
    if (!options.wants_small_circuit) try_symbolic_instead(controller, part, options, budget);
  }
  return strategy;
}

}  // namespace

Strategy strategy_by_portfolio(const Specification& spec, const SynthesisOptions& options,
                               const Budget& budget) {
  const bool reduces = !options.realizability_only;
  // Rewriting would recurse through the steps of a long timer, so such a formula stays whole.
  if (spec.formula.height() > max_formula_height) {
    if (options.engine != Engine::game) return symbolic_strategy(spec, reduces, budget);
    return GameSearch(spec, reduces, budget).run();
  }
  const std::optional<FiniteWords>& finite = annotations_of(spec).finite;
  const bool is_finite = finite && finite->formula == spec.formula;
  const auto solve_part = [&](const Specification& part) {
    if (options.engine == Engine::symbolic) return symbolic_strategy(part, reduces, budget);
    if (options.engine == Engine::automatic && has_long_timer(part.formula, budget)) {
      constexpr Work head_start = 200'000'000;
      const auto answer = [&](const Budget& share) {
        return symbolic_answer(part, options, share);
      };
      if (auto strategy = within(budget, head_start, answer)) return std::move(*strategy);
    }
    return race_on_part(part, is_finite ? finite->done : SignalId(), options, budget);
  };
  // All parts of a finite word end together, so it does not split.
  Strategy strategy = is_finite ? solve_unsplit(spec, solve_part, budget)
                                : solve_in_parts(spec, on_own_signals(solve_part, budget), budget);
  return with_circuits_joined(std::move(strategy), spec, budget);
}

}  // namespace minsynth
