/// Synthesis for a system that does not see everything (Kupferman and Vardi 1997).
///
/// No formula can say what a machine may look at, so this is no translation. Both restrictions
/// are put on the Büchi automaton of the violations instead, and on how it is played.
///
/// *Hidden inputs.* A machine is wrong if some values of the hidden inputs complete what it sees
/// to a violation. So they are quantified out of each label, and the automaton guesses them. Its
/// determinization then tracks all that the system can know.
///
/// *Delays.* The players take turns within a step, and an output is chosen before the inputs that
/// it may not depend on. That is exact if the outputs' sets of such inputs are nested. If not, one
/// order of play shows the system too little, and others too much: the first can only prove that
/// it wins, the others that it loses. Between the two, only bounded synthesis can answer, where a
/// delay is an equality between cells of the machine's table. It is exact for each bound, so the
/// minima are too.
///
/// The environment wins by choosing the hidden inputs in hindsight, or by seeing some outputs of a
/// step early. No machine can do that, so an unrealizable specification has no counter-strategy.
#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <optional>
#include <vector>

#include "core/synth/engines.h"
#include "model/specification.h"
#include "tuned/solve/bounded_options.h"
#include "tuned/solve/solver.h"

namespace minsynth {

/// If no game decides and the user gave no bound, the search gives up beyond so many states.
constexpr std::size_t max_states_without_game = 6;

/// How to make a solver for each order of play that is needed. If the environment wins, the
/// strategy has no controller, and has been checked in the game. `spec` must outlive them.
std::vector<std::function<std::unique_ptr<Solver>(const Budget&)>> observing_solvers(
    const Specification& spec);

/// Bounded synthesis for the system. The attempt says what was asked, and the answer.
struct ObservingAnswer {
  std::optional<Machine> machine;
  BoundAttempt attempt;
};
ObservingAnswer observing_machine_within(Bounds bounds, const Specification& spec,
                                         const BoundedOptions& options, const Budget& budget);

}  // namespace minsynth
