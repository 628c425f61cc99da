#include <gtest/gtest.h>

#include <map>

#include "core/check/product.h"
#include "platform/shares.h"
#include "support/parse.h"
#include "support/random_formula.h"
#include "support/sample_machines.h"
#include "tuned/automata/translate.h"
#include "tuned/circuit/exact.h"
#include "tuned/circuit/unfold.h"
#include "tuned/engine/synthesize.h"

namespace minsynth {
namespace {

/// Every circuit with one output up to a size, wasteful ones too. It shares no code with the
/// search: a wire is a number as in AIGER, and its value a truth table over inputs and latches.
class AllTinyCircuits {
 public:
  struct Behaviour {
    std::size_t size;
    Machine machine;
  };

  AllTinyCircuits(const Signals& signals, Semantics semantics, std::size_t max_size)
      : signals_(signals), semantics_(semantics), inputs_(signals.inputs().size()) {
    for (size_ = 0; size_ <= max_size; ++size_) {
      for (latches_ = 0; latches_ <= size_; ++latches_) {
        wires_ = {{0, false}, {~0U, false}};
        for (std::size_t source = 0; source < inputs_ + latches_; ++source) {
          unsigned table = 0;
          for (unsigned row = 0; row < 32; ++row) table |= (row >> source & 1U) << row;
          add_wire(table, source < inputs_);
        }
        choose_gates(size_ - latches_);
      }
    }
  }

  /// The size of the smallest one that satisfies `formula`.
  std::optional<std::size_t> least_size(Formula formula) const {
    const auto bdds = std::make_shared<BddManager>(signals_.size(), signals_.inputs(), Budget());
    const BuchiAutomaton violations = translate(!formula, bdds);
    for (const auto& [size, machine] : behaviours_) {
      if (annotate(product_of(machine, violations, Budget()), Budget())) return size;
    }
    return std::nullopt;
  }

 private:
  struct TableWire {
    unsigned table;
    bool reads_input;
  };

  void add_wire(unsigned table, bool reads_input) {
    wires_.push_back({table, reads_input});
    wires_.push_back({~table, reads_input});
  }

  void choose_gates(std::size_t count) {
    if (count == 0) return choose_roots();
    const std::size_t known = wires_.size();
    for (std::size_t a = 0; a < known; ++a) {
      for (std::size_t b = 0; b <= a; ++b) {
        add_wire(wires_[a].table & wires_[b].table, wires_[a].reads_input || wires_[b].reads_input);
        choose_gates(count - 1);
        wires_.resize(known);
      }
    }
  }

  /// The output, and then the next values.
  void choose_roots() {
    if (roots_.size() > latches_) return note_behaviour();
    for (const auto [table, reads_input] : wires_) {
      if (roots_.empty() && reads_input && semantics_ == Semantics::moore) continue;
      roots_.push_back(table);
      choose_roots();
      roots_.pop_back();
    }
  }

  void note_behaviour() {
    const std::size_t letters = std::size_t{1} << inputs_;
    std::string states(1, 0);
    std::string steps;  // for each state and letter: twice the successor, plus the output
    for (std::size_t row = 0; row < states.size() * letters; ++row) {
      const std::size_t at =
          static_cast<std::size_t>(states[row / letters]) * letters + row % letters;
      unsigned next = 0;
      for (std::size_t bit = 0; bit < latches_; ++bit) next |= (roots_[bit + 1] >> at & 1U) << bit;
      if (states.find(static_cast<char>(next)) == std::string::npos)
        states += static_cast<char>(next);
      steps += static_cast<char>(2 * states.find(static_cast<char>(next)) + (roots_[0] >> at & 1U));
    }
    if (!seen_.insert(steps).second) return;
    Machine machine = empty_machine(signals_, {}, states.size(), Budget());
    for (std::size_t row = 0; row < steps.size(); ++row) {
      Bdd label = machine.bdds->literal(signals_.outputs()[0], steps[row] % 2 == 1);
      for (std::size_t input = 0; input < inputs_; ++input) {
        label &= machine.bdds->literal(SignalId(input), (row >> input & 1U) != 0);
      }
      machine.connect(StateId(row / letters), label,
                      StateId(static_cast<std::size_t>(steps[row] / 2)));
    }
    behaviours_.push_back({size_, std::move(machine)});
  }

