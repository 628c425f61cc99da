/// Solving a game while it is being built, as Strix does (Meyer, Sickert and Luttenberger 2018).
/// The plain counterpart, core/games/synthesis_game.h, builds all of it and solves it once.
///
/// A winning strategy often visits a tiny part of the automaton. So each round explores what one
/// guessed strategy per player would visit, and then solves the explored part twice, giving the
/// unexplored states to either player. Whoever wins even when the opponent gets them has won.
///
/// Each round also explores breadth first: at least one state, so this ends, and for at least as
/// long as the last solving took, so solving never dominates.
#pragma once

#include <cstddef>
#include <vector>

#include "tuned/games/arena.h"

namespace minsynth {

class OnTheFlySolver {
 public:
  /// Whether each solution passes core/games/verify.h before it is used. Synthesis can do without,
  /// since the winner's machine is model-checked.
  enum class Solutions { trusted, verified };

  OnTheFlySolver(Arena& arena, Solutions solutions) : arena_(arena), solutions_(solutions) {}

  /// The winner of the start. If the budget runs out, a later call goes on from there.
  Player solve();

 private:
  void explore();
  void decide();

  Arena& arena_;
  Solutions solutions_;
  Work solving_work_ = 0;
  /// From the last solving: the unexplored states that plays can reach.
  std::vector<ParityState> frontier_;
  /// All states with a lower number are explored.
  std::size_t in_order_ = 0;
};

/// Decides the game of `automaton`, whose diagrams must test the first mover's signals first.
bool system_wins(ParityAutomaton& automaton, const Signals& signals, const Budget& budget);

}  // namespace minsynth
