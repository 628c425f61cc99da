/// Ways to put the question "is there a machine with n states?" to a SAT solver.
///
/// Only a sample of the input letters has constraints. So "unsatisfiable" is final, but a model is
/// only a candidate: it either gives a correct machine, or shows what must join the constraints.
/// That is kept for larger bounds. This loop is CEGIS.
#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <vector>

#include "core/encode/unknown_machine.h"
#include "model/specification.h"
#include "tuned/separate/history.h"
#include "tuned/solve/bounded_options.h"

namespace minsynth {

/// The lower bound on states when no machine of any size is correct.
constexpr std::size_t no_number_of_states = SIZE_MAX;

/// After LimitReached from `encode` or `catch_up`, `encode` must come next. The other calls can
/// simply be repeated.
class Formulation {
 public:
  virtual ~Formulation() = default;

  /// Comes first. Returns a number of states below which there is no machine.
  virtual std::size_t prepare() { return 1; }
  /// Looks harder for a lower bound, since the solver has had work to do.
  virtual void strengthen() {}
  /// Histories that are known to need states of their own.
  virtual std::vector<History> histories() const { return {}; }
  /// Starts a constraint system in `sink`, which must live until the next call.
  virtual void encode(std::size_t states, ClauseSink& sink) = 0;
  /// Adds the constraints that candidates have called for. Returns what the solver must assume.
  virtual std::vector<Literal> catch_up() = 0;
  /// Whether so much has changed that `prepare` and `encode` must be called again.
  virtual bool is_outdated() const { return false; }

  /// The variables of the current constraint system.
  virtual const UnknownMachine& unknown() const = 0;
  /// A correct machine from the solver's model; or nothing, and the next `catch_up` excludes that
  /// model. With `keep_graph`, the machine has no edge that the model's table lacks.
  virtual std::optional<Machine> examine(const SatSolver& solver, bool keep_graph) = 0;
};

std::unique_ptr<Formulation> by_automata(Specification spec, BoundedOptions options, Budget budget);
std::unique_ptr<Formulation> by_lassos(Specification spec, Budget budget);

}  // namespace minsynth
