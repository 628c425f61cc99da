/// The choices within bounded and bounded cycle synthesis.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "tuned/support/effort.h"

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
    gates,         ///< neither, but fewest latches + gates, after any engine (minimize/gates.h)
  };
  Kind kind = Kind::states_first;
  std::uint32_t state_weight = 1;
  std::uint32_t cycle_weight = 1;

  bool trades_states() const { return kind == Kind::cycles_first || kind == Kind::weighted; }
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
  /// For one finder: the threads among which its solver splits a hard question.
  unsigned jobs = 1;
};

}  // namespace minsynth
