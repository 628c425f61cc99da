#include "tuned/minimize/states.h"

#include <cstddef>
#include <functional>
#include <string>
#include <utility>

#include "core/support/text.h"
#include "model/elimination.h"
#include "platform/shares.h"
#include "tuned/circuit/unfold.h"
#include "tuned/encode/direct_cycles.h"
#include "tuned/machine/reduce.h"
#include "tuned/minimize/local_steps.h"
#include "tuned/sat/outside_solver.h"
#include "tuned/support/effort.h"

namespace minsynth {
namespace {

void report_states(const Record& record, const Budget& budget) {
  const std::string best = record.best() ? "; have " + std::to_string(record.best()->size()) : "";
  budget.report("trying " + counted(record.states_at_least(), "state") + best);
}

/// Ends a turn that there is no use for.
void pass(const Share& share) {
  share.leave(0);
  share.spend();
  share.check();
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

}  // namespace

bool takes_local_steps(const SynthesisOptions& options) {
  // An outside solver would be started for each of them.
  return options.bounded.speedups.local_steps && options.bounded.solver_command.empty();
}

bool StateMinimizer::is_settled() const {
  const bool wants_verdict_only =
      options_.realizability_only && !options_.max_states && !options_.max_cycles;
  return record_.verdict() == Verdict::unrealizable || record_.has_fewest_states() ||
         record_.states_at_least() > options_.max_states.value_or(SIZE_MAX) ||
         (wants_verdict_only && record_.verdict() == Verdict::realizable);
}

std::shared_ptr<IncrementalFinder> StateMinimizer::finder_for(Player player, bool by_lassos,
                                                              const Budget& share) const {
  BoundedOptions options = options_.bounded;
  options.by_lassos = by_lassos;
  options.jobs = options_.jobs;
  const auto note = [player, &record = record_](const BoundAttempt& attempt) {
    record.note(player, attempt);
  };
  return std::make_shared<IncrementalFinder>(player == Player::system ? spec_ : dual(spec_),
                                             options, share, note);
}

bool StateMinimizer::raise(Seat& seat, bool by_lassos, const Share& share) {
  if (!seat.finder) seat = {finder_for(Player::system, by_lassos, share), share};
  try {
    while (!is_settled() && !seat.finder->is_hopeless()) {
      report_states(record_, budget_);
      if (const auto machine = seat.finder->try_next_bound())
        record_.adopt(Player::system, *machine, budget_);
    }
  } catch (const OutOfWork&) {
    throw;
  } catch (...) {
    seat.finder.reset();  // Only the end of a turn leaves a finder fit to go on.
    throw;
  }
  assert_that(!seat.finder->is_hopeless() || record_.verdict() != Verdict::realizable,
              "a specification that has a machine is not lost");
  return is_settled();
}

/// Lassos are the slower way to each bound, and help only while the automata are not yet built. So
/// this search ends once the other has proved a higher bound.
bool StateMinimizer::raise_by_lassos(const Share& share) {
  const std::size_t own_bound = by_lassos_.finder ? by_lassos_.finder->states_at_least() : 1;
  if (own_bound == record_.states_at_least()) return raise(by_lassos_, true, share);
  by_lassos_.finder.reset();
  return is_settled();
}

bool StateMinimizer::reduce(const Controller& held, const Budget& share) {
  if (record_.verdict() != Verdict::realizable || record_.best() != nullptr) return is_settled();
  const Machine whole = flatten(listed(held, share), share);
  const bool is_large = whole.size() > effort::states_worth_checking_again;
  if (is_large && whole.size() > record_.states_at_least())
    record_.learn_from(whole, Separate::states, budget_);
  const Machine fewer = whole.size() > record_.states_at_least() ? reduced(whole, share) : whole;
  if (fewer.size() == whole.size() && is_large) {
    record_.list_as(whole, budget_);
  } else {
    record_.adopt(Player::system, with_choices_made(compacted(fewer, share)), budget_);
    if (!is_settled()) record_.learn_from(*record_.best(), Separate::states, budget_);
  }
  return is_settled();
}

/// It lets its turns pass until there is a machine, and the automata are known to be within reach.
/// If the search by automata ends, it waits no longer.
std::function<bool(const Share&)> StateMinimizer::local_steps() {
  return [this, steps = std::shared_ptr<LocalSteps>()](const Share& share) mutable {
    const IncrementalFinder* exact = by_automata_.finder.get();
    if (exact == nullptr || exact->is_hopeless()) return is_settled();
    if (record_.best() == nullptr || exact->states_at_least() == 1) pass(share);
    if (!steps) {
      steps = std::make_shared<LocalSteps>(LocalSteps::Aim::fewer_states, spec_, options_.bounded,
                                           record_, share, budget_);
    }
    steps->run();
    if (!is_settled()) record_.learn_from(*record_.best(), Separate::states, budget_);
    return is_settled();
  };
}

std::function<bool(const Budget&)> StateMinimizer::refutation() {
  return [this, finder = std::shared_ptr<IncrementalFinder>()](const Budget& share) mutable {
    if (!finder) finder = finder_for(Player::environment, false, share);
    while (record_.verdict() == Verdict::unknown && !finder->is_hopeless()) {
      if (const auto machine = finder->try_next_bound())
        record_.adopt(Player::environment, *machine, budget_);
    }
    return is_settled();
  };
}

/// The finder that has come furthest is the likeliest to decide the cycles too.
FindMachine StateMinimizer::finder() {
  const auto rank = [](const Seat& seat) {
    return seat.finder ? seat.finder->states_at_least() : 0;
  };
  Seat& seat = rank(by_lassos_) > rank(by_automata_) ? by_lassos_ : by_automata_;
  if (by_automata_.finder) record_.note_histories(by_automata_.finder->histories());
  if (!seat.finder) {
    const Share share(budget_, 0);
    seat = {finder_for(Player::system, false, share), share};
  }
  const Share local_share(budget_, 0);
  std::shared_ptr<LocalSteps> steps;
  if (takes_local_steps(options_) && !options_.max_cycles && &seat == &by_automata_) {
    steps = std::make_shared<LocalSteps>(LocalSteps::Aim::fewer_cycles, spec_, options_.bounded,
                                         record_, local_share, budget_);
  }
  return [this, seat, steps, local_share](Bounds bounds) mutable -> std::optional<Machine> {
    for (Work turn = effort::first_turn;; turn += turn / 2) {
      seat.share.leave(turn * effort::automata_weight);
      try {
        return (*seat.finder)(bounds);
      } catch (const OutOfWork&) {
        if (is_exhausted(budget_)) throw;
      }
      if (!steps || bounds.states != record_.states_at_least()) continue;
      local_share.leave(turn * effort::local_steps_weight);
      if (!limit_met_by([&] { steps->run(); }) || !is_exhausted(local_share)) steps.reset();
      if (record_.cycles() && record_.cycles() <= bounds.cycles) return *record_.best();
    }
  };
}

FindMachine minimize_states_plainly(const Specification& spec, const SynthesisOptions& options,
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

}  // namespace minsynth
