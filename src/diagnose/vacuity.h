/// How a realizable specification can be met without doing what its author meant.
///
/// `G (request -> F grant)` holds *vacuously* where no request comes (Beer et al. 1997). In
/// synthesis the system itself may see to that, and a requirement that changes nothing is often
/// the trace of a mistake. Each finding here is one question of realizability or satisfiability.
#pragma once

#include <cstddef>
#include <functional>
#include <vector>

#include "diagnose/inquiry.h"
#include "model/specification.h"

namespace minsynth {

/// The left side of an implication that a guarantee demands, at the start or under G.
struct IdleTrigger {
  Requirement guarantee;
  Formula trigger;
  /// No computation that meets all requirements fires it. If not set, some correct system never
  /// does.
  bool is_impossible;
};

struct Vacuity {
  std::vector<IdleTrigger> idle_triggers;
  /// The specification stays realizable without all of these together.
  RequirementList unneeded_assumptions;
  /// The specification means the same without all of these together.
  RequirementList redundant_guarantees;
  /// The questions that were too hard.
  std::size_t left_open = 0;
};

/// For a realizable specification. Whatever is in `result` is true when a limit interrupts.
void find_vacuity(const Specification& spec, Vacuity& result, const Budget& budget);

/// Those of `conditions` that hold in no step of any computation of `controller` which keeps the
/// assumptions. Where the controller has a choice, it is `decided`.
std::vector<Formula> never_met(const Controller& controller, const Specification& spec,
                               std::vector<Formula> conditions, const Budget& budget);

/// Adds to the guarantees of `spec`, in order, each wish with which it stays realizable. Returns
/// the verdict with each wish; it is kept if that is `realizable`.
std::vector<Verdict> add_wishes(Specification& spec, const RequirementList& wishes,
                                const SynthesisOptions& options,
                                const std::function<Budget()>& budget_for_one);

}  // namespace minsynth
