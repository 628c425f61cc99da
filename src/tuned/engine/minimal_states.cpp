#include "tuned/engine/minimal_states.h"

#include <algorithm>
#include <cstddef>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "core/support/text.h"
#include "model/elimination.h"
#include "tuned/circuit/unfold.h"
#include "tuned/encode/direct_cycles.h"
#include "tuned/engine/incremental_finder.h"
#include "tuned/engine/portfolio.h"
#include "tuned/engine/race.h"
#include "tuned/machine/reduce.h"
#include "tuned/sat/outside_solver.h"

namespace minsynth {
namespace {

void report_states(const Record& record, const Budget& budget) {
  const std::string best = record.best() ? "; have " + std::to_string(record.best()->size()) : "";
  budget.report("trying " + counted(record.states_at_least(), "state") + best);
}

/// The core's finder, with the parts that the options replace.
FindMachine plain_finder(Player player, const Specification& spec, const BoundedOptions& options,
                         Record& record, const Budget& budget) {
  FinderParts parts;
  parts.lazy = options.lazy;
  parts.on_attempt = [player, &record](const BoundAttempt& attempt) {
    record.note(player, attempt);
  };
  if (!options.solver_command.empty()) {
    parts.make_solver = [&options] { return make_outside_solver(options.solver_command); };
  }
  if (options.cycle_encoding == CycleEncoding::direct) {
    parts.bound_cycles = [by_forest = parts.bound_cycles](const EdgeLiterals& edges,
                                                          auto&&... rest) {
      if (edges.size() >= max_states_with_all_cycles) return by_forest(edges, rest...);
      bound_cycles_directly(edges, rest...);
    };
  }
  return MachineFinder(player == Player::system ? spec : dual(spec), budget, std::move(parts));
}

FindMachine minimize_plainly(const Specification& spec, const SynthesisOptions& options,
                             Record& record, const Budget& budget) {
  const Specification plain = for_the_core(spec, budget);
  FindMachine system = plain_finder(Player::system, plain, options.bounded, record, budget);
  const FindMachine environment =
      plain_finder(Player::environment, plain, options.bounded, record, budget);
  const auto ask_system = [&](Bounds bounds) {
    report_states(record, budget);
    return system(bounds);
  };
  const std::size_t most = options.max_states.value_or(SIZE_MAX);
  if (const auto solution = fewest_states(ask_system, environment, most, budget)) {
    record.adopt(solution->winner, solution->machine, budget);
  }
  return system;
}

/// The contenders write into one record, and the first to find it settled ends the race.
class StateRace {
 public:
  StateRace(const Specification& spec, const SynthesisOptions& options, Record& record,
            const Budget& budget)
      : spec_(spec), options_(options), record_(record), budget_(budget) {}

  FindMachine run() {
    std::vector<Method> methods = opponents();
    methods.insert(methods.begin(),
                   {[this](const Budget& share) { return system(share, false); }, 6});
    if (options_.bounded.speedups.lassos && spec_.formula.height() <= max_formula_height)
      methods.push_back({[this](const Budget& share) { return system(share, true); }, 3});
    race(methods, 1, budget_);
    if (record_.verdict() == Verdict::unknown) {
      // The bound is too small. If no bound would do, that is worth a moment to find out.
      const Work moment = std::max<Work>(1'000'000, budget_.spent() / 2);
      within(budget_, moment, [&](const Budget& share) { return race(opponents(), 1, share); });
    }
    // The finder that has come furthest is the likeliest to decide the cycles too.
    const auto rank = [](const Seat& seat) {
      return seat.finder ? seat.finder->states_at_least() : 0;
    };
    auto& [finder, share] = rank(by_lassos_) > rank(by_automata_) ? by_lassos_ : by_automata_;
    share.grant(Budget::unlimited_work);
    if (!finder) finder = finder_for(Player::system, budget_);
    return [finder = finder](Bounds bounds) { return (*finder)(bounds); };
  }

 private:
  struct Settled {};
  using Method = Contender<Settled>;
  /// A finder of the system that is fit to go on, or null, and the budget that it spends from.
  struct Seat {
    std::shared_ptr<IncrementalFinder> finder;
    Budget share;
  };

  std::vector<Method> opponents() {
    const auto by_game = [this](const Budget& share) { return game(share); };
    const auto by_bounds = [this](const Budget& share) { return environment(share); };
    if (!options_.bounded.speedups.game_engine) return {{by_bounds, 3}};
    return {{by_game, 2}, {by_bounds, 1}};
  }

  bool is_beyond_max_states() const {
    return record_.states_at_least() > options_.max_states.value_or(SIZE_MAX);
  }

