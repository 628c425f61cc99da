#include "tuned/solve/symbolic_solver.h"

#include <algorithm>
#include <deque>
#include <string>
#include <vector>

#include "platform/shares.h"
#include "tuned/monitor/monitor.h"
#include "tuned/monitor/phases.h"
#include "tuned/monitor/untimed.h"
#include "tuned/rewrite/narrow_order.h"
#include "tuned/rewrite/signal_order.h"
#include "tuned/support/diagrams.h"
#include "tuned/support/effort.h"
#include "tuned/symbolic/extractor.h"
#include "tuned/symbolic/game.h"
#include "tuned/symbolic/turns.h"

namespace minsynth {

/// One game that may give the answer.
struct SymbolicAttempt {
  MarkCondition condition;
  Planning planning;
  /// The next values of the latches.
  std::vector<Dd> next;
};

namespace {

/// A harder condition, in which no conjunct has fairness assumptions of its own. The system often
/// wins all the same.
Formula without_separate_fairness(Formula condition) {
  HashMap<Formula, Formula> excuses;
  std::size_t excused = 0;
  for (const Formula conjunct : conjuncts(condition)) {
    const std::size_t before = excuses.size();
    for (const Formula part : subformulas(conjunct)) {
      if (part.op() == Op::negation) excuses[part] = condition.store().constant(false);
    }
    if (excuses.size() > before) ++excused;
  }
  return excused > effort::few_excused_conjuncts ? substitute(condition, excuses) : condition;
}

/// Harder conditions go first. Their games are smaller, and people prefer their controllers.
std::deque<SymbolicAttempt> exact_attempts(const Specification& spec, Formula acceptance,
                                           StateSpace& space) {
  const Phases phases(spec, space);
  const MarkCondition exact = mark_condition(acceptance, space, Conduct::as_specified, &phases);
  const MarkCondition scrupulous = mark_condition(acceptance, space, Conduct::scrupulous, &phases);
  MarkCondition unexcused = scrupulous;
  unexcused.formula = without_separate_fairness(scrupulous.formula);
  std::deque<SymbolicAttempt> attempts;
  if (unexcused.formula != scrupulous.formula)
    attempts.push_back({unexcused, Planning::for_system, space.next});
  if (scrupulous.lost != exact.lost)
    attempts.push_back({scrupulous, Planning::for_system, space.next});
  attempts.push_back({exact, Planning::for_winner, space.next});
  return attempts;
}

/// First any timer may end at any time, then deadlines are eventualities, and last the
/// environment has its try. Whoever plans must not let a counted delay overflow.
std::deque<SymbolicAttempt> untimed_attempts(Formula acceptance, Formula overflowed,
                                             const Registers& registers, StateSpace& space) {
  const MarkCondition timed =
      mark_condition(acceptance & always(!overflowed), space, Conduct::scrupulous);
  const std::vector<bool> none(registers.timers.size(), false);
  const std::vector<bool> deadlines = deadlines_among_timers(registers, timed, space);
  UntimedGame game = untimed_game(timed, none, registers, space);
  std::deque<SymbolicAttempt> attempts{{game.condition, Planning::for_system, game.next}};
  if (deadlines != none) {
    game = untimed_game(timed, deadlines, registers, space);
    attempts.push_back({game.condition, Planning::eager, game.next});
  }
  const MarkCondition exact = mark_condition(acceptance | eventually(overflowed), space);
  attempts.push_back(
      {with_timers_ending(exact, registers, space), Planning::for_environment, space.next});
  return attempts;
}

/// The estimate of the width knows nothing of timers, which the game without clocks is all about.
std::vector<SignalId> first_order(const Specification& spec, Time time, const Budget& budget) {
  return time == Time::exact ? narrow_order(spec, budget) : signal_order(spec);
}

}  // namespace

/// All that a later call goes on with. Each member refers to those before it.
struct SymbolicSolver::Progress {
  Progress(const Specification& spec, Time time, const Budget& budget)
      : registers(spec.signals.size(), time),
        acceptance(add_monitor(spec.formula, observers_of(spec), registers, conditions, budget)),
        overflowed(atom_of(registers.finish(), conditions)),
        space(registers, game_order(first_order(spec, time, budget), registers, budget), budget) {
    budget.report("symbolic game on " + std::to_string(registers.latches.size()) + " latches");
  }

  Registers registers;
  FormulaStore conditions;
  Formula acceptance;
  Formula overflowed;
  StateSpace space;
  /// Those that are left. The game is that of the first.
  std::deque<SymbolicAttempt> attempts;
  std::optional<SymbolicGame> game;

