#include "tuned/engine/portfolio.h"

#include <cstddef>
#include <string>
#include <utility>
#include <vector>

#include "model/annotations.h"
#include "platform/shares.h"
#include "tuned/circuit/circuit.h"
#include "tuned/circuit/unfold.h"
#include "tuned/machine/reduce.h"
#include "tuned/monitor/timers.h"
#include "tuned/solve/bounded_solver.h"
#include "tuned/solve/explicit_solver.h"
#include "tuned/solve/symbolic_solver.h"
#include "tuned/split/in_parts.h"
#include "tuned/support/effort.h"

namespace minsynth {
namespace {

Machine machine_of_circuit(const Controller& controller, const Specification& part,
                           const Budget& budget) {
  const Machine machine = with_other_outputs_free(listed_machine(controller, budget), part);
  return compacted(reduced(machine, budget), Budget());
}

/// The symbolic solver's circuit is listed as one machine if the caller needs that, or if it is so
/// small that the reductions of machines may pay.
Strategy listed_if_useful(Strategy strategy, const Specification& part,
                          const SynthesisOptions& options, const Budget& budget) {
  const auto list = [&](const Budget& share) {
    return as_controller(machine_of_circuit(strategy.controller, part, share));
  };
  const bool needs_witness = !strategy.controller.testimonies.empty() &&
                             budget.spent() > effort::game_that_needs_a_witness;
  const std::size_t few_latches = needs_witness ? 0 : effort::few_latches;
  if (!options.accepts_circuit_of(strategy.winner)) {
    strategy.controller = list(budget);
  } else if (strategy.controller.circuit->latch_count() <= few_latches) {
    strategy.controller =
        within(budget, effort::listing_a_small_circuit, list).value_or(strategy.controller);
  }
  return strategy;
}

/// The symbolic solver and that listing. If the circuit is too large to list, the other solvers go
/// on, and `obstacle` keeps the reason.
class ListingSolver : public Solver {
 public:
  ListingSolver(const Specification& part, const SynthesisOptions& options, SymbolicGames games,
                const Share& budget, std::string& obstacle)
      : part_(part),
        options_(options),
        budget_(budget),
        obstacle_(obstacle),
        solver_(std::in_place, part, !options.realizability_only, budget, games) {}

  std::optional<Strategy> solve() override {
    if (solver_) {
      if (!solver_->winner()) return std::nullopt;
      budget_.leave(effort::finishing + 2 * budget_.spent());
      circuit_ = solver_->solve();
      solver_.reset();
      budget_.leave(
          2 * effort::listing_a_small_circuit);  // Listing may take longer than the others need.
    }
    try {
      return listed_if_useful(*circuit_, part_, options_, budget_);
    } catch (const TooManyStates& limit) {
      obstacle_ = limit.what();
      throw;
    }
  }

 private:
  Specification part_;
  const SynthesisOptions& options_;
  Share budget_;
  std::string& obstacle_;
  std::optional<SymbolicSolver> solver_;
  std::optional<Strategy> circuit_;
};

/// Solves one part, which is in negation normal form.
class PartPortfolio {
 public:
  /// `done` is invalid, or the output that ends a finite word.
  PartPortfolio(const Specification& part, SignalId done, const SynthesisOptions& options,
                const Budget& budget)
      : part_(part),
        done_(done),
        options_(options),
        speedups_(options.bounded.speedups),
        reduces_(!options.realizability_only),
        longest_timer_(longest_timer(part, budget)) {}

  Proposal propose(const Budget& budget) {
    const bool guesses = speedups_.untimed_game && speedups_.symbolic_game &&
                         options_.engine != Engine::game &&
                         longest_timer_ >= effort::timer_worth_guessing;
    if (guesses) {
      const Work allowance =
          longest_timer_ >= effort::long_timer ? effort::head_start : effort::before_guessing;
      // Other threads would not count towards the allowance.
      const auto decide_briefly = [&](const Budget& share) { return decide(1, share); };
      if (auto strategy = within(budget, allowance, decide_briefly)) return {std::move(*strategy)};
      const auto guess_briefly = [&](const Budget& share) { return guess(share); };
      if (auto strategy = within(budget, effort::guessing, guess_briefly).value_or(std::nullopt))
        return {std::move(*strategy), true};
    }
    return {decide(options_.engine == Engine::automatic ? options_.jobs : 1, budget)};
  }

 private:
  /// Rewriting and translating would recurse through the steps of such a timer.
  bool is_too_high() const { return part_.formula.height() > max_formula_height; }
  bool is_symbolic_only() const {
    return options_.engine == Engine::symbolic ||
           (options_.engine == Engine::automatic && is_too_high());
  }

  std::optional<Strategy> guess(const Budget& budget) const {
    auto strategy = SymbolicSolver(part_, reduces_, budget, SymbolicGames::untimed).solve_at_once();
    if (!strategy || is_symbolic_only()) return strategy;
    return listed_if_useful(std::move(*strategy), part_, options_, budget);
  }

  Strategy decide(unsigned jobs, const Budget& budget) const {
    if (is_symbolic_only()) return SymbolicSolver(part_, reduces_, budget).solve_at_once().value();
    if (is_too_high()) return ExplicitSolver(part_, reduces_, budget).solve().value();
    Strategy strategy = race(jobs, budget);
    // Each solver answers with a single machine, or else with a circuit.
    if (strategy.controller.circuit) return strategy;
    strategy.controller.parts.front().bdds->set_budget(Budget());  // Its turns are at an end.
    const bool shrinks = options_.engine == Engine::automatic && speedups_.brief_minimization;
    if (shrinks && strategy.winner == Player::system && reduces_)
      try_fewer_states(strategy.controller, budget);
    return strategy;
  }

