#include "tuned/machine/controller.h"
#include "platform/shares.h"

#include <gtest/gtest.h>

namespace minsynth {
namespace {

/// `count` parts of two states. Each goes where its input says, or without one to the other state.
Controller two_state_parts(std::size_t count, std::size_t inputs) {
  std::vector<Signal> list;
  for (std::size_t i = 0; i < inputs; ++i) list.push_back({"r" + std::to_string(i)});
  Controller controller{Signals(list), {}};
  for (std::size_t i = 0; i < count; ++i) {
    Machine& part = controller.parts.emplace_back(empty_machine(controller.signals, {}, 2, {}));
    for (const StateId state : part.states()) {
      const Bdd to_one = inputs == 0 ? part.bdds->constant(state == Machine::initial)
                                     : part.bdds->literal(SignalId(i % inputs));
      part.connect(state, to_one, StateId(1));
      part.connect(state, !to_one, StateId(0));
    }
  }
  return controller;
}

TEST(Flatten, AHugeProductIsRefusedWithoutBeingBuilt) {
  EXPECT_THROW(flatten(two_state_parts(64, 64), Share(Budget(), 10000)), TooLarge);
}

TEST(Flatten, PartsThatMoveInStepDoNotCountAsIndependent) {
  for (const std::size_t inputs : {0U, 1U, 3U}) {
    const Controller controller = two_state_parts(64, inputs);
    EXPECT_EQ(flatten(controller, Budget()).size(), inputs == 3 ? 8U : 2U);
  }
}

}  // namespace
}  // namespace minsynth
