#include "tuned/symbolic/synthesis.h"

#include <algorithm>
#include <cstddef>
#include <memory>
#include <optional>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "tuned/circuit/circuit.h"
#include "tuned/monitor/monitor.h"
#include "tuned/rewrite/signal_order.h"
#include "tuned/support/diagrams.h"
#include "tuned/symbolic/game.h"
#include "tuned/symbolic/wiring.h"

namespace minsynth {
namespace {

class CircuitExtractor {
 public:
  /// `spec` is the winner's problem.
  CircuitExtractor(const Specification& spec, Registers& registers, StateSpace& space,
                   SymbolicSolution solution)
      : spec_(spec),
        registers_(registers),
        space_(space),
        wiring_(registers, space),
        memory_(std::move(solution.memory)),
        plan_(std::move(solution.plan)) {
    for (const SignalId output : spec.signals.outputs()) {
      if (space.variable(output.index()).valid()) outputs_.push_back(output);
    }
    plan_.next.resize(memory_.size());
    for (Dd& next : plan_.next) next = next.valid() ? next : space.dds.constant(false);
  }

  /// The number of nodes of the plan.
  std::size_t size() const { return space_.dds.size(plan_.moves); }

  Controller draft(bool is_thorough) {
    is_thorough_ = is_thorough;
    choose_functions();
    return controller();
  }

  // Any part of a winning plan wins, if it has a move wherever it leads. So the functions need only
  // be right in the states of an invariant. These two are called once each, in this order.

  /// The states that the plan can reach or, if that takes too long, just those that follow a
  /// winning one. Both leave all choices open.
  void narrow_to_plan(Work allowance) {
    const Dd edges = exists(space_.dds.cube(memory_), plan_.moves);
    const Dd winning = exists(
        space_.cube_of(spec_.signals.inputs()) & space_.cube_of(spec_.signals.outputs()), edges);
    const auto keep = [&](const Dd& states) { plan_.moves = plan_.moves & states; };
    const Dd none = space_.dds.constant(false);
    if (run_briefly(space_.dds, allowance,
                    [&] { keep(space_.reachable(space_.image({edges}), winning, none)); }))
      return;
    run_briefly(space_.dds, 2 * allowance,
                [&] { keep(space_.initial_state() | space_.image({})(winning)); });
  }

  /// The states that the last draft reaches.
  void narrow_to_reached(const Dd& undecided) {
    space_.latches.insert(space_.latches.end(), memory_.begin(), memory_.end());
    space_.next.insert(space_.next.end(), plan_.next.begin(), plan_.next.end());
    std::vector<Dd> choices;
    for (std::size_t index = 0; index < outputs_.size(); ++index) {
      choices.push_back(iff(space_.values[outputs_[index].index()], functions_[index].value));
    }
    const Dd reached =
        space_.reachable(space_.image(choices), undecided, space_.dds.constant(false));
    plan_.moves = (plan_.moves & reached) - space_.edges_into()(undecided - reached);
  }

 private:
  void choose_functions() {
    const bool is_moore = spec_.semantics == Semantics::moore;
    // possible[k] has the values of the outputs up to k that can be completed to a move.
    std::vector<Dd> possible{is_moore ? for_all(space_.cube_of(spec_.signals.inputs()), plan_.moves)
                                      : plan_.moves};
    for (std::size_t index = outputs_.size(); index > 1; --index) {
      possible.push_back(exists(space_.values[outputs_[index - 1].index()], possible.back()));
    }
    const auto function_for = [&](const Dd& on, const Dd& off) {
      WiredFunction function = is_thorough_ ? wiring_.cheapest(on, off) : wiring_.quick(on, off);
      wiring_.in_use.merge(wiring_.needs(function.wire));
      return function;
    };
    functions_.clear();
    wiring_.in_use.clear();
    Dd chosen = space_.dds.constant(true);
    for (const SignalId output : outputs_) {
      const Dd is_on = space_.values[output.index()];
      const Dd options = possible.back() & chosen;
      possible.pop_back();
      const Dd may_be_on = exists_both(is_on, options, is_on);
      const Dd may_be_off = exists_both(is_on, options, !is_on);
      functions_.push_back(function_for(may_be_on - may_be_off, may_be_off - may_be_on));
      if (is_thorough_) chosen = options & iff(is_on, functions_.back().value);
    }
    const Dd taken = is_thorough_ ? plan_.moves & chosen : chosen;
    for (std::size_t bit = 0; bit < memory_.size(); ++bit) {
      const Wire next = function_for(taken & plan_.next[bit], taken - plan_.next[bit]).wire;
      registers_.latch_of(Aig::source(space_.source(memory_[bit]))).next = next;
    }
  }

