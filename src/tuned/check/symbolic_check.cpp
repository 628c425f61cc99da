#include "tuned/check/symbolic_check.h"

#include <algorithm>
#include <cstddef>
#include <utility>
#include <vector>

#include "core/ltl/normal_form.h"
#include "core/support/bdd_inspect.h"
#include "tuned/check/backward_search.h"
#include "tuned/check/cycle_search.h"
#include "tuned/circuit/circuit.h"
#include "tuned/circuit/state_codes.h"
#include "tuned/monitor/monitor.h"
#include "tuned/monitor/state_space.h"
#include "tuned/monitor/timers.h"
#include "tuned/rewrite/signal_order.h"
#include "tuned/support/effort.h"

namespace minsynth {
namespace {

/// Copies `circuit` into `registers`, and returns its outputs.
std::vector<Wire> add_circuit(const Circuit& circuit, const Signals& signals,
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
  }
  return image(circuit.outputs);
}

/// The latches that hold the state of one machine, and the free signals that choose its next one.
struct StateLatches {
  std::vector<Wire> present;
  std::vector<Wire> chosen;
};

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
  HashMap<Bdd, Dd> copies{{machine.bdds->constant(false), space.dds.constant(false)},
                          {machine.bdds->constant(true), space.dds.constant(true)}};
  Dd relation = space.dds.constant(false);
  for (const StateId state : machine.states()) {
    Dd moves = space.dds.constant(false);
    for (const auto& [label, target] : machine.transitions[state]) {
      for (const Bdd node : copies.count(label) != 0 ? std::vector<Bdd>() : nodes_of(label)) {
        const Dd& signal = space.values[node.variable().index()];
        copies.emplace(node, ite(signal, copies.at(node.high()), copies.at(node.low())));
      }
      moves = moves | (holding(latches.chosen, target) & copies.at(label));
    }
    relation = relation | (holding(latches.present, state) & moves);
  }
  return relation;
}

/// The free signals, the order that came with a circuit, the formula's signals, and the rest.
std::vector<std::size_t> suggested_order(const Controller& controller, const Specification& spec,
                                         std::size_t first_latch) {
  const std::size_t signal_count = controller.signals.size();
  const std::size_t latch_count = controller.circuit ? controller.circuit->latch_count() : 0;
  std::vector<bool> is_placed(signal_count + latch_count);
  std::vector<std::size_t> order;
  const auto place = [&](std::size_t number) {
    if (number >= is_placed.size() || is_placed[number]) return;
    is_placed[number] = true;
    order.push_back(number < signal_count ? number : number - signal_count + first_latch);
  };
  while (order.size() < state_bits_of(controller)) order.push_back(signal_count + order.size());
  for (const std::size_t number : controller.variable_order) place(number);
  for (const SignalId signal : signal_order(spec)) place(signal.index());
  for (std::size_t signal = 0; signal < signal_count; ++signal) place(signal);
  return order;
}

/// Starts from the guess that all latches are 0 for ever, and splits each class of latches whose
/// next values differ under the present guess. What is left is inductive. The first latch of each
/// class stays.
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

/// Gives `space` the next values of all latches. An output with a large BDD keeps its variable,
/// which then stands for it in the gates that follow; the results define those variables.
std::vector<Dd> connect_outputs(StateSpace& space, Registers& registers, const Signals& signals,
                                const std::vector<Wire>& outputs, std::size_t end_of_circuit) {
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
  // The monitor's counters go first, to stand for their equals: their bits are interleaved.
  for (const bool counts : {true, false}) {
    for (std::size_t latch = 0; latch < registers.latches.size(); ++latch) {
      if ((registers.latches[latch].counter != 0) != counts) continue;
      space.latches.push_back(space.variable(registers.signal_count() + latch));
      space.next.push_back(functions[outputs.size() + latch]);
    }
  }
  return definitions;
}

/// The controller and the monitor of the specification, in one state space.
struct ControlledSpace {
  ControlledSpace(const Controller& controller, const Specification& spec, Time time,
                  CounterOrder counters, const Budget& budget)
      : registers(controller.signals.size() + state_bits_of(controller), time),
        machines(add_machines(controller, registers)),
        outputs(controller.circuit ? add_circuit(*controller.circuit, controller.signals, registers)
                                   : std::vector<Wire>()),
        own_latch_count(registers.latches.size()),
        acceptance(add_monitor(spec.formula, observers_of(spec), registers, conditions, budget)),
        space(registers,
              source_order(registers, suggested_order(controller, spec, registers.signal_count()),
                           budget, counters),
              budget),
        definitions(
            connect_outputs(space, registers, controller.signals, outputs, own_latch_count)) {
    for (std::size_t part = 0; part < machines.size(); ++part) {
      definitions.push_back(relation_of(controller.parts[part], machines[part], space));
    }
    merge_equal_latches(space, definitions);
  }

  /// The cube of all variables that are no latches.
  Dd letters() {
    std::vector<SignalId> signals;
    while (signals.size() < registers.signal_count()) signals.emplace_back(signals.size());
    return space.cube_of(signals);
  }

  Registers registers;
  std::vector<StateLatches> machines;
  std::vector<Wire> outputs;
  /// The controller's latches are the first.
  std::size_t own_latch_count;
  FormulaStore conditions;
  Formula acceptance;
  StateSpace space;
  /// The edges that the controller can take satisfy all of these.
  std::vector<Dd> definitions;
};

}  // namespace

std::optional<bool> is_scrupulously_safe(const Controller& controller, const Specification& spec,
                                         const Budget& budget) {
  if (longest_timer(spec, budget) == 0) return std::nullopt;
  ControlledSpace product(controller, spec, Time::delays_counted, CounterOrder::apart, budget);
  if (product.registers.counter_count() < effort::counters_for_backward_search) return std::nullopt;
  const MarkCondition safety =
      mark_condition(product.acceptance, product.space, Conduct::scrupulous);
  if (!safety.formula.is_true()) return std::nullopt;
  return is_never_lost(safety, product.definitions, product.letters(), product.registers,
                       product.space);
}

std::optional<Lasso> symbolic_violation(const Controller& controller, const Specification& spec,
                                        const Budget& budget) {
  if (is_scrupulously_safe(controller, spec, budget).value_or(false)) return std::nullopt;
  ControlledSpace product(controller, spec, Time::exact, CounterOrder::interleaved, budget);
  StateSpace& space = product.space;
  const std::vector<Dd>& definitions = product.definitions;
  std::vector<Dd> own_latches;
  for (std::size_t latch = 0; latch < product.own_latch_count; ++latch)
    own_latches.push_back(space.values[product.registers.signal_count() + latch]);
  const MarkCondition condition = mark_condition(product.acceptance, space);

  const Dd settled = condition.won | condition.lost;
  const StateSpace::Image successors = space.image(definitions);
  const Dd reached = space.reachable(successors, !settled, condition.lost);
  budget.report("symbolic check: the reachable states are known");
  Dd edges = reached;
  for (const Dd& definition : definitions) edges = edges & definition;
  const Dd targets = intersects(reached, condition.lost) ? successors(reached) | reached : reached;
  CycleSearch search(space, controller.signals.size(), product.letters(), successors,
                     targets | settled, condition.marks);
  if (auto word = search.lasso_into(condition.lost, edges, definitions, own_latches)) return word;
  const auto hull =
      search.find({reached, {}}, {negation_normal_form(!condition.formula, budget)}, edges);
  if (!hull) return std::nullopt;
  return search.lasso_through(edges, *hull);
}

}  // namespace minsynth
