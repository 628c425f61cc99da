#include "tuned/check/model_check.h"

#include <gtest/gtest.h>

#include "core/automata/tableau.h"
#include "core/check/product.h"
#include "core/support/bdd_inspect.h"
#include "platform/shares.h"
#include "support/parse.h"
#include "support/random_formula.h"
#include "tuned/automata/translate.h"
#include "tuned/check/split.h"
#include "tuned/rewrite/simplify.h"

namespace minsynth {
namespace {

/// A complete machine that reads signals 0 and 1, and now and then leaves a choice.
Machine random_part(const Signals& signals, SignalId output, RandomLtl& random) {
  Machine machine = empty_machine(signals, {}, 1 + random.below(3), Budget());
  for (const StateId state : machine.states()) {
    const SignalId input(random.below(2));
    for (const bool value : {false, true}) {
      for (std::size_t choices = random.below(6) == 0 ? 2 : 1; choices > 0; --choices) {
        Bdd label = machine.bdds->literal(input, value);
        label &= machine.bdds->literal(output, random.below(2) == 0);
        machine.connect(state, label, StateId(random.below(machine.size())));
      }
    }
  }
  return machine;
}

bool is_computation_of(const Machine& machine, const Lasso& word,
                       const std::vector<StateId>& states) {
  for (std::size_t position = 0; position < word.size(); ++position) {
    const auto& transitions = machine.transitions[states[position]];
    const auto fits = [&](const Transition& t) {
      return t.target == states[word.after(position)] &&
             evaluate(t.label, word[position]).is_true();
    };
    if (std::none_of(transitions.begin(), transitions.end(), fits)) return false;
  }
  return states.front() == Machine::initial;
}

/// The paper's check, with its evidence for either answer confirmed.
bool passes_plain_check(const Machine& machine, Formula formula) {
  const auto bdds =
      std::make_shared<BddManager>(machine.signals.size(), std::vector<SignalId>(), Budget());
  const Product product =
      product_of(machine, buchi_automaton_of(!formula, machine.signals, bdds), Budget());
  const std::optional<Lasso> counterexample = find_counterexample(product, Budget());
  const std::optional<Annotation> annotation = annotate(product, Budget());
  EXPECT_NE(counterexample.has_value(), annotation.has_value());
  if (counterexample) {
    EXPECT_FALSE(holds(formula, *counterexample));
    EXPECT_FALSE(is_valid(Annotation(product.states.size(), 0), product));
  }
  return annotation && is_valid(*annotation, product);
}

/// Assumptions and guarantees, in one of the shapes that the checker takes apart.
Formula random_requirements(RandomLtl& random, FormulaStore& store, std::size_t shape) {
  const auto several = [&](std::size_t count) {
    std::vector<Formula> terms;
    while (terms.size() < count) terms.push_back(random.formula(2 + random.below(4)));
    return store.all_of(std::move(terms));
  };
  const Formula assumptions = several(3);
  const Formula guarantees = several(2);
  if (shape == 0) return implies(assumptions, guarantees);
  if (shape == 1) return !(assumptions & guarantees);
  if (shape == 2) return weak_until(guarantees, !assumptions);
  if (shape == 3) return !weak_until(guarantees, !assumptions);
  return random.formula(10);
}

TEST(ModelCheck, AgreesWithThePapersCheckOnRandomControllers) {
  const Specification base = spec_of("true", "a,b", "x,y,z");
  RandomLtl random(*base.store, 5, 6);
  std::size_t correct = 0;
  constexpr std::size_t rounds = 600;
  for (std::size_t round = 0; round < rounds; ++round) {
    Controller controller{base.signals, {}};
    for (const SignalId output : base.signals.outputs()) {
      if (random.below(8) != 0)
        controller.parts.push_back(random_part(base.signals, output, random));
    }
    const Formula formula = random_requirements(random, *base.store, round % 5);
    const std::optional<Fault> fault =
        model_check(controller, with_formula(base, formula), Budget());
    ASSERT_EQ(!fault, passes_plain_check(flatten(controller, Budget()), formula))
        << to_string(formula, base.signals);
    if (!fault) {
      ++correct;
      continue;
    }
    const auto& violation = std::get<Violation>(*fault);
    ASSERT_FALSE(holds(formula, violation.word));
    for (std::size_t part = 0; part < controller.parts.size(); ++part) {
      std::vector<StateId> states;
      for (const auto& all : violation.states) states.push_back(all[part]);
      ASSERT_TRUE(is_computation_of(controller.parts[part], violation.word, states));
    }
  }
  EXPECT_GT(correct, rounds / 10);
  EXPECT_LT(correct, rounds - rounds / 10);
}

TEST(ModelCheck, SplitsFormulasIntoEquivalentOnes) {
  const Specification spec = spec_of("true", "a,b,c", "");
  RandomLtl random(*spec.store, 3, 7);
  const auto is_unwieldy = [](Formula f) { return f.height() > 1; };
  for (std::size_t round = 0; round < 1500; ++round) {
    const Formula f = negation_normal_form(random.formula(4 + round % 9));
    const Op junction = round % 2 == 0 ? Op::conjunction : Op::disjunction;
    const std::vector<Formula> terms = split_into(junction, f, is_unwieldy, Budget());
    const Formula joined = spec.store->make(junction, terms);
    for (int trial = 0; trial < 6 && joined != f; ++trial) {
      const Lasso word = random.lasso();
      ASSERT_EQ(holds(joined, word), holds(f, word)) << to_string(f, spec.signals);
    }
  }
}

/// One state that allows the letters for which `label(a, x)` holds; a and x are signals 0 and 1.
template <class Label>
Machine memoryless_machine(const Signals& signals, Label label) {
  Machine machine = empty_machine(signals, {SignalId(0), SignalId(1)}, 1, Budget());
  const Bdd a = machine.bdds->literal(SignalId(0));
  machine.connect(StateId(0), label(a, machine.bdds->literal(SignalId(1))), StateId(0));
  return machine;
}

std::string verdict_on(const std::vector<Machine>& parts, const Specification& spec) {
  const std::optional<Fault> fault = model_check({spec.signals, parts}, spec, Budget());
  return fault ? describe(*fault, spec.signals) : "correct";
}

TEST(ModelCheck, NamesEachKindOfFault) {
  Specification spec = spec_of("G(a -> x)", "a", "x");
  const Machine copy = memoryless_machine(spec.signals, [](Bdd a, Bdd x) { return !(a ^ x); });
  const Machine partial = memoryless_machine(spec.signals, [](Bdd a, Bdd x) { return a & x; });
  const Machine lax = memoryless_machine(spec.signals, [](Bdd a, Bdd x) { return a | x; });
  EXPECT_EQ(verdict_on({copy}, spec), "correct");
  EXPECT_EQ(verdict_on({partial}, spec),
            "the machine is incomplete: state 0 has no transition for the input !a");
  EXPECT_EQ(verdict_on({copy, lax}, spec), "parts 0 and 1 both drive the output x");
  EXPECT_EQ(verdict_on({lax}, spec),
            "the specification is false on this computation:\n"
            "  step 0, state 0: a / !x\n"
            "  forever:\n"
            "    step 1, state 0: !a / x");
  spec.semantics = Semantics::moore;
  EXPECT_EQ(verdict_on({copy}, spec),
            "the machine is not a Moore machine: state 0 allows the output x on the input a, but "
            "not on !a");
}

TEST(ModelCheck, IgnoresUnreachableStates) {
  const Specification spec = spec_of("G x", "a", "x");
  Machine machine = memoryless_machine(spec.signals, [](Bdd, Bdd x) { return x; });
  machine.transitions.add();
  EXPECT_EQ(verdict_on({machine}, spec), "correct");
}

/// `count` parts, each of which writes its input one step later.
struct DelayBank {
  explicit DelayBank(std::size_t count) {
    std::vector<Signal> list;
    for (std::size_t i = 0; i < count; ++i) {
      list.push_back({"i" + std::to_string(i), Direction::input});
      list.push_back({"o" + std::to_string(i), Direction::output});
    }
    spec.signals = controller.signals = Signals(list);
    spec.store = std::make_shared<FormulaStore>();
    for (std::size_t i = 0; i < count; ++i) {
      ins.push_back(spec.store->signal(SignalId(2 * i)));
      outs.push_back(spec.store->signal(SignalId(2 * i + 1)));
      Machine part = empty_machine(spec.signals, {}, 2, Budget());
      for (const StateId state : part.states()) {
        const Bdd output = part.bdds->literal(outs[i].signal(), state == StateId(1));
        part.connect(state, output & part.bdds->literal(ins[i].signal(), false), StateId(0));
        part.connect(state, output & part.bdds->literal(ins[i].signal()), StateId(1));
      }
      controller.parts.push_back(part);
    }
  }

