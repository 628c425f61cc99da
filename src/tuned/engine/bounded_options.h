/// The choices within bounded and bounded cycle synthesis.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace minsynth {

enum class CycleEncoding {
  direct,   ///< one variable per simple cycle
  witness,  ///< the paper's witness forest
};

/// What Engine::cycle minimizes when fewest states and fewest cycles cannot be had together.
struct Objective {
  enum class Kind {
    states_first,  ///< fewest states, and among those machines fewest cycles
    cycles_first,  ///< fewest cycles, and among those machines fewest states
    weighted,      ///< least state_weight * states + cycle_weight * cycles
    gates,         ///< neither, but fewest latches + gates, after any engine (gates_search.h)
  };
  Kind kind = Kind::states_first;
  std::uint32_t state_weight = 1;
  std::uint32_t cycle_weight = 1;

  bool trades_states() const { return kind == Kind::cycles_first || kind == Kind::weighted; }
};

/// The speed-ups of the tuned search. None changes a minimum; docs/encodings.md says why.
struct Speedups {
  /// Forbid the letters after which the environment surely wins.
  bool doomed_obligations = true;
  /// Exclude accepting cycles by vertex elimination rather than by counters.
  bool vertex_elimination = true;
  /// Give states of their own to histories that no one state can serve.
  bool incompatible_histories = true;
  /// Give states of their own to outputs that must all recur and exclude each other.
  bool recurring_outputs = true;
  /// Admit few of the numberings of each machine.
  bool symmetry_breaking = true;
  /// Ask the game engine for the verdict and for a first machine.
  bool game_engine = true;
  /// Race a search that needs no automaton (formulation_lassos.cpp).
  bool lassos = true;
};

struct BoundedOptions {
  /// Add constraints only when a counterexample calls for them.
  bool lazy = false;
  CycleEncoding cycle_encoding = CycleEncoding::direct;
  /// The program and arguments of an outside SAT solver; empty for the built-in one.
  std::vector<std::string> solver_command;
  Objective objective;
  Speedups speedups;
  /// For one finder of the race: constraints from counterexamples alone, and from no automaton.
  bool by_lassos = false;
};

}  // namespace minsynth
