/// Best-first exploration of an arena, on behalf of one player.
///
/// To prove that a player wins it is enough to explore one move at each of that player's positions,
/// and all moves at the opponent's. The one move is a guess: each edge gets a score, from its
/// colour and then from whether its target is explored already. Within a step the player moves for
/// the best score that the opponent cannot prevent (minimax). Solving the game decides, so a bad
/// guess only costs time.
#pragma once

#include "tuned/games/arena.h"

namespace minsynth {

/// Explores the states that plays reach under the guessed strategy, until `allowance` is spent.
void explore_best_first(Arena& arena, Player player, Work allowance);

}  // namespace minsynth
