#include "diagnose/diagnose.h"

#include <gtest/gtest.h>

#include "model/requirements.h"
#include "platform/shares.h"
#include "support/parse.h"
#include "support/random_formula.h"

namespace minsynth {
namespace {

std::string culprit_texts(const Diagnosis& diagnosis) {
  std::string texts;
  for (const Requirement& culprit : diagnosis.culprits) texts += "[" + culprit.text + "]";
  return texts;
}

TEST(Diagnose, TellsTheKindsOfTroubleApart) {
  struct Example {
    const char* formula;
    Finding finding;
    const char* culprits;
  };
  const Example examples[] = {
      {"G F a -> G F x", Finding::none, ""},
      {"G F x", Finding::none, ""},
      {"G F b & G a & F !a -> G x", Finding::assumptions_unsatisfiable, "[G a][F !a]"},
      {"G F b & G(x -> a) & F !a -> G y", Finding::assumptions_falsifiable, "[G(x -> a)][F !a]"},
      {"G x & G F y & F !x", Finding::guarantees_unsatisfiable, "[G x][F !x]"},
      {"G a -> G F y & F !a", Finding::guarantees_contradict_assumptions, "[F !a]"},
      {"G(a -> x) & G F y & G(b -> !x)", Finding::guarantees_lost_to_environment,
       "[G(a -> x)][G(b -> !x)]"}};
  for (const auto& [formula, finding, culprits] : examples) {
    const Diagnosis diagnosis = diagnose(spec_of(formula, "a,b", "x,y"), Budget());
    EXPECT_EQ(diagnosis.finding, finding) << formula;
    EXPECT_EQ(culprit_texts(diagnosis), culprits) << formula;
  }
}

TEST(Diagnose, ReportsCoresThatAreUnrealizableAndMinimal) {
  Specification spec = spec_of("true", "a", "x,y");
  RandomLtl random(*spec.store, 3, 8);
  SynthesisOptions other_engine;
  other_engine.engine = Engine::game;
  std::size_t larger_cores = 0;
  for (std::size_t round = 0; round < 150; ++round) {
    using Section = Requirement::Section;
    const Section premise = round % 2 == 0 ? Section::assume : Section::require;
    spec.requirements = {{premise, random.formula(4), "", 1}};
    for (const Section section : {Section::guarantee, Section::assertion, Section::preset,
                                  Section::guarantee, Section::guarantee}) {
      const Formula excuse = spec.store->signal(SignalId(1 + random.below(2)));
      const Formula demand = random.formula(3);
      spec.requirements.push_back({section, round % 3 == 0 ? demand : iff(demand, excuse), "", 1});
    }
    spec.strict = round % 4 == 1;
    spec.formula = assemble(*spec.store, spec.requirements, spec.strict);
    const auto formula_with = [&](std::vector<Requirement> list) {
      list.push_back(spec.requirements.front());
      return assemble(*spec.store, list, spec.strict);
    };
    const auto verdict_on = [&](Formula f) {
      return synthesize(with_formula(spec, f), other_engine, Budget()).verdict;
    };

    const Diagnosis diagnosis = diagnose(spec, Budget());
    ASSERT_EQ(diagnosis.verdict, verdict_on(spec.formula));
    if (diagnosis.verdict == Verdict::realizable) continue;
    ASSERT_TRUE(diagnosis.culprits_minimal);
    const LostPlay play = diagnosis.play.value_or(LostPlay{{}, SIZE_MAX});
    ASSERT_LT(play.broken, diagnosis.culprits.size());
    ASSERT_EQ(verdict_on(formula_with(diagnosis.culprits)), Verdict::unrealizable);
    ASSERT_FALSE(holds(formula_with(diagnosis.culprits), play.word));
    for (std::size_t dropped = 0; dropped < diagnosis.culprits.size(); ++dropped) {
      std::vector<Requirement> rest = diagnosis.culprits;
      rest.erase(rest.begin() + static_cast<std::ptrdiff_t>(dropped));
      ASSERT_EQ(verdict_on(formula_with(rest)), Verdict::realizable);
      ASSERT_TRUE(dropped != play.broken || holds(formula_with(rest), play.word));
    }
    larger_cores += diagnosis.culprits.size() > 1 ? 1U : 0U;
  }
  EXPECT_GT(larger_cores, 10U);
}

TEST(Diagnose, ClaimsNothingUnprovedAtALimit) {
  const Specification spec = spec_of("G(a -> X x) & G F y & G(b -> X !x)", "a,b", "x,y");
  const Budget full;
  ASSERT_EQ(diagnose(spec, full).culprits.size(), 2U);
  std::size_t incomplete = 0;
  for (Work allowance = 0; allowance < full.spent(); allowance += full.spent() / 16 + 1) {
    const Diagnosis diagnosis = diagnose(spec, Share(Budget(), allowance));
    incomplete += diagnosis.note.empty() ? 0U : 1U;
    EXPECT_NE(diagnosis.verdict, Verdict::realizable);
    EXPECT_TRUE(!diagnosis.culprits_minimal || diagnosis.culprits.size() == 2);
    EXPECT_TRUE(diagnosis.play || !diagnosis.note.empty());
  }
  EXPECT_GT(incomplete, 0U);
}

}  // namespace
}  // namespace minsynth
