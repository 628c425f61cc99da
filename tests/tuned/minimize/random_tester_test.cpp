#include "tuned/minimize/random_tester.h"

#include <gtest/gtest.h>

#include <memory>
#include <string>

#include "support/parse.h"
#include "support/random_formula.h"
#include "support/random_requirements.h"
#include "tuned/check/model_check.h"
#include "tuned/circuit/referee.h"
#include "tuned/circuit/unfold.h"

namespace minsynth {
namespace {

/// Whether it finds a fault. The referee must then learn a trial that `circuit` fails.
bool is_faulted_by_chance(const Circuit& circuit, const Specification& spec) {
  RandomTester tester(spec, Budget());
  const Referee judge(spec, {}, Budget());
  Referee referee(spec, {}, Budget(),
                  [&](const Circuit& tried, Work allowance, const Budget& budget) {
                    return tester.violation_by(tried, judge.truth(), allowance, budget);
                  });
  if (referee.finds_no_fault(circuit, 50'000, Budget())) return false;
  EXPECT_TRUE(referee.failure_of(circuit, Budget()));
  return true;
}

TEST(RandomTester, FaultsNoCorrectCircuitAndNearlyAllOthers) {
  RandomRequirements requirements(41);
  int wrong = 0;
  int faulted = 0;
  for (std::uint32_t round = 0; round < 120; ++round) {
    const Specification spec =
        spec_of(round % 2 == 0 ? requirements.gr1()
                               : requirements.filled("G(# -> X a) & G F # -> G(# & # -> F #)"),
                "a,b", "x,y");
    RandomLtl random(*spec.store, 4, round);
    const std::size_t latches = random.below(4);
    Circuit circuit{Aig(2 + latches), {}, {}};
    const auto any = [&] {
      const Wire wire(AigNode(random.below(circuit.logic.node_count())));
      return wire.negated_if(random.below(2) == 0);
    };
    for (int gate = 0; gate < 6; ++gate) {
      const Wire left = any();
      circuit.logic.both(left, any());
    }
    circuit.outputs = {any(), any()};
    while (circuit.next.size() < latches) circuit.next.push_back(any());

    const Controller alone{spec.signals, {}, std::make_shared<Circuit>(circuit)};
    const bool is_wrong = model_check(listed(alone, Budget()), spec, Budget()).has_value();
    const bool is_faulted = is_faulted_by_chance(circuit, spec);
    ASSERT_TRUE(is_wrong || !is_faulted) << round;
    wrong += is_wrong ? 1 : 0;
    faulted += is_faulted ? 1 : 0;
  }
  EXPECT_GT(wrong, 30);
  EXPECT_LT(wrong, 110);
  EXPECT_GE(10 * faulted, 9 * wrong);
}

TEST(RandomTester, KeepsAssumptionsThatDiceWouldBreak) {
  // Each of twelve inputs must toggle. The output is owed only after the fourth step.
  std::string inputs = "i0";
  std::string assumed = "G(i0 <-> X !i0)";
  for (std::size_t number = 1; number < 12; ++number) {
    const std::string input = "i" + std::to_string(number);
    inputs += "," + input;
    assumed.append(" & G(").append(input).append(" <-> X !").append(input).append(")");
  }
  const Specification spec = spec_of(assumed + " -> X X X X G F o", inputs, "o");
  const Circuit idle{Aig(12), {Wire::constant(false)}, {}};
  EXPECT_FALSE(Referee(spec, {}, Budget()).failure_of(idle, Budget()));
  EXPECT_TRUE(is_faulted_by_chance(idle, spec));
}

}  // namespace
}  // namespace minsynth
