/// The paper's three algorithms: game-based (section 4), bounded (section 5) and bounded cycle
/// synthesis (section 6).
///
/// The game of a specification is determined: either the system has a machine that satisfies the
/// formula, or the environment has one that satisfies its negation. Each engine returns the one
/// that exists, so either verdict comes with evidence that the model checker can confirm.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>

#include "../games/game.h"
#include "machine_finder.h"

namespace minsynth {

struct Solution {
  Player winner = Player::system;
  /// For the specification if the system wins, else for its dual: the negation, with the players'
  /// roles exchanged.
  Machine machine;
};

/// Formula, Büchi automaton, parity automaton, game, strategy. Doubly exponential in the formula,
/// and so can be the machine, however small a machine would do.
Solution game_based_synthesis(const Problem& problem, const Budget& budget);

/// The system's machine has the fewest states.
Solution bounded_synthesis(const Problem& problem, const Budget& budget);

/// The system's machine has the fewest states, and among such machines the fewest cycles.
Solution bounded_cycle_synthesis(const Problem& problem, const Budget& budget);

// The loops over the bounds. Each asks its questions in rising order, so the first "yes" comes
// after a "no" to every smaller bound: that is the proof of minimality.

/// A correct machine within the bounds, or nothing if there is none, as MachineFinder gives it.
using FindMachine = std::function<std::optional<Machine>(Bounds)>;

/// Asks both players for 1, 2, 3, ... states, always the one whose questions have cost less work so
/// far. Asking the system alone would never end on an unrealizable specification. Nothing once
/// `max_states` is refuted for the system.
std::optional<Solution> fewest_states(const FindMachine& system, const FindMachine& environment,
                                      std::size_t max_states, const Budget& budget);

/// Asks for 1, 2, 3, ... cycles. Nothing if no machine has at most `states` and `max_cycles`.
std::optional<Machine> fewest_cycles(const FindMachine& find, std::size_t states,
                                     std::uint64_t max_cycles, const Budget& budget);

}  // namespace minsynth
