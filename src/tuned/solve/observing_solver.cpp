#include "tuned/solve/observing_solver.h"

#include <algorithm>
#include <cstddef>
#include <map>
#include <memory>
#include <optional>
#include <set>
#include <utility>
#include <vector>

#include "model/annotations.h"
#include "tuned/encode/direct_cycles.h"
#include "tuned/games/on_the_fly.h"
#include "tuned/games/strategy.h"
#include "tuned/machine/reduce.h"
#include "tuned/monitor/observed_automata.h"
#include "tuned/parity/safra.h"
#include "tuned/rewrite/signal_order.h"
#include "tuned/sat/outside_solver.h"

namespace minsynth {
namespace {

/// For each output with delays, the inputs of its step that it may not see.
using BlindSpots = std::map<SignalId, std::set<SignalId>>;

BlindSpots blind_spots_of(const Specification& spec) {
  BlindSpots spots;
  if (spec.semantics == Semantics::moore) return spots;
  for (const auto [output, input] : annotations_of(spec).observation.delays) {
    spots[output].insert(input);
  }
  return spots;
}

/// An order of play may err on the side of showing an output too little. Or else it is generous,
/// and shows the others too much, to be exact for this one output.
using Sight = std::optional<SignalId>;
constexpr Sight cautious = std::nullopt;

/// The outputs with blind spots move first, the blindest before the others. An input comes after
/// the last of them that must not see it, or, if generous, before the first that may.
std::vector<SignalId> order_with_delays(const Specification& spec, Sight sight) {
  const BlindSpots spots = blind_spots_of(spec);
  std::vector<SignalId> early;
  for (const auto& [output, inputs] : spots) early.push_back(output);
  std::stable_sort(early.begin(), early.end(),
                   [&](SignalId a, SignalId b) { return spots.at(a).size() > spots.at(b).size(); });
  std::stable_partition(early.begin(), early.end(), [&](SignalId id) { return id == sight; });
  IdVector<SignalId, std::size_t> turn(spec.signals.size(), 0);
  for (const SignalId output : spec.signals.outputs()) turn[output] = SIZE_MAX;
  for (std::size_t k = 0; k < early.size(); ++k) {
    turn[early[k]] = 2 * k + 1;
    for (const SignalId input : spots.at(early[k])) {
      if (sight == cautious || turn[input] == 2 * k) turn[input] = 2 * k + 2;
    }
  }
  std::vector<SignalId> order = signal_order(spec);
  if (spots.empty()) return order_of_play(order, spec.signals, spec.semantics);
  std::stable_sort(order.begin(), order.end(),
                   [&](SignalId a, SignalId b) { return turn[a] < turn[b]; });
  return order;
}

/// The words over the visible signals that some hidden inputs make a violation.
BuchiAutomaton visible_violations(const Specification& spec, Sight sight, const Budget& budget) {
  const auto bdds =
      std::make_shared<BddManager>(spec.signals.size(), order_with_delays(spec, sight), budget);
  BuchiAutomaton violations = buchi_automaton_for(!spec.formula, spec, bdds);
  const VariableSet hidden =
      bdds->set_of(used_among(annotations_of(spec).observation.hidden, *bdds));
  for (std::vector<BuchiEdge>& edges : violations.edges) {
    for (BuchiEdge& edge : edges) edge.label = exists(hidden, edge.label);
  }
  violations.meaning = {};
  return violations;
}

/// A strategy leaves choices open, which others could later settle by a look at any input. So each
/// output with blind spots is settled here, by the signals that come before it.
void settle_early_outputs(PartialMachine& machine, const BlindSpots& spots) {
  BddManager& bdds = *machine.bdds;
  for (const auto& [output, inputs] : spots) bdds.level_of(variable_of(output));
  const std::vector<SignalId> order = bdds.signal_order();
  for (auto output = order.begin(); output != order.end(); ++output) {
    if (spots.count(*output) == 0) continue;
    const VariableSet later = bdds.set_of(std::vector(output, order.end()));
    const Bdd is_low = bdds.literal(*output, false);
    for (Behaviour& state : machine.states) {
      state.letters &= !(is_low ^ exists_both(later, state.letters, is_low));
    }
  }
}

/// The game in which the environment tries to spell a violation. In the arena, it is the system.
class ViolationGame {
 public:
  ViolationGame(const Specification& spec, const BuchiAutomaton& violations)
      : spec_(spec),
        bdds_(violations.bdds),
        automaton_(violations),
        arena_(automaton_, spec.signals.dual(), bdds_->budget()),
        solver_(arena_, OnTheFlySolver::Solutions::verified) {}

  /// If the budget runs out, a later call goes on from there.
  bool is_won() { return solver_.solve() != Player::system; }

  /// For a game that is won.
  Machine machine() {
    PartialMachine partial = winning_machine(arena_, bdds_);
    settle_early_outputs(partial, blind_spots_of(spec_));
    return with_choices_made(completed(reduced(partial, arena_.budget()), arena_.budget()));
  }