  /// What the outputs need, now or later, copied out of the registers.
  Controller controller() {
    const std::vector<SignalId>& inputs = spec_.signals.inputs();
    std::set<AigNode>& latches = wiring_.in_use = {};
    for (const WiredFunction& function : functions_) latches.merge(wiring_.needs(function.wire));
    latches.erase(latches.upper_bound(AigNode(registers_.logic.source_count())), latches.end());
    const std::vector<AigNode> kept(latches.begin(), latches.end());

    Circuit circuit{Aig(inputs.size() + kept.size()), {}, {}};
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
    for (const AigNode latch : kept) image.set(latch, Aig::source(source++));
    for (std::size_t index = 0; index < outputs_.size(); ++index)
      image.set(node_of(outputs_[index]), copy(functions_[index].wire));
    for (const SignalId output : spec_.signals.outputs())
      circuit.outputs.push_back(image(Wire(node_of(output))));
    for (const AigNode latch : kept)
      circuit.next.push_back(copy(registers_.latch_of(Wire(latch)).next));

    Controller controller{spec_.signals, {}};
    const std::size_t first = registers_.signal_count();
    for (const std::size_t variable : space_.order()) {
      const Wire wire = image(Aig::source(variable));
      if (variable < first) controller.variable_order.push_back(variable);
      if (variable < first || wire.is_constant()) continue;
      controller.variable_order.push_back(first + Aig::source_number(wire.node()) - inputs.size());
    }
    Circuit live = swept(circuit, space_.dds.budget());
    if (live.latch_count() != kept.size()) controller.variable_order.clear();
    controller.circuit = std::make_shared<const Circuit>(std::move(live));
    return controller;
  }

  const Specification& spec_;
  Registers& registers_;
  StateSpace& space_;
  Wiring wiring_;
  std::vector<DdVariable> memory_;
  SymbolicPlan plan_;
  std::vector<SignalId> outputs_;
  /// For each of those; it may read the earlier ones.
  std::vector<WiredFunction> functions_;
  bool is_thorough_ = false;
};

/// A harder condition. If n conjuncts each have their own fairness assumptions, the Zielonka tree
/// has n! branches. Without those assumptions it has n, and the system often wins all the same.
Formula without_separate_fairness(Formula condition) {
  constexpr std::size_t few = 2;
  HashMap<Formula, Formula> excuses;
  std::size_t excused = 0;
  for (const Formula conjunct : conjuncts(condition)) {
    const std::size_t before = excuses.size();
    for (const Formula part : subformulas(conjunct)) {
      if (part.op() == Op::negation) excuses[part] = condition.store().constant(false);
    }
    if (excuses.size() > before) ++excused;
  }
  return excused > few ? substitute(condition, excuses) : condition;
}

}  // namespace

Strategy symbolic_strategy(const Specification& spec, bool reduces, const Budget& budget,
                           bool* is_solved) {
  const Work start = budget.spent();
  Registers registers(spec.signals.size());
  FormulaStore conditions;
  const Formula acceptance =
      add_monitor(spec.formula, observers_of(spec), registers, conditions, budget);
  budget.report("symbolic game on " + std::to_string(registers.latches.size()) + " latches");

  std::vector<std::size_t> order;
  for (const SignalId signal : signal_order(spec)) order.push_back(signal.index());
  order = source_order(registers, order, budget);
  StateSpace space(registers, order, budget);
  std::vector<Wire> next;
  for (const std::size_t source : order) {
    if (source < registers.signal_count()) continue;
    space.latches.push_back(space.variable(source));
    next.push_back(registers.latch_of(Aig::source(source)).next);
  }
  space.next = space.functions_of(next);

  // Harder conditions go first. Their games are smaller, and people prefer their controllers.
  const MarkCondition exact = mark_condition(acceptance, space);
  const MarkCondition scrupulous = mark_condition(acceptance, space, Conduct::scrupulous);
  MarkCondition condition = scrupulous;
  condition.formula = without_separate_fairness(condition.formula);
  SymbolicSolution solution{Player::environment, {}, {}};
  if (condition.formula != scrupulous.formula) {
    solution = solve_symbolic_game(spec, condition, Conduct::scrupulous, space);
  }
  if (solution.winner != Player::system && scrupulous.lost != exact.lost) {
    solution = solve_symbolic_game(spec, scrupulous, Conduct::scrupulous, space);
  }
  if (solution.winner != Player::system) {
    condition = exact;
    solution = solve_symbolic_game(spec, exact, Conduct::as_specified, space);
  }
  const Player winner = solution.winner;
  if (is_solved) *is_solved = true;
  budget.report("symbolic game solved; building the circuit");
  const Specification problem = winner == Player::system ? spec : dual(spec);
  CircuitExtractor extractor(problem, registers, space, std::move(solution));
  const Work game = budget.spent() - start;
  // Each step of a timer is one more round in a search for the reachable states.
  const Work for_timers = Work{4000} * spec.formula.height();
  extractor.narrow_to_plan(1'000'000 + for_timers + std::min<Work>(2 * game, 10'000'000));

  // Any draft is correct, so the smaller ones may fail for lack of work. Most counter-strategies
  // are only checked, and never printed.
  const Work most = winner == Player::system ? 45'000'000 : 12'000'000;
  const Work allowance = 3'000'000 + std::min(2'000 * Work{extractor.size()} + game / 2, most);
  std::optional<Controller> best;
  const auto limit = limit_met_by([&] {
    if (!reduces || !run_briefly(space.dds, allowance, [&] { best = extractor.draft(true); }))
      return;
    run_briefly(space.dds, std::min<Work>(allowance, 12'000'000) + for_timers, [&] {
      extractor.narrow_to_reached(!(condition.won | condition.lost));
      Controller other = extractor.draft(true);
      if (other.circuit->size() < best->circuit->size()) best = std::move(other);
    });
  });
  if (limit && !best) {
    budget.check();
    throw TooLarge(*limit);
  }
  return {winner, best ? std::move(*best) : extractor.draft(false)};
}

}  // namespace minsynth
