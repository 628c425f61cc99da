// Each speed-up of the game engine against the plain pipeline, with the model checker as referee.
#include <gtest/gtest.h>

#include "core/ltl/normal_form.h"
#include "core/synth/engines.h"
#include "platform/shares.h"
#include "support/parse.h"
#include "support/random_formula.h"
#include "tuned/check/model_check.h"
#include "tuned/engine/synthesize.h"
#include "tuned/machine/reduce.h"
#include "tuned/rewrite/simplify.h"
#include "tuned/solve/explicit_solver.h"
#include "tuned/split/decompose.h"
#include "tuned/split/in_parts.h"
#include "tuned/split/invariants.h"
#include "tuned/split/preprocess.h"
#include "tuned/split/strengthen.h"

namespace minsynth {
namespace {

/// Assumptions and guarantees over inputs 0, 1 and outputs 2, 3, which often fall into parts.
Specification random_contract(std::uint32_t seed) {
  Specification spec = spec_of("true", "a,b", "x,y");
  FormulaStore& store = *spec.store;
  RandomLtl random(store, 2, seed);
  const auto clause = [&](std::size_t size) {
    const Formula first = store.signal(SignalId(random.below(3)));
    const Formula second = store.signal(SignalId(1 + random.below(3)));
    const Formula body = random.formula(2 + random.below(size));
    const Formula zero = store.signal(SignalId(0));
    const Formula renamed = substitute(body, {{zero, first}, {store.signal(SignalId(1)), second}});
    return random.below(2) == 0 ? always(renamed) : renamed;
  };
  const Formula assumption = random.below(2) == 0 ? clause(3) : store.constant(true);
  const Formula guarantee = clause(5);
  spec.formula = implies(assumption, guarantee & clause(4));
  spec.semantics = seed % 3 == 0 ? Semantics::moore : Semantics::mealy;
  return spec;
}

void expect_winning(const Strategy& strategy, const Specification& spec) {
  const Specification problem = strategy.winner == Player::system ? spec : dual(spec);
  const auto fault = model_check(strategy.controller, problem, Budget());
  EXPECT_FALSE(fault) << describe(*fault, problem.signals);
}

Strategy solve_plainly(const Specification& spec, const Budget& budget) {
  const auto [winner, machine] = game_based_synthesis(spec, budget);
  return {winner, as_controller(machine)};
}

Strategy solve_on_the_fly(const Specification& spec) {
  return ExplicitSolver(with_formula(spec, negation_normal_form(spec.formula)), true, Budget())
      .solve()
      .value();
}

TEST(GameEngine, EveryRouteFindsTheSameWinnerAndAWinningMachine) {
  std::size_t realizable = 0;
  for (std::uint32_t seed = 0; seed < 300; ++seed) {
    SCOPED_TRACE(seed);
    const Specification spec = random_contract(seed);
    const Strategy plain = solve_plainly(spec, Budget());
    for (const Strategy& strategy :
         {plain, solve_on_the_fly(spec), solve_in_parts(spec, solve_on_the_fly, {}, Budget())}) {
      ASSERT_EQ(strategy.winner, plain.winner);
      expect_winning(strategy, spec);
    }
    if (plain.winner == Player::system) ++realizable;
  }
  EXPECT_GT(realizable, 50U);
  EXPECT_LT(realizable, 250U);
}

TEST(GameEngine, StrongerGamesImplyTheSpecification) {
  std::size_t answers = 0;
  for (std::uint32_t seed = 600; seed < 800; ++seed) {
    SCOPED_TRACE(seed);
    Specification spec = random_contract(seed);
    const Formula response = formula_in(spec, seed % 2 == 0 ? "G(a -> F x)" : "true");
    spec.formula = negation_normal_form(spec.formula & response);
    const Formula stronger = responding_unasked(spec, Budget());
    const Strategy strategy = solve_on_the_fly(with_formula(spec, stronger));
    if (stronger == spec.formula || strategy.winner != Player::system) continue;
    expect_winning(strategy, spec);
    ++answers;
  }
  EXPECT_GT(answers, 3U);
}

TEST(GameEngine, ReductionKeepsAMachineCorrect) {
  std::size_t saved = 0;
  for (std::uint32_t seed = 300; seed < 450; ++seed) {
    const Specification spec = random_contract(seed);
    Strategy strategy = solve_plainly(spec, Budget());
    Machine& machine = strategy.controller.parts.front();
    const std::size_t before = machine.size();
    machine = reduced(machine, Budget());
    ASSERT_LE(machine.size(), before);
    saved += before - machine.size();
    expect_winning(strategy, spec);
  }
  EXPECT_GT(saved, 50U);
}

TEST(GameEngine, UnusedSignalsNeedNoBddVariable) {
  std::string outputs = "x";
  for (std::size_t index = 0; index < BddManager::max_variables; ++index) {
    outputs += ",o" + std::to_string(index);
  }
  SynthesisOptions options;
  options.engine = Engine::game;
  EXPECT_TRUE(synthesize(spec_of("G(a <-> X x)", "a", outputs), options, Budget()).verified);
}

TEST(GameEngine, ResumesAfterItsBudgetRunsOut) {
  Specification spec = spec_of(
      "G(!(x & y) & !(y & z) & !(x & z)) & G(a -> F x) & G(b -> F y) & G(c -> F z) & (!x W a) & "
      "G(x -> X(!x W a)) & G(y -> X(!y W b)) & G(z -> X(!z W c))",
      "a,b,c", "x,y,z");
  spec.formula = negation_normal_form(spec.formula);
  const Share share(Budget(), 0);
  ExplicitSolver search(spec, true, share);
  std::optional<Strategy> strategy;
  std::size_t turns = 0;
  for (Work turn = 100; !strategy; turn += turn / 4, ++turns) {
    share.grant(turn);
    try {
      strategy = search.solve().value();
    } catch (const LimitReached&) {
      ASSERT_TRUE(is_exhausted(share));
    }
  }
  EXPECT_GT(turns, 5U);
  share.grant(Budget::unlimited_work / 2);
  expect_winning(*strategy, spec);
}

TEST(Preprocess, InvariantsKeepTheMeaning) {
  Specification spec = spec_of("true", "a,b", "x");
  RandomLtl random(*spec.store, 3, 9);
  std::size_t changed = 0;
  for (int round = 0; round < 400; ++round) {
    const Formula invariant = always(formula_in(spec, round % 2 == 0 ? "!a | !x" : "b"));
    const Op op = round % 4 < 2 ? Op::conjunction : Op::implication;
    spec.formula = negation_normal_form(spec.store->make(op, {invariant, random.formula(8)}));
    const Formula result = with_invariants_applied(spec, Budget());
    if (result != spec.formula) ++changed;
    for (int trial = 0; trial < 40; ++trial) {
      const Lasso word = random.lasso(2);
      ASSERT_EQ(holds(result, word), holds(spec.formula, word));
    }
  }
  EXPECT_GT(changed, 50U);
}

TEST(Preprocess, FixesSignalsOfOnePolarity) {
  const Specification spec = spec_of("G(a -> F x) & G(b -> X y)", "a,b", "x,y");
  const Preprocessed result = preprocess(spec, {}, Budget());
  EXPECT_TRUE(result.spec.formula.is_true());
  ASSERT_EQ(result.fixed.size(), 4U);
  for (const FixedSignal& fixed : result.fixed) EXPECT_TRUE(fixed.value);
}

std::size_t count_parts(const std::string& formula) {
  Specification spec = spec_of(formula, "a,b", "x,y");
  spec.formula = negation_normal_form(spec.formula);
  return decompose(spec, Budget()).size();
}

TEST(Decompose, SeparatesOutputsUnlessAnAssumptionTiesThem) {
  EXPECT_EQ(count_parts("G(a -> X(x <-> b) & (y <-> b))"), 2U);
  EXPECT_EQ(count_parts("G F a -> G(a <-> x) & G(a <-> X y)"), 2U);
  EXPECT_EQ(count_parts("G(x -> X b) -> G(a <-> x) & G(b <-> X y)"), 1U);
}

TEST(Decompose, AnAssumptionThatOnlyAnotherPartCanBreakStillCounts) {
  // No controller can predict a, but copying b to y breaks the assumption.
  const Specification spec = spec_of("G F (y xor b) -> G(x <-> X a) & G F (y <-> b)", "a,b", "x,y");
  EXPECT_EQ(solve_in_parts(spec, solve_on_the_fly, {}, Budget()).winner, Player::system);
}

TEST(Synthesize, ThePortfolioAgreesWithTheGameOnAnyNumberOfThreads) {
  for (std::uint32_t seed = 500; seed < 600; ++seed) {
    const Specification spec = random_contract(seed);
    SynthesisOptions options;
    options.jobs = 1 + seed % 3;
    const Outcome outcome = synthesize(spec, options, Budget());
    EXPECT_TRUE(outcome.verified);
    EXPECT_EQ(outcome.verdict == Verdict::realizable,
              solve_plainly(spec, Budget()).winner == Player::system);
  }
}

}  // namespace
}  // namespace minsynth
