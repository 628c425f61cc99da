#include "tuned/minimize/random_tester.h"

#include <algorithm>
#include <utility>

#include "core/ltl/normal_form.h"
#include "tuned/monitor/monitor.h"
#include "tuned/monitor/offences.h"

namespace minsynth {
namespace {

Circuit offences_of_the_environment(const Specification& spec, const Budget& budget) {
  Registers registers(spec.signals.size());
  FormulaStore conditions;
  const Formula won = add_monitor(spec.formula, observers_of(spec), registers, conditions, budget);
  const Formula lost = negation_normal_form(!won, budget);
  return registers.circuit_for(events_of(offences_of(lost, registers)), budget);
}

/// Copies the gates of `part` into `logic`, with `sources` for its inputs and latches.
WireMap copy_of(const Circuit& part, const std::vector<Wire>& sources, Aig& logic) {
  WireMap image(part.logic);
  for (std::size_t source = 0; source < sources.size(); ++source)
    image.set(Aig::source(source).node(), sources[source]);
  for (const AigNode node : part.logic.nodes()) {
    if (part.logic.is_gate(node)) image.copy_gate(node, logic);
  }
  return image;
}

}  // namespace

RandomTester::RandomTester(const Specification& spec, const Budget& budget)
    : spec_(spec), offences_(offences_of_the_environment(spec, budget)) {}

std::optional<Lasso> RandomTester::violation_by(const Circuit& circuit, const LassoTruth& truth,
                                                Work allowance, const Budget& budget) {
  constexpr std::size_t shortest = 12;
  constexpr std::size_t longest = 96;
  const Work end = budget.spent() + allowance;
  const Circuit play = swept(closed_loop(circuit), budget);
  for (std::size_t steps = shortest; budget.spent() < end; steps = std::min(steps + 2, longest)) {
    const Wishes wishes = random_wishes(steps - dice_.below(steps / 2));
    if (std::optional<Lasso> violation = violation_in(play, wishes, truth, budget))
      return violation;
  }
  return std::nullopt;
}

/// It reads the wish for each input, and then for each whether the environment insists on it. Its
/// outputs are all signals. The environment settles one input after the other, before it knows the
/// outputs, and so takes those to be 0.
Circuit RandomTester::closed_loop(const Circuit& circuit) const {
  const std::vector<SignalId>& inputs = spec_.signals.inputs();
  Circuit play{Aig(2 * inputs.size() + offences_.latch_count() + circuit.latch_count()), {}, {}};
  Aig& logic = play.logic;
  std::vector<Wire> seen(spec_.signals.size(), Wire::constant(false));
  for (std::size_t port = 0; port < inputs.size(); ++port)
    seen[inputs[port].index()] = Aig::source(port);
  for (std::size_t latch = 0; latch < offences_.latch_count(); ++latch)
    seen.push_back(Aig::source(2 * inputs.size() + latch));

  std::vector<Wire> read;
  for (const SignalId input : inputs) {
    const Wire wish = seen[input.index()];
    const std::vector<Wire> as_wished = copy_of(offences_, seen, logic)(offences_.outputs);
    seen[input.index()] = !wish;
    const std::vector<Wire> otherwise = copy_of(offences_, seen, logic)(offences_.outputs);
    Wire spares = Wire::constant(false);
    Wire insists = Aig::source(inputs.size() + read.size());
    for (std::size_t offence = 0; offence < as_wished.size(); ++offence) {
      spares = logic.either(spares, logic.both(as_wished[offence], !otherwise[offence]));
      insists = logic.either(insists, logic.both(otherwise[offence], !as_wished[offence]));
    }
    read.push_back(seen[input.index()] = logic.choose(logic.both(spares, !insists), !wish, wish));
  }

  play.next.resize(offences_.latch_count());
  const std::vector<Wire> outputs = insert_circuit(circuit, read, 2 * inputs.size(), play);
  for (std::size_t port = 0; port < outputs.size(); ++port)
    seen[spec_.signals.outputs()[port].index()] = outputs[port];
  const std::vector<Wire> next = copy_of(offences_, seen, logic)(offences_.next);
  std::copy(next.begin(), next.end(), play.next.begin());
  seen.resize(spec_.signals.size());
  play.outputs = std::move(seen);
  return play;
}

TrialMask RandomTester::one_in_two_to_the(std::size_t power) {
  TrialMask word = ~TrialMask{0};
  for (; power > 0; --power) word &= dice_.word();
  return word;
}

/// Fair coins would never starve a request, or leave a client alone. So in each trial the inputs
/// lean to one side, and some stand still in the loop. A few are rude throughout, since one broken
/// assumption may excuse only some of the guarantees.
RandomTester::Wishes RandomTester::random_wishes(std::size_t steps) {
  const std::size_t count = spec_.signals.inputs().size();
  const std::size_t width = 2 * count;
  Wishes wishes{steps, dice_.below(steps / 2), 1 + dice_.below(1 + dice_.below(steps / 3)),
                std::vector<TrialMask>(steps * width)};
  const TrialMask lean = dice_.word();
  const TrialMask may_be_rude = dice_.word();
  const std::size_t rarity = 1 + dice_.below(3);
  for (std::size_t port = 0; port < count; ++port) {
    const TrialMask usual = lean ^ one_in_two_to_the(1 + dice_.below(3));
    const TrialMask stands_still = one_in_two_to_the(1 + dice_.below(3));
    const TrialMask is_rude = may_be_rude & one_in_two_to_the(1 + dice_.below(3));
    for (std::size_t step = 0; step < steps; ++step) {
      wishes.words[step * width + count + port] = is_rude;
      TrialMask& word = wishes.words[step * width + port];
      if (step >= wishes.stem + wishes.period) {
        word = wishes.words[(step - wishes.period) * width + port];
      } else {
        word = usual ^ (one_in_two_to_the(rarity) & ~(step < wishes.stem ? 0 : stands_still));
      }
    }
  }
  return wishes;
}

std::optional<Lasso> RandomTester::violation_in(const Circuit& play, const Wishes& wishes,
                                                const LassoTruth& truth, const Budget& budget) {
  run_on_words(play, wishes.words, wishes.steps, run_, budget);
  budget.spend(8 + wishes.steps * truth.cost() / trial_words_per_work);
  const auto repeating = [&](std::size_t step) {
    return step >= wishes.stem && (wishes.steps - step) % wishes.period == 0 ? ~TrialMask{0} : 0;
  };
  const std::vector<LoopBack<TrialMask>> loops = loops_of(play, run_, repeating);
  const auto values_of = [&](SignalId signal) {
    return [&, signal](std::size_t step) { return run_(play.outputs[signal.index()], step); };
  };
  TrialAlgebra words;
  const TrialMask failed = ~truth(words, wishes.steps, loops, values_of, rows_);
  if (failed == 0) return std::nullopt;

  // The lowest bit is the first trial that failed. If it has closed no loop, its steps so far are
  // the violation, and its last letter may repeat.
  const TrialMask trial = failed & (~failed + 1);
  std::size_t stem = wishes.steps - 1;
  for (const auto& [step, trials] : loops) stem = (trials & trial) != 0 ? step : stem;
  Lasso word;
  for (std::size_t step = 0; step < wishes.steps; ++step) {
    Letter& letter = (step < stem ? word.prefix : word.loop).emplace_back(spec_.signals.size());
    for (const SignalId input : spec_.signals.inputs())
      letter[input] = (values_of(input)(step) & trial) != 0;
  }
  return word;
}

}  // namespace minsynth
