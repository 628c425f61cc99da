#include "tuned/games/on_the_fly.h"

#include <algorithm>
#include <utility>

#include "core/games/verify.h"
#include "tuned/games/best_first.h"
#include "tuned/support/effort.h"

namespace minsynth {

Player OnTheFlySolver::solve() {
  while (!arena_.winner(arena_.start())) {
    explore();
    decide();
  }
  return *arena_.winner(arena_.start());
}

void OnTheFlySolver::explore() {
  const Budget& budget = arena_.budget();
  const Work enough = budget.spent() + solving_work_;
  for (const Player player : {Player::system, Player::environment}) {
    explore_best_first(arena_, player, std::max(effort::least_exploration, budget.spent() / 2));
  }
  for (const ParityState state : frontier_) {
    arena_.root(state);
    if (budget.spent() >= enough) return;
  }
  // A narrow frontier is done at once, and a long chain would take a round for each link.
  for (; in_order_ < arena_.automaton().size() && budget.spent() < enough; ++in_order_)
    arena_.root(ParityState(in_order_));
}

void OnTheFlySolver::decide() {
  const Budget& budget = arena_.budget();
  const Work before = budget.spent();
  OpenGame open = arena_.open_game();
  for (const Player player : {Player::environment, Player::system}) {
    const GameSolution solution = open.solve_in_favour_of(player, budget);
    if (solutions_ == Solutions::verified) verify_solution(open.game, solution, budget);
    arena_.decide(open, solution, opponent(player));
    if (arena_.winner(arena_.start())) return;
  }
  assert_that(!open.frontier.empty(), "a game that is fully explored has a winner");
  frontier_ = std::move(open.frontier);
  solving_work_ = budget.spent() - before;
}

bool system_wins(ParityAutomaton& automaton, const Signals& signals, const Budget& budget) {
  Arena arena(automaton, signals, budget);
  return OnTheFlySolver(arena, OnTheFlySolver::Solutions::verified).solve() == Player::system;
}

}  // namespace minsynth
