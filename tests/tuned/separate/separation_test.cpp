#include "tuned/separate/separation.h"

#include <gtest/gtest.h>

#include <string>

#include "core/synth/engines.h"
#include "support/specs_with_memory.h"
#include "tuned/machine/cycles.h"
#include "tuned/machine/reduce.h"

namespace minsynth {
namespace {

Machine machine_with(std::size_t states, const Specification& spec) {
  return compacted(MachineFinder(spec, Budget())({states}).value(), Budget());
}

Separation separation_of(const Machine& machine, const Specification& spec,
                         const std::vector<History>& proposed = {}) {
  return separate(Separate::states_and_edges, machine, spec, proposed, Budget());
}

TEST(Separation, NeverExceedsTheMinimaOfThePlainEncoding) {
  int tight_states = 0;
  int tight_cycles = 0;
  for (std::uint32_t seed = 0; seed < 150; ++seed) {
    const Specification spec = random_spec_with_memory(seed, "a,b");
    const auto solution = game_based_synthesis(spec, Budget());
    if (solution.winner != Player::system) continue;
    const Machine whole = compacted(solution.machine, Budget());
    const Machine fewer = compacted(reduced(whole, Budget()), Budget());
    for (const Machine& machine : {whole, fewer}) {
      const Separation found = separation_of(machine, spec);
      if (found.states_at_least < 2 || found.states_at_least > 4) continue;
      MachineFinder plain(spec, Budget());
      EXPECT_FALSE(plain({found.states_at_least - 1})) << "seed " << seed;
      if (found.states_at_least < machine.size()) continue;
      ++tight_states;
      const std::uint64_t cycles = count_cycles(found.forced_graph(), Budget());
      EXPECT_FALSE(cycles > 1 && plain({machine.size(), cycles - 1})) << "seed " << seed;
      EXPECT_EQ(found.forces_all_cycles, cycles == count_cycles(state_graph(machine), Budget()));
      if (found.forces_all_cycles) ++tight_cycles;
    }
  }
  EXPECT_GE(tight_states, 15);
  EXPECT_GE(tight_cycles, 8);
}

TEST(Separation, TellsHistoriesApartThatDifferOnlyInTheLongRun) {
  const Specification spec = spec_of("(F a & F b) <-> G F x", "a,b", "x");
  const Separation found = separation_of(machine_with(4, spec), spec);
  EXPECT_EQ(found.states_at_least, 4U);
  EXPECT_TRUE(found.forces_all_cycles);
  EXPECT_LE(found.tests.size(), 3U);
}

TEST(Separation, GoesOnUntilTheFreeOutputsOfTheStartAreOver) {
  const Specification spec = spec_of("G(a <-> X X x)", "a", "x");
  EXPECT_EQ(separation_of(machine_with(4, spec), spec).states_at_least, 4U);
}

TEST(Separation, PrefersInputsThatKeepTheAssumptions) {
  const Specification spec = spec_of("G b -> !x & G(a <-> X x)", "a,b", "x");
  const Machine machine = machine_with(2, spec_of("!x & G(a <-> X x)", "a,b", "x"));
  const Separation found = separation_of(machine, spec);
  EXPECT_EQ(found.states_at_least, 2U);
  EXPECT_TRUE(found.forces_all_cycles);
}

TEST(Separation, TakesAWaitOnlyIfEveryMachineEndsIt) {
  const Specification spec = arbiter_of(3);
  const Machine machine = machine_with(3, spec);
  const auto waits_on = [&](bool requests) {
    std::vector<History> waits;
    for (const SignalId grant : spec.signals.outputs())
      waits.push_back({{Letter(spec.signals.size(), requests), {{{variable_of(grant), true}}}}});
    return waits;
  };
  EXPECT_EQ(separation_of(machine, spec).states_at_least, 1U);
  EXPECT_EQ(separation_of(machine, spec, waits_on(false)).states_at_least, 1U);
  EXPECT_EQ(separation_of(machine, spec, waits_on(true)).states_at_least, 3U);
}

}  // namespace
}  // namespace minsynth
