#include "tuned/solve/symbolic_solver.h"

#include <algorithm>
#include <deque>
#include <string>
#include <vector>

#include "platform/shares.h"
#include "tuned/monitor/monitor.h"
#include "tuned/monitor/offences.h"
#include "tuned/monitor/phases.h"
#include "tuned/monitor/untimed.h"
#include "tuned/rewrite/narrow_order.h"
#include "tuned/rewrite/signal_order.h"
#include "tuned/support/diagrams.h"
#include "tuned/support/effort.h"
#include "tuned/symbolic/extractor.h"
#include "tuned/symbolic/game.h"
#include "tuned/symbolic/refinement.h"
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

}  // namespace

/// All that a later call goes on with. Each member refers to those before it.
struct SymbolicSolver::Progress {
  explicit Progress(const SymbolicSolver& solver)
      : registers(solver.spec_.signals.size(),
                  solver.games_ == SymbolicGames::untimed ? Time::abstracted : Time::exact),
        acceptance(add_monitor(solver.spec_.formula, observers_of(solver.spec_), registers,
                               conditions, solver.budget_)),
        overflowed(atom_of(registers.finish(), conditions)),
        overlooked(solver.games_ == SymbolicGames::lenient ? overlook_all_but(solver.heeded_)
                                                           : std::vector<Offence>()),
        space(registers, sources(solver.first_order_, solver.budget_), solver.budget_) {}

  /// Makes the acceptance easier.
  std::vector<Offence> overlook_all_but(const std::set<Wire>& heeded) {
    std::vector<Offence> offences = offences_of(acceptance, registers);
    const auto is_heeded = [&](const Offence& offence) { return heeded.count(offence.event) != 0; };
    offences.erase(std::remove_if(offences.begin(), offences.end(), is_heeded), offences.end());
    const std::vector<Wire> events = events_of(offences);
    acceptance = easier_condition(acceptance, {events.begin(), events.end()}, registers);
    return offences;
  }

  std::vector<std::size_t> sources(const std::vector<SignalId>& signals,
                                   const Budget& budget) const {
    std::vector<std::size_t> order = game_order(signals, registers, budget);
    if (overlooked.empty()) return order;
    std::vector<Wire> read = events_of(overlooked);
    for (const Offence& offence : overlooked) read.push_back(offence.is_excused);
    return needed_sources(std::move(order), acceptance, std::move(read), registers, budget);
  }

  Registers registers;
  FormulaStore conditions;
  Formula acceptance;
  Formula overflowed;
  std::vector<Offence> overlooked;
  StateSpace space;
  /// Those that are left. The game is that of the first.
  std::deque<SymbolicAttempt> attempts;
  std::optional<SymbolicGame> game;
  /// The system's, of a game that overlooks offences.
  std::optional<SymbolicSolution> hollow_win;

  Player winner = Player::system;
  Work work_on_games = 0;
  std::optional<CircuitExtractor> extractor;
  bool is_narrowed = false;
  bool has_tried_thorough_draft = false;
  std::optional<Controller> best;
};

SymbolicSolver::SymbolicSolver(Specification spec, bool reduces, const Budget& budget,
                               SymbolicGames games)
    : spec_(std::move(spec)),
      reduces_(reduces),
      budget_(budget, Budget::unlimited_work),
      games_(games) {}

SymbolicSolver::~SymbolicSolver() = default;

std::optional<Player> SymbolicSolver::winner() {
  if (!progress_) start_game();
  while (!progress_->extractor) {
    if (games_ == SymbolicGames::lenient && !overlooks_enough()) return std::nullopt;
    if (play_games()) break;
    if (!heed_more()) return std::nullopt;
    start_game();
  }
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

void SymbolicSolver::start_game() {
  // The estimate of the width knows nothing of timers, which the game without clocks is all about.
  if (first_order_.empty()) {
    first_order_ =
        games_ == SymbolicGames::untimed ? signal_order(spec_) : narrow_order(spec_, budget_);
  }
  if (games_ == SymbolicGames::lenient) budget_.leave(effort::lenient_game);
  progress_.reset();
  progress_ = std::make_unique<Progress>(*this);
  if (games_ == SymbolicGames::lenient) return;
  budget_.report("symbolic game on " + std::to_string(progress_->registers.latches.size()) +
                 " latches");
}

/// Otherwise the exact game is hardly larger.
bool SymbolicSolver::overlooks_enough() const {
  return progress_->overlooked.size() >=
         effort::least_overlooked + effort::overlooked_per_heeded * heeded_.size();
}

/// Whether one of them has given a plan.
bool SymbolicSolver::play_games() {
  Progress& done = *progress_;
  if (done.hollow_win) return false;
  if (done.attempts.empty()) {
    if (done.space.latches.empty()) done.space.connect_latches();
    if (games_ == SymbolicGames::untimed) {
      done.attempts =
          untimed_attempts(done.acceptance, done.overflowed, done.registers, done.space);
    } else {
      done.attempts = exact_attempts(spec_, done.acceptance, done.space);
      // The harder conditions serve only the system.
      while (games_ == SymbolicGames::lenient && done.attempts.size() > 1)
        done.attempts.pop_front();
    }
  }
  for (; !done.attempts.empty(); done.attempts.pop_front()) {
    const SymbolicAttempt& attempt = done.attempts.front();
    done.space.next = attempt.next;
    if (!done.game) done.game.emplace(spec_, attempt.condition, attempt.planning, done.space);
    SymbolicSolution solution = done.game->solve();
    skip_met_goals(solution, Rotation::strict, done.space);
    for (const Pursuit& pursuit : std::exchange(solution.pursuits, {}))
      solution.plan.moves = done.game->serving(pursuit, solution.plan.moves);
    if (games_ == SymbolicGames::lenient && solution.winner == Player::system) {
      done.hollow_win = std::move(solution);
      return false;
    }
    done.game.reset();
    if (!is_planned_for(solution.winner, attempt.planning)) continue;
    budget_.report("symbolic game solved; building the circuit");
    if (games_ == SymbolicGames::lenient) budget_.leave(effort::finishing);
    done.winner = solution.winner;
    done.work_on_games = budget_.spent();
    done.attempts.resize(1);
    done.extractor.emplace(done.winner == Player::system ? spec_ : dual(spec_), done.registers,
                           done.space, std::move(solution));
    return true;
  }
  return false;
}

/// Whether there is a stricter game to play.
bool SymbolicSolver::heed_more() {
  Progress& done = *progress_;
  if (!done.hollow_win) return false;
  const std::vector<Wire> events =
      offences_to_heed(done.overlooked, *done.hollow_win, *done.game, spec_.signals, done.space);
  heeded_.insert(events.begin(), events.end());
  return !events.empty();
}

/// Any draft is correct, so the smaller ones may fail for lack of work.
void SymbolicSolver::build_circuit() {
  Progress& done = *progress_;
  CircuitExtractor& extractor = *done.extractor;
  const MarkCondition& condition = done.attempts.front().condition;
  const auto draft = [&](LogicStyle style) {
    const bool is_won = done.winner == Player::system;
    return extractor.witnessed_draft(style, is_won ? condition.won : condition.lost,
                                     events_of(done.overlooked));
  };
  const Work game =
      done.work_on_games + (games_ == SymbolicGames::untimed ? effort::wiring_a_guess : 0);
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
