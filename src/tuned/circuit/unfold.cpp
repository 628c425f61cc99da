#include "tuned/circuit/unfold.h"

#include <cstddef>
#include <memory>
#include <utility>

#include "tuned/circuit/wire_functions.h"
#include "tuned/support/partition.h"

namespace minsynth {
namespace {

/// The numbers of outputs and latches that belong together.
struct CircuitSlice {
  std::vector<std::size_t> outputs;
  std::vector<std::size_t> latches;
};

/// Some output depends on each latch of `circuit`. Only wires that depend on a latch link groups.
std::vector<CircuitSlice> independent_slices(const Circuit& circuit) {
  const Aig& logic = circuit.logic;
  Partition<AigNode> groups;
  IdVector<AigNode, bool> has_state(logic.node_count(), false);
  const auto link = [&](AigNode user, Wire used) {
    if (!has_state[used.node()]) return;
    has_state[user] = true;
    groups.join({user, used.node()});
  };
  for (std::size_t latch = 0; latch < circuit.latch_count(); ++latch) {
    has_state[circuit.latch(latch).node()] = true;
  }
  for (const AigNode node : logic.nodes()) {
    if (!logic.is_gate(node)) continue;
    link(node, logic.gate(node).left);
    link(node, logic.gate(node).right);
  }
  for (std::size_t latch = 0; latch < circuit.latch_count(); ++latch) {
    link(circuit.latch(latch).node(), circuit.next[latch]);
  }

  std::vector<CircuitSlice> slices;
  HashMap<AigNode, std::size_t> slice_of;
  const auto slice_with = [&](AigNode node) -> CircuitSlice& {
    if (!has_state[node]) return slices.emplace_back();
    const auto [entry, is_new] = slice_of.try_emplace(groups.representative(node), slices.size());
    return is_new ? slices.emplace_back() : slices[entry->second];
  };
  for (std::size_t output = 0; output < circuit.outputs.size(); ++output) {
    slice_with(circuit.outputs[output].node()).outputs.push_back(output);
  }
  for (std::size_t latch = 0; latch < circuit.latch_count(); ++latch) {
    slice_with(circuit.latch(latch).node()).latches.push_back(latch);
  }
  return slices;
}

class CircuitUnfolder {
 public:
  CircuitUnfolder(const Circuit& circuit, const Signals& signals,
                  const std::vector<SignalId>& ports)
      : circuit_(circuit),
        signals_(signals),
        ports_(ports),
        functions_(circuit.logic),
        latch_values_(circuit.latch_count()) {}

  /// Each output follows the inputs that it reads.
  std::vector<SignalId> signal_order(const CircuitSlice& slice, const Budget& budget) const {
    std::vector<SignalId> order;
    SourceWalk walk(circuit_.logic, budget);
    const auto add_inputs_of = [&](Wire wire) {
      for (const std::size_t source : walk.new_sources_of(wire)) {
        if (source < circuit_.input_count()) order.push_back(ports_[source]);
      }
    };
    for (const std::size_t output : slice.outputs) {
      add_inputs_of(circuit_.outputs[output]);
      order.push_back(output_signal(output));
    }
    for (const std::size_t latch : slice.latches) add_inputs_of(circuit_.next[latch]);
    return order;
  }

  Machine machine_of(const CircuitSlice& slice, const std::vector<SignalId>& order,
                     std::size_t max_states, const Budget& budget) {
    Machine machine = empty_machine(signals_, order, 0, budget);
    std::vector<Wire> next_wires;
    for (const std::size_t latch : slice.latches) next_wires.push_back(circuit_.next[latch]);
    Numbering<StateId, WireValues> states;
    states.number(WireValues(slice.latches.size(), 0));
    while (machine.size() < states.size()) {
      const StateId state = machine.transitions.add();
      enter(slice, states[state], *machine.bdds);
      const Bdd reaction = outputs_now(slice, *machine.bdds);
      for_each_valuation(
          next_wires, functions_, *machine.bdds, [&](Bdd inputs, const WireValues& next) {
            machine.transitions[state].push_back({inputs & reaction, states.number(next)});
            if (states.size() > max_states) throw TooManyStates(max_states);
          });
    }
    return machine;
  }

