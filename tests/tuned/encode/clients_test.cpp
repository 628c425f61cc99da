#include "tuned/encode/clients.h"

#include <gtest/gtest.h>

#include <string>

#include "core/synth/engines.h"
#include "support/specs_with_memory.h"
#include "tuned/solve/incremental_finder.h"

namespace minsynth {
namespace {

std::size_t exchanges_in(const std::string& formula) {
  return exchanges_of_clients(spec_of(formula, "r0,r1,r2", "g0,g1,g2"), Budget()).size();
}

TEST(Clients, AreAlikeOnlyIfTheFormulaTreatsThemSo) {
  const std::string fair = "G(r0 -> F g0) & G(r1 -> F g1) & G(r2 -> F g2)";
  EXPECT_EQ(exchanges_in(fair + " & G(!g0 & !(g1 & g2) | !g1 & !g2)"), 2U);
  EXPECT_EQ(exchanges_in(fair + " & g0"), 1U);
  EXPECT_EQ(exchanges_in(fair + " & (g0 U g1)"), 0U);
  EXPECT_EQ(exchanges_in(fair + " & G(g0 -> g1) & G(X g1 -> g2)"), 0U);
  EXPECT_EQ(exchanges_in(fair + " & G(g0 | X g2 | X g1)"), 1U);
}

/// Fewest states, and fewest cycles there, after so much work that the finder presolves.
std::pair<std::size_t, std::uint64_t> minima_of(const Specification& spec, bool orders_clients) {
  const Budget budget;
  budget.spend(100'000'000);
  BoundedOptions options;
  options.speedups.client_symmetry = orders_clients;
  IncrementalFinder finder(spec, options, budget);
  constexpr std::size_t most_states = 4;
  while (!finder.try_next_bound()) {
    if (finder.is_hopeless() || finder.states_at_least() > most_states) return {0, 0};
  }
  Bounds bounds{finder.states_at_least(), 1};
  while (!finder(bounds)) ++*bounds.cycles;
  return {bounds.states, *bounds.cycles};
}

/// The paper's encoding has a machine within the minima, and none with a state or a cycle less.
void expect_the_core_agrees(const Specification& spec, std::size_t states, std::uint64_t cycles) {
  MachineFinder core(spec, Budget());
  EXPECT_TRUE(core({states, cycles}));
  EXPECT_FALSE(states > 1 && core({states - 1}));
  EXPECT_FALSE(cycles > 1 && core({states, cycles - 1}));
}

TEST(Clients, TheirOrderKeepsTheMinima) {
  int with_memory = 0;
  for (std::uint32_t seed = 0; seed < 60; ++seed) {
    Specification spec = arbiter_of(2 + static_cast<int>(seed % 2));
    const std::vector<SignalId>& requests = spec.signals.inputs();
    RandomLtl random(*spec.store, 2, seed);
    const Formula pattern = random.formula(2 + random.below(4));
    for (std::size_t client = 0; client < requests.size(); ++client) {
      const Formula first = spec.store->signal(SignalId(0));
      const Formula second = spec.store->signal(SignalId(1));
      const Formula request = spec.store->signal(requests[client]);
      const Formula grant = spec.store->signal(spec.signals.outputs()[client]);
      spec.formula = spec.formula & substitute(pattern, {{first, request}, {second, grant}});
    }
    if (seed % 3 == 0) spec.semantics = Semantics::moore;
    ASSERT_EQ(exchanges_of_clients(spec, Budget()).size(), requests.size() - 1);
    const auto minima = minima_of(spec, false);
    EXPECT_EQ(minima_of(spec, true), minima) << "seed " << seed;
    if (minima.first > 1) ++with_memory;
    SCOPED_TRACE(seed);
    if (minima.first > 0 && minima.second <= 3)
      expect_the_core_agrees(spec, minima.first, minima.second);
  }
  EXPECT_GE(with_memory, 15);
}

}  // namespace
}  // namespace minsynth
