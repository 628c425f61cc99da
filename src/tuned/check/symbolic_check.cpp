#include "tuned/check/symbolic_check.h"

#include <algorithm>
#include <cstddef>
#include <map>
#include <utility>
#include <vector>

#include "core/ltl/normal_form.h"
#include "tuned/circuit/circuit.h"
#include "tuned/monitor/monitor.h"
#include "tuned/monitor/state_space.h"
#include "tuned/rewrite/signal_order.h"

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

/// The order that came with the circuit, then the formula's signals, then the rest.
std::vector<std::size_t> suggested_order(const Controller& controller, Formula formula,
                                         std::size_t first_latch) {
  const std::size_t signal_count = controller.signals.size();
  std::vector<bool> is_placed(signal_count + controller.circuit->latch_count());
  std::vector<std::size_t> order;
  const auto place = [&](std::size_t number) {
    if (number >= is_placed.size() || is_placed[number]) return;
    is_placed[number] = true;
    order.push_back(number < signal_count ? number : number - signal_count + first_latch);
  };
  for (const std::size_t number : controller.variable_order) place(number);
  for (const SignalId signal : signal_order(formula)) place(signal.index());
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

/// Cycles in a graph whose edges are given as a set.
class CycleSearch {
 public:
  CycleSearch(StateSpace& space, const Signals& signals, StateSpace::Image successors, Dd targets,
              std::vector<Dd> marks)
      : space_(space),
        signals_(signals),
        into_(space.edges_into()),
        successors_(std::move(successors)),
        targets_(std::move(targets)),
        letters_(space.cube_of(signals.inputs()) & space.cube_of(signals.outputs())),
        marks_(std::move(marks)),
        values_(space.dds.variable_count(), false) {}

  /// From the source of each of `edges`, a path of them leads to each of `goals`, and goes on.
  struct Hull {
    Dd edges;
    std::vector<Dd> goals;
  };

  /// A hull within `hull`, not empty, whose paths satisfy all of `conditions` if they meet all its
  /// goals infinitely often. A disjunction is split into cases, once all else has been used.
  /// Only the `real` edges count: those on which the outputs are the circuit's.
  std::optional<Hull> find(Hull hull, std::vector<Formula> conditions, const Dd& real) {
    std::vector<Formula> choices;
    while (!conditions.empty()) {
      const Formula part = conditions.back();
      conditions.pop_back();
      if (part.op() == Op::signal) {
        hull.goals.push_back(marks_[part.signal().index()]);
      } else if (part.op() == Op::negation) {
        hull.edges = hull.edges - marks_[part.operand().signal().index()];
      } else if (part.op() == Op::conjunction || part.is_true()) {
        conditions.insert(conditions.end(), part.operands().begin(), part.operands().end());
      } else {
        choices.push_back(part);
      }
    }
    // With one choice left, its cases would only repeat this work.
    if (choices.size() != 1) hull.edges = hull.edges & kept_by(&CycleSearch::after, hull);
    if (hull.edges.is_false()) return std::nullopt;
    if (choices.empty()) {
      hull.edges = hull.edges & real;
      const Dd states = kept_by(&CycleSearch::before, hull);
      return Hull{hull.edges & states & into(states), hull.goals};
    }
    for (const Formula option : disjuncts(choices.back())) {
      choices.back() = option;
      if (auto found = find(hull, choices, real)) return found;
    }
    return std::nullopt;
  }

  /// Walks on `edges` into the hull, then from goal to goal, and back to where that began. If there
  /// is no way back, the walk has left a component for good, and goes twice as far the next time.
  Lasso lasso_through(const Dd& edges, Hull hull) {
    const bool arrives = walk(edges, hull.edges);
    assert_that(arrives, "a hull can be reached");
    if (hull.goals.empty()) hull.goals.push_back(hull.edges);
    for (std::size_t rounds = 1;; rounds *= 2) {
      const std::size_t stem = word_.size();
      const Dd home = present_state();
      for (std::size_t turn = 0; turn < rounds * hull.goals.size(); ++turn) {
        const bool meets = walk(hull.edges, hull.edges & hull.goals[turn % hull.goals.size()]);
        assert_that(meets, "the goals of a hull can be reached");
      }
      if (holds_now(home) || walk(hull.edges, hull.edges & into(home))) return lasso_from(stem);
    }
  }

  /// Walks on `edges` into `lost`, if it can. Any way on from there is as bad, so it then goes
  /// on until `latches`, which are the circuit's own, repeat their values.
  std::optional<Lasso> lasso_into(const Dd& lost, const Dd& edges,
                                  const std::vector<Dd>& definitions,
                                  const std::vector<Dd>& latches) {
    if (!holds_now(lost) && !walk(edges, edges & into(lost))) return std::nullopt;
    Dd moves = space_.dds.constant(true);
    for (const Dd& definition : definitions) moves = moves & definition;
    for (std::map<std::vector<bool>, std::size_t> positions;; step(moves, moves)) {
      std::vector<bool> state(latches.size());
      for (std::size_t bit = 0; bit < state.size(); ++bit) state[bit] = holds_now(latches[bit]);
      const auto [entry, is_new] = positions.emplace(state, word_.size());
      if (!is_new) return lasso_from(entry->second);
    }
  }

 private:
  Lasso lasso_from(std::size_t stem) const {
    const auto loop = word_.begin() + static_cast<std::ptrdiff_t>(stem);
    return {{word_.begin(), loop}, {loop, word_.end()}};
  }

  /// A smaller diagram that agrees with `states` wherever an edge can lead is quicker to
  /// substitute.
  Dd into(const Dd& states) const {
    return into_(separating(states & targets_, targets_ - states));
  }

  Dd before(const Dd& edges, const Dd& states) const {
    return exists_both(letters_, edges, into(states));
  }

  Dd after(const Dd& edges, const Dd& states) const { return successors_(edges & states); }

  /// The states that can go on for ever and meet each goal, along the edges or against them. Both
  /// include all cycles that meet the goals, and are empty if there is none. The step `after` is
  /// the cheaper, since it stays among reachable states; `before` leaves no dead end for a walk.
  Dd kept_by(Dd (CycleSearch::*neighbours)(const Dd&, const Dd&) const, const Hull& hull) const {
    Dd states = exists(letters_, hull.edges);
    const auto beside = [&](const Dd& edges, const Dd& set) {
      return states & (this->*neighbours)(edges, set);
    };
    for (Dd last; !last.valid() || (last != states && !states.is_false());) {
      last = states;
      for (Dd wider = !states; wider != states;)
        wider = std::exchange(states, beside(hull.edges, states));
      for (const Dd& goal : hull.goals) {
        Dd reaching = beside(hull.edges & goal, states);
        for (Dd fewer = !reaching; fewer != reaching && reaching != states;)
          fewer = std::exchange(reaching, reaching | beside(hull.edges, reaching));
        states = reaching;
      }
    }
    return states;
  }

  bool holds_now(Dd f) const {
    space_.dds.budget().spend(space_.latches.size());
    while (!f.is_constant()) f = f.cofactor(values_[f.variable()]);
    return f.is_true();
  }
  Dd present_state() const {
    Dd state = space_.dds.constant(true);
    for (const DdVariable latch : space_.latches)
      state = state & iff(space_.dds.literal(latch), space_.dds.constant(values_[latch]));
    return state;
  }

  /// Takes a shortest path of `edges` that ends with one of `last`, if there is one.
  bool walk(const Dd& edges, const Dd& last) {
    std::vector<Dd> rings{exists(letters_, last)};
    while (!holds_now(rings.back())) {
      const Dd wider = rings.back() | before(edges, rings.back());
      if (wider == rings.back()) return false;
      rings.push_back(wider);
    }
    for (rings.pop_back(); !rings.empty(); rings.pop_back()) step(edges, into(rings.back()));
    step(last, last);
    return true;
  }

  /// Takes an edge from the present state that is in both sets.
  void step(const Dd& edges, const Dd& others) {
    std::vector<Dd> constants;
    for (const DdVariable latch : space_.latches)
      constants.push_back(space_.dds.constant(values_[latch]));
    const DdSubstitution here(space_.dds, space_.latches, constants);
    Dd letters = here(edges);
    for (letters = letters & here(others); !letters.is_constant();) {
      values_[letters.variable()] = letters.cofactor(false).is_false();
      letters = letters.cofactor(values_[letters.variable()]);
    }
    Letter& letter = word_.emplace_back(signals_.size());
    for (const SignalId signal : signals_.ids()) {
      letter[signal] = holds_now(space_.values[signal.index()]);
    }
    IdVector<DdVariable, bool> following = values_;
    for (std::size_t index = 0; index < space_.latches.size(); ++index) {
      following[space_.latches[index]] = holds_now(space_.next[index]);
    }
    values_ = following;
  }

  StateSpace& space_;
  const Signals& signals_;
  DdSubstitution into_;
  StateSpace::Image successors_;
  Dd targets_;  ///< includes the targets of all edges
  Dd letters_;
  std::vector<Dd> marks_;
  /// The present state and the last letter of the walk, and all its letters.
  IdVector<DdVariable, bool> values_;
  std::vector<Letter> word_;
};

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
      space.latches.push_back(space.variable(signals.size() + latch));
      space.next.push_back(functions[outputs.size() + latch]);
    }
  }
  return definitions;
}

}  // namespace

