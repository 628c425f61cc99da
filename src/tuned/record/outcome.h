/// What a run is asked for, and what it answers.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "core/synth/machine_finder.h"
#include "tuned/machine/controller.h"
#include "tuned/separate/history.h"
#include "tuned/solve/bounded_options.h"

namespace minsynth {

enum class Engine {
  automatic,  ///< the quickest way to an answer, then cheap reductions
  game,       ///< determinization and a parity game
  bounded,    ///< fewest states
  cycle,      ///< fewest states, then fewest cycles
  symbolic,   ///< the game on BDDs, which lists no state
};

enum class Verdict { realizable, unrealizable, unknown };

struct Outcome;

struct SynthesisOptions {
  Engine engine = Engine::automatic;
  /// Upper bounds. If the specification is realizable but not within them, the verdict is unknown.
  std::optional<std::size_t> max_states;
  std::optional<std::uint64_t> max_cycles;
  /// Only the verdict matters, so spend nothing on making the machine small.
  bool realizability_only = false;
  /// A result that has not passed the model checker when a limit ends the run is not given out.
  bool verify = true;
  /// Run the algorithms of src/core, which have no speed-up.
  bool plain = false;
  unsigned jobs = 1;
  BoundedOptions bounded;
  /// Told, on the calling thread, once there is a machine that a limit would not take away.
  std::function<void()> on_machine = [] {};
  /// The controller may be a circuit alone (see Controller). Otherwise it has parts, and if only a
  /// circuit with too many states to list is found, the verdict is unknown.
  bool accepts_circuit = false;
  /// The same for the environment's controller only.
  bool accepts_counter_circuit = false;
  /// The result will be written as a circuit, so search briefly for a small one (minimize/gates.h).
  bool wants_small_circuit = false;
  /// Choose among the winning moves as tuned/eager/eager_plan.h says. DEFAULTS imply it. It does
  /// not apply to a search for minima or within bounds.
  bool eager = false;
  /// The result will be written for people to read. This implies `eager`.
  bool readable = false;
  /// The minimal engines tell some of their results, each with a controller, before they go on.
  std::function<void(const Outcome&)> on_interim_result = [](const Outcome&) {};

  bool seeks_minimum() const { return engine == Engine::bounded || engine == Engine::cycle; }
  bool accepts_circuit_of(Player winner) const {
    return accepts_circuit || (accepts_counter_circuit && winner == Player::environment);
  }
};

struct Outcome {
  Verdict verdict = Verdict::unknown;
  /// The winner's strategy: for the specification if realizable, for its dual if unrealizable.
  /// Its managers spend from an unlimited budget, so that it can be printed after a limit.
  std::optional<Controller> controller;
  /// The result passed its check. Unless the options waive that, every verdict but unknown has.
  bool verified = false;
  /// The controller keeps the DEFAULTS, and is eager.
  bool is_eager = false;

  /// No machine with fewer states satisfies the specification.
  std::size_t states_at_least = 1;
  /// No machine with the controller's number of states, or fewer, has fewer cycles.
  std::uint64_t cycles_at_least = 1;
  bool states_minimal = false;
  bool cycles_minimal = false;
  /// Every correct machine with so few states has all the cycles of this one. So they are fewest,
  /// even if they are too many to count.
  bool cycles_unavoidable = false;
  /// Histories that were seen to need states of their own; a hint for the certificate.
  std::vector<History> histories;
  /// For objectives other than states first: no machine with at most this many states is better.
  std::size_t best_up_to_states = 0;
  /// Nor is any larger machine.
  bool best_of_all = false;
  /// The bounds that the bounded engines decided, in order.
  std::vector<BoundAttempt> attempts;

  /// Why the verdict is unknown, or why minimization stopped early; else empty.
  std::string note;

  /// What was asked of the controller's behaviour and is not delivered, and why; else empty.
  std::string shortfall{};

  /// The controller's circuit, if a small one was searched for.
  std::shared_ptr<const Circuit> circuit{};
  /// No circuit with fewer latches + gates satisfies the specification.
  std::size_t gates_at_least = 0;
  bool gates_minimal = false;
};

}  // namespace minsynth
