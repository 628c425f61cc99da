/// Observers in every engine, against the core on the formula without them.
#include <gtest/gtest.h>

#include <cstdint>
#include <random>
#include <string>
#include <vector>

#include "model/elimination.h"
#include "platform/shares.h"
#include "spec/read.h"
#include "tuned/engine/synthesize.h"
#include "tuned/machine/cycles.h"

namespace minsynth {
namespace {

/// TLSF with the input a, the output x and the local m.
class RandomPast {
 public:
  explicit RandomPast(std::uint32_t seed) : random_(seed) {}

  std::string file() {
    const std::string kind = random_() % 4 == 0 ? "Moore" : "Mealy";
    std::string guarantees = filled(
        pick({"G(x <-> @)", "G(@ -> X m) && G(m -> @)", "G(@ -> F #)", "G(x <-> @) && G(m <-> @)",
              "G F @ && G(# -> @)", "G F # <-> G F @", "G(# -> @) && G(@ -> #)"}));
    return "INFO { SEMANTICS: " + kind + " TARGET: " + kind + " } MAIN { INPUTS { a } " +
           "OUTPUTS { x } LOCALS { m } GUARANTEE { " + guarantees + " } }";
  }

 private:
  std::string pick(const std::vector<std::string>& options) {
    return options[random_() % options.size()];
  }

  /// Each `#` becomes a literal, and each `@` a formula about the past.
  std::string filled(const std::string& pattern) {
    std::string text;
    for (const char c : pattern) {
      if (c == '#') {
        text += pick({"a", "!a", "a", "x", "!x", "m", "!m"});
      } else if (c == '@') {
        text += filled(pick({"(Y #)", "(Z #)", "(O #)", "(H #)", "(# S #)", "(# T #)", "(Y[2] #)",
                             "(O[0:2] #)", "(H[1:2] #)", "(# S[0:2] #)", "(# S[1:2] #)",
                             "(Y (# S #))", "(O[<=1] (# && Y #))", "(# && Y #)"}));
      } else {
        text += c;
      }
    }
    return text;
  }

  std::mt19937 random_;
};

Outcome outcome_with(Engine engine, const Specification& spec, bool plain = false) {
  SynthesisOptions options;
  options.engine = engine;
  options.plain = plain;
  return synthesize(spec, options, Share(Budget(), plain ? 20'000'000 : Budget::unlimited_work));
}

TEST(Past, VerdictsAndBothMinimaAreThoseOfTheCore) {
  std::size_t compared = 0;
  std::size_t with_memory = 0;
  for (std::uint32_t seed = 0; seed < 120; ++seed) {
    const std::string text = RandomPast(seed).file();
    const Specification spec = read_specification(Source("random.tlsf", text));
    const Outcome core = outcome_with(Engine::cycle, without_observers(spec, Budget()), true);
    if (!core.note.empty()) continue;  // The core is slow on a few.
    ++compared;
    for (const Engine engine : {Engine::automatic, Engine::game, Engine::symbolic})
      ASSERT_EQ(outcome_with(engine, spec).verdict, core.verdict) << text;
    const Outcome tuned = outcome_with(Engine::cycle, spec);
    ASSERT_EQ(tuned.verdict, core.verdict) << text;
    if (core.verdict != Verdict::realizable) continue;
    ASSERT_TRUE(tuned.states_minimal && tuned.cycles_minimal) << text;
    ASSERT_EQ(tuned.states_at_least, core.states_at_least) << text;
    ASSERT_EQ(tuned.cycles_at_least, core.cycles_at_least) << text;
    with_memory += core.states_at_least > 1 ? 1U : 0U;
  }
  EXPECT_GT(compared, 100U);
  EXPECT_GT(with_memory, 15U);
}

/// A second is about 30 million units of work.
void expect_solved_in_a_second(const std::string& main) {
  SynthesisOptions options;
  options.accepts_circuit = true;
  const Share budget(Budget(), 30'000'000);
  const std::string text = "INFO { SEMANTICS: Mealy TARGET: Mealy } MAIN { " + main + " }";
  const Outcome outcome = synthesize(read_specification(Source("", text)), options, budget);
  EXPECT_EQ(outcome.verdict, Verdict::realizable) << outcome.note;
}

TEST(Past, ThirtySinceInOneRequirementCostThirtyBits) {
  expect_solved_in_a_second(
      "INPUTS { a[30]; b[30] } OUTPUTS { x } ASSERT { x <-> &&[0 <= i < 30] (a[i] S b[i]) }");
}

TEST(Past, ALockWithThirtyKeysIsSolved) {
  std::string entered = "key == 1";
  for (int place = 1; place < 30; ++place) {
    entered.insert(0, "key == " + std::to_string(1 + place * 5 % 9) + " && Y (key == 0 S (") +=
        "))";
  }
  expect_solved_in_a_second("INPUTS { key in 0..15 } OUTPUTS { open } ASSERT { open <-> " +
                            entered + " }");
}

}  // namespace
}  // namespace minsynth
