#include "tuned/circuit/referee.h"

#include <algorithm>
#include <cstddef>
#include <utility>

#include "tuned/rewrite/simplify.h"

namespace minsynth {
namespace {

constexpr std::size_t shortest_batch = 16;
constexpr std::size_t enough_batches = 5;
constexpr std::size_t trials_per_violation = 8;
}  // namespace

Referee::Referee(const Specification& spec, Checker checker, const Budget& budget, Tester tester)
    : spec_(spec),
      checker_(std::move(checker)),
      tester_(std::move(tester)),
      truth_(observed(simplify(spec.formula, budget), spec, budget)),
      port_of_(spec.signals.size()) {
  for (const auto* side : {&spec.signals.inputs(), &spec.signals.outputs()}) {
    for (std::size_t port = 0; port < side->size(); ++port) port_of_[(*side)[port]] = port;
  }
  add_batch(shortest_batch, budget);
  add_batch(3 * shortest_batch, budget);
}

/// Fair coins would seldom meet an assumption or a long conjunction, and never starve a request.
/// So the inputs of a trial lean to one side, and some stand still in the loop.
Lasso Referee::random_trial(std::size_t steps) {
  const Letter blank(spec_.signals.size(), false);
  Lasso trial{std::vector(dice_.below(steps / 3), blank),
              std::vector(1 + dice_.below(1 + dice_.below(steps / 5)), blank)};
  const bool lean = dice_.one_in(2);
  const std::size_t rarity = std::size_t{2} << dice_.below(4);
  for (const SignalId input : spec_.signals.inputs()) {
    const bool usual = lean != dice_.one_in(spec_.signals.inputs().size() + 1);
    const bool stands_still = dice_.one_in(spec_.signals.inputs().size() + 1);
    for (Letter& letter : trial.prefix) letter[input] = usual != dice_.one_in(rarity);
    for (Letter& letter : trial.loop)
      letter[input] = usual != (!stands_still && dice_.one_in(rarity));
  }
  return trial;
}

Lasso Referee::with_noise(Lasso trial) {
  for (auto* part : {&trial.prefix, &trial.loop}) {
    for (Letter& letter : *part) {
      for (const SignalId input : spec_.signals.inputs())
        letter[input] = letter[input] != dice_.one_in(5);
    }
  }
  return trial;
}

void Referee::add_batch(std::size_t steps, const Budget& budget) {
  const std::size_t words = steps * spec_.signals.inputs().size();
  budget.make_room(trials_per_batch * steps * (sizeof(Letter) + spec_.signals.size() / 8));
  budget.spend(trials_per_batch * (4 * steps + words) / 4);
  Batch batch{steps, std::vector<Lasso>(trials_per_batch), 0, std::vector<TrialMask>(words),
              std::vector<TrialMask>(steps)};
  for (std::size_t number = 0; number < trials_per_batch; ++number) {
    set_trial(batch, number, random_trial(steps));
  }
  order_.push_back(batches_.size());
  batches_.push_back(std::move(batch));
}

void Referee::set_trial(Batch& batch, std::size_t number, Lasso trial) const {
  const auto set = [number](TrialMask& word, bool value) {
    word = (word & ~(TrialMask{1} << number)) | TrialMask{value ? 1U : 0U} << number;
  };
  auto word = batch.inputs.begin();
  for (std::size_t step = 0, at = 0; step < batch.steps; ++step, at = trial.after(at)) {
    for (const SignalId input : spec_.signals.inputs()) set(*word++, trial[at][input]);
    set(batch.repeats_from[step],
        step >= trial.prefix.size() && (batch.steps - step) % trial.loop.size() == 0);
  }
  batch.trials[number] = std::move(trial);
}

void Referee::run(const Circuit& circuit, std::size_t batch, BatchRun& run,
                  const Budget& budget) const {
  run_on_words(circuit, batches_[batch].inputs, batches_[batch].steps, run, budget);
}

TrialMask Referee::failed_in(const Circuit& circuit, std::size_t batch, const Budget& budget) {
  run(circuit, batch, run_, budget);
  budget.spend(8 + run_.steps * truth_.cost() / trial_words_per_work);
  const auto repeating = [&](std::size_t step) { return batches_[batch].repeats_from[step]; };
  const auto wire_of = [&](SignalId signal) {
    const std::size_t port = port_of_[signal];
    const Wire wire = spec_.signals.is_output(signal) ? circuit.outputs[port] : Aig::source(port);
    return [this, wire](std::size_t step) { return run_(wire, step); };
  };
  TrialAlgebra words;
  return ~truth_(words, run_.steps, loops_of(circuit, run_, repeating), wire_of, rows_);
}

std::optional<Referee::Failure> Referee::failure_of(const Circuit& circuit, const Budget& budget) {
  for (std::size_t rank = 0; rank < order_.size(); ++rank) {
    const Failure failure{order_[rank], failed_in(circuit, order_[rank], budget)};
    if (failure.trials == 0) continue;
    if (rank > 0) std::swap(order_[rank], order_[rank - 1]);
    return failure;
  }
  return std::nullopt;
}

bool Referee::finds_no_fault(const Circuit& circuit, Work allowance, const Budget& budget) {
  const std::optional<Lasso> violation =
      tester_ ? tester_(circuit, allowance, budget) : std::nullopt;
  if (violation) learn(*violation, circuit, budget);
  return !violation;
}

bool Referee::accepts(const Circuit& circuit, const Budget& budget) {
  const std::optional<Lasso> violation = checker_(circuit, spec_, budget);
  if (violation) learn(*violation, circuit, budget);
  return !violation;
}

void Referee::learn(const Lasso& violation, const Circuit& circuit, const Budget& budget) {
  if (batches_.size() < enough_batches) add_batch(4 * shortest_batch, budget);
  // The latches may take longer to repeat than the inputs.
  for (std::size_t steps = violation.size() * 3 / 2;; steps *= 2) {
    std::size_t number = 0;
    for (; number < batches_.size(); ++number) {
      if (batches_[number].steps >= steps && batches_[number].learnt < trials_per_batch) break;
    }
    if (number == batches_.size()) add_batch(std::max(2 * shortest_batch, steps * 3 / 2), budget);
    Batch& batch = batches_[number];
    set_trial(batch, batch.learnt, violation);
    if (failed_in(circuit, number, budget) == 0) continue;
    // Where one circuit went wrong, others do on similar inputs.
    while (++batch.learnt % trials_per_violation != 0)
      set_trial(batch, batch.learnt, with_noise(violation));
    return;
  }
}

const Lasso& Referee::shortest_of(const Failure& failure) const {
  const Lasso* shortest = nullptr;
  for (std::size_t number = 0; number < trials_per_batch; ++number) {
    const Lasso& trial = batches_[failure.batch].trials[number];
    if ((failure.trials >> number & 1U) == 0) continue;
    if (!shortest || trial.size() < shortest->size()) shortest = &trial;
  }
  assert_that(shortest != nullptr, "a failure names a trial");
  return *shortest;
}

}  // namespace minsynth
