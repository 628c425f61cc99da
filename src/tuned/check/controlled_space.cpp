#include "tuned/check/controlled_space.h"

#include <algorithm>
#include <cstddef>
#include <utility>
#include <vector>

#include "tuned/circuit/circuit.h"
#include "tuned/circuit/state_codes.h"
#include "tuned/monitor/monitor.h"
#include "tuned/rewrite/signal_order.h"

namespace minsynth {
namespace {

using StateLatches = ControlledSpace::StateLatches;

/// Copies `circuit` into `registers`, and returns its outputs. A monitor that keeps exact time will
/// not build its shift registers again.
std::vector<Wire> add_circuit(const Circuit& circuit, const Signals& signals, Time time,
                              Registers& registers) {
  WireMap image(circuit.logic);
  for (std::size_t source = 0; source < circuit.logic.source_count(); ++source) {
    const bool is_input = source < circuit.input_count();
    image.set(Aig::source(source).node(),
              is_input ? Aig::source(signals.inputs()[source].index()) : registers.add_latch());
  }
  for (const AigNode node : circuit.logic.nodes()) {
    if (circuit.logic.is_gate(node)) image.copy_gate(node, registers.logic);
  }
  for (std::size_t latch = 0; latch < circuit.latch_count(); ++latch) {
    registers.latch_of(image(circuit.latch(latch))).next = image(circuit.next[latch]);
    if (time == Time::exact) registers.share(image(circuit.latch(latch)));
  }
  return image(circuit.outputs);
}

std::size_t state_bits_of(const Controller& controller) {
  std::size_t bits = 0;
  for (const Machine& part : controller.parts) bits += bits_for(part.size());
  return bits;
}

/// The free signals are those of `registers` after the real ones.
std::vector<StateLatches> add_machines(const Controller& controller, Registers& registers) {
  std::vector<StateLatches> result;
  std::size_t free_signal = controller.signals.size();
  for (const Machine& part : controller.parts) {
    StateLatches& latches = result.emplace_back();
    while (latches.present.size() < bits_for(part.size())) {
      latches.chosen.push_back(Aig::source(free_signal++));
      latches.present.push_back(registers.add_latch());
      registers.latches.back().next = latches.chosen.back();
    }
  }
  return result;
}

/// The edges that are transitions of `machine`.
Dd relation_of(const Machine& machine, const StateLatches& latches, StateSpace& space) {
  const auto holding = [&](const std::vector<Wire>& bits, StateId state) {
    Dd cube = space.dds.constant(true);
    for (std::size_t bit = 0; bit < bits.size(); ++bit) {
      const Dd& value = space.values[Aig::source_number(bits[bit].node())];
      cube = cube & ((state.index() >> bit) % 2 == 1 ? value : !value);
    }
    return cube;
  };
  HashMap<Bdd, Dd> copies;
  Dd relation = space.dds.constant(false);
  for (const StateId state : machine.states()) {
    Dd moves = space.dds.constant(false);
    for (const auto& [label, target] : machine.transitions[state]) {
      const Dd letters = transferred(label, space.values, copies, space.dds);
      moves = moves | (holding(latches.chosen, target) & letters);
    }
    relation = relation | (holding(latches.present, state) & moves);
  }
  return relation;
}

/// The free signals, the order that came with a circuit, the formula's signals, and the rest. The
/// latches of the circuit are the sources just before `end_of_circuit`.
std::vector<std::size_t> suggested_order(const Controller& controller, const Specification& spec,
                                         std::size_t end_of_circuit, bool is_itemized) {
  const std::size_t signal_count = controller.signals.size();
  const std::size_t latch_count = controller.circuit ? controller.circuit->latch_count() : 0;
  const std::size_t first_latch = end_of_circuit - latch_count;
  std::vector<bool> is_placed(signal_count + latch_count);
  std::vector<std::size_t> order;
  const auto place = [&](std::size_t number) {
    if (number >= is_placed.size() || is_placed[number]) return;
    is_placed[number] = true;
    order.push_back(number < signal_count ? number : number - signal_count + first_latch);
  };
  while (order.size() < state_bits_of(controller)) order.push_back(signal_count + order.size());
  for (const std::size_t number : controller.variable_order) place(number);
  // Most of these will be merged with the monitor's. The others choose among goals.
  for (std::size_t latch = 0; is_itemized && latch < latch_count; ++latch)
    place(signal_count + latch);
  for (const SignalId signal : signal_order(spec)) place(signal.index());
  for (std::size_t signal = 0; signal < signal_count; ++signal) place(signal);
  return order;
}

/// Gives `space` the next values of all latches. An output with a large BDD keeps its variable,
/// which then stands for it in the gates that follow; the results define those variables.
std::vector<Dd> connect_outputs(StateSpace& space, Registers& registers, const Signals& signals,
                                const std::vector<Wire>& outputs, std::size_t end_of_circuit,
                                bool has_order) {
  constexpr std::size_t max_substituted_size = 12;
  HashMap<AigNode, std::size_t> port_at;
  for (std::size_t port = 0; port < outputs.size(); ++port) {
    port_at.emplace(outputs[port].node(), port);
  }
  std::vector<Dd> definitions;
  const auto cut = [&](AigNode node, Dd& function) {
    const auto port = port_at.find(node);
    if (port == port_at.end() || space.dds.size(function) <= max_substituted_size) return;
    const Dd& output = space.values[signals.outputs()[port->second].index()];
    const Dd stand_in = outputs[port->second].is_negated() ? !output : output;
    definitions.push_back(iff(stand_in, function));
    function = stand_in;
  };
  std::vector<Wire> of_circuit = outputs;
  std::vector<Wire> of_monitor;
  for (std::size_t latch = 0; latch < registers.latches.size(); ++latch) {
    (latch < end_of_circuit ? of_circuit : of_monitor).push_back(registers.latches[latch].next);
  }
  std::vector<Dd> functions = space.functions_of(of_circuit, cut);
  for (std::size_t port = 0; port < outputs.size(); ++port) {
    space.values[signals.outputs()[port].index()] = functions[port];
  }
  for (const Dd& function : space.functions_of(of_monitor)) functions.push_back(function);
  // A latch stands for its equals if it has the best place in the order: the monitor's counters,
  // whose bits are interleaved, and then the circuit's latches if it came with an order.
  const auto rank = [&](std::size_t latch) {
    if (registers.latches[latch].counter != 0) return 0;
    return (latch < end_of_circuit) == has_order ? 1 : 2;
  };
  for (const int turn : {0, 1, 2}) {
    for (std::size_t latch = 0; latch < registers.latches.size(); ++latch) {
      if (rank(latch) != turn || registers.latches[latch].stands_for) continue;
      space.latches.push_back(space.variable(registers.signal_count() + latch));
      space.next.push_back(functions[outputs.size() + latch]);
    }
  }
  return definitions;
}

Formula add_chosen_monitor(const Specification& spec, MonitorChoice choice, Registers& registers,
                           FormulaStore& conditions, const Budget& budget) {
  if (!choice.itemized)
    return add_monitor(spec.formula, observers_of(spec), registers, conditions, budget);
  ItemizedMonitor monitor(spec, *choice.itemized, Hurry::none, registers, budget);
  return conditions.import(monitor.acceptance());
}

}  // namespace

void merge_equal_latches(StateSpace& space, std::vector<Dd>& definitions) {
  const Dd zero = space.dds.constant(false);
  std::vector<Dd> stand_ins(space.latches.size(), zero);
  std::vector<Dd> next = space.next;
  for (std::vector<Dd> before; before != stand_ins;) {
    before = stand_ins;
    const DdSubstitution assuming(space.dds, space.latches, before);
    HashMap<std::pair<DdEdge, DdEdge>, Dd> classes{{{zero.edge(), zero.edge()}, zero}};
    for (std::size_t index = 0; index < next.size(); ++index) {
      space.dds.budget().spend(4);
      next[index] = assuming(space.next[index]);
      const std::pair key(before[index].edge(), next[index].edge());
      stand_ins[index] =
          classes.emplace(key, space.dds.literal(space.latches[index])).first->second;
    }
  }
  const DdSubstitution merged(space.dds, space.latches, stand_ins);
  for (Dd& value : space.values) value = merged(value);
  for (Dd& definition : definitions) definition = merged(definition);
  const std::vector<DdVariable> all = std::exchange(space.latches, {});
  space.next.clear();
  for (std::size_t index = 0; index < all.size(); ++index) {
    if (stand_ins[index] != space.dds.literal(all[index])) continue;
    space.latches.push_back(all[index]);
    space.next.push_back(next[index]);
  }
}

ControlledSpace::ControlledSpace(const Controller& controller, const Specification& spec,
                                 MonitorChoice choice, const Budget& budget)
    : registers(controller.signals.size() + state_bits_of(controller), choice.time,
                choice.itemized ? Readership::people : Readership::engines),
      machines(add_machines(controller, registers)),
      outputs(controller.circuit
                  ? add_circuit(*controller.circuit, controller.signals, choice.time, registers)
                  : std::vector<Wire>()),
      own_latch_count(registers.latches.size()),
      acceptance(add_chosen_monitor(spec, choice, registers, conditions, budget)),
      overflowed(atom_of(registers.finish(), conditions)),
      space(
          registers,
          source_order(registers,
                       suggested_order(controller, spec, registers.signal_count() + own_latch_count,
                                       choice.itemized.has_value()),
                       budget, choice.counters),
          budget) {
  for (std::size_t latch = 0; latch < registers.latches.size(); ++latch) {
    if (const std::optional<Wire> real = registers.latches[latch].stands_for)
      space.values[registers.signal_count() + latch] = space.functions_of({*real}).front();
  }
  const bool has_order = !controller.variable_order.empty();
  definitions =
      connect_outputs(space, registers, controller.signals, outputs, own_latch_count, has_order);
  for (std::size_t part = 0; part < machines.size(); ++part)
    definitions.push_back(relation_of(controller.parts[part], machines[part], space));
  const std::size_t all = space.latches.size();
  merge_equal_latches(space, definitions);
  merged = all - space.latches.size();
}

}  // namespace minsynth