 private:
  SignalId output_signal(std::size_t output) const {
    return ports_[circuit_.input_count() + output];
  }

  void enter(const CircuitSlice& slice, const WireValues& values, BddManager& bdds) {
    for (std::size_t bit = 0; bit < values.size(); ++bit) {
      latch_values_[slice.latches[bit]] = values[bit] != 0;
    }
    functions_.restart(bdds, [this, &bdds](std::size_t source) {
      const std::size_t inputs = circuit_.input_count();
      return source < inputs ? bdds.literal(ports_[source])
                             : bdds.constant(latch_values_[source - inputs]);
    });
  }

  Bdd outputs_now(const CircuitSlice& slice, BddManager& bdds) {
    Bdd reaction = bdds.constant(true);
    for (auto output = slice.outputs.rbegin(); output != slice.outputs.rend(); ++output) {
      const Bdd function = functions_(circuit_.outputs[*output]);
      const Bdd is_on = bdds.literal(output_signal(*output));
      reaction &= ite(function, is_on, !is_on);
    }
    return reaction;
  }

  const Circuit& circuit_;
  const Signals& signals_;
  const std::vector<SignalId>& ports_;
  WireFunctions functions_;
  std::vector<bool> latch_values_;
};

}  // namespace

std::vector<SignalId> ports_in_order(const Signals& signals) {
  std::vector<SignalId> ports = signals.inputs();
  ports.insert(ports.end(), signals.outputs().begin(), signals.outputs().end());
  return ports;
}

Controller as_circuit_alone(const Circuit& circuit, const Signals& signals,
                            const std::vector<SignalId>& ports) {
  const std::size_t inputs = signals.inputs().size();
  HashMap<SignalId, Wire> wires;
  for (std::size_t port = 0; port < inputs; ++port)
    wires[signals.inputs()[port]] = Aig::source(port);
  std::vector<Wire> read;
  while (read.size() < circuit.input_count()) read.push_back(wires[ports[read.size()]]);
  Circuit bound{Aig(inputs + circuit.latch_count()), {}, {}};
  std::size_t port = read.size();
  for (const Wire output : insert_circuit(circuit, read, inputs, bound))
    wires[ports[port++]] = output;
  for (const SignalId output : signals.outputs()) bound.outputs.push_back(wires[output]);
  return {signals, {}, std::make_shared<const Circuit>(std::move(bound))};
}

Controller unfold(const Circuit& circuit, const Signals& signals,
                  const std::vector<SignalId>& ports, const Budget& budget,
                  std::size_t max_states) {
  const Circuit live = swept(circuit, budget);
  CircuitUnfolder unfolder(live, signals, ports);
  Controller controller{signals, {}};
  for (const CircuitSlice& slice : independent_slices(live)) {
    budget.spend(256 + signals.size() / 8);
    const auto build = [&](const std::vector<SignalId>& order, const Budget& share) {
      return unfolder.machine_of(slice, order, max_states, share);
    };
    controller.parts.push_back(
        in_better_order(unfolder.signal_order(slice, budget), live.size(), budget, build));
    controller.parts.back().bdds->set_budget(budget);
  }
  return controller;
}

Controller listed(const Controller& controller, const Budget& budget, std::size_t max_states) {
  if (!controller.circuit) return controller;
  const Signals& signals = controller.signals;
  return unfold(*controller.circuit, signals, ports_in_order(signals), budget, max_states);
}

Machine listed_machine(const Controller& controller, const Budget& budget) {
  const Circuit& circuit = *controller.circuit;
  const std::vector<SignalId> ports = ports_in_order(controller.signals);
  CircuitSlice whole;
  for (std::size_t port = 0; port < circuit.outputs.size(); ++port) whole.outputs.push_back(port);
  for (std::size_t bit = 0; bit < circuit.latch_count(); ++bit) whole.latches.push_back(bit);
  CircuitUnfolder unfolder(circuit, controller.signals, ports);
  return unfolder.machine_of(whole, unfolder.signal_order(whole, budget), max_listed_states,
                             budget);
}

}  // namespace minsynth
