#include "tuned/machine/controller.h"

#include <algorithm>
#include <cmath>
#include <set>
#include <string>
#include <utility>

#include "core/support/bdd_transfer.h"

namespace minsynth {
namespace {

/// The reachable product of `left`, whose manager it shares, and `right`.
Machine side_by_side(const Machine& left, const Machine& right) {
  Machine product{left.signals, left.bdds, {}};
  Substitution copy = transfer_to(*product.bdds);
  Numbering<StateId, std::pair<StateId, StateId>> pairs;
  pairs.number({Machine::initial, Machine::initial});
  while (product.size() < pairs.size()) {
    const StateId state = product.transitions.add();
    for (const Transition& first : left.transitions[pairs[state].first]) {
      for (const Transition& second : right.transitions[pairs[state].second]) {
        product.bdds->budget().spend(4);
        const Bdd label = first.label & copy(second.label);
        if (label.is_false()) continue;
        product.transitions[state].push_back({label, pairs.number({first.target, second.target})});
      }
    }
  }
  return product;
}

/// Appends the signals that the labels of `part` mention, in its order, which may list others too.
void add_mentioned_signals(const Machine& part, const Budget& budget,
                           std::vector<SignalId>& order) {
  IdVector<SignalId, bool> mentioned(part.signals.size(), false);
  IdVector<BddNodeId, bool> seen(part.bdds->node_count(), false);
  std::vector<Bdd> stack;
  for (const auto& transitions : part.transitions) {
    for (const Transition& transition : transitions) stack.push_back(transition.label);
  }
  while (!stack.empty()) {
    const Bdd node = stack.back();
    stack.pop_back();
    if (node.is_terminal() || seen[node.id()]) continue;
    budget.spend();
    seen[node.id()] = true;
    mentioned[signal_of(node.variable())] = true;
    stack.insert(stack.end(), {node.low(), node.high()});
  }
  for (const SignalId signal : part.bdds->signal_order()) {
    if (mentioned[signal]) order.push_back(signal);
  }
}

/// Throws TooLarge if the parts alone show that their product has tens of millions of transitions.
///
/// It can be far smaller than the product of their sizes: parts may read the same inputs, or count
/// in step. But parts that share no signal are steered independently, so whatever each can reach in
/// exactly t steps, they can reach together.
void refuse_huge_product(const std::vector<Machine>& parts, const Budget& budget) {
  constexpr double most_log_transitions = 25.5;
  std::vector<std::pair<double, double>> logs(16);  // of those transitions and states, for each t
  std::set<SignalId> taken;
  for (const Machine& part : parts) {
    const std::vector<SignalId> own = part.bdds->signal_order();
    if (std::any_of(own.begin(), own.end(), [&](SignalId s) { return taken.count(s); })) continue;
    taken.insert(own.begin(), own.end());
    const Digraph graph = state_graph(part);
    std::vector<Vertex> layer{Vertex(0)};
    for (auto& [log_transitions, log_states] : logs) {
      log_states += std::log2(layer.size());
      for (const Vertex state : std::exchange(layer, {})) {
        layer.insert(layer.end(), graph[state].begin(), graph[state].end());
      }
      budget.spend(1 + layer.size() / 8);
      log_transitions += std::log2(layer.size());
      const std::set<Vertex> targets(layer.begin(), layer.end());
      layer.assign(targets.begin(), targets.end());
    }
  }
  const auto [log_transitions, log_states] = *std::max_element(logs.begin(), logs.end());
  if (log_transitions <= most_log_transitions) return;
  throw TooLarge("the controller's " + std::to_string(parts.size()) + " parts have at least 2^" +
                 std::to_string(static_cast<int>(log_states)) + " states together");
}

/// Narrows `label` to one output letter per input, output by output, preferring false.
Bdd with_outputs_chosen(Bdd label, const Signals& signals, VariableSet outputs) {
  for (const SignalId output : signals.outputs()) {
    const Bdd is_off = label.manager().literal(output, false);
    const Bdd may_be_off = exists_both(outputs, label, is_off);
    label &= is_off | !may_be_off;
  }
  return label;
}

}  // namespace

Machine with_choices_made(const Machine& machine) {
  const VariableSet outputs = machine.bdds->set_of(machine.signals.outputs());
  Machine result{machine.signals, machine.bdds, {}};
  for (const StateId state : machine.states()) {
    result.transitions.add();
    Bdd open = with_outputs_chosen(allowed_letters(machine, state), machine.signals, outputs);
    for (const auto& [label, target] : machine.transitions[state]) {
      const Bdd taken = open & label;
      if (!taken.is_false()) result.transitions[state].push_back({taken, target});
      open = open - label;
    }
  }
  return compacted(result, machine.bdds->budget());
}

Machine flatten(const Controller& controller, const Budget& budget) {
  assert_that(!controller.circuit, "a circuit alone is listed before it is flattened");
  if (controller.parts.size() > 1) refuse_huge_product(controller.parts, budget);
  // Keeping each part's signals together keeps the conjunction of their labels small.
  std::vector<SignalId> order;
  for (const Machine& part : controller.parts) add_mentioned_signals(part, budget, order);
  Machine product = empty_machine(controller.signals, order, 1, budget);
  product.connect(Machine::initial, product.bdds->constant(true), Machine::initial);
  for (auto part = controller.parts.rbegin(); part != controller.parts.rend(); ++part) {
    product = side_by_side(product, *part);
  }
  return product;
}

}  // namespace minsynth
