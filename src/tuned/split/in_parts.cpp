#include "tuned/split/in_parts.h"

#include <algorithm>
#include <cstddef>
#include <map>
#include <memory>
#include <utility>
#include <vector>

#include "core/support/bdd_transfer.h"
#include "tuned/circuit/build.h"
#include "tuned/circuit/unfold.h"
#include "tuned/split/decompose.h"
#include "tuned/split/preprocess.h"

namespace minsynth {
namespace {

/// Runs the circuit of `other` beside that of `whole`. Each keeps the other's outputs at 0.
void add_circuit_of(const Controller& other, Controller& whole) {
  if (!other.circuit) return;
  const std::size_t signals = whole.signals.size();
  const std::size_t earlier = whole.circuit ? whole.circuit->latch_count() : 0;
  for (const std::size_t number : other.variable_order) {
    whole.variable_order.push_back(number < signals ? number : number + earlier);
  }
  for (const auto& [latch, bit] : other.counter_bits) whole.counter_bits[earlier + latch] = bit;
  for (const auto& [witness, names, first_latch] : other.testimonies)
    whole.testimonies.push_back({witness, names, earlier + first_latch});
  const std::size_t inputs = other.circuit->input_count();
  Circuit both{Aig(inputs + earlier + other.circuit->latch_count()), {}, {}};
  std::vector<Wire> read;
  while (read.size() < inputs) read.push_back(Aig::source(read.size()));
  if (whole.circuit) both.outputs = insert_circuit(*whole.circuit, read, inputs, both);
  const std::vector<Wire> outputs = insert_circuit(*other.circuit, read, inputs, both);
  both.outputs.resize(outputs.size());
  for (std::size_t port = 0; port < outputs.size(); ++port) {
    both.outputs[port] = both.logic.either(both.outputs[port], outputs[port]);
  }
  whole.circuit = std::make_shared<const Circuit>(std::move(both));
}

/// Adds a one-state part for each fixed signal that the winner drives.
Strategy holding(const std::vector<FixedSignal>& fixed, Strategy strategy, const Budget& budget) {
  const Signals& signals = strategy.controller.signals;
  constexpr std::size_t signals_per_part = 1000;
  std::size_t held = 0;
  for (auto entry = fixed.rbegin(); entry != fixed.rend(); ++entry) {
    if (!signals.is_output(entry->signal)) continue;
    std::vector<Machine>& parts = strategy.controller.parts;
    if (held++ % signals_per_part == 0) {
      Machine& part = parts.emplace_back(empty_machine(signals, {}, 1, budget));
      part.connect(Machine::initial, part.bdds->constant(true), Machine::initial);
    }
    parts.back().transitions[Machine::initial][0].label &=
        parts.back().bdds->literal(entry->signal, entry->value);
  }
  return strategy;
}

Strategy solve_whole(const Specification& spec, const PartSolver& solve_part) {
  if (spec.formula.is_true()) return {Player::system, {spec.signals, {}}};
  if (spec.formula.is_false()) return {Player::environment, {spec.signals.dual(), {}}};
  return solve_part(spec);
}

Strategy solve_split(const Specification& spec, const PartSolver& solve_part,
                     const Speedups& speedups, const Budget& budget) {
  const std::vector<SpecificationPart> parts = decompose(spec, budget);
  if (parts.front().sufficient == spec.formula) return solve_whole(spec, solve_part);
  Controller together{spec.signals, {}};
  for (const auto& [sufficient, necessary] : parts) {
    Strategy strategy = solve_unsplit(with_formula(spec, sufficient), solve_part, speedups, budget);
    if (strategy.winner == Player::system) {
      for (Machine& part : strategy.controller.parts) together.parts.push_back(std::move(part));
      add_circuit_of(strategy.controller, together);
      continue;
    }
    if (necessary != sufficient) {
      strategy = solve_unsplit(with_formula(spec, necessary), solve_part, speedups, budget);
    }
    // If the dropped assumptions save this part, the parts are not independent after all.
    const bool is_final = strategy.winner == Player::environment || parts.size() == 1;
    return is_final ? strategy : solve_whole(spec, solve_part);
  }
  return {Player::system, std::move(together)};
}

/// `machine` over `signals`, among which its own signal number i is `names[i]`.
Machine renamed(const Machine& machine, const std::vector<SignalId>& names, const Signals& signals,
                const Budget& budget) {
  std::vector<SignalId> order = machine.bdds->signal_order();
  for (SignalId& signal : order) signal = names[signal.index()];
  Machine result = empty_machine(signals, order, 0, budget);
  Substitution copy(*result.bdds, [&](BddVariable variable) {
    return result.bdds->literal(names[variable.index()]);
  });
  result.transitions = machine.transitions;
  for (std::vector<Transition>& transitions : result.transitions) {
    for (Transition& transition : transitions) transition.label = copy(transition.label);
  }
  return result;
}

}  // namespace

/// A part has fewer occurrences of each signal than the whole, so preprocessing can find more.
Strategy solve_unsplit(const Specification& spec, const PartSolver& solve_part,
                       const Speedups& speedups, const Budget& budget) {
  const Preprocessed simpler = preprocess(spec, speedups, budget);
  return holding(simpler.fixed, solve_whole(simpler.spec, solve_part), budget);
}

PartSolver on_own_signals(PartSolver solve_part, const Budget& budget) {
  using Shape = std::pair<Formula, std::vector<Direction>>;
  return [solve_part = std::move(solve_part), budget,
          solved = std::map<Shape, Strategy>()](const Specification& part) mutable {
    std::vector<SignalId> names = signals_behind(part.formula, part);
    if (2 * names.size() > part.signals.size()) return solve_part(part);
    std::sort(names.begin(), names.end());
    Shape shape;
    std::vector<Signal> own;
    HashMap<Formula, Formula> renaming;
    for (const SignalId name : names) {
      renaming[part.store->signal(name)] = part.store->signal(SignalId(own.size()));
      shape.second.push_back(part.signals.is_output(name) ? Direction::output : Direction::input);
      own.push_back({part.signals.name(name), shape.second.back()});
    }
    shape.first = part.observers
                      ? part.observers->import(part.formula, *part.observers, *part.store, renaming)
                      : substitute(part.formula, renaming);
    if (solved.count(shape) == 0) {
      Specification small = with_formula(part, shape.first);
      small.signals = Signals(std::move(own));
      solved.emplace(shape, solve_part(small));
    }
    const auto& [winner, controller] = solved.at(shape);
    Controller result{winner == Player::system ? part.signals : part.signals.dual(), {}};
    if (controller.circuit) {
      std::vector<SignalId> ports = ports_in_order(controller.signals);
      for (SignalId& port : ports) port = names[port.index()];
      result = as_circuit_alone(*controller.circuit, result.signals, ports);
    }
    for (const std::size_t number : controller.variable_order) {
      result.variable_order.push_back(number < names.size()
                                          ? names[number].index()
                                          : number - names.size() + part.signals.size());
    }
    result.counter_bits = controller.counter_bits;
    for (const Controller::Testimony& testimony : controller.testimonies)
      result.testimonies.push_back({testimony.witness, names});
    for (const Machine& machine : controller.parts) {
      result.parts.push_back(renamed(machine, names, result.signals, budget));
    }
    return Strategy{winner, std::move(result)};
  };
}

Strategy solve_in_parts(const Specification& spec, const PartSolver& solve_part,
                        const Speedups& speedups, const Budget& budget) {
  const Preprocessed simpler = preprocess(spec, speedups, budget);
  return holding(simpler.fixed, solve_split(simpler.spec, solve_part, speedups, budget), budget);
}

Strategy with_circuits_joined(Strategy strategy, const Specification& spec, const Budget& budget) {
  Controller& whole = strategy.controller;
  if (whole.circuit && !whole.parts.empty()) {
    const bool is_won = strategy.winner == Player::system;
    Controller rest{whole.signals, std::exchange(whole.parts, {})};
    rest.circuit = std::make_shared<const Circuit>(
        build_circuit(rest, is_won ? spec.semantics : dual(spec).semantics, budget));
    add_circuit_of(rest, whole);
  }
  return strategy;
}

}  // namespace minsynth
