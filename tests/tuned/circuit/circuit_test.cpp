#include "tuned/circuit/circuit.h"

#include <gtest/gtest.h>

#include "support/sample_machines.h"
#include "tuned/circuit/build.h"
#include "tuned/circuit/decomposition.h"
#include "tuned/circuit/factoring.h"
#include "tuned/circuit/relation.h"
#include "tuned/circuit/unfold.h"
#include "tuned/circuit/wire_functions.h"

namespace minsynth {
namespace {

/// The values of all nodes, gate by gate.
IdVector<AigNode, bool> node_values(const Aig& logic, const std::vector<bool>& sources) {
  IdVector<AigNode, bool> values;
  values.add(false);
  for (const bool source : sources) values.add(source);
  while (values.size() < logic.node_count()) {
    const auto [left, right] = logic.gate(AigNode(values.size()));
    values.add(values[left.node()] != left.is_negated() &&
               values[right.node()] != right.is_negated());
  }
  return values;
}

/// The circuit's machine, by running it on every input letter. The inputs are the first signals.
Machine machine_by_running(const Circuit& circuit, const Signals& signals) {
  Machine machine = empty_machine(signals, {}, 0, Budget());
  Numbering<StateId, std::vector<bool>> states;
  states.number(std::vector<bool>(circuit.latch_count()));
  while (machine.size() < states.size()) {
    const StateId state = machine.transitions.add();
    for (std::size_t bits = 0; bits < std::size_t{1} << circuit.input_count(); ++bits) {
      Letter letter = letter_from_bits(circuit.input_count(), bits);
      std::vector<bool> sources(letter.begin(), letter.end());
      sources.insert(sources.end(), states[state].begin(), states[state].end());
      const auto values = node_values(circuit.logic, sources);
      for (const Wire wire : circuit.outputs) letter.add(values[wire.node()] != wire.is_negated());
      std::vector<bool> next;
      next.reserve(circuit.latch_count());
      for (const Wire wire : circuit.next) next.push_back(values[wire.node()] != wire.is_negated());
      Bdd label = machine.bdds->constant(true);
      for (const SignalId signal : signals.ids())
        label &= machine.bdds->literal(signal, letter[signal]);
      machine.connect(state, label, states.number(next));
    }
  }
  return machine;
}

bool outputs_see_inputs(const Circuit& circuit) {
  const auto cone = circuit.logic.cone_of(circuit.outputs);
  for (std::size_t input = 0; input < circuit.input_count(); ++input) {
    if (cone[Aig::source(input).node()]) return true;
  }
  return false;
}

Bdd function_of_wire(const Aig& logic, Wire wire, BddManager& bdds) {
  WireFunctions functions(logic);
  functions.restart(bdds, [&](std::size_t source) { return bdds.literal(SignalId(source)); });
  return functions(wire);
}

std::vector<SignalId> all_ports_of(const Signals& signals) {
  std::vector<SignalId> ports;
  for (const SignalId signal : signals.ids()) ports.push_back(signal);
  return ports;
}

/// Its circuits have the ports of `machine.signals`, whether or not the labels mention them.
CircuitPart part_over_all_signals(const Machine& machine, Semantics semantics) {
  CircuitPart part = circuit_part(machine, semantics, Budget());
  part.signals = all_ports_of(machine.signals);
  part.inputs = machine.signals.inputs();
  part.outputs = machine.signals.outputs();
  return part;
}

/// Inputs first; both have as many as `signals` says.
Circuit random_circuit(SampleMachines& random, const Signals& signals, std::size_t latches) {
  Circuit circuit{Aig(signals.inputs().size() + latches), {}, {}};
  const auto any_wire = [&] {
    const Wire wire(AigNode(random.below(circuit.logic.node_count())));
    return wire.negated_if(random.below(2) == 0);
  };
  for (std::size_t gates = random.below(12); gates > 0; --gates) {
    const Wire left = any_wire();
    circuit.logic.both(left, any_wire());
  }
  while (circuit.outputs.size() < signals.outputs().size()) circuit.outputs.push_back(any_wire());
  while (circuit.next.size() < latches) circuit.next.push_back(any_wire());
  return circuit;
}

TEST(Aig, RewritingKeepsTheFunction) {
  SampleMachines random(1);
  for (int round = 0; round < 300; ++round) {
    BddManager bdds(3, {}, Budget());
    Aig logic(3);
    std::vector<std::pair<Wire, Bdd>> made{{Wire::constant(true), bdds.constant(true)}};
    for (std::size_t n = 0; n < 3; ++n)
      made.emplace_back(Aig::source(n), bdds.literal(SignalId(n)));
    const auto any = [&] {
      const auto [wire, function] = made[random.below(made.size())];
      return random.below(2) == 0 ? std::pair(wire, function) : std::pair(!wire, !function);
    };
    for (int step = 0; step < 25; ++step) {
      const auto [a, f] = any();
      const auto [b, g] = any();
      made.emplace_back(logic.both(a, b), f & g);
      ASSERT_EQ(function_of_wire(logic, made.back().first, bdds), f & g);
    }
  }
}

TEST(Aig, MakesNoGateTwiceAndNoneInVain) {
  Aig logic(2);
  const Wire a = Aig::source(0);
  const Wire b = Aig::source(1);
  const Wire both = logic.both(a, b);
  EXPECT_EQ(logic.both(b, a), both);
  EXPECT_EQ(logic.both(both, a), both);
  EXPECT_EQ(logic.both(both, !b), Wire::constant(false));
  EXPECT_EQ(logic.either(both, a), a);
  EXPECT_EQ(logic.gate_count(), 1U);
  EXPECT_EQ(logic.either(both, logic.both(a, !b)), a);
}

TEST(Decomposition, EachSplitIsAnEquationOverEarlierOnes) {
  SampleMachines random(2);
  const Signals signals = numbered_signals(7, 0);
  BddManager bdds(7, {}, Budget());
  Decomposition decomposition;
  std::set<BddNodeId> defined;
  for (int round = 0; round < 200; ++round) {
    const Bdd f = random.function(bdds, signals.inputs(), 1 + random.below(6));
    for (const Split& split : decomposition.add(round % 2 == 0 ? f : !f)) {
      for (const Bdd operand : split.operands()) ASSERT_EQ(defined.count(operand.id()), 1U);
      ASSERT_TRUE(defined.insert(split.function.id()).second);
      const Bdd top = bdds.literal(split.function.variable());
      const auto [kind, function, first, second] = split;
      EXPECT_TRUE(kind != Split::Kind::literal || function == top || function == !top);
      EXPECT_TRUE(kind != Split::Kind::negation || function == !first);
      EXPECT_TRUE(kind != Split::Kind::conjunction || function == (first & second));
      EXPECT_TRUE(kind != Split::Kind::disjunction || function == (first | second));
      EXPECT_TRUE(kind != Split::Kind::choice || function == ite(top, second, first));
    }
  }
}

TEST(Factoring, KeepsTheFunctionAndFindsProductsOfSums) {
  SampleMachines random(3);
  const Signals signals = numbered_signals(6, 0);
  BddManager bdds(6, signals.inputs(), Budget());
  for (int round = 0; round < 200; ++round) {
    const Bdd f = random.function(bdds, signals.inputs(), random.below(10));
    Aig logic(6);
    const Wire wire = add_factored(logic, cover(f, f), Budget());
    ASSERT_EQ(function_of_wire(logic, wire, bdds), f);
  }
  const auto x = [&](std::size_t n) { return bdds.literal(SignalId(n)); };
  const Bdd product = (x(0) | x(3)) & (x(1) | x(4)) & (x(2) | x(5));
  Aig logic(6);
  add_factored(logic, cover(product, product), Budget());
  EXPECT_EQ(logic.gate_count(), 5U);
}

TEST(BuildCircuit, StaysWithinTheMachineWithAndWithoutSearch) {
  SampleMachines random(4);
  CircuitOptions plainly;
  plainly.search = false;
  for (int round = 0; round < 150; ++round) {
    const Signals signals = numbered_signals(random.below(4), 2);
    const Semantics semantics = round % 3 == 0 ? Semantics::moore : Semantics::mealy;
    const Machine machine =
        random.machine(signals, signals.outputs(), 1 + random.below(7), semantics);
    const Circuit plain = build_circuit(as_controller(machine), semantics, Budget(), plainly);
    const Circuit small = build_circuit(as_controller(machine), semantics, Budget());
    EXPECT_LE(small.size(), plain.size());
    for (const Circuit* circuit : {&plain, &small}) {
      ASSERT_TRUE(allows_all_words_of(machine, machine_by_running(*circuit, signals))) << round;
      EXPECT_FALSE(semantics == Semantics::moore && outputs_see_inputs(*circuit)) << round;
    }
  }
}

TEST(BuildCircuit, EveryRecipeIsCorrect) {
  SampleMachines random(5);
  const Signals signals = numbered_signals(2, 2);
  for (int round = 0; round < 24; ++round) {
    const Semantics semantics = round % 2 == 0 ? Semantics::moore : Semantics::mealy;
    const Machine machine =
        random.machine(signals, signals.outputs(), 4 + random.below(6), semantics);
    const CircuitPart part = part_over_all_signals(machine, semantics);
    for (const StateCodes& codes : promising_codes(part, Budget())) {
      EXPECT_EQ(codes.of[Machine::initial], 0U);
      EXPECT_EQ(std::set<StateCode>(codes.of.begin(), codes.of.end()).size(), part.size());
      const auto style = static_cast<LogicStyle>(random.below(3));
      const Circuit circuit =
          circuit_within(part, codes, style, static_cast<EarlierRoots>(random.below(2)), Budget());
      EXPECT_TRUE(allows_all_words_of(machine, machine_by_running(circuit, signals)));
      EXPECT_FALSE(semantics == Semantics::moore && outputs_see_inputs(circuit));
    }
  }
}

TEST(VerifyCircuit, PassesNoDamagedCircuitThatLeavesTheMachine) {
  SampleMachines random(9);
  const Signals signals = numbered_signals(2, 2);
  int refused = 0;
  for (int round = 0; round < 200; ++round) {
    const Machine machine =
        random.machine(signals, signals.outputs(), 1 + random.below(5), Semantics::mealy);
    const CircuitPart part = part_over_all_signals(machine, Semantics::mealy);
    Circuit circuit = circuit_within(part, binary_codes(part), LogicStyle::multiplexers,
                                     EarlierRoots::hidden, Budget());
    ASSERT_NO_THROW(verify_circuit(circuit, part, binary_codes(part)));
    std::vector<Wire>& roots =
        circuit.next.empty() || round % 2 == 0 ? circuit.outputs : circuit.next;
    const Wire stray(AigNode(random.below(circuit.logic.node_count())));
    roots[random.below(roots.size())] = stray;
    try {
      verify_circuit(circuit, part, binary_codes(part));
      EXPECT_TRUE(allows_all_words_of(machine, machine_by_running(circuit, signals)));
    } catch (const SelfCheckFailed&) {
      ++refused;
    }
  }
  EXPECT_GT(refused, 50);
}

TEST(BuildCircuit, JoinsPartsAndLeavesUndrivenOutputsAtZero) {
  SampleMachines random(6);
  const Signals signals = numbered_signals(2, 3);
  for (int round = 0; round < 30; ++round) {
    Controller controller{signals, {}};
    for (const std::size_t output : {2U, 0U}) {
      controller.parts.push_back(random.machine(signals, {signals.outputs()[output]},
                                                1 + random.below(4), Semantics::mealy));
    }
    const Circuit circuit = build_circuit(controller, Semantics::mealy, Budget());
    EXPECT_EQ(circuit.outputs[1], Wire::constant(false));
    EXPECT_TRUE(
        allows_all_words_of(flatten(controller, Budget()), machine_by_running(circuit, signals)));
  }
}

TEST(BuildCircuit, NeverBuildsTheProduct) {
  EXPECT_EQ(build_circuit(repeaters(500, false), Semantics::mealy, Budget()).size(), 0U);
  const Controller delays = repeaters(64, true);
  const Circuit circuit = build_circuit(delays, Semantics::moore, Budget());
  EXPECT_EQ(circuit.latch_count(), 64U);
  EXPECT_EQ(circuit.logic.gate_count(), 0U);
  const Controller back = unfold(circuit, delays.signals, all_ports_of(delays.signals), Budget());
  ASSERT_EQ(back.parts.size(), 64U);
  for (const Machine& part : back.parts) EXPECT_EQ(part.size(), 2U);
}

TEST(BuildCircuit, CodesStatesByWhatTheyRemember) {
  const Machine product = flatten(repeaters(6, true), Budget());
  ASSERT_EQ(product.size(), 64U);
  EXPECT_EQ(build_circuit(as_controller(product), Semantics::mealy, Budget()).size(), 6U);

  // The output repeats the input of five steps ago; the states are numbered awkwardly.
  Machine line = empty_machine(numbered_signals(1, 1), {}, 32, Budget());
  const auto state_of = [](std::size_t history) { return StateId(history * 13 % 32); };
  for (std::size_t history = 0; history < 32; ++history) {
    for (const std::size_t input : {0U, 1U}) {
      const Bdd label = line.bdds->literal(SignalId(0), input == 1);
      line.connect(state_of(history), label & line.bdds->literal(SignalId(1), history >= 16),
                   state_of((2 * history + input) % 32));
    }
  }
  EXPECT_EQ(build_circuit(as_controller(line), Semantics::mealy, Budget()).size(), 5U);
}

TEST(BuildCircuit, NeedsNoLatchForAStateThatAllowsEverything) {
  Machine machine = empty_machine(numbered_signals(1, 1), {}, 2, Budget());
  const Bdd input = machine.bdds->literal(SignalId(0));
  machine.connect(StateId(0), input, StateId(1));
  machine.connect(StateId(0), machine.bdds->literal(SignalId(1)) - input, StateId(0));
  machine.connect(StateId(1), machine.bdds->constant(true), StateId(1));
  EXPECT_EQ(build_circuit(as_controller(machine), Semantics::mealy, Budget()).size(), 0U);
}

TEST(BuildCircuit, RefusesMachinesThatHaveNone) {
  EXPECT_THROW(build_circuit(repeaters(1, false), Semantics::moore, Budget()), InputError);
  Controller incomplete = repeaters(1, true);
  incomplete.parts[0].transitions[StateId(1)].pop_back();
  EXPECT_THROW(build_circuit(incomplete, Semantics::mealy, Budget()), InputError);
}

TEST(Circuit, SweepingAndUnfoldingKeepTheBehaviour) {
  SampleMachines random(7);
  const Signals signals = numbered_signals(2, 2);
  std::size_t swept_latches = 0;
  for (int round = 0; round < 400; ++round) {
    const Circuit circuit = random_circuit(random, signals, random.below(5));
    const Machine expected = machine_by_running(circuit, signals);
    const Circuit smaller = swept(circuit, Budget());
    swept_latches += circuit.latch_count() - smaller.latch_count();
    EXPECT_TRUE(allows_all_words_of(expected, machine_by_running(smaller, signals)));
    const Machine unfolded =
        flatten(unfold(circuit, signals, all_ports_of(signals), Budget()), Budget());
    EXPECT_TRUE(allows_all_words_of(expected, unfolded));
    EXPECT_TRUE(allows_all_words_of(unfolded, expected));
  }
  EXPECT_GT(swept_latches, 0U);
}

}  // namespace
}  // namespace minsynth