  Signals signals_;
  Semantics semantics_;
  std::size_t inputs_;
  std::size_t size_ = 0;
  std::size_t latches_ = 0;
  std::vector<TableWire> wires_;
  std::vector<unsigned> roots_;
  std::set<std::string> seen_;
  std::vector<Behaviour> behaviours_;
};

Outcome with_fewest_gates(const Specification& spec, Work allowance) {
  SynthesisOptions options;
  options.bounded.objective.kind = Objective::Kind::gates;
  return synthesize(spec, options, Share(Budget(), allowance));
}

/// By the core's model checker, which the search does not use.
bool circuit_satisfies(const Outcome& outcome, const Specification& spec) {
  const Controller alone{spec.signals, {}, outcome.circuit};
  return satisfies(flatten(listed(alone, Budget()), Budget()), spec, Budget());
}

/// Most random formulas are met by a constant or by nothing, so these tie the output to the inputs.
Formula demanding_formula(const Specification& spec, RandomLtl& of_inputs, RandomLtl& of_all) {
  const Formula output = spec.store->signal(spec.signals.outputs()[0]);
  const Formula cause = of_inputs.formula(1 + of_inputs.below(6));
  const Formula extra = of_all.formula(2 + of_all.below(5));
  switch (of_all.below(4)) {
    case 0:
      return iff(always(eventually(output)), cause);
    case 1:
      return always(iff(next(output), extra));
    case 2:
      return iff(eventually(output), cause) & extra;
    default:
      return always(iff(next(next(of_all.below(2) == 0 ? output : next(output))), cause));
  }
}

TEST(FewestGates, AgreesWithAnEnumerationOfAllCircuits) {
  std::map<std::size_t, int> minima;
  for (const Semantics semantics : {Semantics::mealy, Semantics::moore}) {
    for (const std::size_t inputs : {1U, 2U}) {
      Specification spec = spec_of("true", inputs == 1 ? "a" : "a,b", "o");
      spec.semantics = semantics;
      const std::size_t max_size = 4 - inputs;
      const AllTinyCircuits all(spec.signals, semantics, max_size);
      RandomLtl of_inputs(*spec.store, inputs, 1);
      RandomLtl of_all(*spec.store, inputs + 1, 2);
      for (int round = 0; round < 100; ++round) {
        spec.formula = demanding_formula(spec, of_inputs, of_all);
        const std::optional<std::size_t> least = all.least_size(spec.formula);
        const Outcome outcome = with_fewest_gates(spec, least ? 10'000'000 : 150'000);
        if (!least) {
          EXPECT_TRUE(!outcome.circuit || outcome.circuit->size() > max_size) << round;
          continue;
        }
        ASSERT_TRUE(outcome.gates_minimal) << round;
        ASSERT_EQ(outcome.circuit->size(), *least) << round;
        ASSERT_TRUE(circuit_satisfies(outcome, spec)) << round;
        ++minima[*least];
      }
    }
  }
  for (const std::size_t size : {0U, 1U, 2U, 3U}) EXPECT_GE(minima[size], 3) << size;
}

/// Local search finds these minima first, which would hide a refutation of one size too many.
TEST(FewestGates, TheSolverFindsEachShapeThatExistsAndNoOther) {
  struct Case {
    const char* formula;
    Semantics semantics;
    std::size_t latches;
    std::size_t gates;
  };
  for (const auto& [formula, semantics, latches, gates] :
       {Case{"G (o <-> (a xor b))", Semantics::mealy, 0, 3},
        Case{"G (X o <-> a & b)", Semantics::moore, 1, 1},
        Case{"G (X X o <-> a)", Semantics::mealy, 2, 0},
        Case{"G F a <-> G F o", Semantics::mealy, 0, 0},
        Case{"G F a <-> G F o", Semantics::moore, 1, 0},
        Case{"F a <-> G F o", Semantics::mealy, 1, 1}}) {
    Specification spec = spec_of(formula, "a,b", "o");
    spec.semantics = semantics;
    const auto check = [](const Circuit& circuit, const Specification& wanted,
                          const Budget& budget) {
      const Controller alone{wanted.signals, {}, std::make_shared<Circuit>(circuit)};
      const Machine machine = flatten(listed(alone, budget), budget);
      return find_counterexample(
          product_of(machine, translate(!wanted.formula, machine.bdds), budget), budget);
    };
    Referee referee(spec, check, Budget());
    for (std::size_t size = 0; size <= latches + gates; ++size) {
      for (std::size_t used = 0; used <= size; ++used) {
        const bool exists = circuit_of_shape(used, size - used, referee, Budget()).has_value();
        EXPECT_EQ(exists, used == latches && size == latches + gates) << formula << size << used;
      }
    }
  }
}

TEST(FewestGates, ALimitLeavesACorrectCircuitAndNoClaim) {
  const Specification spec =
      spec_of("G F a & G F b & G F c & G F d & G F e <-> G F o", "a,b,c,d,e", "o");
  std::size_t previous = SIZE_MAX;
  for (const Work allowance : {1'500'000U, 12'000'000U}) {
    const Outcome outcome = with_fewest_gates(spec, allowance);
    ASSERT_TRUE(outcome.circuit);
    EXPECT_TRUE(circuit_satisfies(outcome, spec));
    EXPECT_FALSE(outcome.gates_minimal);
    EXPECT_LT(outcome.gates_at_least, outcome.circuit->size());
    EXPECT_NE(outcome.note, "");
    EXPECT_LE(outcome.circuit->size(), previous);
    previous = outcome.circuit->size();
  }
  EXPECT_LE(previous, 20U);
}

TEST(FewestGates, AnOutputThatNothingConstrainsStaysAtZero) {
  const Specification spec = spec_of("F a & G F b <-> G F o", "a,b", "o,idle");
  const Outcome outcome = with_fewest_gates(spec, 20'000'000);
  EXPECT_TRUE(outcome.gates_minimal);
  EXPECT_EQ(outcome.circuit->outputs[1], Wire::constant(false));
}

}  // namespace
}  // namespace minsynth
