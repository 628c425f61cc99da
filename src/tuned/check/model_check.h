/// The final check: is this controller a solution of this specification?
///
/// The plain counterpart is core/check/product.h, with one automaton and one product. This one
/// splits the formula into cases, takes only the parts of the controller that a case depends on,
/// and builds each product on the fly. It also says what is wrong.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "core/ltl/lasso.h"
#include "model/specification.h"
#include "tuned/machine/controller.h"

namespace minsynth {

/// A reachable state has no transition for the inputs of `letter`.
struct MissingTransition {
  std::size_t part;
  StateId state;
  Letter letter;
};

/// The semantics is Moore, but a reachable state allows the outputs of `allowed` with its inputs,
/// and not with the inputs of `refused`.
struct NotMoore {
  std::size_t part;
  StateId state;
  Letter allowed;
  Letter refused;
};

/// Two parts constrain the same output.
struct SharedOutput {
  std::size_t first_part;
  std::size_t second_part;
  SignalId output;
};

/// The controller allows a computation on which the formula is false.
struct Violation {
  Lasso word;
  /// `states[position][part]` is the state in which that part reads that letter of `word`.
  std::vector<std::vector<StateId>> states;
};

using Fault = std::variant<MissingTransition, NotMoore, SharedOutput, Violation>;

/// What is wrong with `controller`, or nothing if it satisfies `spec` whichever choices it makes.
/// Both must number their signals alike. Adds formulas to the store of `spec`. A circuit alone, a
/// specification that `needs_registers`, and one whose tableau is too large are checked on BDDs,
/// and a violation then names no states.
std::optional<Fault> model_check(const Controller& controller, const Specification& spec,
                                 const Budget& budget);

/// True only if there is no fault. It may say false without finding one, which can be far quicker.
bool is_proved_correct(const Controller& controller, const Specification& spec,
                       const Budget& budget);

/// The fault in words. A violation takes several lines, one per step; the last has no line end.
std::string describe(const Fault& fault, const Signals& signals);

}  // namespace minsynth