std::optional<Lasso> violation_of_circuit(const Controller& controller, Formula formula,
                                          const Budget& budget) {
  const Signals& signals = controller.signals;
  Registers registers(signals.size());
  const std::size_t first_latch = registers.source_count();
  const std::vector<Wire> outputs = add_circuit(*controller.circuit, signals, registers);
  const std::size_t end_of_circuit = registers.latches.size();
  FormulaStore conditions;
  const Formula acceptance = add_monitor(formula, registers, conditions, budget);

  const auto order = suggested_order(controller, formula, first_latch);
  StateSpace space(registers, source_order(registers, order, budget), budget);
  std::vector<Dd> definitions = connect_outputs(space, registers, signals, outputs, end_of_circuit);
  merge_equal_latches(space, definitions);
  std::vector<Dd> own_latches;
  while (own_latches.size() < controller.circuit->latch_count())
    own_latches.push_back(space.values[first_latch + own_latches.size()]);
  const MarkCondition condition = mark_condition(acceptance, space);

  const Dd settled = condition.won | condition.lost;
  const StateSpace::Image successors = space.image(definitions);
  const Dd reached = space.reachable(successors, !settled, condition.lost);
  budget.report("symbolic check: the reachable states are known");
  Dd edges = reached;
  for (const Dd& definition : definitions) edges = edges & definition;
  const Dd targets = intersects(reached, condition.lost) ? successors(reached) | reached : reached;
  CycleSearch search(space, signals, successors, targets | settled, condition.marks);
  if (auto word = search.lasso_into(condition.lost, edges, definitions, own_latches)) return word;
  const auto hull =
      search.find({reached, {}}, {negation_normal_form(!condition.formula, budget)}, edges);
  if (!hull) return std::nullopt;
  return search.lasso_through(edges, *hull);
}

}  // namespace minsynth
