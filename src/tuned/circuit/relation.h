/// Everything that a circuit may do, as one BDD, and the choice of functions within it.
///
/// The *step relation* holds for a state code, inputs, outputs and a next code if the machine has
/// such a transition. It holds for no unused code. All don't-cares are in it: where it allows both
/// values of a wire, or neither, the wire is free.
#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <vector>

#include "tuned/circuit/state_codes.h"

namespace minsynth {

/// Its variables are numbered like the circuit's sources and then like its roots.
struct StepRelation {
  std::size_t input_count = 0;
  std::size_t output_count = 0;
  Semantics semantics = Semantics::mealy;
  std::size_t latch_count = 0;
  /// The codes that are in use.
  std::vector<StateCode> states;
  std::shared_ptr<BddManager> bdds;
  Bdd allowed;

  std::size_t source_count() const { return input_count + latch_count; }
  std::size_t root_count() const { return output_count + latch_count; }
  BddVariable root_variable(std::size_t root) const { return BddVariable(source_count() + root); }
};

/// In the order of variables the latches come first, then the signals, then the next code.
StepRelation step_relation(const CircuitPart& part, const StateCodes& codes, const Budget& budget);

/// Returns some function of the sources between `lower` and `upper`.
using FunctionChooser = std::function<Bdd(Bdd lower, Bdd upper)>;

/// Has `choose` fix the roots in their order, each with all the freedom that the earlier ones
/// leave. Under Moore semantics the bounds for an output do not mention inputs. Throws InputError
/// if the machine is not complete, or cannot choose its outputs early enough.
void choose_functions(const StepRelation& relation, const FunctionChooser& choose);

}  // namespace minsynth
