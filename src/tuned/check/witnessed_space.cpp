#include "tuned/check/witnessed_space.h"

#include <cstddef>
#include <optional>

#include "tuned/check/controlled_space.h"
#include "tuned/monitor/monitor.h"
#include "tuned/monitor/offences.h"
#include "tuned/rewrite/signal_order.h"
#include "tuned/support/diagrams.h"
#include "tuned/support/effort.h"

namespace minsynth {
namespace {

using Wires = WitnessedSpace::Wires;

Wires add_circuit_and_witnesses(const Controller& controller, Registers& registers) {
  const Circuit& circuit = *controller.circuit;
  Wires wires;
  std::vector<std::optional<Wire>> twins(circuit.latch_count());
  for (const auto& [witness, signals, first_latch] : controller.testimonies) {
    const WireMap image = registers.adopt(witness->registers, signals, {witness->invariant});
    wires.invariants.push_back(image(witness->invariant));
    wires.turns.push_back(image(witness->turn));
    for (const Wire event : witness->overlooked) wires.overlooked.insert(image(event));
    for (const Wire source : witness->order) wires.order.push_back(image(source));
    for (std::size_t number = 0; number < witness->twins.size(); ++number) {
      const Wire twin = image(witness->twins[number]);
      if (registers.is_latch(twin)) twins.at(first_latch + number) = twin;
    }
  }
  WireMap image(circuit.logic);
  for (std::size_t input = 0; input < circuit.input_count(); ++input)
    image.set(Aig::source(input).node(), Aig::source(controller.signals.inputs()[input].index()));
  for (std::size_t latch = 0; latch < twins.size(); ++latch)
    image.set(circuit.latch(latch).node(), twins[latch] ? *twins[latch] : registers.add_latch());
  for (const AigNode node : circuit.logic.nodes()) {
    if (circuit.logic.is_gate(node)) image.copy_gate(node, registers.logic);
  }
  wires.outputs = image(circuit.outputs);
  for (std::size_t latch = 0; latch < twins.size(); ++latch) {
    const Wire computed = image(circuit.next[latch]);
    Wire& stored = registers.latch_of(image(circuit.latch(latch))).next;
    if (twins[latch]) {
      wires.disagreements.push_back(registers.logic.choose(computed, !stored, stored));
    } else {
      stored = computed;
    }
  }
  return wires;
}

/// It implies the specification.
Formula add_condition(const Wires& wires, const Specification& spec, Registers& registers,
                      FormulaStore& conditions, const Budget& budget) {
  const Formula exact =
      add_monitor(spec.formula, observers_of(spec), registers, conditions, budget);
  return wires.overlooked.empty() ? exact : harder_condition(exact, wires.overlooked, registers);
}

/// That of the witnesses, and then the signals that they do not read.
std::vector<std::size_t> order_for(const Wires& wires, const Specification& spec,
                                   Formula acceptance, const Registers& registers,
                                   const Budget& budget) {
  std::vector<std::size_t> order;
  std::vector<bool> is_placed(registers.source_count());
  const auto place = [&](std::size_t source) {
    if (source >= is_placed.size() || is_placed[source]) return;
    is_placed[source] = true;
    order.push_back(source);
  };
  for (const Wire source : wires.order) place(Aig::source_number(source.node()));
  for (const SignalId signal : signal_order(spec)) place(signal.index());
  for (const SignalId signal : spec.signals.ids()) place(signal.index());
  order = source_order(registers, order, budget);
  if (wires.overlooked.empty()) return order;
  std::vector<Wire> read = wires.invariants;
  for (const std::vector<Wire>& more : {wires.outputs, wires.disagreements, wires.order})
    read.insert(read.end(), more.begin(), more.end());
  return needed_sources(order, acceptance, read, registers, budget);
}

}  // namespace

WitnessedSpace::WitnessedSpace(const Controller& controller, const Specification& spec,
                               const Budget& budget)
    : registers(controller.signals.size()),
      wires(add_circuit_and_witnesses(controller, registers)),
      witnessed_latches(registers.latches.size()),
      acceptance(add_condition(wires, spec, registers, conditions, budget)),
      space(registers, order_for(wires, spec, acceptance, registers, budget), budget) {
  // The solver has not seen an output that was fixed beforehand, and the latches agree only if the
  // monitor does not see it either.
  for (std::size_t port = 0; port < wires.outputs.size(); ++port) {
    const Wire output = wires.outputs[port];
    if (!output.is_constant()) continue;
    space.values[controller.signals.outputs()[port].index()] =
        space.dds.constant(output.is_negated());
  }
  space.connect_latches();
  if (registers.latches.size() > witnessed_latches) merge_equal_latches(space, definitions);
  run_briefly(space.dds, effort::anchoring_the_order, [&] {
    for (const Dd& invariant : space.functions_of(wires.invariants))
      anchors_.push_back(space.edges_into()(invariant));
  });
  define_outputs(controller.signals);
}

/// The gates after an output read its variable, which keeps their diagrams small.
void WitnessedSpace::define_outputs(const Signals& signals) {
  const auto value_of = [&](std::size_t port) {
    return space.values[signals.outputs()[port].index()];
  };
  HashMap<AigNode, std::size_t> port_at;
  for (std::size_t port = 0; port < wires.outputs.size(); ++port)
    port_at.emplace(wires.outputs[port].node(), port);
  const auto cut = [&](AigNode node, Dd& function) {
    const auto port = port_at.find(node);
    if (port == port_at.end()) return;
    const Dd output = value_of(port->second);
    const Dd stand_in = wires.outputs[port->second].is_negated() ? !output : output;
    definitions.push_back(iff(stand_in, function));
    function = stand_in;
  };
  std::vector<Wire> roots = wires.outputs;
  roots.insert(roots.end(), wires.disagreements.begin(), wires.disagreements.end());
  const std::vector<Dd> functions = space.functions_of(roots, cut);
  for (std::size_t root = 0; root < roots.size(); ++root) {
    if (root < wires.outputs.size()) {
      definitions.push_back(iff(value_of(root), functions[root]));
    } else {
      disagreements.push_back(functions[root]);
    }
  }
}

}  // namespace minsynth
