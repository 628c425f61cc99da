#include "tuned/engine/minimal_engine.h"

#include <algorithm>
#include <cstddef>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "core/support/text.h"
#include "model/annotations.h"
#include "platform/shares.h"
#include "tuned/engine/portfolio.h"
#include "tuned/engine/scheduler.h"
#include "tuned/minimize/states.h"
#include "tuned/solve/observing_solver.h"
#include "tuned/support/effort.h"

namespace minsynth {
namespace {

/// First the verdict and the fewest states, and then the fewest cycles.
class MinimalSearch {
 public:
  MinimalSearch(const Specification& spec, const SynthesisOptions& options, Budget budget)
      : spec_(spec),
        options_(options),
        budget_(std::move(budget)),
        record_(spec, options),
        states_(spec, options, record_, budget_),
        cycles_(options, record_, budget_) {}

  ParetoFront run() {
    std::optional<std::string> note = limit_met_by([&] {
      const FindMachine find = settle_states();
      if (!record_.has_fewest_states() || !(cycles_.seeks_fewest() || options_.max_cycles)) return;
      options_.on_interim_result(record_.outcome());
      cycles_.run(find);
    });
    ParetoFront& front = cycles_.front;
    // A machine beyond the user's bounds is no answer, and their being too small proves no verdict.
    if (record_.verdict() != Verdict::unrealizable && !has_machine_within_bounds()) {
      if (!note) note = why_nothing_fits();
      record_.withdraw();
      front.complete = false;
    }
    if (const auto limit = limit_met_by([&] { record_.verify(budget_); })) {
      note = *limit + " during the final check";
    }
    record_.announce();
    front.outcome = record_.outcome();
    front.outcome.note = note.value_or("");
    front.outcome.best_of_all = front.complete;
    front.outcome.best_up_to_states = cycles_.best_up_to_states;
    return std::move(front);
  }

 private:
  /// Returns the system's finder for further questions.
  FindMachine settle_states() {
    if (annotations_of(spec_).observation.is_partial()) return settle_under_observation();
    if (options_.plain) return minimize_states_plainly(spec_, options_, record_, budget_);
    std::vector<Task> tasks = tasks_for_a_verdict();
    const auto by_automata = [this](const Share& share) {
      return states_.raise_by_automata(share);
    };
    const auto by_lassos = [this](const Share& share) { return states_.raise_by_lassos(share); };
    tasks.insert(tasks.begin(), {by_automata, effort::automata_weight});
    if (options_.bounded.speedups.lassos && spec_.formula.height() <= max_formula_height)
      tasks.push_back({by_lassos, effort::lassos_weight});
    if (takes_local_steps(options_) && options_.bounded.speedups.game_engine)
      tasks.push_back({states_.local_steps(), effort::local_steps_weight});
    take_turns(std::move(tasks), 1, budget_);
    if (record_.verdict() == Verdict::unknown) {
      // The user's bound is too small. Perhaps no bound would do.
      within(budget_, std::max(effort::least_for_a_verdict, budget_.spent() / 2),
             [&](const Budget& share) { return take_turns(tasks_for_a_verdict(), 1, share); });
    }
    return states_.finder();
  }

  std::vector<Task> tasks_for_a_verdict() {
    if (!options_.bounded.speedups.game_engine)
      return {{states_.refutation(), effort::first_machine_weight + 1}};
    const auto first_machine = [this,
                                found = std::optional<Strategy>()](const Share& share) mutable {
      if (!found) {
        found = any_strategy(share);
        record_.hold(*found);
        record_.verify(budget_);
        options_.on_interim_result(record_.outcome());
        // A machine that was hard to find is large, and reducing it cannot be resumed.
        share.grant(budget_.spent());
      }
      return states_.reduce(found->controller, share);
    };
    return {{first_machine, effort::first_machine_weight}, {states_.refutation(), 1}};
  }

  /// The solvers are complete, so they get all the work and threads that they need. Only if the
  /// user's bound may end the run first do they keep to their turns, and start over in each.
  Strategy any_strategy(const Budget& share) const {
    SynthesisOptions options;
    options.realizability_only = options_.realizability_only;
    options.accepts_circuit = options_.accepts_circuit;
    options.accepts_counter_circuit = options_.accepts_counter_circuit;
    options.bounded.speedups = options_.bounded.speedups;
    options.bounded.speedups.brief_minimization = false;
    // Its bounded search would bypass the user's solver.
    if (!options_.bounded.solver_command.empty()) options.engine = Engine::game;
    if (!options_.max_states) options.jobs = options_.jobs;
    return strategy_by_portfolio(spec_, options, options_.max_states ? share : budget_);
  }

  /// The engines that seek no minimum stop at the first machine that fits their bounds.
  FindMachine settle_under_observation() {
    FindMachine find = [this](Bounds bounds) { return observing_machine(bounds, budget_); };
    const Strategy first = strategy_under_observation();
    if (first.winner == Player::environment) {
      record_.concede();
      return find;
    }
    record_.adopt(Player::system, first.controller.parts.front(), budget_);
    const bool seeks_fewest =
        options_.max_cycles || (options_.seeks_minimum() && !options_.realizability_only);
    const std::size_t most = options_.max_states.value_or(SIZE_MAX);
    while (!record_.has_fewest_states() && record_.states_at_least() <= most &&
           (seeks_fewest || record_.best()->size() > most)) {
      if (const auto machine = find({record_.states_at_least()}))
        record_.adopt(Player::system, *machine, budget_);
    }
    return find;
  }

  Strategy strategy_under_observation() {
    std::optional<Strategy> result;
    std::vector<Task> tasks;
    for (const auto& make : observing_solvers(spec_))
      tasks.push_back(task_of(make, effort::observing_weight, result));
    const auto rising_bounds = [&](const Budget& share) {
      const std::size_t most = options_.max_states.value_or(max_states_without_game);
      while (record_.states_at_least() <= most) {
        if (const auto machine = observing_machine({record_.states_at_least()}, share)) {
          result = Strategy{Player::system, as_controller(*machine)};
          return true;
        }
      }
      throw TooLarge("no machine has at most " + counted(most, "state") +
                     ", and no game decides these delays; --states can search further");
    };
    if (options_.engine != Engine::game) tasks.push_back({rising_bounds});
    take_turns(std::move(tasks), 1, budget_);
    return result.value();
  }

  std::optional<Machine> observing_machine(Bounds bounds, const Budget& share) {
    const auto [machine, attempt] =
        observing_machine_within(bounds, spec_, options_.bounded, share);
    record_.note(Player::system, attempt);
    return machine;
  }

  bool has_machine_within_bounds() const {
    if (record_.verdict() == Verdict::unknown) return false;
    if (options_.max_cycles && !cycles_.is_within_max_cycles) return false;
    if (!options_.max_states) return true;
    return record_.best() != nullptr && record_.best()->size() <= *options_.max_states;
  }

  std::string why_nothing_fits() const {
    if (record_.states_at_least() > options_.max_states.value_or(SIZE_MAX)) {
      return "no machine has at most " + counted(*options_.max_states, "state");
    }
    const std::string cycles = "at most " + counted(options_.max_cycles.value_or(0), "cycle");
    if (cycles_.front.proved_up_to_states == 0) return "no machine has " + cycles;
    return "no machine has at most " + counted(cycles_.front.proved_up_to_states, "state") +
           " and " + cycles;
  }

  const Specification& spec_;
  const SynthesisOptions& options_;
  Budget budget_;
  Record record_;
  StateMinimizer states_;
  CycleMinimizer cycles_;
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
