#include "diagnose/monitor.h"

#include <gtest/gtest.h>

#include "diagnose/inquiry.h"
#include "diagnose/simulator.h"
#include "support/parse.h"
#include "support/random_formula.h"
#include "tuned/circuit/build.h"

namespace minsynth {
namespace {

/// That the word has `letter` in `step`.
Formula has_letter(const Specification& spec, const Letter& letter, std::size_t step) {
  Formula result = spec.store->constant(true);
  for (const SignalId signal : spec.signals.ids()) {
    const Formula atom = spec.store->signal(signal);
    result = result & (letter[signal] ? atom : !atom);
  }
  while (step-- > 0) result = next(result);
  return result;
}

TEST(Monitor, TheAlarmRisesJustWhenNoContinuationKeepsTheAssumption) {
  Specification spec = spec_of("G (x <-> a) & G (y <-> b)", "a,b", "x,y");
  const Controller copier = synthesize(spec, {}, Budget()).controller.value_or(Controller());
  const Circuit gates = build_circuit(copier, Semantics::mealy, Budget());
  RandomLtl random(*spec.store, 4, 5);
  std::size_t alarms = 0;
  std::size_t calm_steps = 0;
  for (std::size_t round = 0; round < 80; ++round) {
    const Formula assumption = round % 2 == 0 ? random.formula(7) : always(random.formula(5));
    spec.requirements = {{Requirement::Section::assume, assumption, "", 1}};
    const Monitor monitor = assumption_monitor(spec, Budget());
    const Semantics semantics = round % 3 == 0 ? Semantics::moore : Semantics::mealy;
    std::vector<Letter> inputs(5, Letter(monitor.signals.size(), false));
    for (Letter& letter : inputs) {
      for (const SignalId input : spec.signals.inputs()) letter[input] = random.below(2) == 1;
    }
    const Machine machine = monitored(copier, monitor, semantics, Budget());
    const std::vector<Letter> run = simulate(as_controller(machine), inputs, Budget());
    const auto circuit = std::make_shared<Circuit>(monitored(gates, monitor, semantics, Budget()));
    ASSERT_EQ(simulate({monitor.signals, {}, circuit}, inputs, Budget()), run);

    Formula continued = assumption;
    bool was_bad = false;
    for (std::size_t step = 0; step < 5; ++step) {
      const Letter& letter = run[step];
      continued = continued & has_letter(spec, letter, step);
      const bool is_bad = !Inquiry(spec).is_satisfiable(continued, Budget());
      ASSERT_EQ(letter[monitor.alarm()], semantics == Semantics::mealy ? is_bad : was_bad);
      was_bad = is_bad;
      ++(is_bad ? alarms : calm_steps);
    }
  }
  EXPECT_GT(alarms, 40U);
  EXPECT_GT(calm_steps, 40U);
}

TEST(Monitor, WatchesOnlyWhatCanBeSeenToFail) {
  const Specification spec = spec_of("G F a & G (a -> X b) & G (a -> X x) -> G x", "a,b", "x");
  EXPECT_EQ(assumption_watchers(spec, {}, Budget()).size(), 2U);
  EXPECT_EQ(assumption_watchers(spec, {spec.signals.find("b")}, Budget()).size(), 1U);
}

}  // namespace
}  // namespace minsynth