  bool satisfies(Formula formula) const {
    return !model_check(controller, with_formula(spec, formula), Share(Budget(), 20'000'000));
  }

  Specification spec;
  Controller controller;
  std::vector<Formula> ins;
  std::vector<Formula> outs;
};

/// A table of moves as one invariant, as generators write it. Its tableau lists the next letters.
TEST(ModelCheck, TurnsToBddsWhereTheTableauIsTooLarge) {
  constexpr int bits = 18;
  std::string inputs = "stop";
  std::string copies = "true";
  for (int bit = 0; bit < bits; ++bit) {
    const std::string name = "v" + std::to_string(bit);
    inputs += "," + name;
    copies += " & (" + name;
    copies += " <-> X !" + name + ")";
  }
  const Specification spec =
      spec_of("G(stop | (" + copies + ")) & F G !stop -> G F (x & v0)", inputs, "x");
  for (const bool x : {false, true}) {
    Machine machine = empty_machine(spec.signals, {}, 1, Budget());
    machine.connect(Machine::initial, machine.bdds->literal(spec.signals.find("x"), x),
                    Machine::initial);
    const auto fault = model_check(as_controller(machine), spec, Share(Budget(), 40'000'000));
    EXPECT_EQ(fault.has_value(), !x);
  }
}

TEST(ModelCheck, NeverMultipliesEightyPartsOrEightyAssumptions) {
  const DelayBank bank(80);
  std::vector<Formula> fair;
  std::vector<Formula> live;
  std::vector<Formula> delays;
  for (std::size_t i = 0; i < bank.ins.size(); ++i) {
    fair.push_back(always(eventually(bank.ins[i])));
    live.push_back(always(eventually(bank.outs[i])));
    delays.push_back(iff(bank.ins[i], next(bank.outs[i])));
  }
  FormulaStore& store = *bank.spec.store;
  const Formula guarantees = store.all_of(live);
  EXPECT_TRUE(bank.satisfies(always(implies(bank.ins[0], store.all_of(delays)))));
  EXPECT_TRUE(bank.satisfies(implies(store.all_of(fair), guarantees)));
  fair.pop_back();
  EXPECT_FALSE(bank.satisfies(implies(store.all_of(fair), guarantees)));
}

}  // namespace
}  // namespace minsynth
