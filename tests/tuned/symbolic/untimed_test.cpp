/// The game without clocks and the backward check, against the exact game and the explicit checker.
#include <gtest/gtest.h>

#include <cstdint>
#include <optional>
#include <random>
#include <string>
#include <vector>

#include "../../support/parse.h"
#include "platform/shares.h"
#include "spec/read.h"
#include "tuned/check/model_check.h"
#include "tuned/check/symbolic_check.h"
#include "tuned/circuit/unfold.h"
#include "tuned/engine/synthesize.h"
#include "tuned/record/record.h"
#include "tuned/solve/symbolic_solver.h"

namespace minsynth {
namespace {

/// `$` stands for a number of steps.
Specification with_random_timers(const std::string& pattern, std::mt19937& random) {
  std::string text;
  for (const char c : pattern)
    text += c == '$' ? std::to_string(12 + random() % 3) : std::string(1, c);
  return spec_of(text, "a,b", "x,y");
}

constexpr const char* timed_patterns[] = {
    "G(!x & X x -> G[1:$] x) & G(x -> F[0:$] !x) & G(a & !x -> X x)",
    "G(G[0:$] a -> X[$] x) & G(!a -> G[0:$] !x) & G[0:5] !x",
    "G(x -> F[1:4] (b | !x)) -> G(a -> F[0:$] x) & G(x & !b -> X x) & G(b & x -> X !x) & F[0:$] y",
    "G(!x & X x -> G[1:$] x & X[$] !x) & G(a -> F[0:$] (x | y)) & G(y -> G[1:3] !y)",
    "G(a -> X[$] x) & G(x -> F[0:$] (y | a)) & G(!x -> G[0:2] !y)",
};

TEST(Untimed, TheCheckAgreesWithTheExplicitOneOnRightAndWrongGuesses) {
  std::mt19937 random(1);
  std::size_t right = 0;
  std::size_t wrong = 0;
  for (const char* pattern : timed_patterns) {
    for (int round = 0; round < 4; ++round) {
      const Specification aimed = with_random_timers(pattern, random);
      const auto guess = SymbolicSolver(aimed, true, Budget(), SymbolicGames::untimed).solve();
      if (!guess || guess->winner != Player::system) continue;
      const Controller machines = listed(guess->controller, Budget());
      for (const Specification& spec : {aimed, with_random_timers(pattern, random)}) {
        const bool is_wrong = model_check(machines, spec, Budget()).has_value();
        ASSERT_EQ(model_check(guess->controller, spec, Budget()).has_value(), is_wrong)
            << to_string(spec.formula, spec.signals);
        ++(is_wrong ? wrong : right);
      }
    }
  }
  EXPECT_GE(right, 4U);
  EXPECT_GE(wrong, 4U);
}

TEST(Untimed, ACountedDelayThatOverflowsProvesNothing) {
  // The controller answers only the last of several a, and so would a monitor with a counter.
  const Specification last =
      spec_of("G(x <-> Y[14] a & H[0:13] !a) & G(y <-> H[0:20] b)", "a,b", "x,y");
  const Controller controller = SymbolicSolver(last, true, Budget()).solve().value().controller;
  const Specification each = spec_of("G(a -> X[14] x) & G(y <-> H[0:20] b)", "a,b", "x,y");
  EXPECT_EQ(is_proved_with_timers(controller, each, Budget()), std::optional(false));
  EXPECT_TRUE(model_check(controller, each, Budget()));
}

Outcome circuit_for(const Specification& spec, Work allowance) {
  SynthesisOptions options;
  options.accepts_circuit = true;
  options.jobs = 2;
  return synthesize(spec, options, Share(Budget(), allowance));
}

TEST(Untimed, ControllersOfRealSizeTakeLittleWork) {
  for (const std::string name : {"burner", "garage-door", "memory-port"}) {
    const Source file = Source::read("specs/controllers/" + name + ".tlsf", Budget());
    const Outcome outcome = circuit_for(read_specification(file), 150'000'000);
    EXPECT_EQ(outcome.verdict, Verdict::realizable) << name << ": " << outcome.note;
  }
}

TEST(Untimed, AWrongGuessNeverBecomesTheAnswer) {
  // Without clocks it is won, but the hold outlasts the deadline.
  const Specification spec = spec_of(
      "G(a & !x -> X x) & G(!x & X x -> G[1:700] x) & G(x -> F[0:600] !x) & "
      "G(!y & X y -> G[1:500] y) & G(b -> F[0:400] y) & G(y -> F[0:650] !y)",
      "a,b", "x,y");
  const Strategy guess =
      SymbolicSolver(spec, true, Budget(), SymbolicGames::untimed).solve().value();
  ASSERT_EQ(guess.winner, Player::system);
  for (const bool verify : {true, false}) {
    SynthesisOptions options;
    options.verify = verify;
    EXPECT_FALSE(Record(spec, options).hold_if_correct(guess, Budget()));
  }
  EXPECT_EQ(circuit_for(spec, Budget::unlimited_work).verdict, Verdict::unrealizable);
}

TEST(Untimed, TheEnvironmentWaitsForARealTimer) {
  const Specification spec = spec_of("G[0:300] !x & G(a -> F[0:400] x) & G(b -> !x)", "a,b", "x");
  const Strategy guess =
      SymbolicSolver(spec, true, Budget(), SymbolicGames::untimed).solve().value();
  EXPECT_EQ(guess.winner, Player::environment);
  EXPECT_FALSE(model_check(guess.controller, dual(spec), Budget()));
}

TEST(SymbolicSolver, GoesOnWhereItsTurnEnded) {
  std::mt19937 random(2);
  std::vector<Specification> specs{
      read_specification(Source::read("specs/lift.tlsf", Budget()), {{"floors", 4}}),
      read_specification(Source::read("specs/charger.tlsf", Budget()))};
  for (const char* pattern : {timed_patterns[0], timed_patterns[2]})
    specs.push_back(with_random_timers(pattern, random));
  for (const Specification& spec : specs) {
    const Share share(Budget(), 0);
    SymbolicSolver solver(spec, true, share);
    std::optional<Strategy> strategy;
    std::size_t turns = 0;
    for (Work turn = 1000; !strategy; turn += turn / 8, ++turns) {
      share.grant(turn);
      limit_met_by([&] { strategy = solver.solve(); });
    }
    EXPECT_GT(turns, 3U);
    const bool is_won = strategy->winner == Player::system;
    EXPECT_FALSE(model_check(strategy->controller, is_won ? spec : dual(spec), Budget()));
  }
}

TEST(Untimed, NothingIsGuessedForADelayThatMustRememberEachStep) {
  const Specification spec = spec_of("G(a <-> X[150] x)", "a", "x");
  EXPECT_FALSE(SymbolicSolver(spec, true, Budget(), SymbolicGames::untimed).solve());
}

}  // namespace
}  // namespace minsynth