 private:
  const Specification& spec_;
  std::shared_ptr<BddManager> bdds_;
  TunedSafraAutomaton automaton_;
  Arena arena_;
  OnTheFlySolver solver_;
};

/// output(t, i, x) <-> output(t, i', x), if i and i' differ only in what x may not see.
void require_blind_spots(const UnknownMachine& unknown, const BlindSpots& spots, ClauseSink& sink) {
  for (const auto& [output, inputs] : spots) {
    std::map<std::vector<bool>, InputLetterId> first_that_looks_so;
    for (const InputLetterId letter : unknown.letters().ids()) {
      Letter seen = unknown.letters()[letter];
      for (const SignalId input : inputs) seen[input] = false;
      const auto [first, is_new] =
          first_that_looks_so.emplace(std::vector<bool>(seen.begin(), seen.end()), letter);
      if (is_new) continue;
      for (const StateId state : unknown.states()) {
        const Literal here = unknown.output(state, letter, output);
        const Literal there = unknown.output(state, first->second, output);
        sink.add_clause({~here, there});
        sink.add_clause({here, ~there});
      }
    }
  }
}

/// Gives up if its order of play is inexact, and errs in favour of the winner.
class ObservingSolver : public Solver {
 public:
  ObservingSolver(const Specification& spec, Sight sight, bool is_exact, Budget budget)
      : spec_(spec), sight_(sight), is_exact_(is_exact), budget_(std::move(budget)) {}

  std::optional<Strategy> solve() override {
    if (!game_) game_.emplace(spec_, visible_violations(spec_, sight_, budget_));
    const bool is_won = game_->is_won();
    if (!is_exact_ && is_won != (sight_ == cautious)) return std::nullopt;
    if (!is_won) return Strategy{Player::environment, {}};
    return Strategy{Player::system, as_controller(game_->machine())};
  }

 private:
  const Specification& spec_;
  Sight sight_;
  bool is_exact_;
  Budget budget_;
  std::optional<ViolationGame> game_;
};

}  // namespace

std::vector<std::function<std::unique_ptr<Solver>(const Budget&)>> observing_solvers(
    const Specification& spec) {
  std::map<std::vector<SignalId>, SignalId> generous;
  for (const auto& [output, inputs] : blind_spots_of(spec)) {
    generous.emplace(order_with_delays(spec, output), output);
  }
  const bool is_exact = generous.empty() || generous.count(order_with_delays(spec, cautious)) != 0;
  std::vector<std::function<std::unique_ptr<Solver>(const Budget&)>> makers;
  const auto add = [&](Sight sight) {
    makers.emplace_back([&spec, sight, is_exact](const Budget& budget) {
      return std::make_unique<ObservingSolver>(spec, sight, is_exact, budget);
    });
  };
  add(cautious);
  for (const auto& [order, output] : generous) {
    if (!is_exact) add(output);
  }
  return makers;
}

/// The paper's encoding (core/synth/machine_finder.h), with every letter of the visible inputs.
ObservingAnswer observing_machine_within(Bounds bounds, const Specification& spec,
                                         const BoundedOptions& options, const Budget& budget) {
  const BuchiAutomaton violations = visible_violations(spec, cautious, budget);
  std::vector<SignalId> listed = inputs_read_by(violations, spec.signals);
  const std::unique_ptr<SatSolver> solver = make_solver(options.solver_command, options.jobs);
  MeteredSink sink(*solver, budget);
  BoundedEncoding encoding(violations, spec.signals, spec.semantics, bounds.states, sink);
  for (const Letter& letter : all_input_letters(listed, spec.signals)) encoding.add_letter(letter);
  const UnknownMachine& unknown = encoding.machine();
  require_blind_spots(unknown, blind_spots_of(spec), sink);
  if (bounds.cycles) {
    const bool is_direct = options.cycle_encoding == CycleEncoding::direct &&
                           bounds.states < max_states_with_all_cycles;
    const auto bound_cycles = is_direct ? bound_cycles_directly : FinderParts().bound_cycles;
    bound_cycles(unknown.edges(), *bounds.cycles, sink, budget);
  }
  const bool has_model = solver->solve(budget);
  const BoundAttempt attempt{
      false, bounds.states, bounds.cycles, sink.variable_count(), sink.clause_count(),
      1,     has_model};
  if (!has_model) return {std::nullopt, attempt};
  Machine machine{spec.signals, violations.bdds, {}};
  listed.insert(listed.end(), spec.signals.outputs().begin(), spec.signals.outputs().end());
  for (const auto& row : unknown.table_in(*solver)) {
    const StateId state = machine.transitions.add();
    for (const auto& [letter, target] : row) {
      machine.connect(state, agreeing_with(letter, listed, *machine.bdds), target);
    }
  }
  return {compacted(machine, budget), attempt};
}

}  // namespace minsynth
