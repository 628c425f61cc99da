/// Parity games in files: SYNTCOMP's extended HOA, and the format of PGSolver.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "core/automata/parity_automaton.h"
#include "core/games/game.h"
#include "spec/source.h"

namespace minsynth {

struct HoaGame {
  Signals signals;
  /// In each step the environment sets the inputs, and then the system sets the outputs; under
  /// Moore semantics the system is first.
  Semantics semantics = Semantics::mealy;
  std::shared_ptr<BddManager> bdds;
  /// Its diagrams test the first mover's signals first. Where the file has no edge, the system
  /// loses.
  std::unique_ptr<ParityAutomaton> automaton;
  std::vector<std::string> warnings;
  /// Where the next game of the file starts, or its end.
  std::size_t next_offset = 0;
};

/// Whether `source` starts like a HOA file. A game that does not is taken for PGSolver's format.
bool looks_like_hoa(const Source& source);

/// Accepts any acceptance formula that is a parity condition, whatever `acc-name` says.
/// `semantics` is for a game that does not say who moves first.
HoaGame read_hoa_game(const Source& source, const Budget& budget, std::size_t offset = 0,
                      std::optional<Semantics> semantics = std::nullopt);

struct PgSolverGame {
  /// In the file, player 0 wins if the *greatest* priority seen infinitely often is even. Here
  /// player 0 is the system, and the priorities are turned round into colours.
  ParityGame game;
  /// The number that each vertex has in the file, in ascending order.
  IdVector<Vertex, std::uint32_t> numbers;
  /// The vertex that the file names as `start`, or else the one with the least number.
  Vertex start{0};
};

PgSolverGame read_pgsolver(const Source& source, const Budget& budget);

/// `paritysol N;` and then a line for each vertex: its number, its winner, and the move if the
/// winner owns it.
std::string write_pgsolver_solution(const PgSolverGame& game, const GameSolution& solution);

}  // namespace minsynth
