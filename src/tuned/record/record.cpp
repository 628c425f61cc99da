#include "tuned/record/record.h"

#include <algorithm>
#include <utility>
#include <vector>

#include "core/check/product.h"
#include "model/elimination.h"
#include "platform/shares.h"
#include "tuned/check/model_check.h"
#include "tuned/check/observation.h"
#include "tuned/circuit/listing.h"
#include "tuned/machine/cycles.h"

namespace minsynth {

void Record::note(Player player, BoundAttempt attempt) {
  attempt.for_environment = player == Player::environment;
  outcome_.attempts.push_back(attempt);
  if (attempt.for_environment || attempt.satisfiable || attempt.cycles) return;
  outcome_.states_at_least = std::max(outcome_.states_at_least, attempt.states + 1);
}

void Record::learn_from(const Machine& machine, Separate what, const Budget& budget) {
  if (options_.plain || !options_.bounded.speedups.separation) return;
  const auto found = within(budget, work_to_separate(machine), [&](const Budget& share) {
    return separate(what, machine, for_the_core(spec_, share), outcome_.histories, share);
  });
  if (!found) return;
  if (found->states_at_least > states_at_least())
    note(Player::system, {false, found->states_at_least - 1, std::nullopt, 0, 0, 0, false});
  if (what == Separate::states) return;
  outcome_.cycles_unavoidable = found->forces_all_cycles;
  const auto cycles = within(budget, effort::counting_forced_cycles, [&](const Budget& share) {
    return count_cycles(found->forced_graph(), share);
  });
  if (cycles > cycles_at_least())
    note(Player::system, {false, machine.size(), *cycles - 1, 0, 0, 0, false});
  if (cycles && found->forces_all_cycles && !options_.max_cycles) cycles_ = cycles;
}

std::uint64_t Record::cycles_at_least() const {
  std::uint64_t bound = 1;
  for (const BoundAttempt& attempt : outcome_.attempts) {
    const bool bounds_the_cycles = !attempt.for_environment && !attempt.satisfiable &&
                                   attempt.cycles && attempt.states == states_;
    if (bounds_the_cycles) bound = std::max(bound, *attempt.cycles + 1);
  }
  return bound;
}

void Record::hold(Strategy strategy) {
  withdraw();
  std::vector<Machine>& parts = strategy.controller.parts;
  for (Machine& part : parts) part.bdds->set_budget(Budget());
  const bool is_won = strategy.winner == Player::system;
  const auto is_stateless = [](const Machine& part) { return part.size() == 1; };
  const bool has_one_state =
      !strategy.controller.circuit && std::all_of(parts.begin(), parts.end(), is_stateless);
  if (is_won && !options_.seeks_minimum() && has_one_state) {
    states_ = 1;
    cycles_ = 1;
  }
  outcome_.verdict = is_won ? Verdict::realizable : Verdict::unrealizable;
  outcome_.controller = std::move(strategy.controller);
}

bool Record::hold_if_correct(Strategy strategy, const Budget& budget) {
  const Specification problem = strategy.winner == Player::system ? spec_ : dual(spec_);
  if (!is_proved_correct(strategy.controller, problem, budget)) return false;
  hold(std::move(strategy));
  outcome_.verified = true;
  return true;
}

void Record::concede() {
  outcome_.verdict = Verdict::unrealizable;
  outcome_.verified = true;
}

void Record::announce() {
  if (!outcome_.controller || awaits_check() || is_announced_) return;
  is_announced_ = true;
  options_.on_machine();
}

void Record::adopt(Player winner, const Machine& machine, const Budget& budget) {
  const bool must_earn_its_place = outcome_.verified;
  if (must_earn_its_place) check(as_controller(machine), winner, budget);
  hold({winner, as_controller(machine)});
  is_adopted_ = winner == Player::system;
  if (is_adopted_) states_ = machine.size();
  outcome_.verified = must_earn_its_place;
  verify(budget);
}

void Record::list_as(const Machine& machine, const Budget& budget) {
  if (options_.verify) verify_listing(as_controller(machine), *outcome_.controller, budget);
  machine.bdds->set_budget(Budget());
  outcome_.controller = as_controller(machine);
  is_adopted_ = outcome_.verdict == Verdict::realizable;
  if (is_adopted_) states_ = machine.size();
}

void Record::verify(const Budget& budget) {
  if (awaits_check()) {
    const bool is_won = outcome_.verdict == Verdict::realizable;
    check(*outcome_.controller, is_won ? Player::system : Player::environment, budget);
    outcome_.verified = true;
  }
  if (!options_.max_states && !options_.max_cycles) announce();
}

bool Record::awaits_check() const {
  return options_.verify && outcome_.controller && !outcome_.verified;
}

void Record::check(const Controller& controller, Player winner, const Budget& budget) const {
  const Specification problem = winner == Player::system ? spec_ : dual(spec_);
  assert_that(!observation_fault(controller, annotations_of(spec_).observation, budget),
              "the machine looks only at what it may see");
  if (options_.plain) {
    assert_that(satisfies(flatten(controller, budget), for_the_core(problem, budget), budget),
                "the winner's machine passes the model checker");
  } else if (const auto fault = model_check(controller, problem, budget)) {
    throw SelfCheckFailed("the model checker rejects our machine: " +
                          describe(*fault, problem.signals));
  }
}

void Record::withdraw() {
  outcome_.verdict = Verdict::unknown;
  outcome_.controller.reset();
  outcome_.verified = outcome_.cycles_unavoidable = is_adopted_ = false;
  states_.reset();
  cycles_.reset();
}

Outcome Record::outcome() const {
  if (awaits_check()) {
    Record without_result = *this;
    without_result.withdraw();
    return without_result.outcome();
  }
  Outcome outcome = outcome_;
  outcome.cycles_at_least = cycles_at_least();
  assert_that(states_.value_or(SIZE_MAX) >= outcome.states_at_least &&
                  cycles_.value_or(UINT64_MAX) >= outcome.cycles_at_least,
              "no machine lies within a refuted bound");
  outcome.states_minimal = states_ == outcome.states_at_least;
  outcome.cycles_minimal = cycles_ == outcome.cycles_at_least;
  return outcome;
}

}  // namespace minsynth
