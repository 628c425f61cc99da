#include "tuned/automata/translate.h"

#include <gtest/gtest.h>

#include "core/automata/safra.h"
#include "core/automata/tableau.h"
#include "core/support/bdd_inspect.h"
#include "core/support/graph.h"
#include "platform/shares.h"
#include "support/acceptance.h"
#include "support/parse.h"
#include "support/random_formula.h"
#include "tuned/parity/safra.h"
#include "tuned/rewrite/signal_order.h"

namespace minsynth {
namespace {

BuchiAutomaton buchi_for(Formula f, const Signals& signals) {
  return translate(f, std::make_shared<BddManager>(signals.size(), signal_order(f), Budget()));
}

/// Explores all states, and checks their colours against the bound.
std::size_t explored_size(TunedSafraAutomaton& safra) {
  for (std::size_t state = 0; state < safra.size(); ++state) {
    for (const auto& [letters, leaf] : branches(safra.successors(ParityState(state)))) {
      EXPECT_TRUE(leaf.is_true() || safra.edge(leaf).colour <= safra.max_colour());
    }
  }
  return safra.size();
}

TEST(Translate, AgreesWithLassosAndWithThePlainTableau) {
  const Specification spec = spec_of("true", "a,b,c", "");
  RandomLtl random(*spec.store, 3, 3);
  for (std::size_t round = 0; round < 640; ++round) {
    const Formula f = random.formula(3 + round % 13);
    const BuchiAutomaton small = buchi_for(f, spec.signals);
    const BuchiAutomaton plain = buchi_automaton_of(f, spec.signals, small.bdds);
    const BuchiAutomaton marked = with_accepting_states(round % 3 == 0 ? plain : small);
    for (int trial = 0; trial < 6; ++trial) {
      const Lasso word = random.lasso();
      const bool expected = holds(f, word);
      ASSERT_EQ(buchi_accepts(plain, word), expected) << to_string(f, spec.signals);
      ASSERT_EQ(buchi_accepts(small, word), expected) << to_string(f, spec.signals);
      ASSERT_EQ(buchi_accepts(marked, word), expected) << to_string(f, spec.signals);
      const BuchiState state(random.below(marked.size()));
      ASSERT_EQ(buchi_accepts(marked, word, state), holds(marked.meaning[state], word));
      for (const BuchiEdge& edge : marked.edges[state]) {
        ASSERT_EQ(edge.accepting, marked.edges[state].front().accepting);
      }
    }
  }
}

TEST(Translate, GivesThePapersFourStatesForTheNegatedArbiter) {
  const Specification spec =
      spec_of("G(r1 -> F g1) & G(r2 -> F g2) & G !(g1 & g2)", "r1,r2", "g1,g2");
  EXPECT_EQ(with_accepting_states(buchi_for(!spec.formula, spec.signals)).size(), 4U);
}

TEST(Translate, FindsTheSmallestAutomataOfCommonFormulas) {
  const Specification spec = spec_of("true", "a,b,c", "");
  const std::pair<const char*, std::size_t> sizes[] = {
      {"true", 1},          {"G a & F !a", 1},    {"G F a", 1},       {"F G a", 2},
      {"G F a & G F b", 2}, {"G(a -> F b)", 2},   {"a U (b U c)", 3}, {"F a | F b | F c", 2},
      {"X X a", 4},         {"F G a & F G b", 2}, {"G(a -> X b)", 2}, {"G(X a <-> X b)", 2}};
  for (const auto& [text, size] : sizes) {
    EXPECT_EQ(buchi_for(formula_in(spec, text), spec.signals).size(), size) << text;
  }
}

TEST(Translate, IsPolynomialInFairnessConditionsAndInAlternatives) {
  constexpr std::size_t count = 48;
  FormulaStore store;
  std::vector<Formula> fair;
  std::vector<Formula> failures;
  for (std::size_t i = 0; i < count; ++i) {
    const Formula request = store.signal(SignalId(2 * i));
    fair.push_back(always(eventually(request)));
    failures.push_back(eventually(request & always(store.signal(SignalId(2 * i + 1)))));
  }
  const auto size_of = [&](Formula f) {
    const Share budget(Budget(), 30'000'000);
    return translate(f, std::make_shared<BddManager>(2 * count, signal_order(f), budget)).size();
  };
  EXPECT_EQ(size_of(store.all_of(fair)), count);
  EXPECT_EQ(size_of(store.any_of(failures)), count + 1);
}

TEST(Translate, IsLinearInAChainOfEventsAndInItsNegation) {
  constexpr std::size_t count = 24;
  FormulaStore store;
  Formula chain = store.constant(true);
  for (std::size_t i = count; i-- > 0;) chain = eventually(store.signal(SignalId(i)) & chain);
  const auto size_of = [&](Formula f) {
    const Share budget(Budget(), 30'000'000);
    return translate(f, std::make_shared<BddManager>(count, signal_order(f), budget)).size();
  };
  EXPECT_EQ(size_of(chain), count + 1);
  EXPECT_EQ(size_of(!chain), count);
}

TEST(Translate, CopesWithMoreDelaysThanTheWindowHolds) {
  const Specification spec = spec_of("X[800](a | b) & G(a -> X(b | X !a))", "a,b", "");
  const BuchiAutomaton buchi = buchi_for(spec.formula, spec.signals);
  RandomLtl random(*spec.store, 2, 9);
  for (int trial = 0; trial < 20; ++trial) {
    const Lasso word = random.lasso(3);
    ASSERT_EQ(buchi_accepts(buchi, word), holds(spec.formula, word)) << trial;
  }
}

TEST(Safra, GoesOnAfterItsBudgetRanOut) {
  const Specification spec = spec_of("F(a & X X X X X X X X (b U c)) & F G(b | X c)", "a,b,c", "");
  const BuchiAutomaton buchi = buchi_for(spec.formula, spec.signals);
  TunedSafraAutomaton at_once(buchi);
  const std::size_t uninterrupted = explored_size(at_once);
  TunedSafraAutomaton safra(buchi);
  const Share ration(Budget(), 0);
  buchi.bdds->set_budget(ration);
  std::size_t interruptions = 0;
  for (std::size_t index = 0; index < safra.size();) {
    try {
      safra.successors(ParityState(index));
      ++index;
    } catch (const LimitReached&) {
      ration.grant(1000);
      ++interruptions;
    }
  }
  ration.grant(Budget::unlimited_work);
  EXPECT_GT(interruptions, 1U);
  EXPECT_EQ(explored_size(safra), uninterrupted);
}

TEST(Safra, AgreesWithLassosAndWithThePlainDriver) {
  const Specification spec = spec_of("true", "a,b,c", "");
  RandomLtl random(*spec.store, 3, 4);
  for (std::size_t round = 0; round < 400; ++round) {
    const Formula f = random.formula(4 + round % 9);
    const BuchiAutomaton buchi = buchi_for(f, spec.signals);
    TunedSafraAutomaton tuned(buchi);
    SafraAutomaton plain(buchi, spec.signals);
    for (int trial = 0; trial < 8; ++trial) {
      const Lasso word = random.lasso();
      ASSERT_EQ(parity_accepts(plain, word), holds(f, word)) << to_string(f, spec.signals);
      ASSERT_EQ(parity_accepts(tuned, word), holds(f, word)) << to_string(f, spec.signals);
    }
  }
}

/// Automata of formulas are tame; random ones make deep trees.
TEST(Safra, AgreesWithRandomBuchiAutomata) {
  FormulaStore store;
  RandomLtl random(store, 1, 5);
  for (std::size_t round = 0; round < 600; ++round) {
    BuchiAutomaton buchi{std::make_shared<BddManager>(1, std::vector<SignalId>(), Budget()), {}};
    buchi.edges.resize(2 + round % 5);
    for (std::size_t edge = 0; edge < 3 * buchi.size(); ++edge) {
      const BuchiState source(random.below(buchi.size()));
      buchi.edges[source].push_back({buchi.bdds->literal(SignalId(0), random.below(2) == 0),
                                     BuchiState(random.below(buchi.size())), random.below(4) == 0});
    }
    TunedSafraAutomaton parity(buchi);
    explored_size(parity);
    for (int trial = 0; trial < 12; ++trial) {
      const Lasso word = random.lasso(6);
      ASSERT_EQ(parity_accepts(parity, word), buchi_accepts(buchi, word)) << round;
    }
  }
}

}  // namespace
}  // namespace minsynth
