#include "tuned/symbolic/extractor.h"

#include <map>
#include <memory>
#include <optional>
#include <set>
#include <utility>

#include "tuned/circuit/circuit.h"
#include "tuned/circuit/witness.h"
#include "tuned/support/diagrams.h"
#include "tuned/support/effort.h"

namespace minsynth {
namespace {

Wiring::Sources sources_of(const Registers& registers, const StateSpace& space) {
  const auto feed = [&registers](std::size_t source) -> std::optional<Wire> {
    if (source < registers.signal_count()) return std::nullopt;
    const Registers::Latch& latch = registers.latches[source - registers.signal_count()];
    return latch.stands_for.value_or(latch.next);
  };
  const auto counter = [&registers](std::size_t source) -> std::size_t {
    if (source < registers.signal_count()) return 0;
    return registers.latches[source - registers.signal_count()].counter;
  };
  return {[&space](DdVariable variable) { return space.source(variable); }, feed, counter};
}

/// A multiplexer for each node, from which the same order builds the diagram again in linear time.
Wire wire_for(const Dd& f, const StateSpace& space, Aig& logic, HashMap<DdEdge, Wire>& wires) {
  if (f.is_constant()) return Wire::constant(f.is_true());
  if (const auto known = wires.find(f.edge()); known != wires.end()) return known->second;
  const Wire low = wire_for(f.cofactor(false), space, logic, wires);
  const Wire high = wire_for(f.cofactor(true), space, logic, wires);
  return wires[f.edge()] = logic.choose(Aig::source(space.source(f.variable())), high, low);
}

}  // namespace

CircuitExtractor::CircuitExtractor(Specification spec, Registers& registers, StateSpace& space,
                                   SymbolicSolution solution)
    : spec_(std::move(spec)),
      registers_(registers),
      space_(space),
      wiring_(registers.logic, space.dds, sources_of(registers, space)),
      memory_(std::move(solution.memory)),
      turn_(std::move(solution.turn)),
      plan_(std::move(solution.plan)),
      order_of_game_(space.order()),
      monitor_size_(space.latches.size()) {
  for (const SignalId output : spec_.signals.outputs()) {
    if (space.variable(output.index()).valid()) outputs_.push_back(output);
  }
  plan_.next.resize(memory_.size());
  for (Dd& next : plan_.next) next = next.valid() ? next : space.dds.constant(false);
}

Controller CircuitExtractor::draft(LogicStyle style) {
  choose_functions(style);
  return controller();
}

Controller CircuitExtractor::witnessed_draft(LogicStyle style, const Dd& won,
                                             const std::vector<Wire>& overlooked) {
  Controller result = draft(style);
  if (!registers_.timers.empty()) return result;
  const Dd planned = exists(space_.cube_of_signals(), plan_.moves);
  HashMap<DdEdge, Wire> wires;
  const Wire invariant = wire_for(planned | won, space_, registers_.logic, wires);
  std::vector<SignalId> signals;
  for (const SignalId signal : spec_.signals.ids()) signals.push_back(signal);
  Witness witness{Registers(signals.size()), {}, {}, {}, {}};
  const WireMap image = witness.registers.adopt(registers_, signals, {invariant});
  witness.invariant = image(invariant);
  witness.overlooked = image(overlooked);
  witness.twins = image(latches_);
  for (const DdVariable bit : turn_) witness.turn.push_back(image(Aig::source(space_.source(bit))));
  for (const std::size_t source : order_of_game_)
    witness.order.push_back(image(Aig::source(source)));
  result.testimonies.push_back({std::make_shared<const Witness>(std::move(witness)), signals});
  return result;
}

Dd CircuitExtractor::opponents_choices() {
  return space_.cube_of(spec_.signals.inputs()) & space_.cube_of_due_timers();
}

void CircuitExtractor::narrow_to_plan(Work allowance) {
  const Dd edges = exists(space_.dds.cube(memory_), plan_.moves);
  const Dd winning = exists(opponents_choices() & space_.cube_of(spec_.signals.outputs()), edges);
  const auto keep = [&](const Dd& states) {
    const Dd narrower = plan_.moves & states;
    const std::size_t most = std::max(effort::large_plan, size() + size() / 2);
    if (space_.dds.size(narrower) <= most) plan_.moves = narrower;
  };
  const Dd none = space_.dds.constant(false);
  if (run_briefly(space_.dds, allowance,
                  [&] { keep(space_.reachable(space_.image({edges}), winning, none)); }))
    return;
  run_briefly(space_.dds, 2 * allowance,
              [&] { keep(space_.initial_state() | space_.image({})(winning)); });
}

void CircuitExtractor::narrow_to_reached(const Dd& undecided) {
  if (space_.latches.size() == monitor_size_) {
    space_.latches.insert(space_.latches.end(), memory_.begin(), memory_.end());
    space_.next.insert(space_.next.end(), plan_.next.begin(), plan_.next.end());
  }
  std::vector<Dd> choices;
  for (std::size_t index = 0; index < outputs_.size(); ++index) {
    choices.push_back(iff(space_.values[outputs_[index].index()], functions_[index].value));
  }
  const Dd reached = space_.reachable(space_.image(choices), undecided, space_.dds.constant(false));
  plan_.moves = (plan_.moves & reached) - space_.edges_into()(undecided - reached);
}

void CircuitExtractor::choose_functions(LogicStyle style) {
  Dd answers = plan_.moves;
  if (spec_.semantics == Semantics::moore) answers = for_all(opponents_choices(), answers);
  std::vector<Dd> outputs;
  outputs.reserve(outputs_.size());
  for (const SignalId output : outputs_) outputs.push_back(space_.values[output.index()]);
  wiring_.start_over();
  std::vector<WiredFunction> functions = wiring_.solve(answers, outputs, style);
  const Dd taken =
      style == LogicStyle::cheapest ? plan_.moves & answers : space_.dds.constant(true);
  for (std::size_t bit = 0; bit < memory_.size(); ++bit) {
    const Wire next = wiring_.add(taken & plan_.next[bit], taken - plan_.next[bit], style).wire;
    registers_.latch_of(Aig::source(space_.source(memory_[bit]))).next = next;
  }
  functions_ = std::move(functions);
}

/// What the outputs need, now or later, copied out of the registers.
Controller CircuitExtractor::controller() {
  wiring_.in_use.clear();
  for (const WiredFunction& function : functions_)
    wiring_.in_use.merge(wiring_.needs(function.wire));
  std::vector<Wire> latches;
  std::vector<Wire> stand_ins;
  for (const AigNode node : std::exchange(wiring_.in_use, {})) {
    if (registers_.logic.is_gate(node)) continue;
    (registers_.latch_of(Wire(node)).stands_for ? stand_ins : latches).emplace_back(node);
    wiring_.in_use.insert(node);
  }

  const std::vector<SignalId>& inputs = spec_.signals.inputs();
  Circuit circuit{Aig(inputs.size() + latches.size()), {}, {}};
  WireMap image(registers_.logic);
  const auto node_of = [](SignalId signal) { return Aig::source(signal.index()).node(); };
  const auto copy = [&](Wire wire) {
    std::set<AigNode> gates = wiring_.needs(wire);
    for (const AigNode gate : gates) image.copy_gate(gate, circuit.logic);
    wiring_.in_use.merge(gates);
    return image(wire);
  };
  std::size_t source = 0;
  for (const SignalId input : inputs) image.set(node_of(input), Aig::source(source++));
  for (const Wire latch : latches) image.set(latch.node(), Aig::source(source++));
  for (const Wire stand_in : stand_ins)
    image.set(stand_in.node(), copy(registers_.latch_of(stand_in).stands_for.value()));
  for (std::size_t index = 0; index < outputs_.size(); ++index)
    image.set(node_of(outputs_[index]), copy(functions_[index].wire));
  for (const SignalId output : spec_.signals.outputs())
    circuit.outputs.push_back(image(Wire(node_of(output))));
  for (const Wire latch : latches) circuit.next.push_back(copy(registers_.latch_of(latch).next));

  latches_.clear();
  for (const std::size_t latch : needed_latches(circuit)) latches_.push_back(latches[latch]);
  return with_hints(swept(circuit, space_.dds.budget()));
}

Controller CircuitExtractor::with_hints(Circuit circuit) const {
  Controller controller{spec_.signals, {}, std::make_shared<const Circuit>(std::move(circuit))};
  const std::size_t first = registers_.signal_count();
  std::map<Wire, std::size_t> numbers;
  for (std::size_t signal = 0; signal < first; ++signal) numbers[Aig::source(signal)] = signal;
  for (std::size_t index = 0; index < latches_.size(); ++index) {
    numbers[latches_[index]] = first + index;
    const Registers::Latch& latch = registers_.latch_of(latches_[index]);
    if (latch.counter != 0) controller.counter_bits[index] = latch.bit;
  }
  for (const std::size_t source : space_.order()) {
    const auto number = numbers.find(Aig::source(source));
    if (number != numbers.end()) controller.variable_order.push_back(number->second);
  }
  return controller;
}

}  // namespace minsynth