  Strategy race(unsigned jobs, const Budget& budget) const {
    constexpr std::size_t most_solvers = 6;
    std::vector<std::optional<Strategy>> results(most_solvers);
    std::vector<Task> tasks;
    // A solver may run in a thread of its own, so it gets a copy of the problem.
    const auto enter = [&](Work weight, auto make) {
      const auto make_isolated = [this, make](const Share& share) -> std::unique_ptr<Solver> {
        return make(isolated(part_), share);
      };
      tasks.push_back(task_of(make_isolated, weight, results[tasks.size()]));
    };
    const bool is_automatic = options_.engine == Engine::automatic;
    std::string obstacle;
    enter(done_.valid() ? effort::finite_words_weight : effort::explicit_weight,
          [this](const Specification& own, const Budget& share) {
            return std::make_unique<ExplicitSolver>(own, reduces_ && speedups_.state_merging, share,
                                                    done_);
          });
    if (is_automatic && speedups_.symbolic_game) {
      const bool has_long_timer = longest_timer_ >= effort::long_timer;
      enter(has_long_timer ? effort::symbolic_weight_with_timers : effort::symbolic_weight,
            [this, &obstacle](const Specification& own, const Share& share) {
              return std::make_unique<ListingSolver>(own, options_, SymbolicGames::exact, share,
                                                     obstacle);
            });
      // The first task has a head start.
      if (has_long_timer) std::swap(tasks[0], tasks[1]);
    }
    if (is_automatic && speedups_.symbolic_game && speedups_.lenient_game) {
      enter(effort::lenient_weight,
            [this, &obstacle](const Specification& own, const Share& share) {
              return std::make_unique<ListingSolver>(own, options_, SymbolicGames::lenient, share,
                                                     obstacle);
            });
    }
    if (speedups_.stronger_game) {
      enter(effort::stronger_weight, [this](const Specification& own, const Budget& share) {
        return std::make_unique<StrongerSolver>(own, reduces_, share);
      });
    }
    for (const Player player : {Player::system, Player::environment}) {
      if (!is_automatic || !speedups_.bounded_search) break;
      enter(player == Player::system ? effort::bounded_system_weight
                                     : effort::bounded_environment_weight,
            [this, player](const Specification& own, const Budget& share) {
              return std::make_unique<BoundedSolver>(player, own, options_.bounded, share);
            });
    }
    if (const auto limit = limit_met_by([&] { take_turns(std::move(tasks), jobs, budget); })) {
      if (obstacle.empty()) budget.check();
      throw TooLarge(obstacle.empty() || obstacle == *limit ? *limit : *limit + "; " + obstacle);
    }
    const auto is_there = [](const std::optional<Strategy>& result) { return result.has_value(); };
    return std::move(std::find_if(results.begin(), results.end(), is_there)->value());
  }

  /// The controller is correct as it is, so no limit is an error here.
  void try_fewer_states(Controller& controller, const Budget& budget) const {
    const std::size_t fewer = controller.parts.front().size() - 1;
    Work allowance = effort::brief_minimization / (options_.wants_small_circuit ? 2 : 1);
    if (!options_.accepts_circuit && options_.bounded.objective.kind != Objective::Kind::gates)
      allowance += effort::minimization_per_state * std::min(fewer, effort::most_states_paid_for);
    limit_met_by([&] {
      BoundedSolver solver(Player::system, part_, options_.bounded, Share(budget, allowance),
                           fewer);
      if (std::optional<Strategy> smaller = solver.solve()) controller = smaller->controller;
    });
  }

  const Specification& part_;
  SignalId done_;
  const SynthesisOptions& options_;
  const Speedups& speedups_;
  bool reduces_;
  std::uint32_t longest_timer_;
};

}  // namespace

Task task_of(std::function<std::unique_ptr<Solver>(const Share&)> make, Work weight,
             std::optional<Strategy>& result) {
  const auto solver = std::make_shared<std::unique_ptr<Solver>>();
  const auto run = [solver, make = std::move(make), &result](const Share& share) {
    if (!*solver) *solver = make(share);
    result = (*solver)->solve();
    return result.has_value();
  };
  return {run, weight};
}

Proposal propose(const Specification& spec, const SynthesisOptions& options, const Budget& budget) {
  if (spec.formula.height() > max_formula_height)
    return PartPortfolio(spec, SignalId(), options, budget).propose(budget);
  const std::optional<FiniteWords>& finite = annotations_of(spec).finite;
  const SignalId done = finite && finite->formula == spec.formula ? finite->done : SignalId();
  bool is_guess = false;
  const auto solve_part = [&](const Specification& part) {
    Proposal proposal = PartPortfolio(part, done, options, budget).propose(budget);
    is_guess = is_guess || proposal.is_guess;
    return std::move(proposal.strategy);
  };
  // All parts of a finite word end together, so it does not split.
  const Speedups& speedups = options.bounded.speedups;
  const bool splits = !done.valid() && speedups.parts;
  Strategy strategy =
      splits ? solve_in_parts(spec, on_own_signals(solve_part, budget), speedups, budget)
             : solve_unsplit(spec, solve_part, speedups, budget);
  return {with_circuits_joined(std::move(strategy), spec, budget), is_guess};
}

Strategy strategy_by_portfolio(const Specification& spec, SynthesisOptions options,
                               const Budget& budget) {
  options.bounded.speedups.untimed_game = false;
  return propose(spec, options, budget).strategy;
}

}  // namespace minsynth
