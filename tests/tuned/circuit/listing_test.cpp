#include "tuned/circuit/listing.h"

#include <gtest/gtest.h>

#include "support/sample_machines.h"
#include "tuned/circuit/build.h"
#include "tuned/circuit/unfold.h"

namespace minsynth {
namespace {

/// Output number `index` repeats input number `index` a step later.
Machine delay_of_input(const Signals& signals, std::size_t index) {
  Machine machine = empty_machine(signals, {}, 2, Budget());
  const Bdd input = machine.bdds->literal(signals.inputs()[index]);
  for (const StateId state : machine.states()) {
    const Bdd output = machine.bdds->literal(signals.outputs()[index], state.index() == 1);
    machine.connect(state, output - input, StateId(0));
    machine.connect(state, output & input, StateId(1));
  }
  return machine;
}

TEST(Listing, PassesAsItIsAndFailsWithAnyTransitionChanged) {
  const Signals signals = numbered_signals(2, 2);
  const Controller parts{signals, {delay_of_input(signals, 0), delay_of_input(signals, 1)}};
  const Controller circuit = as_circuit_alone(build_circuit(parts, Semantics::mealy, Budget()),
                                              signals, ports_in_order(signals));
  const Machine whole = flatten(parts, Budget());
  const VariableSet last_output = whole.bdds->set_of(std::vector{signals.outputs().back()});
  for (const Controller& original : {parts, circuit}) {
    verify_listing(as_controller(whole), original, Budget());
    const auto expect_failure = [&](const Machine& wrong) {
      EXPECT_THROW(verify_listing(as_controller(wrong), original, Budget()), SelfCheckFailed);
    };
    for (const StateId state : whole.states()) {
      for (std::size_t at = 0; at < whole.transitions[state].size(); ++at) {
        Machine misled = whole;
        StateId& target = misled.transitions[state][at].target;
        target = StateId((target.index() + 1) % whole.size());
        expect_failure(misled);
        Machine careless = whole;
        Bdd& label = careless.transitions[state][at].label;
        label = exists(last_output, label);
        expect_failure(careless);
      }
      Machine incomplete = whole;
      incomplete.transitions[state].pop_back();
      expect_failure(incomplete);
    }
  }
  Controller sliced = listed(circuit, Budget());
  verify_listing(sliced, circuit, Budget());
  sliced.parts.pop_back();
  EXPECT_THROW(verify_listing(sliced, circuit, Budget()), SelfCheckFailed);
}

}  // namespace
}  // namespace minsynth