  std::optional<Settled> if_settled() const {
    const bool wants_verdict_only =
        options_.realizability_only && !options_.max_states && !options_.max_cycles;
    const bool is_settled = record_.verdict() == Verdict::unrealizable ||
                            record_.has_fewest_states() || is_beyond_max_states() ||
                            (wants_verdict_only && record_.verdict() == Verdict::realizable);
    return is_settled ? std::optional(Settled()) : std::nullopt;
  }

  std::shared_ptr<IncrementalFinder> finder_for(Player player, const Budget& share,
                                                bool by_lassos = false) const {
    BoundedOptions options = options_.bounded;
    options.by_lassos = by_lassos;
    const auto note = [player, &record = record_](const BoundAttempt& attempt) {
      record.note(player, attempt);
    };
    return std::make_shared<IncrementalFinder>(player == Player::system ? spec_ : dual(spec_),
                                               options, share, note);
  }

  Method::Search system(const Budget& share, bool by_lassos) {
    Seat& seat = by_lassos ? by_lassos_ : by_automata_;
    seat = {finder_for(Player::system, share, by_lassos), share};
    return [this, &seat] {
      // Once the automata are there and have drawn ahead, lassos do not catch up.
      if (seat.finder->states_at_least() < record_.states_at_least() && &seat == &by_lassos_) {
        seat.finder.reset();
        return if_settled();
      }
      // Only the end of a turn leaves a finder fit to go on. Anything else frees it.
      const std::shared_ptr<IncrementalFinder> finder = std::exchange(seat.finder, nullptr);
      try {
        raise_bound(*finder);
      } catch (const OutOfWork&) {
        seat.finder = finder;
        throw;
      }
      seat.finder = finder;
      return if_settled();
    };
  }

  void raise_bound(IncrementalFinder& finder) {
    while (!if_settled() && !finder.is_hopeless()) {
      report_states(record_, budget_);
      if (const auto machine = finder.try_next_bound())
        record_.adopt(Player::system, *machine, budget_);
    }
    assert_that(!finder.is_hopeless() || record_.verdict() != Verdict::realizable,
                "a specification that has a machine is not lost");
  }

  Method::Search environment(const Budget& share) {
    return [this, finder = finder_for(Player::environment, share)] {
      while (record_.verdict() == Verdict::unknown && !finder->is_hopeless()) {
        if (const auto machine = finder->try_next_bound()) {
          record_.adopt(Player::environment, *machine, budget_);
        }
      }
      return if_settled();
    };
  }

  Method::Search game(const Budget& share) {
    return [this, share, strategy = std::optional<Strategy>()]() mutable {
      if (!strategy) {
        record_.hold(*(strategy = any_strategy(share)));
        record_.verify(budget_);
        options_.on_interim_result(record_.outcome());
      }
      if (record_.verdict() == Verdict::realizable && record_.best() == nullptr) {
        list_and_reduce(strategy->controller, share);
      }
      return if_settled();
    };
  }

  /// A large machine that cannot be reduced stays as it is, which spares it a second model check.
  void list_and_reduce(const Controller& held, const Budget& share) {
    constexpr std::size_t many_states = 500;
    const Machine whole = flatten(listed(held, share), share);
    const Machine fewer = whole.size() > record_.states_at_least() ? reduced(whole, share) : whole;
    if (fewer.size() == whole.size() && whole.size() > many_states) {
      return record_.list_as(whole, budget_);
    }
    record_.adopt(Player::system, with_choices_made(compacted(fewer, share)), budget_);
  }

  /// The default engine is complete, so it gets all the work and threads that it needs. Only if the
  /// user's bound may end the run first does it keep to its turns, and start over in each.
  Strategy any_strategy(const Budget& share) const {
    SynthesisOptions options;
    options.realizability_only = options_.realizability_only;
    options.accepts_circuit = options_.accepts_circuit;
    options.accepts_counter_circuit = options_.accepts_counter_circuit;
    // Its bounded search would bypass the user's solver.
    if (!options_.bounded.solver_command.empty()) options.engine = Engine::game;
    if (!options_.max_states) options.jobs = options_.jobs;
    return strategy_by_portfolio(spec_, options, options_.max_states ? share : budget_);
  }

  const Specification& spec_;
  const SynthesisOptions& options_;
  Record& record_;
  const Budget& budget_;
  Seat by_automata_;
  Seat by_lassos_;
};

}  // namespace

FindMachine minimize_states(const Specification& spec, const SynthesisOptions& options,
                            Record& record, const Budget& budget) {
  if (options.plain) return minimize_plainly(spec, options, record, budget);
  return StateRace(spec, options, record, budget).run();
}

}  // namespace minsynth
