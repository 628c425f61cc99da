#include "tuned/minimize/local_steps.h"

#include <gtest/gtest.h>

#include "core/synth/engines.h"
#include "support/specs_with_memory.h"
#include "tuned/machine/cycles.h"

namespace minsynth {
namespace {

/// The outcome of local steps from a machine for `stronger`. Their turns are short.
Outcome improved(LocalSteps::Aim aim, const Specification& spec, const Specification& stronger,
                 std::size_t states) {
  SynthesisOptions options;
  options.engine = Engine::cycle;
  Record record(spec, options);
  const Machine first = MachineFinder(stronger, Budget())({states}).value();
  record.adopt(Player::system, compacted(first, Budget()), Budget());
  const Share share(Budget(), 0);
  LocalSteps steps(aim, spec, options.bounded, record, share, Budget());
  for (Work turn = 1000; limit_met_by([&] { steps.run(); }); turn *= 2) share.grant(turn);
  return record.outcome();
}

TEST(LocalSteps, TakeAwayStatesAndClaimNoMinimum) {
  const Specification spec = spec_of("G(a -> F x) & G F !x & G(x -> X !x)", "a", "x");
  const Specification counting =
      spec_of("x & G(x -> X !x & X X !x & X X X !x & X X X X x)", "a", "x");
  const Outcome outcome = improved(LocalSteps::Aim::fewer_states, spec, counting, 4);
  EXPECT_EQ(outcome.controller->parts.front().size(), 2U);
  EXPECT_TRUE(outcome.verified);
  EXPECT_EQ(outcome.states_at_least, 1U);
  EXPECT_FALSE(outcome.states_minimal);
}

TEST(LocalSteps, TakeAwayCycles) {
  const std::string exclusion = "G(x -> X !x)";
  const Specification spec = spec_of("G(a & !x -> F x) & " + exclusion, "a", "x");
  const Specification waiting = spec_of("!x & G(X x <-> a & !x) & " + exclusion, "a", "x");
  const Outcome outcome = improved(LocalSteps::Aim::fewer_cycles, spec, waiting, 2);
  EXPECT_EQ(count_cycles(state_graph(outcome.controller->parts.front()), Budget()), 1U);
  EXPECT_TRUE(outcome.verified);
}

}  // namespace
}  // namespace minsynth
