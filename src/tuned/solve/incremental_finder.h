/// Is there a machine with at most n states and at most m cycles? The fast counterpart of
/// core/synth/machine_finder.h. It has the tuned encoding and solver, questions with the same n
/// share a solver, and a question that its budget interrupts can be resumed.
///
/// The solver proposes a candidate. If its graph has too many cycles, or the formulation finds
/// fault with it, constraints are added and the solver is asked again (counterexample-guided
/// inductive synthesis, CEGIS). All constraints hold for every correct machine within the bounds,
/// up to the numbering of its states, so the first "unsatisfiable" is a proof.
#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <optional>
#include <vector>

#include "core/encode/unknown_machine.h"
#include "core/synth/machine_finder.h"
#include "model/specification.h"
#include "platform/shares.h"
#include "tuned/separate/history.h"
#include "tuned/solve/bounded_options.h"
#include "tuned/support/effort.h"

namespace minsynth {

class Formulation;

/// After OutOfWork, grant the budget more and repeat the call. Only the step that was cut short,
/// such as the translation of one conjunct, starts over, so the grants should grow.
class IncrementalFinder {
 public:
  using Listener = std::function<void(const BoundAttempt&)>;

  /// Does no work yet. Pass `dual(spec)` to look for the environment's machine.
  IncrementalFinder(
      Specification spec, BoundedOptions options, Budget budget,
      Listener on_attempt = [](const BoundAttempt&) {});
  IncrementalFinder(const IncrementalFinder&) = delete;
  IncrementalFinder& operator=(const IncrementalFinder&) = delete;
  ~IncrementalFinder();

  /// A correct machine within the bounds, in a manager of its own with no limit; or nothing if
  /// there is none.
  std::optional<Machine> operator()(Bounds bounds);

  /// What to assume of the table, for the letters that it has so far.
  using Restriction = std::function<std::vector<Literal>(const UnknownMachine&)>;
  /// The same under a restriction, so that "nothing" proves nothing. The machine has no edge that
  /// its table lacks. State 0 is initial, if the options switch off all that pins or orders states.
  std::optional<Machine> restricted(Bounds bounds, const Restriction& restriction);

  /// One step of the loop over 1, 2, 3, ... states. Either a machine with `states_at_least()`
  /// states, or that bound has risen, perhaps by more than one, or the search is hopeless.
  std::optional<Machine> try_next_bound();
  /// Every smaller number of states has been refuted.
  std::size_t states_at_least() const { return states_at_least_; }
  /// All numbers of states have been refuted at once, so the opponent wins.
  bool is_hopeless() const { return is_hopeless_; }
  /// Histories that are known to need states of their own.
  std::vector<History> histories() const;

 private:
  class System;

  std::size_t presolved_bound();
  std::optional<Machine> search(Bounds bounds, const Restriction& restriction);

  Specification spec_;
  BoundedOptions options_;
  Budget budget_;
  Listener on_attempt_;
  std::unique_ptr<Formulation> formulation_;
  std::unique_ptr<System> system_;
  bool has_refuted_states_ = false;
  Work work_when_presolved_ = effort::before_presolving_again;
  std::size_t rounds_ = 0;
  std::size_t states_at_least_ = 1;
  bool is_hopeless_ = false;
};

}  // namespace minsynth
