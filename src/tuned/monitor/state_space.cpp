#include "tuned/monitor/state_space.h"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <tuple>
#include <utility>

#include "tuned/circuit/wire_functions.h"
#include "tuned/monitor/monitor.h"
#include "tuned/monitor/phases.h"
#include "tuned/support/effort.h"

namespace minsynth {
namespace {

class MarkFolder {
 public:
  MarkFolder(Formula condition, StateSpace& space, Conduct conduct, const Phases* phases)
      : store_(condition.store()), dds_(space.dds), conduct_(conduct), phases_(phases) {
    std::vector<Formula> leaves;
    std::vector<Wire> wires;
    const std::vector<Formula> parts = subformulas(condition);
    for (const Formula part : parts) {
      if (part.op() <= Op::next || !part.operand().is_propositional()) continue;
      leaves.push_back(part.operand());
      wires.push_back(wire_of(part.operand()));
    }
    const std::vector<Dd> functions = space.functions_of(wires);
    for (std::size_t index = 0; index < leaves.size(); ++index) {
      atoms_[leaves[index]] = functions[index];
    }
    result_.won = outlook(condition).least;
    result_.lost = !outlook(condition).most;
    if (phases != nullptr) {
      const Dd possible = phases->reachable();
      result_.won = (result_.won - result_.lost) | !possible;
      result_.lost = result_.lost & possible;
    }
    undecided_ = !(result_.won | result_.lost);
    result_.formula = fold(condition, dds_.constant(true), dds_.constant(false));
  }

  MarkCondition result() && { return std::move(result_); }

 private:
  /// What the present flags tell about a part of the condition.
  struct Outlook {
    /// It is sure to hold, and it may still hold.
    Dd least;
    Dd most;
    /// Its value if no more flag rises. Invalid if it has marks.
    Dd steady;
  };

  const Outlook& outlook(Formula part) {
    if (const auto known = outlooks_.find(part); known != outlooks_.end()) return known->second;
    const Dd yes = dds_.constant(true);
    if (part.op() > Op::next) {
      if (!part.operand().is_propositional()) return outlooks_[part] = {!yes, yes, {}};
      const Dd atom = atoms_.at(part.operand());
      const bool is_safety = part.op() == Op::always;
      const Dd never_rises = phases_ ? phases_->staying_in(is_safety ? atom : !atom) : !yes;
      return outlooks_[part] = {is_safety ? never_rises : atom, is_safety ? atom : !never_rises,
                                atom};
    }
    const bool is_all = part.op() == Op::conjunction || part.is_true();
    const auto join = [&](const Dd& a, const Dd& b) { return is_all ? a & b : a | b; };
    const Dd neutral = dds_.constant(is_all);
    Outlook sum{neutral, neutral, neutral};
    for (const Formula operand : part.operands()) {
      const auto& [least, most, steady] = outlook(operand);
      const bool is_steady = sum.steady.valid() && steady.valid();
      const bool is_excuse = !is_all && operand.op() == Op::eventually && steady.valid();
      const bool must_have_come = is_excuse && conduct_ == Conduct::scrupulous;
      sum = {join(sum.least, least), join(sum.most, must_have_come ? least : most),
             is_steady ? join(sum.steady, steady) : Dd()};
    }
    return outlooks_[part] = sum;
  }

  Dd where_undecided(const Dd& f) { return separating(f & undecided_, undecided_ - f); }

  /// `(part & needed) | enough`, where those two are functions of the flags.
  Formula fold(Formula part, Dd needed, Dd enough) {
    dds_.budget().spend(16);
    if (const Dd steady = outlook(part).steady; steady.valid()) {
      return often(where_undecided((steady & needed) | enough));
    }
    if (part.op() > Op::next) {
      needed = where_undecided(needed);
      const Dd edges = (atoms_.at(part.operand().operand()) & needed) | where_undecided(enough);
      return part.op() == Op::always ? often(edges) : !often(!edges);
    }
    std::vector<Formula> operands;
    for (const Formula operand : part.operands()) {
      const Dd steady = outlook(operand).steady;
      if (!steady.valid()) {
        operands.push_back(operand);
      } else if (part.op() == Op::conjunction) {
        needed = needed & steady;
      } else {
        enough = enough | (needed & steady);
      }
    }
    for (Formula& operand : operands) operand = fold(operand, needed, enough);
    return store_.make(part.op(), std::move(operands));
  }

