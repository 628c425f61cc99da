/// The games that overlook offences, against the exact ones.
#include <gtest/gtest.h>

#include <string>

#include "core/synth/engines.h"
#include "support/parse.h"
#include "support/random_requirements.h"
#include "tuned/check/model_check.h"
#include "tuned/check/witnessed_check.h"
#include "tuned/circuit/unfold.h"
#include "tuned/circuit/witness.h"
#include "tuned/monitor/monitor.h"
#include "tuned/monitor/offences.h"
#include "tuned/solve/symbolic_solver.h"

namespace minsynth {
namespace {

constexpr std::size_t idle_outputs = 12;

std::string idle_output(std::size_t number) {
  return "p" + std::to_string(number);
}

std::string contract_of(const std::string& assumed, const std::string& guaranteed) {
  return "(" + assumed + ") -> (" + guaranteed + ")";
}

/// That contract, with 66 more guarantees that cost the system nothing.
Specification among_idle_guarantees(const std::string& assumed, std::string guaranteed) {
  std::string outputs = "x,y";
  for (std::size_t first = 0; first < idle_outputs; ++first) {
    outputs += "," + idle_output(first);
    for (std::size_t second = 0; second < first; ++second)
      guaranteed += " & G !(" + idle_output(first) + " & " + idle_output(second) + ")";
  }
  return spec_of(contract_of(assumed, guaranteed), "a,b", outputs);
}

std::optional<Strategy> lenient_win(const Specification& spec) {
  return SymbolicSolver(spec, true, Budget(), SymbolicGames::lenient).solve();
}

TEST(LenientGames, AreWonOnlyWhereTheCoreGivesTheEnvironmentTheWin) {
  RandomRequirements requirements(31);
  int lost = 0;
  int found = 0;
  for (std::size_t round = 0; round < 80; ++round) {
    const std::string assumed = requirements.filled(round % 2 == 0 ? "G(# & # -> X a)" : "G F a");
    const std::string guaranteed = requirements.filled(
        "G(# -> X x) & G(a -> !x | #) & G(# & X b -> X !y) & G(# -> y) & G F (# | y)");
    Specification small = spec_of(contract_of(assumed, guaranteed), "a,b", "x,y");
    Specification spec = among_idle_guarantees(assumed, guaranteed);
    if (round % 3 == 0) small.semantics = spec.semantics = Semantics::moore;
    SCOPED_TRACE(to_string(small.formula, small.signals));
    const bool is_lost = game_based_synthesis(small, Budget()).winner == Player::environment;
    lost += is_lost ? 1 : 0;
    const std::optional<Strategy> strategy = lenient_win(spec);
    if (!strategy) continue;
    ++found;
    ASSERT_TRUE(is_lost && strategy->winner == Player::environment);
    EXPECT_FALSE(strategy->controller.testimonies.at(0).witness->overlooked.empty());
    EXPECT_TRUE(is_proved_by_witnesses(strategy->controller, dual(spec), Budget()));
    EXPECT_FALSE(model_check(listed(strategy->controller, Budget()), dual(spec), Budget()));
  }
  EXPECT_GE(lost, 20);
  EXPECT_LE(lost, 70);
  EXPECT_GE(2 * found, lost);
}

TEST(LenientGames, OverlookingNeverHelpsACounterStrategyThroughTheCheck) {
  const Specification lost = among_idle_guarantees("G F b", "G(a -> X x) & G(b -> !x) & G(y | x)");
  const Controller counter_strategy = lenient_win(lost).value().controller;
  ASSERT_TRUE(is_proved_by_witnesses(counter_strategy, dual(lost), Budget()));
  // The first lacks an offence that it needs. In the second, the idle ones are assumptions.
  const Specification won = among_idle_guarantees("G F b", "G(a -> X x) & G(y | x)");
  EXPECT_FALSE(is_proved_by_witnesses(counter_strategy, dual(won), Budget()));
  Specification excused = lost;
  excused.formula = lost.formula | formula_in(lost, "!(G !(p0 & p1) & G !(p0 & p2))");
  EXPECT_FALSE(is_proved_by_witnesses(counter_strategy, dual(excused), Budget()));
}

TEST(Offences, AreThoseOfEachGuaranteeHoweverItIsGuarded) {
  std::string rules = "(a -> X x)";
  for (const char* first : {"a", "b", "d", "e"}) {
    for (const char* second : {"x", "y"})
      rules.append(" & (").append(first).append(" -> ").append(second).append(")");
  }
  for (const std::string& formula : {"G(" + rules + ")", "G(c -> " + rules + ")"}) {
    const Specification spec = spec_of("G(a -> X b) -> " + formula, "a,b,c,d,e", "x,y");
    Registers registers(spec.signals.size());
    FormulaStore conditions;
    const Formula condition = add_monitor(spec.formula, {}, registers, conditions, Budget());
    const std::vector<Offence> offences = offences_of(condition, registers);
    EXPECT_EQ(offences.size(), 9U) << formula;
    for (const Offence& offence : offences) EXPECT_FALSE(offence.is_excused.is_constant());
  }
}

}  // namespace
}  // namespace minsynth
