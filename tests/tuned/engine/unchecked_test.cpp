/// Wherever a limit strikes, no result leaves the engines without its check.
#include <gtest/gtest.h>

#include "platform/shares.h"
#include "support/parse.h"
#include "tuned/engine/minimal_engine.h"
#include "tuned/engine/synthesize.h"

namespace minsynth {
namespace {

TEST(FinalCheck, ALimitBeforeItsEndGivesUnknown) {
  for (const char* formula : {"G (a <-> X[5] x) & G (b -> F y)", "G (X[5] a <-> x) & G F y"}) {
    for (const Engine engine :
         {Engine::automatic, Engine::game, Engine::symbolic, Engine::bounded}) {
      SynthesisOptions options;
      options.engine = engine;
      Outcome outcome;
      for (Work work = 2000; outcome.verdict == Verdict::unknown; work += work / 8) {
        outcome = synthesize(spec_of(formula, "a,b", "x,y"), options, Share(Budget(), work));
        EXPECT_EQ(outcome.verified, outcome.verdict != Verdict::unknown) << formula << ' ' << work;
        EXPECT_EQ(outcome.verified, outcome.controller.has_value()) << formula << ' ' << work;
      }
    }
  }
}

TEST(FinalCheck, TheLastPollOfARunIsInIt) {
  for (const Engine engine : {Engine::game, Engine::symbolic}) {
    const auto run = [&](std::size_t last_poll, bool verify, std::size_t& polls) {
      Budget::Limits limits;
      limits.interrupted = [&] { return ++polls > last_poll; };
      SynthesisOptions options;
      options.engine = engine;
      options.verify = verify;
      options.accepts_circuit = true;
      return synthesize(spec_of("G (a <-> X[9] x)", "a", "x"), options, Budget(limits));
    };
    std::size_t without_check = 0;
    EXPECT_EQ(run(SIZE_MAX, false, without_check).verdict, Verdict::realizable);
    std::size_t polls = 0;
    const Outcome cut = run(without_check, true, polls);
    EXPECT_EQ(cut.verdict, Verdict::unknown);
    EXPECT_EQ(cut.note, "interrupted during the final check");
  }
}

}  // namespace
}  // namespace minsynth
