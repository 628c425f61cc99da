/// The minimal engines against enumeration, against each other, and on known cases.
#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <set>

#include "core/automata/tableau.h"
#include "core/check/product.h"
#include "core/synth/engines.h"
#include "platform/shares.h"
#include "support/parse.h"
#include "support/random_formula.h"
#include "support/random_requirements.h"
#include "support/specs_with_memory.h"
#include "tuned/automata/translate.h"
#include "tuned/check/model_check.h"
#include "tuned/encode/separate_cycles.h"
#include "tuned/engine/minimal_engine.h"
#include "tuned/export/export.h"
#include "tuned/machine/cycles.h"
#include "tuned/minimize/objective.h"
#include "tuned/sat/solver.h"
#include "tuned/solve/formulation.h"
#include "tuned/solve/incremental_finder.h"
#include "tuned/solve/presolve.h"

namespace minsynth {
namespace {

using StatesAndCycles = std::pair<std::size_t, std::uint64_t>;

SynthesisOptions cycle_options() {
  SynthesisOptions options;
  options.engine = Engine::cycle;
  return options;
}

Verdict verdict_of_the_core(const Specification& spec) {
  const bool is_won = game_based_synthesis(spec, Budget()).winner == Player::system;
  return is_won ? Verdict::realizable : Verdict::unrealizable;
}

/// The default first, then each other mode, and each speed-up switched off.
std::vector<SynthesisOptions> every_bounded_mode() {
  std::vector<SynthesisOptions> modes{cycle_options()};
  SynthesisOptions alone = cycle_options();
  alone.bounded.speedups.game_engine = false;
  modes.push_back(alone);
  modes.emplace_back(alone).plain = true;
  modes.emplace_back(modes.back()).bounded.lazy = true;
  modes.back().bounded.cycle_encoding = CycleEncoding::witness;
  modes.emplace_back(alone).bounded.lazy = true;
  modes.emplace_back(alone).bounded.cycle_encoding = CycleEncoding::witness;
  for (const auto speedup : {&Speedups::doomed_obligations, &Speedups::vertex_elimination,
                             &Speedups::incompatible_histories, &Speedups::recurring_outputs,
                             &Speedups::symmetry_breaking, &Speedups::lassos, &Speedups::separation,
                             &Speedups::client_symmetry}) {
    modes.emplace_back(alone).bounded.speedups.*speedup = false;
  }
  modes.emplace_back(cycle_options()).jobs = 2;
  return modes;
}

StatesAndCycles states_and_cycles(const Machine& machine) {
  return {machine.size(), count_cycles(state_graph(machine), Budget())};
}

StatesAndCycles states_and_cycles(const Outcome& outcome) {
  if (outcome.verdict != Verdict::realizable) return {0, 0};
  return states_and_cycles(flatten(*outcome.controller, Budget()));
}

std::vector<StatesAndCycles> points_of(const ParetoFront& front) {
  std::vector<StatesAndCycles> points;
  for (const ParetoPoint& point : front.points) {
    EXPECT_EQ(states_and_cycles(point.machine), points.emplace_back(point.states, point.cycles));
  }
  return points;
}

Specification trade_off_spec() {
  return spec_of("X G b -> ((a U !x) & G(F !b <-> X x))", "a,b", "x");
}

/// All machines over one input and one output with `states` states, each with its cycles.
std::vector<std::pair<std::uint64_t, Machine>> all_machines(const Specification& spec,
                                                            std::size_t states) {
  const Machine blank = empty_machine(spec.signals, {}, states, Budget());
  std::size_t tables = 1;
  for (std::size_t cell = 0; cell < 2 * states; ++cell) tables *= 2 * states;
  std::vector<std::pair<std::uint64_t, Machine>> machines;
  for (std::size_t table = 0; table < tables; ++table) {
    Machine machine = blank;
    std::size_t met = 1;
    bool is_breadth_first = true;
    for (std::size_t cell = 0, rest = table; cell < 2 * states; ++cell, rest /= 2 * states) {
      const std::size_t target = rest % (2 * states) / 2;
      is_breadth_first = is_breadth_first && cell / 2 < met && target <= met;
      if (!is_breadth_first) break;
      met = std::max(met, target + 1);
      const Bdd input = blank.bdds->literal(SignalId(0), cell % 2 == 1);
      const Bdd output = blank.bdds->literal(SignalId(1), rest % 2 == 1);
      machine.connect(StateId(cell / 2), input & output, StateId(target));
    }
    if (is_breadth_first) machines.emplace_back(states_and_cycles(machine).second, machine);
  }
  std::stable_sort(machines.begin(), machines.end(),
                   [](const auto& a, const auto& b) { return a.first < b.first; });
  return machines;
}

TEST(MinimalEngines, FrontsAgreeWithEnumeratingAllMachinesUpToThreeStates) {
  const Specification signals_only = spec_of("true", "a", "x");
  const std::array by_states{all_machines(signals_only, 1), all_machines(signals_only, 2),
                             all_machines(signals_only, 3)};
  std::set<StatesAndCycles> seen;
  for (std::uint32_t seed = 0; seed < 60; ++seed) {
    const Specification spec = random_spec_with_memory(seed, "a");
    const Budget budget;
    if (verdict_of_the_core(spec) != Verdict::realizable) continue;
    const BuchiAutomaton violations = violation_automaton(spec, budget);
    std::vector<StatesAndCycles> expected;
    for (const auto& machines : by_states) {
      for (const auto& [cycles, machine] : machines) {
        if (!expected.empty() && cycles >= expected.back().second) break;
        if (spec.semantics == Semantics::moore && !is_moore(machine)) continue;
        if (!annotate(product_of(machine, violations, budget), budget)) continue;
        expected.emplace_back(machine.size(), cycles);
      }
    }
    SynthesisOptions options = cycle_options();
    options.max_states = 3;
    EXPECT_EQ(points_of(pareto_front(spec, options, budget)), expected) << "seed " << seed;
    seen.insert(expected.begin(), expected.end());
  }
  EXPECT_GE(seen.size(), 5U);
}

TEST(MinimalEngines, AllModesAgreeWithEachOtherAndWithTheGame) {
  std::set<StatesAndCycles> seen;
  for (std::uint32_t seed = 100; seed < 148; ++seed) {
    const Specification spec = random_spec_with_memory(seed, "a,b");
    const Verdict verdict = verdict_of_the_core(spec);
    const Outcome tuned = synthesize_minimal(spec, every_bounded_mode()[1], Budget());
    if (tuned.controller->parts.front().size() > 4) continue;  // Too slow for the plain modes.
    const StatesAndCycles expected = states_and_cycles(tuned);
    for (const SynthesisOptions& mode : every_bounded_mode()) {
      const Outcome outcome = synthesize_minimal(spec, mode, Budget());
      ASSERT_EQ(outcome.verdict, verdict) << "seed " << seed;
      EXPECT_TRUE(outcome.verified);
      EXPECT_EQ(outcome.states_minimal && outcome.cycles_minimal, verdict == Verdict::realizable);
      EXPECT_EQ(states_and_cycles(outcome), expected) << "seed " << seed;
    }
    seen.insert(expected);
  }
  EXPECT_GE(seen.size(), 6U);
}

/// What is known without a solver, after so much work that all analyses have their turn.
std::pair<std::size_t, std::size_t> pinned_and_recurring(const Specification& spec) {
  const Budget budget;
  budget.spend(100'000'000);
  const BuchiAutomaton violations = translate(
      !spec.formula,
      std::make_shared<BddManager>(spec.signals.size(), signals_of(spec.formula), budget));
  Presolver known(
      reduced(co_buchi_of({violations}, violations.bdds, spec.signals, spec.semantics), true), {});
  known.deepen(spec);
  const Recurrence recurrence = find_recurrence(known.automaton(), known.automaton().initial);
  return {known.is_lost() ? no_number_of_states : known.states_at_least(),
          recurrence.answers.size()};
}

TEST(Presolver, NeverExceedsTheMinimumOfThePlainEncoding) {
  SynthesisOptions plain;
  plain.engine = Engine::bounded;
  plain.plain = true;
  plain.max_states = 4;
  int tight = 0;
  for (std::uint32_t seed = 200; seed < 320; ++seed) {
    const Specification spec = random_spec_with_memory(seed, "a,b");
    if (verdict_of_the_core(spec) != Verdict::realizable) continue;
    const std::size_t fewest = states_and_cycles(synthesize_minimal(spec, plain, Budget())).first;
    if (fewest == 0) continue;
    const auto [pinned, recurring] = pinned_and_recurring(spec);
    EXPECT_LE(std::max(pinned, recurring), fewest) << "seed " << seed;
    if (pinned == fewest && fewest > 1) ++tight;
  }
  EXPECT_GE(tight, 10);
}

TEST(Presolver, SeesMemoryFairnessAndDefeat) {
  const auto pinned = [](const std::string& formula) {
    return pinned_and_recurring(spec_of(formula, "a,b,c", "x")).first;
  };
  EXPECT_EQ(pinned("G(a <-> X X X x)"), 8U);
  EXPECT_EQ(pinned("(F a & F b & F c) <-> G F x"), 8U);
  EXPECT_EQ(pinned("G(a -> X x) & G(b -> X !x)"), no_number_of_states);

  SynthesisOptions options = cycle_options();
  options.bounded.speedups.game_engine = false;
  const Outcome outcome = synthesize_minimal(arbiter_of(12), options, Share(Budget(), 20'000'000));
  EXPECT_TRUE(outcome.states_minimal);
  EXPECT_EQ(states_and_cycles(outcome), StatesAndCycles(12, 1));
}

/// The fewest states and cycles, by a finder that has spent so much that it presolves thoroughly.
StatesAndCycles minima_after_presolving(const Specification& spec) {
  const Budget budget;
  budget.spend(100'000'000);
  IncrementalFinder finder(spec, {}, budget);
  while (!finder.try_next_bound()) {
  }
  Bounds bounds{finder.states_at_least(), 1};
  while (!finder(bounds)) ++*bounds.cycles;
  return {bounds.states, *bounds.cycles};
}

std::size_t separate_cycles_of(const Specification& spec) {
  const auto bdds =
      std::make_shared<BddManager>(spec.signals.size(), signals_of(spec.formula), Budget());
  return separate_cycles(translate(spec.formula, bdds), spec.signals).size();
}

TEST(Presolver, SeparateCyclesKeepTheMinimaOfThePlainEncoding) {
  int tight = 0;
  for (std::uint32_t seed = 0; seed < 120; ++seed) {
    Specification spec = spec_of("true", "a,b", "x");
    RandomLtl random(*spec.store, 2, seed);
    const auto often = [&] { return always(eventually(random.formula(1 + random.below(2)))); };
    const Formula first = often();
    const Formula second = often();
    const Formula goal = formula_in(spec, seed % 4 == 0 ? "G F (x & a)" : "G F x");
    const Op op = seed % 3 == 0 ? Op::disjunction : Op::conjunction;
    spec.formula = spec.store->make(Op::equivalence, {spec.store->make(op, {first, second}), goal});
    MachineFinder plain(spec, Budget());
    if (!plain({2})) continue;
    StatesAndCycles minima{plain({1}) ? 1 : 2, 1};
    while (!plain({minima.first, minima.second})) ++minima.second;
    EXPECT_LE(separate_cycles_of(spec), minima.first) << "seed " << seed;
    EXPECT_EQ(minima_after_presolving(spec), minima) << "seed " << seed;
    if (separate_cycles_of(spec) == minima.first && minima.first > 1) ++tight;
  }
  EXPECT_GE(tight, 5);
}

TEST(Presolver, SeparateCyclesSpareTheSolverAllRefutations) {
  const Specification spec =
      spec_of("G F a & G F b & G F c & G F d & G F e <-> G F x", "a,b,c,d,e", "x");
  EXPECT_EQ(separate_cycles_of(spec), 5U);
  EXPECT_EQ(minima_after_presolving(spec), StatesAndCycles(5, 6));
  // One state will do, though no component of the automaton allows all inputs.
  EXPECT_EQ(separate_cycles_of(spec_of("G(a <-> x) | F G a | F G b", "a,b", "x")), 1U);
}

TEST(Presolver, RecurringOutputsHeedWhatIsForbiddenAStepLater) {
  const auto recurring = [](const std::string& exclusion) {
    const std::string text = "G F a -> (" + exclusion + " & G F x & G F y & G F z)";
    return pinned_and_recurring(spec_of(text, "a", "x,y,z")).second;
  };
  const std::string two = "(x & y | x & z | y & z)";
  EXPECT_EQ(recurring("G(a -> X !" + two + ")"), 3U);
  EXPECT_EQ(recurring("G(a & x -> X !" + two + ")"), 1U);
}

TEST(MinimalEngines, ALargeMachineThatCannotBeReducedStaysCorrect) {
  const Specification spec = spec_of("G(a <-> X[9] x)", "a", "x");
  SynthesisOptions options;
  options.engine = Engine::bounded;
  const Outcome outcome = synthesize_minimal(spec, options, Budget());
  EXPECT_TRUE(outcome.verified && outcome.states_minimal);
  EXPECT_EQ(outcome.controller->parts.front().size(), 512U);
  EXPECT_FALSE(model_check(*outcome.controller, spec, Budget()));
}

TEST(MinimalEngines, ForcedEdgesBoundTheCyclesWithoutASolver) {
  const Outcome outcome =
      synthesize_minimal(spec_of("G(a <-> X X X X x)", "a", "x"), cycle_options(), Budget());
  EXPECT_TRUE(outcome.cycles_minimal);
  // The de Bruijn graph of order 4.
  EXPECT_EQ(states_and_cycles(outcome), StatesAndCycles(16, 179));
  for (const BoundAttempt& attempt : outcome.attempts)
    EXPECT_TRUE(!attempt.cycles || attempt.rounds == 0);
}

TEST(MinimalEngines, CyclesTooManyToCountCanStillBeFewest) {
  const Outcome outcome =
      synthesize_minimal(spec_of("G(a <-> X[7] x)", "a", "x"), cycle_options(), Budget());
  EXPECT_TRUE(outcome.states_minimal && outcome.cycles_unavoidable);
  EXPECT_FALSE(outcome.cycles_minimal);
  EXPECT_EQ(outcome.note, "");
}

TEST(Presolver, WaitsRefuteNoBoundWithinWhichTheCoreHasAMachine) {
  RandomRequirements requirements(51);
  int presolved = 0;
  for (std::size_t round = 0; round < 60; ++round) {
    // Two clients that may be served in any order, and a rule that varies what they are owed.
    const std::string arbiter = "G !(x & y) & G(a -> F x) & G(b -> F y) & G(x -> X(!x W a)) & ";
    const std::array rules{"G(y -> X(!y W b))", "G(y -> X(!y W #))", "G(# & y -> X(!y W b))",
                           "G(y -> X(!y W b)) & G(# & # -> X(# | #))",
                           "G(y -> X(!y W b)) & (# W #)"};
    Specification spec =
        spec_of(arbiter + requirements.filled(rules[round % rules.size()]), "a,b", "x,y");
    if (round % 3 == 0) spec.semantics = Semantics::moore;
    SCOPED_TRACE(to_string(spec.formula, spec.signals));
    const Budget budget;
    budget.spend(100'000'000);
    std::size_t refuted_without_solver = 0;
    IncrementalFinder finder(spec, {}, budget, [&](const BoundAttempt& attempt) {
      if (attempt.rounds == 0) refuted_without_solver = attempt.states;
    });
    constexpr std::size_t most_states = 4;
    while (!finder.is_hopeless() && finder.states_at_least() <= most_states &&
           !finder.try_next_bound()) {
    }
    const std::size_t refuted = std::min(finder.states_at_least() - 1, most_states);
    EXPECT_FALSE(refuted > 0 && MachineFinder(spec, Budget())({refuted}));
    presolved += refuted_without_solver >= 2 ? 1 : 0;
  }
  EXPECT_GE(presolved, 5);
}

TEST(Presolver, WaitsSeeWhatAnArbiterMustRemember) {
  std::string formula = "G !(g0 & g1) & G !(g0 & g2) & G !(g1 & g2)";
  for (const std::string client : {"0", "1", "2"}) {
    const std::string request = "r" + client;
    const std::string grant = "g" + client;
    formula.append(" & G(").append(request).append(" -> F ").append(grant).append(")");
    formula.append(" & (!").append(grant).append(" W ").append(request).append(")");
    formula.append(" & G(").append(grant).append(" -> X(!").append(grant).append(" W ");
    formula.append(request).append("))");
  }
  const Budget budget;
  budget.spend(100'000'000);
  std::size_t refuted_without_solver = 0;
  IncrementalFinder finder(spec_of(formula, "r0,r1,r2", "g0,g1,g2"), {}, budget,
                           [&](const BoundAttempt& attempt) {
                             if (attempt.rounds == 0) refuted_without_solver = attempt.states;
                           });
  while (!finder.try_next_bound()) {
  }
  // Each set of open requests but the full one. No fixed sequence of inputs forces any but none.
  EXPECT_EQ(refuted_without_solver, 6U);
  EXPECT_EQ(finder.states_at_least(), 7U);
}

TEST(MinimalEngines, KnownMinimaInEveryMode) {
  const std::vector<std::pair<Specification, StatesAndCycles>> cases{
      {arbiter_of(2), {2, 1}},
      {arbiter_of(3), {3, 1}},
      {spec_of("G(a <-> X X x)", "a", "x"), {4, 6}},
      {spec_of("G(a <-> X x) & G(!a <-> X y) & !x & !y", "a", "x,y"), {3, 3}},
      {spec_of("(G F a & G F b) <-> G F x", "a,b", "x"), {2, 3}},
      {spec_of("G(a | !a)", "a", ""), {1, 1}},
      {spec_of("G(x <-> X !x)", "", "x"), {2, 1}},
      {spec_of("(X(p | q) & X(!p & q)) -> r", "p,q,r", ""), {0, 0}}};
  for (const auto& [spec, expected] : cases) {
    for (const SynthesisOptions& mode : every_bounded_mode()) {
      const Outcome outcome = synthesize_minimal(spec, mode, Budget());
      EXPECT_NE(outcome.verdict, Verdict::unknown);
      EXPECT_EQ(states_and_cycles(outcome), expected);
    }
  }
}

TEST(MinimalEngines, RecordTheBoundsTried) {
  SynthesisOptions options = cycle_options();
  options.plain = true;
  const Outcome outcome = synthesize_minimal(arbiter_of(2), options, Budget());
  std::vector<BoundAttempt> attempts;
  std::copy_if(outcome.attempts.begin(), outcome.attempts.end(), std::back_inserter(attempts),
               [](const BoundAttempt& attempt) { return !attempt.for_environment; });
  ASSERT_GE(attempts.size(), 2U);
  EXPECT_LT(attempts.size(), outcome.attempts.size());
  EXPECT_FALSE(attempts[0].satisfiable);
  EXPECT_TRUE(attempts[1].satisfiable);
  EXPECT_EQ(attempts[1].states, 2U);
  EXPECT_GT(attempts[1].clauses, attempts[0].clauses);
}

TEST(MinimalEngines, ManyInputsAndLargeLabelsNeedLittleWork) {
  std::string inputs = "a0";
  std::string outputs = "x0";
  std::string input_parity = "a0";
  std::string output_parity = "x0";
  for (int index = 1; index < 40; ++index) {
    const std::string number = std::to_string(index);
    inputs.append(",a").append(number);
    outputs.append(",x").append(number);
    input_parity.append(" ^ a").append(number);
    output_parity.append(" ^ x").append(number);
  }
  const Specification spec =
      spec_of("G((" + input_parity + ") <-> X(" + output_parity + "))", inputs, outputs);
  SynthesisOptions options = cycle_options();
  options.bounded.speedups.game_engine = false;
  const Outcome outcome = synthesize_minimal(spec, options, Share(Budget(), 3'000'000));
  EXPECT_TRUE(outcome.cycles_minimal);
  EXPECT_EQ(states_and_cycles(outcome), StatesAndCycles(2, 3));

  options.plain = true;
  const Outcome refused = synthesize_minimal(spec, options, Budget());
  EXPECT_EQ(refused.verdict, Verdict::unknown);
  EXPECT_NE(refused.note.find("at most 16 inputs"), std::string::npos);
}

TEST(MinimalEngines, GoOnIfATurnEndsDuringTheAnalysisOfHistories) {
  std::string chain = "F a";
  for (int link = 0; link < 20; ++link) chain.insert(0, "F(a & X ").append(")");
  const Specification spec = spec_of(chain + " <-> G F x", "a", "x");
  const Outcome outcome = synthesize_minimal(spec, cycle_options(), Budget());
  EXPECT_EQ(outcome.note, "");
  EXPECT_TRUE(outcome.states_minimal);
  EXPECT_EQ(states_and_cycles(outcome).first, 22U);
}

TEST(MinimalEngines, EndOnceNoMethodIsLeftThatLocalStepsCouldWaitFor) {
  const Outcome outcome =
      synthesize_minimal(spec_of("G(a <-> X[20000] x)", "a", "x"), cycle_options(), Budget());
  EXPECT_EQ(outcome.verdict, Verdict::unknown);
  EXPECT_NE(outcome.note.find("more than"), std::string::npos) << outcome.note;
}

TEST(MinimalEngines, UnusedInputsTakeNoBddVariables) {
  std::string inputs = "a";
  for (std::size_t index = 0; index < BddManager::max_variables; ++index) {
    inputs.append(",unused").append(std::to_string(index));
  }
  Specification spec = spec_of("G(a <-> X x)", inputs, "x");
  for (const Semantics semantics : {Semantics::mealy, Semantics::moore}) {
    spec.semantics = semantics;
    for (const SynthesisOptions& mode : every_bounded_mode()) {
      const Outcome outcome = synthesize_minimal(spec, mode, Budget());
      EXPECT_TRUE(outcome.verified && outcome.cycles_minimal) << outcome.note;
      EXPECT_EQ(states_and_cycles(outcome), StatesAndCycles(2, 3));
    }
  }
}

/// The four grants are pinned to the first states, and the machine starts in none of them.
TEST(MinimalEngines, RecurringOutputsLeaveRoomForAPrefix) {
  Specification spec = arbiter_of(4);
  const Formula silence = formula_in(spec, "!g0 & !g1 & !g2 & !g3");
  spec.formula = spec.formula & silence & next(silence);
  SynthesisOptions options = cycle_options();
  options.bounded.speedups.game_engine = false;
  for (const Semantics semantics : {Semantics::mealy, Semantics::moore}) {
    spec.semantics = semantics;
    const Outcome outcome = synthesize_minimal(spec, options, Budget());
    EXPECT_TRUE(outcome.states_minimal && outcome.cycles_minimal);
    EXPECT_EQ(states_and_cycles(outcome), StatesAndCycles(6, 1));
  }
}

TEST(MinimalEngines, BoundsThatAreTooSmallProveNoVerdict) {
  for (SynthesisOptions options : every_bounded_mode()) {
    options.max_states = 2;
    Outcome outcome = synthesize_minimal(arbiter_of(3), options, Budget());
    EXPECT_EQ(outcome.verdict, Verdict::unknown);
    EXPECT_EQ(outcome.note, "no machine has at most 2 states");
    EXPECT_FALSE(outcome.controller);

    options.max_cycles = 1;
    outcome = synthesize_minimal(trade_off_spec(), options, Budget());
    EXPECT_EQ(outcome.verdict, Verdict::unknown);
    EXPECT_EQ(outcome.note, "no machine has at most 2 states and at most 1 cycle");
  }
}

TEST(MinimalEngines, ABoundOnCyclesCanCostAState) {
  for (const Engine engine : {Engine::bounded, Engine::cycle}) {
    SynthesisOptions options;
    options.engine = engine;
    options.max_cycles = 1;
    const Outcome outcome = synthesize_minimal(trade_off_spec(), options, Budget());
    EXPECT_EQ(states_and_cycles(outcome), StatesAndCycles(3, 1));
    EXPECT_FALSE(outcome.states_minimal);
    EXPECT_EQ(outcome.states_at_least, 2U);
  }
}

TEST(MinimalEngines, ALimitAtAnyMomentLeavesOnlyTrueClaims) {
  const Specification spec = spec_of("(G F a & G F b & G F c) <-> G F x", "a,b,c", "x");
  const Budget whole;
  const auto [states, cycles] = states_and_cycles(synthesize_minimal(spec, cycle_options(), whole));
  int cut_short_with_a_machine = 0;
  for (Work work = 1000; work < whole.spent(); work += work / 3) {
    const Outcome outcome = synthesize_minimal(spec, cycle_options(), Share(Budget(), work));
    ASSERT_NE(outcome.verdict, Verdict::unrealizable);
    EXPECT_LE(outcome.states_at_least, states);
    EXPECT_LE(outcome.cycles_at_least, cycles);
    EXPECT_EQ(outcome.note.empty(), outcome.cycles_minimal);
    if (!outcome.controller) continue;
    EXPECT_FALSE(model_check(*outcome.controller, spec, Budget()));
    EXPECT_TRUE(!outcome.states_minimal || states_and_cycles(outcome).first == states);
    EXPECT_TRUE(!outcome.cycles_minimal || states_and_cycles(outcome).second == cycles);
    if (!outcome.cycles_minimal) ++cut_short_with_a_machine;
  }
  EXPECT_GT(cut_short_with_a_machine, 0);
}

TEST(IncrementalFinder, GoesOnAfterEachGrant) {
  for (const SynthesisOptions& mode : every_bounded_mode()) {
    const Specification spec = arbiter_of(4);
    const Share share(Budget(), 0);
    IncrementalFinder search(spec, mode.bounded, share);
    EXPECT_EQ(share.spent(), 0U);
    std::optional<Machine> machine;
    int interruptions = 0;
    for (Work grant = 100; !machine;) {
      try {
        machine = search.try_next_bound();
      } catch (const LimitReached&) {
        share.grant(grant += grant / 4);
        ++interruptions;
      }
    }
    EXPECT_GT(interruptions, 1);
    EXPECT_EQ(machine->size(), 4U);
    EXPECT_FALSE(model_check(as_controller(*machine), spec, Budget()));
  }
}

TEST(IncrementalFinder, InterruptionsChangeNoAnswer) {
  const Specification spec = trade_off_spec();
  for (const SynthesisOptions& mode : every_bounded_mode()) {
    const Share share(Budget(), 0);
    IncrementalFinder finder(spec, mode.bounded, share);
    int interruptions = 0;
    const auto has_machine = [&](std::size_t states, std::uint64_t cycles) {
      for (Work grant = 50;; grant += grant / 4) {
        try {
          return finder({states, cycles}).has_value();
        } catch (const LimitReached&) {
          share.grant(grant);
          ++interruptions;
        }
      }
    };
    // The bounds rise and fall, so that constraints for one are in the solver for another.
    for (const std::size_t states : {1U, 2U, 3U, 2U}) {
      for (const std::uint64_t cycles : {1U, 2U, 1U}) {
        EXPECT_EQ(has_machine(states, cycles), states + cycles >= 4) << states << ", " << cycles;
      }
    }
    EXPECT_GT(interruptions, 1);
  }
}

TEST(IncrementalFinder, LassosAnswerEachBoundAsThePlainEncodingDoes) {
  BoundedOptions options;
  options.by_lassos = true;
  std::array<int, 2> answers{};
  for (std::uint32_t seed = 400; seed < 460; ++seed) {
    const Specification spec = random_spec_with_memory(seed, "a,b");
    IncrementalFinder finder(spec, options, Budget());
    MachineFinder plain(spec, Budget());
    for (const Bounds bounds : {Bounds{1}, Bounds{2}, Bounds{2, 1}, Bounds{3}, Bounds{3, 2}}) {
      const std::optional<Machine> machine = finder(bounds);
      ASSERT_EQ(machine.has_value(), plain(bounds).has_value()) << "seed " << seed;
      ++answers[machine ? 1 : 0];
      if (!machine) continue;
      EXPECT_TRUE(satisfies(*machine, spec, Budget())) << "seed " << seed;
      EXPECT_LE(states_and_cycles(*machine).second, bounds.cycles.value_or(UINT64_MAX));
    }
  }
  EXPECT_GT(std::min(answers[0], answers[1]), 50);
}

TEST(MinimalEngines, LassosServeAFormulaWhoseTableauIsTooLarge) {
  // Each violation must guess which of the assumed answers are still due.
  std::string assumed = "true";
  std::string inputs = "a";
  for (int k = 0; k < 12; ++k) {
    const std::string number = std::to_string(k);
    assumed.append(" & G(p").append(number).append(" -> F q").append(number).append(")");
    inputs.append(",p").append(number).append(",q").append(number);
  }
  const Specification spec = spec_of(assumed + " -> G(a <-> X x)", inputs, "x");
  SynthesisOptions options = cycle_options();
  options.bounded.speedups.separation = false;  // It needs no automaton either.
  const auto proves_minimum = [&] {
    const Outcome outcome = synthesize_minimal(spec, options, Share(Budget(), 20'000'000));
    return outcome.states_minimal && states_and_cycles(outcome).first == 2;
  };
  EXPECT_TRUE(proves_minimum());
  options.bounded.speedups.lassos = false;
  EXPECT_FALSE(proves_minimum());
}

TEST(MinimalEngines, TellTheirFirstMachineAndThatWithFewestStates) {
  SynthesisOptions options = cycle_options();
  std::vector<Outcome> told;
  options.on_interim_result = [&](const Outcome& outcome) { told.push_back(outcome); };
  std::vector<std::size_t> announced_after;
  options.on_machine = [&] { announced_after.push_back(told.size()); };
  const Specification spec =
      spec_of("(F a & F b & F c & F d & F e & F f) <-> G F x", "a,b,c,d,e,f", "x");
  const Outcome outcome = synthesize_minimal(spec, options, Share(Budget(), 100'000'000));
  EXPECT_TRUE(outcome.states_minimal && outcome.cycles_minimal);
  EXPECT_EQ(states_and_cycles(outcome), StatesAndCycles(64, 64));
  EXPECT_EQ(announced_after, std::vector<std::size_t>{0});
  ASSERT_EQ(told.size(), 2U);
  EXPECT_FALSE(told[0].states_minimal || model_check(*told[0].controller, spec, Budget()));
  EXPECT_TRUE(told[1].states_minimal && !told[1].cycles_minimal);
}

TEST(Pareto, StatesCanBeTradedForCycles) {
  for (const SynthesisOptions& mode : every_bounded_mode()) {
    const ParetoFront front = pareto_front(trade_off_spec(), mode, Budget());
    EXPECT_EQ(points_of(front), (std::vector<StatesAndCycles>{{2, 2}, {3, 1}}));
    EXPECT_TRUE(front.complete);
  }
}

TEST(Pareto, AnOpenFrontStatesItsBound) {
  const ParetoFront front = pareto_front(spec_of("G(a <-> X x)", "a", "x"), {}, Budget());
  EXPECT_EQ(points_of(front), (std::vector<StatesAndCycles>{{2, 3}}));
  EXPECT_FALSE(front.complete);
  EXPECT_EQ(front.proved_up_to_states, 2 + extra_states_explored);
}

TEST(Objective, ChoosesAPointOfTheFront) {
  const std::vector<std::pair<std::string, StatesAndCycles>> cases{{"states", {2, 2}},
                                                                   {"cycles", {3, 1}},
                                                                   {"2*states+cycles", {2, 2}},
                                                                   {"states + cycles", {2, 2}},
                                                                   {"3*cycles+2*states", {3, 1}}};
  for (const auto& [text, expected] : cases) {
    SynthesisOptions options = cycle_options();
    options.bounded.objective = parse_objective(text);
    const Outcome outcome = synthesize_minimal(trade_off_spec(), options, Budget());
    EXPECT_EQ(states_and_cycles(outcome), expected) << text;
    EXPECT_EQ(outcome.states_minimal, expected.first == 2) << text;
    EXPECT_TRUE(outcome.cycles_minimal && outcome.best_of_all) << text;
  }
}

TEST(Objective, RefusesAnythingElse) {
  for (const char* text : {"", "size", "2*states", "states+states", "0*states+cycles", "states+",
                           "*states+cycles", "states+cycles+1", "99999999999*states+cycles"}) {
    EXPECT_THROW(parse_objective(text), InputError) << text;
  }
}

TEST(BoundedExport, IsSatisfiableExactlyWithinTheFront) {
  for (const bool witness_forest : {false, true}) {
    for (std::size_t states = 1; states <= 3; ++states) {
      for (std::uint64_t cycles = 1; cycles <= 2; ++cycles) {
        const ExportedFormula exported =
            export_plain(trade_off_spec(), {states, cycles, witness_forest}, Budget());
        const auto solver = make_sat_solver();
        exported.cnf.copy_to(*solver, Budget());
        EXPECT_EQ(solver->solve(Budget()), states + cycles >= 4);
        EXPECT_EQ(std::count(exported.comments.begin(), exported.comments.end(), "1 edge(t0, t0)"),
                  1);
      }
    }
  }
}

}  // namespace
}  // namespace minsynth