  Player winner = Player::system;
  Work work_on_games = 0;
  std::optional<CircuitExtractor> extractor;
  bool is_narrowed = false;
  bool has_tried_thorough_draft = false;
  std::optional<Controller> best;
};

SymbolicSolver::SymbolicSolver(Specification spec, bool reduces, const Budget& budget, Time time)
    : spec_(std::move(spec)),
      reduces_(reduces),
      budget_(Share(budget, Budget::unlimited_work)),
      time_(time) {}

SymbolicSolver::~SymbolicSolver() = default;

std::optional<Player> SymbolicSolver::winner() {
  if (!progress_) progress_ = std::make_unique<Progress>(spec_, time_, budget_);
  if (!progress_->extractor && !play_games()) return std::nullopt;
  return progress_->winner;
}

std::optional<Strategy> SymbolicSolver::solve() {
  if (!winner()) return std::nullopt;
  build_circuit();
  return Strategy{progress_->winner, *progress_->best};
}

std::optional<Strategy> SymbolicSolver::solve_at_once() {
  try {
    return solve();
  } catch (const LimitReached&) {
    if (!progress_ || !progress_->best) throw;
    return Strategy{progress_->winner, *progress_->best};
  }
}

/// Whether one of them has given a plan.
bool SymbolicSolver::play_games() {
  Progress& done = *progress_;
  if (done.attempts.empty()) {
    if (done.space.latches.empty()) done.space.connect_latches();
    done.attempts = time_ == Time::exact ? exact_attempts(spec_, done.acceptance, done.space)
                                         : untimed_attempts(done.acceptance, done.overflowed,
                                                            done.registers, done.space);
  }
  for (; !done.attempts.empty(); done.attempts.pop_front()) {
    const SymbolicAttempt& attempt = done.attempts.front();
    done.space.next = attempt.next;
    if (!done.game) done.game.emplace(spec_, attempt.condition, attempt.planning, done.space);
    SymbolicSolution solution = done.game->solve();
    skip_met_goals(solution, Rotation::strict, done.space);
    for (const Pursuit& pursuit : std::exchange(solution.pursuits, {}))
      solution.plan.moves = done.game->serving(pursuit, solution.plan.moves);
    done.game.reset();
    if (!is_planned_for(solution.winner, attempt.planning)) continue;
    budget_.report("symbolic game solved; building the circuit");
    done.winner = solution.winner;
    done.work_on_games = budget_.spent();
    done.attempts.resize(1);
    done.extractor.emplace(done.winner == Player::system ? spec_ : dual(spec_), done.registers,
                           done.space, std::move(solution));
    return true;
  }
  return false;
}

/// Any draft is correct, so the smaller ones may fail for lack of work.
void SymbolicSolver::build_circuit() {
  Progress& done = *progress_;
  CircuitExtractor& extractor = *done.extractor;
  const MarkCondition& condition = done.attempts.front().condition;
  const auto draft = [&](LogicStyle style) {
    const bool is_won = done.winner == Player::system;
    return extractor.witnessed_draft(style, is_won ? condition.won : condition.lost);
  };
  const Work game =
      time_ == Time::exact ? done.work_on_games : done.work_on_games + effort::wiring_a_guess;
  const Work for_timers = effort::reachability_per_timer_step * spec_.formula.height();
  if (!done.is_narrowed) {
    extractor.narrow_to_plan(effort::least_for_reachability + for_timers +
                             std::min(2 * game, effort::most_for_reachability));
    done.is_narrowed = true;
  }
  const Work most =
      done.winner == Player::system ? effort::most_for_wiring : effort::most_for_lesser_wiring;
  const Work allowance = effort::least_for_wiring +
                         std::min(effort::wiring_per_node * extractor.size() + game / 2, most);
  if (reduces_ && !done.has_tried_thorough_draft) {
    run_briefly(done.space.dds, allowance, [&] { done.best = draft(LogicStyle::cheapest); });
    done.has_tried_thorough_draft = true;
  }
  if (!done.best) {
    done.best = draft(LogicStyle::multiplexers);
    return;
  }
  run_briefly(done.space.dds, std::min(allowance, effort::most_for_lesser_wiring) + for_timers,
              [&] {
                extractor.narrow_to_reached(!(condition.won | condition.lost));
                Controller other = draft(LogicStyle::cheapest);
                if (other.circuit->size() < done.best->circuit->size())
                  done.best = std::move(other);
              });
}

}  // namespace minsynth
