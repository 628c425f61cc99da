#include <gtest/gtest.h>

#include <array>

#include "../../support/parse.h"
#include "../../support/random_formula.h"
#include "../../support/random_requirements.h"
#include "core/synth/engines.h"
#include "tuned/check/model_check.h"
#include "tuned/circuit/build.h"
#include "tuned/circuit/unfold.h"
#include "tuned/circuit/wiring.h"
#include "tuned/engine/synthesize.h"
#include "tuned/monitor/monitor.h"
#include "tuned/monitor/state_space.h"
#include "tuned/solve/symbolic_solver.h"

namespace minsynth {
namespace {

/// Runs the monitor of `formula` on `word` until its latches repeat, and evaluates its condition.
bool monitor_accepts(const Registers& registers, Formula condition, const Lasso& word) {
  std::map<std::pair<std::size_t, std::vector<bool>>, std::size_t> seen;
  std::vector<bool> state(registers.latches.size());
  std::vector<Letter> steps;
  std::size_t position = 0;
  for (; seen.emplace(std::pair(position, state), steps.size()).second;
       position = word.after(position)) {
    Letter& nodes = steps.emplace_back(registers.logic.node_count());
    const auto at = [&](Wire wire) { return SignalId(wire.node().index()); };
    const auto value = [&](Wire wire) { return nodes[at(wire)] != wire.is_negated(); };
    for (const SignalId id : word[position].ids()) {
      nodes[at(Aig::source(id.index()))] = word[position][id];
    }
    for (std::size_t bit = 0; bit < state.size(); ++bit)
      nodes[at(registers.latch(bit))] = state[bit];
    for (std::size_t node = Registers::max_sources + 1; node < nodes.size(); ++node) {
      const auto [left, right] = registers.logic.gate(AigNode(node));
      nodes[SignalId(node)] = value(left) && value(right);
    }
    for (std::size_t bit = 0; bit < state.size(); ++bit)
      state[bit] = value(registers.latches[bit].next);
  }
  const auto loop = steps.begin() + static_cast<std::ptrdiff_t>(seen.at({position, state}));
  return holds(condition, {{steps.begin(), loop}, {loop, steps.end()}});
}

void expect_monitor_agrees(const Specification& spec, Formula formula, RandomLtl& random) {
  Registers registers(spec.signals.size());
  FormulaStore conditions;
  const Formula condition = add_monitor(formula, {}, registers, conditions, Budget());
  for (int round = 0; round < 24; ++round) {
    // Long runs of one letter are what makes timers expire.
    Lasso word = random.lasso(3);
    for (std::vector<Letter>* letters : {&word.prefix, &word.loop}) {
      for (const Letter& letter : std::exchange(*letters, {})) {
        letters->insert(letters->end(), 1 + random.below(round % 2 == 0 ? 6 : 1), letter);
      }
    }
    ASSERT_EQ(monitor_accepts(registers, condition, word), holds(formula, word))
        << to_string(formula, spec.signals);
  }
}

TEST(SymbolicMonitor, AgreesWithLassos) {
  const Specification spec = spec_of("true", "a,b", "x,y");
  RandomLtl random(*spec.store, 4, 1);
  RandomRequirements requirements(2);
  for (std::size_t round = 0; round < 200; ++round) {
    expect_monitor_agrees(spec, random.formula(3 + round % 12), random);
    expect_monitor_agrees(spec, formula_in(spec, requirements.timer()), random);
  }
}

TEST(SymbolicMonitor, TakesManyRequirementsUnderOneGuardApart) {
  const Specification spec = spec_of("true", "a,b", "x,y");
  RandomLtl random(*spec.store, 4, 6);
  RandomRequirements requirements(7);
  for (std::size_t round = 0; round < 40; ++round) {
    std::string text = round % 2 == 0 ? "G(# & # -> (# | X #)" : "X(# | (# | X X #)";
    for (std::size_t term = 0; term < 6; ++term)
      text += " & (# | # | # | X #) & (# | # | #) & (# | # | # & #)";
    expect_monitor_agrees(spec, formula_in(spec, requirements.filled(text + ")")), random);
  }
}

TEST(SymbolicMonitor, KeepsAGapOfOneStepBetweenTwoWindows) {
  const Specification spec = spec_of("true", "a,b", "x,y");
  RandomLtl random(*spec.store, 4, 1);
  for (std::size_t round = 0; round < 20; ++round) {
    for (const char* text : {"x | X X x", "G(a -> G[0:1] x & G[3:4] x)"})
      expect_monitor_agrees(spec, formula_in(spec, text), random);
  }
}

/// Both model checkers must accept the winner's circuit, which proves the verdict.
Player checked_winner(const Specification& spec) {
  const Strategy strategy = SymbolicSolver(spec, true, Budget()).solve().value();
  const Specification problem = strategy.winner == Player::system ? spec : dual(spec);
  EXPECT_FALSE(model_check(strategy.controller, problem, Budget()));
  EXPECT_FALSE(model_check(listed(strategy.controller, Budget()), problem, Budget()));
  return strategy.winner;
}

TEST(SymbolicEngine, AgreesWithTheCoreOnRandomFormulas) {
  Specification spec = spec_of("true", "a,b", "x,y");
  RandomLtl random(*spec.store, 4, 3);
  RandomRequirements requirements(4);
  for (std::size_t round = 0; round < 120; ++round) {
    spec.formula =
        round % 3 == 0 ? formula_in(spec, requirements.timer()) : random.formula(3 + round % 7);
    spec.semantics = round % 2 == 0 ? Semantics::mealy : Semantics::moore;
    SCOPED_TRACE(to_string(spec.formula, spec.signals));
    const auto [winner, machine] = game_based_synthesis(spec, Budget());
    ASSERT_EQ(checked_winner(spec), winner);
  }
}

TEST(SymbolicEngine, WinsRandomGr1StreettAndTimerGamesForEitherPlayer) {
  RandomRequirements requirements(5);
  std::map<std::pair<std::size_t, Player>, int> wins;
  for (std::size_t round = 0; round < 180; ++round) {
    std::string text = round % 3 == 0 ? requirements.gr1() : requirements.streett();
    if (round % 3 == 2) text = "(" + requirements.timer() + ") -> " + requirements.timer();
    SCOPED_TRACE(text);
    Specification spec = spec_of(text, "a,b", "x,y");
    if (round % 4 == 0) spec.semantics = Semantics::moore;
    ++wins[{round % 3, checked_winner(spec)}];
  }
  EXPECT_EQ(wins.size(), 6U);
}

TEST(SymbolicEngine, BreaksAGuaranteeIfOnlyThatWins) {
  // The system can make the environment break its assumption, but only after x.
  EXPECT_EQ(checked_winner(spec_of("G(x -> X X (a & y)) -> G !x & G(y <-> X b)", "a,b", "x,y")),
            Player::system);
}

TEST(SymbolicEngine, ReliesOnSeparateFairnessWhereItMust) {
  const auto winner = [](const std::string& more) {
    return checked_winner(
        spec_of("(G F a -> G F x) & (G F b -> G F y) & (G F c -> G F z) & G !(x & y) & " + more,
                "a,b,c", "x,y,z"));
  };
  EXPECT_EQ(winner("G !(y & z)"), Player::system);
  EXPECT_EQ(winner("G(z -> c)"), Player::system);
  EXPECT_EQ(winner("G(z -> a)"), Player::environment);
}

TEST(SymbolicCheck, AgreesWithTheExplicitOneOnRandomCircuits) {
  Specification spec = spec_of("true", "a,b", "x,y");
  RandomLtl random(*spec.store, 4, 6);
  RandomRequirements requirements(7);
  int violations = 0;
  for (std::size_t round = 0; round < 300; ++round) {
    Circuit circuit{Aig(6), {}, {}};
    const auto wire = [&] {
      return Wire(AigNode(random.below(circuit.logic.node_count())))
          .negated_if(random.below(2) == 0);
    };
    for (int gate = 0; gate < 14; ++gate) {
      const std::vector<Wire> operands{wire(), wire(), wire()};
      circuit.logic.choose(operands[0], operands[1], operands[2]);
    }
    circuit.outputs = {wire(), wire()};
    circuit.next = {wire(), wire(), wire(), wire()};
    const Controller controller{spec.signals, {}, std::make_shared<const Circuit>(circuit)};
    spec.formula =
        round % 3 == 0 ? !formula_in(spec, requirements.streett()) : random.formula(3 + round % 9);
    const bool is_violated = model_check(controller, spec, Budget()).has_value();
    ASSERT_EQ(is_violated, model_check(listed(controller, Budget()), spec, Budget()).has_value())
        << to_string(spec.formula, spec.signals);
    violations += is_violated ? 1 : 0;
  }
  EXPECT_GT(violations, 30);
  EXPECT_LT(violations, 290);
}

Outcome outcome_with_circuit(const Specification& spec) {
  SynthesisOptions options;
  options.accepts_circuit = true;
  return synthesize(spec, options, Budget());
}

TEST(SymbolicTimers, CostTheirLogarithm) {
  for (const std::string pattern :
       {"G(G[0:N] !a <-> X[N] x)", "G(!a & G[1:N] a <-> X[N] x)",
        "G(G[0:N] a -> X[N] x) & G(G[0:N] !a -> X[N] !x) & G(a -> F[0:N] y) & G(!y | X !y)"}) {
    std::vector<std::size_t> sizes;
    for (const std::string steps : {"100", "1000"}) {
      std::string text = pattern;
      for (std::size_t at = 0; (at = text.find('N')) != std::string::npos;)
        text.replace(at, 1, steps);
      const Outcome outcome = outcome_with_circuit(spec_of(text, "a", "x,y"));
      ASSERT_EQ(outcome.verdict, Verdict::realizable) << text;
      EXPECT_TRUE(outcome.verified);
      EXPECT_FALSE(outcome.states_minimal && outcome.controller->circuit);
      sizes.push_back(build_circuit(*outcome.controller, Semantics::mealy, Budget()).size());
    }
    EXPECT_LE(sizes[1], std::min<std::size_t>(200, 2 * sizes[0])) << pattern;
  }
}

TEST(SymbolicTimers, ALongWatchdogHasOneCounter) {
  const Specification spec = spec_of("G[0:4999] !x & G(G[0:5000] !a <-> X[5000] x)", "a", "x");
  const Outcome outcome = outcome_with_circuit(spec);
  ASSERT_TRUE(outcome.verified);
  EXPECT_EQ(outcome.controller->circuit->latch_count(), 13U);
}

TEST(SymbolicTimers, AHoldFromTheStartIsExactToTheStep) {
  const auto verdict = [](const std::string& text) {
    return outcome_with_circuit(spec_of(text, "a", "x")).verdict;
  };
  EXPECT_EQ(verdict("G[0:800] x & X[800] !x"), Verdict::unrealizable);
  EXPECT_EQ(verdict("G[0:800] x & X[801] !x"), Verdict::realizable);
}

TEST(SymbolicTimers, AreExactToTheStep) {
  const auto spec = [](const std::string& deadline) {
    return spec_of("G[0:760] !x & G(a -> F[0:" + deadline + "] x)", "a", "x");
  };
  EXPECT_EQ(outcome_with_circuit(spec("760")).verdict, Verdict::unrealizable);
  const Specification timer = spec_of("G(G[0:760] a <-> X[760] x)", "a", "x");
  const Outcome outcome = outcome_with_circuit(timer);
  const Specification earlier = spec_of("G(G[0:759] a -> X[759] x)", "a", "x");
  EXPECT_TRUE(model_check(*outcome.controller, earlier, Budget()));
  EXPECT_EQ(outcome_with_circuit(spec("761")).verdict, Verdict::realizable);
}

TEST(SymbolicResults, AreListedUnlessACircuitIsAccepted) {
  SynthesisOptions options;
  options.engine = Engine::symbolic;
  const Specification small = spec_of("G(a <-> X[3] x)", "a", "x");
  const Outcome outcome = synthesize(small, options, Budget());
  ASSERT_TRUE(outcome.verified && !outcome.controller->circuit);
  EXPECT_GE(flatten(*outcome.controller, Budget()).size(), 8U);
  EXPECT_FALSE(model_check(*outcome.controller, small, Budget()));

  const Specification large = spec_of("G(a <-> X[14] x) & G(b -> F y) & G z", "a,b", "x,y,z");
  const Outcome unlisted = synthesize(large, options, Budget());
  EXPECT_EQ(unlisted.verdict, Verdict::unknown);
  EXPECT_NE(unlisted.note.find("use --format aag"), std::string::npos);
  options.accepts_circuit = true;
  const Outcome circuit = synthesize(large, options, Budget());
  EXPECT_TRUE(circuit.verified && circuit.controller->parts.empty());
  EXPECT_FALSE(circuit.states_minimal);
}

TEST(SymbolicResults, TakeAFewGatesForEachClientOfAnArbiter) {
  constexpr std::size_t clients = 8;
  std::string text = "true";
  std::string requests;
  std::string grants;
  for (std::size_t client = 0; client < clients; ++client) {
    std::string rules = " & G(r# -> F g#) & (!g# W r#) & G(g# & X(!g# & !r#) -> X(!g# W r#))";
    for (std::size_t other = 0; other < client; ++other)
      rules.append(" & G !(g# & g").append(std::to_string(other)).append(")");
    const char digit = static_cast<char>('0' + client);
    std::replace(rules.begin(), rules.end(), '#', digit);
    text += rules;
    requests.append(client > 0 ? ",r" : "r") += digit;
    grants.append(client > 0 ? ",g" : "g") += digit;
  }
  const Specification spec = spec_of(text, requests, grants);
  const Controller quick = SymbolicSolver(spec, false, Budget()).solve().value().controller;
  const Controller small = SymbolicSolver(spec, true, Budget()).solve().value().controller;
  EXPECT_FALSE(model_check(quick, spec, Budget()) || model_check(small, spec, Budget()));
  EXPECT_LE(small.circuit->size(), 18 * clients);
  EXPECT_LT(small.circuit->size(), quick.circuit->size());
}

TEST(SymbolicWiring, SeparatesRandomSetsAndSparesAnUnusedLatch) {
  Registers registers(5);
  const Wire dear = registers.previous(registers.logic.both(Aig::source(0), Aig::source(1)));
  const std::vector<std::size_t> sources{0, 1, 2, 3, 4, Aig::source_number(dear.node())};
  StateSpace space(registers, sources, Budget());
  const auto feed = [&](std::size_t source) {
    return source < 5 ? std::nullopt : std::optional(registers.latches[source - 5].next);
  };
  const Wiring::Sources meaning{[&](DdVariable variable) { return space.source(variable); }, feed};
  // Each function is priced as if it were the first.
  const Wiring wiring(registers.logic, space.dds, meaning);
  const auto wired = [&](const Dd& on, const Dd& off, LogicStyle style = LogicStyle::cheapest) {
    return Wiring(wiring).add(on, off, style);
  };
  std::mt19937 random(3);
  for (int round = 0; round < 200; ++round) {
    std::array<Dd, 3> sets;  // on, off, and neither
    sets.fill(space.dds.constant(false));
    for (unsigned values = 0; values < 64; ++values) {
      Dd point = space.dds.constant(true);
      for (unsigned bit = 0; bit < 6; ++bit)
        point =
            point & iff(space.values[sources[bit]], space.dds.constant((values >> bit & 1U) != 0));
      Dd& set = sets[std::min<std::size_t>(2, random() % static_cast<unsigned>(2 + round % 12))];
      set = set | point;
    }
    const WiredFunction function = wired(sets[0], sets[1]);
    ASSERT_FALSE(intersects(sets[0], !function.value) || intersects(sets[1], function.value));
    ASSERT_EQ(space.functions_of({function.wire}).front(), function.value);
    EXPECT_LE(wiring.needs(function.wire).size(),
              wiring.needs(wired(sets[0], sets[1], LogicStyle::multiplexers).wire).size());
  }
  const Dd latch = space.values[sources.back()];
  EXPECT_EQ(wired(latch & space.values[2], !(latch | space.values[2])).wire, Aig::source(2));
}

}  // namespace
}  // namespace minsynth