  Formula often(const Dd& edges) {
    if (edges.is_constant()) return store_.constant(edges.is_true());
    const auto [entry, is_new] = numbers_.try_emplace(edges.edge(), result_.marks.size());
    if (is_new) result_.marks.push_back(edges);
    return store_.signal(SignalId(entry->second));
  }

  FormulaStore& store_;
  DdManager& dds_;
  Conduct conduct_;
  const Phases* phases_;
  HashMap<Formula, Dd> atoms_;
  HashMap<Formula, Outlook> outlooks_;
  HashMap<DdEdge, std::size_t> numbers_;
  Dd undecided_;
  MarkCondition result_;
};

}  // namespace

std::vector<std::size_t> source_order(const Registers& registers, std::vector<std::size_t> given,
                                      const Budget& budget, CounterOrder counters) {
  // A source sorts by the place of a given one, then by the distance to it.
  using Place = std::tuple<std::size_t, std::size_t, std::size_t>;
  constexpr Place nowhere{0, 0, 0};
  const auto is_flag = [](const Registers::Latch& latch) { return latch.is_flag; };
  const auto flags = std::count_if(registers.latches.begin(), registers.latches.end(), is_flag);
  const bool has_many_flags = static_cast<std::size_t>(flags) > effort::most_flags_on_top;
  std::vector<Place> places(registers.source_count(), nowhere);
  for (std::size_t index = 0; index < given.size(); ++index)
    places[given[index]] = {index + 1, 0, 0};
  for (std::size_t source = registers.signal_count(); source < places.size(); ++source) {
    const Registers::Latch& latch = registers.latches[source - registers.signal_count()];
    if (places[source] != nowhere) continue;
    given.push_back(source);
    if (latch.counter != 0) {
      places[source] = counters == CounterOrder::apart
                           ? Place{SIZE_MAX, latch.counter, SIZE_MAX - latch.bit}
                           : Place{SIZE_MAX, SIZE_MAX - latch.bit, latch.counter};
    }
    if (latch.counter != 0) continue;
    const auto reads = SourceWalk(registers.logic, budget).new_sources_of(latch.next);
    if (latch.is_flag && (reads.size() > effort::sources_of_a_local_flag || !has_many_flags))
      continue;
    Place lowest = nowhere;
    for (const std::size_t read : reads) {
      if (std::get<0>(places[read]) != SIZE_MAX) lowest = std::max(lowest, places[read]);
    }
    const bool is_copy = !registers.logic.is_gate(latch.next.node());
    places[source] = {std::get<0>(lowest), std::get<1>(lowest) + (is_copy ? 1 : 2), source};
  }
  std::stable_sort(given.begin(), given.end(),
                   [&](std::size_t a, std::size_t b) { return places[a] < places[b]; });
  return given;
}

std::vector<std::size_t> game_order(const std::vector<SignalId>& signals,
                                    const Registers& registers, const Budget& budget) {
  std::vector<std::size_t> order;
  order.reserve(signals.size());
  for (const SignalId signal : signals) order.push_back(signal.index());
  order = source_order(registers, order, budget);
  const auto is_left_out = [&](std::size_t source) {
    return !registers.timers.empty() && source >= registers.signal_count() &&
           registers.latches[source - registers.signal_count()].counter != 0;
  };
  order.erase(std::remove_if(order.begin(), order.end(), is_left_out), order.end());
  return order;
}

StateSpace::StateSpace(Registers& registers, const std::vector<std::size_t>& order,
                       const Budget& budget)
    : dds(budget),
      values(registers.source_count(), dds.constant(false)),
      registers_(registers),
      variables_(registers.source_count()) {
  // A signal and the latch with its last value stay together, since one is renamed to the other.
  for (std::size_t index = 0; index < order.size(); ++index) {
    const std::size_t source = order[index];
    const bool is_last_value =
        index > 0 && order[index - 1] < registers.signal_count() &&
        source >= registers.signal_count() &&
        registers.latch_of(Aig::source(source)).next == Aig::source(order[index - 1]);
    add_variable(source, is_last_value ? DdManager::Place::with_last : DdManager::Place::bottom);
  }
}

void StateSpace::add_variable(std::size_t source, DdManager::Place place) {
  variables_[source] = dds.add_variable(place);
  values[source] = dds.literal(variables_[source]);
  if (source >= registers_.signal_count()) dds.add_variable(DdManager::Place::with_last);
  sources_.resize(dds.variable_count(), source);
}

void StateSpace::connect_latches() {
  std::vector<DdVariable> connected;
  std::vector<Wire> wires;
  for (const std::size_t source : order()) {
    const Wire latch = Aig::source(source);
    const auto is_choice = [&](const Registers::Timer& timer) { return timer.is_due == latch; };
    if (source < registers_.signal_count()) continue;
    if (std::any_of(registers_.timers.begin(), registers_.timers.end(), is_choice)) continue;
    connected.push_back(variable(source));
    wires.push_back(registers_.latch_of(latch).next);
  }
  next = functions_of(wires);
  latches = std::move(connected);
}

DdVariable StateSpace::add_latch() {
  registers_.add_latch();
  variables_.emplace_back();
  values.emplace_back();
  add_variable(values.size() - 1, DdManager::Place::top);
  return variables_.back();
}

std::vector<std::size_t> StateSpace::order() const {
  std::vector<std::size_t> sources;
  for (const DdVariable each : dds.order()) {
    if (variable(source(each)) == each) sources.push_back(source(each));
  }
  return sources;
}

Dd StateSpace::cube_of(const std::vector<SignalId>& signals) {
  std::vector<DdVariable> variables;
  for (const SignalId signal : signals) {
    if (variable(signal.index()).valid()) variables.push_back(variable(signal.index()));
  }
  return dds.cube(variables);
}

Dd StateSpace::cube_of_signals() {
  std::vector<SignalId> signals;
  while (signals.size() < registers_.signal_count()) signals.emplace_back(signals.size());
  return cube_of(signals);
}

Dd StateSpace::cube_of_due_timers() {
  std::vector<DdVariable> due;
  for (const Registers::Timer& timer : registers_.timers)
    due.push_back(variable(Aig::source_number(timer.is_due.node())));
  return dds.cube(due);
}

/// A gate's function is dropped after its last use, or sifting would look after it.
std::vector<Dd> StateSpace::functions_of(const std::vector<Wire>& wires,
                                         const std::function<void(AigNode, Dd&)>& on_gate) {
  const Aig& logic = registers_.logic;
  const IdVector<AigNode, bool> is_needed = logic.cone_of(wires);
  IdVector<AigNode, std::uint32_t> uses(logic.node_count());
  std::vector<AigNode> gates;
  for (const AigNode node : logic.nodes()) {
    if (!logic.is_gate(node) || !is_needed[node]) continue;
    gates.push_back(node);
    ++uses[logic.gate(node).left.node()];
    ++uses[logic.gate(node).right.node()];
  }
  for (const Wire wire : wires) ++uses[wire.node()];

  HashMap<AigNode, Dd> functions;
  const auto use = [&](Wire wire) {
    const AigNode node = wire.node();
    if (wire.is_constant()) return dds.constant(wire.is_negated());
    const Dd function = logic.is_gate(node) ? functions.at(node) : values[Aig::source_number(node)];
    if (--uses[node] == 0) functions.erase(node);
    return wire.is_negated() ? !function : Dd(function);
  };
  for (const AigNode node : gates) {
    dds.budget().spend(4);
    const Dd left = use(logic.gate(node).left);
    Dd function = left & use(logic.gate(node).right);
    if (on_gate) on_gate(node, function);
    functions.emplace(node, std::move(function));
  }
  std::vector<Dd> results;
  results.reserve(wires.size());
  for (const Wire wire : wires) results.push_back(use(wire));
  return results;
}

StateSpace::Steps StateSpace::steps_along(const Dd& edges) {
  Steps steps{edges, dds.constant(true), next};
  for (std::size_t index = 0; index < latches.size(); ++index) {
    Dd& value = steps.next[index];
    if (dds.size(value) <= effort::small_next_value) continue;
    if (!intersects(edges, value)) {
      value = dds.constant(false);
    } else if (counter_of(latches[index]) == 0) {
      const Dd copy = dds.literal(primed(latches[index]));
      const Dd related = steps.edges & iff(copy, value);
      if (dds.size(related) > effort::growth_of_rules * (dds.size(edges) + dds.size(value)))
        continue;
      steps.edges = related;
      steps.primed = steps.primed & copy;
      value = copy;
    }
  }
  return steps;
}

Dd StateSpace::initial_state() {
  Dd state = dds.constant(true);
  for (auto latch = latches.rbegin(); latch != latches.rend(); ++latch) {
    state = state - dds.literal(*latch);
  }
  return state;
}

StateSpace::Image StateSpace::image(const std::vector<Dd>& constraints,
                                    const std::vector<Dd>& following, Counters counters) {
  constexpr std::size_t max_cluster_size = 2500;
  std::vector<Dd> parts = constraints;
  std::vector<DdVariable> primes;
  std::vector<Dd> unprimed;
  for (std::size_t index = 0; index < latches.size(); ++index) {
    if (counters == Counters::free && counter_of(latches[index]) != 0) continue;
    primes.push_back(primed(latches[index]));
    unprimed.push_back(dds.literal(latches[index]));
    parts.push_back(iff(dds.literal(primes.back()), following[index]));
  }
  // From the bottom of the order upwards, so that parts about the same variables come together.
  IdVector<DdVariable, std::size_t> level(dds.variable_count());
  std::size_t levels = 0;
  for (const DdVariable each : dds.order()) level[each] = levels++;
  std::multimap<std::size_t, Dd, std::greater<>> by_depth;
  for (const Dd& part : std::exchange(parts, {})) {
    std::size_t depth = 0;
    for (const DdVariable read : dds.support(part)) depth = std::max(depth, level[read]);
    by_depth.emplace(depth, part);
  }
  std::vector<Dd> clusters{dds.constant(true)};
  for (const auto& [depth, part] : by_depth) {
    Dd joined;
    if (dds.size(part) + dds.size(clusters.back()) <= max_cluster_size) {
      joined = clusters.back() & part;
    }
    if (joined.valid() && dds.size(joined) <= max_cluster_size) {
      clusters.back() = joined;
    } else {
      clusters.push_back(part);
    }
  }

  // Each present variable is quantified with the last cluster that reads it.
  IdVector<DdVariable, std::size_t> last_use(dds.variable_count(), 0);
  for (std::size_t index = 0; index < clusters.size(); ++index) {
    for (const DdVariable read : dds.support(clusters[index])) last_use[read] = index;
  }
  std::vector<std::vector<DdVariable>> done_with(clusters.size());
  for (const DdVariable each : variables_) {
    if (each.valid()) done_with[last_use[each]].push_back(each);
  }
  std::vector<Dd> cubes;
  cubes.reserve(clusters.size());
  for (const auto& variables : done_with) cubes.push_back(dds.cube(variables));

  return [clusters, cubes, unprime = DdSubstitution(dds, primes, unprimed)](Dd states) {
    for (std::size_t index = 0; index < clusters.size(); ++index) {
      states = exists_both(cubes[index], states, clusters[index]);
    }
    return unprime(states);
  };
}

Dd StateSpace::reachable(const Image& successors, const Dd& states, const Dd& goal) {
  Dd reached = dds.constant(false);
  for (Dd frontier = initial_state();; frontier = successors(frontier)) {
    if (intersects(frontier, goal)) return reached | (frontier & goal);
    frontier = (frontier & states) - reached;
    if (frontier.is_false()) return reached;
    reached = reached | frontier;
  }
}

MarkCondition mark_condition(Formula condition, StateSpace& space, Conduct conduct,
                             const Phases* phases) {
  return MarkFolder(condition, space, conduct, phases).result();
}

}  // namespace minsynth
