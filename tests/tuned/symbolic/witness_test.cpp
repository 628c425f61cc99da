#include "tuned/circuit/witness.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <memory>
#include <string>

#include "platform/shares.h"
#include "support/parse.h"
#include "support/random_formula.h"
#include "support/random_requirements.h"
#include "tuned/check/controlled_space.h"
#include "tuned/check/model_check.h"
#include "tuned/check/symbolic_check.h"
#include "tuned/check/witnessed_check.h"
#include "tuned/circuit/unfold.h"
#include "tuned/solve/symbolic_solver.h"

namespace minsynth {
namespace {

/// A winner's problem and its circuit.
struct WonGame {
  Specification problem;
  Controller controller;
};

WonGame won_game(const Specification& spec) {
  const Strategy strategy = SymbolicSolver(spec, true, Budget()).solve().value();
  return {strategy.winner == Player::system ? spec : dual(spec), strategy.controller};
}

WonGame random_won_game(std::size_t round, RandomRequirements& requirements) {
  std::string text = round % 3 == 0 ? requirements.gr1() : requirements.streett();
  if (round % 3 == 2) text = "(" + requirements.timer() + ") -> " + requirements.timer();
  return won_game(spec_of(text, "a,b", "x,y"));
}

bool is_witnessed(const WonGame& game) {
  return is_proved_by_witnesses(game.controller, game.problem, Budget());
}

/// The check on automata knows no witness, and no monitor either.
bool is_really_won(const WonGame& game) {
  return !model_check(listed(game.controller, Budget()), game.problem, Budget());
}

Witness& own_witness(Controller& controller) {
  const auto copy = std::make_shared<Witness>(*controller.testimonies.at(0).witness);
  controller.testimonies[0].witness = copy;
  return *copy;
}

/// Negates an output or the next value of a latch.
void damage(Controller& controller, std::size_t choice) {
  Circuit circuit = *controller.circuit;
  const std::size_t root = choice % circuit.roots().size();
  const std::size_t outputs = circuit.outputs.size();
  Wire& wire = root < outputs ? circuit.outputs[root] : circuit.next[root - outputs];
  wire = !wire;
  controller.circuit = std::make_shared<const Circuit>(circuit);
}

TEST(Witness, ProvesWhatTheSolverBuilt) {
  RandomRequirements requirements(21);
  for (std::size_t round = 0; round < 90; ++round) {
    const WonGame game = random_won_game(round, requirements);
    ASSERT_TRUE(is_witnessed(game)) << to_string(game.problem.formula, game.problem.signals);
  }
}

TEST(Witness, NeverProvesADamagedCircuitOrAnotherFormula) {
  RandomRequirements requirements(22);
  int wrong = 0;
  int proved = 0;
  for (std::size_t round = 0; round < 150; ++round) {
    WonGame game = random_won_game(round, requirements);
    if (round % 2 == 0) {
      damage(game.controller, round / 2);
    } else {
      game.problem.formula =
          RandomLtl(*game.problem.store, 4, static_cast<std::uint32_t>(round)).formula(7);
    }
    const bool is_correct = is_really_won(game);
    const bool is_proved = is_witnessed(game);
    ASSERT_TRUE(is_correct || !is_proved) << round;
    wrong += is_correct ? 0 : 1;
    proved += is_proved ? 1 : 0;
  }
  EXPECT_GT(wrong, 40);
  EXPECT_GT(proved, 10);
}

TEST(Witness, CannotLieForAWrongCircuit) {
  RandomRequirements requirements(23);
  int wrong = 0;
  for (std::size_t round = 0; round < 120; ++round) {
    WonGame game = random_won_game(round, requirements);
    Witness& witness = own_witness(game.controller);
    if (round % 4 < 2) witness.invariant = Wire::constant(round % 4 == 0);
    if (round % 4 == 2) std::reverse(witness.twins.begin(), witness.twins.end());
    if (round % 4 == 3) witness.turn = witness.twins;
    ASSERT_FALSE(model_check(game.controller, game.problem, Budget())) << round;
    damage(game.controller, round / 4);
    if (is_really_won(game)) continue;
    ASSERT_FALSE(is_witnessed(game)) << round;
    ++wrong;
  }
  EXPECT_GT(wrong, 30);
}

TEST(Witness, DoesNotHideAGoalThatTheTurnsSkip) {
  const std::string rules = "G !(x & y) & G F x & G F y";
  WonGame game = won_game(spec_of(rules, "a", "x,y"));
  ASSERT_FALSE(game.controller.testimonies.at(0).witness->turn.empty());
  EXPECT_TRUE(is_witnessed(game));
  game.problem.formula = formula_in(game.problem, rules + " & G F (x & a)");
  EXPECT_FALSE(is_witnessed(game));
}

Work work_to_check_delay(int steps) {
  const WonGame game = won_game(spec_of("G(a <-> X[" + std::to_string(steps) + "] b)", "a", "b"));
  const Budget budget;
  const Share share(budget, Budget::unlimited_work);
  EXPECT_FALSE(model_check(game.controller, game.problem, share));
  return share.spent();
}

TEST(Witness, KeepsTheCheckOfADelayFarFromQuadratic) {
  EXPECT_LT(work_to_check_delay(800), 30 * work_to_check_delay(80));
}

TEST(SymbolicCheck, TakesTheOrderThatCameWithTheCircuit) {
  const WonGame game = won_game(spec_of("G(a <-> X x) & G(b <-> X y)", "a,b", "x,y"));
  const ControlledSpace product(game.controller, game.problem, {}, Budget());
  const std::vector<std::size_t> order = product.space.order();
  for (const std::size_t input : {std::size_t{0}, std::size_t{1}}) {
    const std::size_t below = *(std::find(order.begin(), order.end(), input) + 1);
    EXPECT_EQ(product.registers.latches.at(below - 4).next, Aig::source(input));
  }
}

/// Each pair allows two cases, and half of the pairs have no bearing on the guarantee.
TEST(SymbolicCheck, DoesNotCombineTheCasesOfStreettPairs) {
  constexpr int pairs = 24;
  std::string inputs = "p0";
  std::string assumed = "G F p0";
  for (int pair = 1; pair <= pairs; ++pair) {
    const std::string name = "p" + std::to_string(pair);
    inputs += "," + name;
    inputs += ",q" + name;
    assumed += " & (G F p" + std::to_string(pair - 1) + " -> G F " + name + ")";
    assumed += " & (G F q" + name + " -> G F !p0)";
  }
  const Specification spec =
      spec_of(assumed + " -> G F (x & p" + std::to_string(pairs) + ")", inputs, "x");
  for (const bool x : {false, true}) {
    const Circuit circuit{Aig(spec.signals.inputs().size()), {Wire::constant(x)}, {}};
    const Controller controller{spec.signals, {}, std::make_shared<const Circuit>(circuit)};
    EXPECT_EQ(symbolic_violation(controller, spec, Share(Budget(), 20'000'000)).has_value(), !x);
  }
}

}  // namespace
}  // namespace minsynth
