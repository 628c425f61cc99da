/// Finding a circuit's faults by random plays, before the model checker is asked.
///
/// Random inputs soon break an assumption, such as a handshake, and then the play shows nothing.
/// So the dice only give a lasso of *wishes*, and a *courteous* environment turns them into inputs:
/// it changes one wherever that spares it an offence (monitor/offences.h). It is a circuit too, so
/// together with the one under test it runs into a loop, on which liveness can be judged.
#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "core/ltl/lasso.h"
#include "model/specification.h"
#include "tuned/circuit/batch_run.h"
#include "tuned/support/dice.h"

namespace minsynth {

class RandomTester {
 public:
  /// `spec` must outlive the tester.
  RandomTester(const Specification& spec, const Budget& budget);

  /// A computation of `circuit` that violates the specification, if `allowance` is enough to meet
  /// one. Only its inputs are filled in. Short plays go first.
  std::optional<Lasso> violation_by(const Circuit& circuit, const LassoTruth& truth, Work allowance,
                                    const Budget& budget);

 private:
  /// For each step, a word for each input of the closed loop. From `stem` on they repeat after
  /// `period` steps.
  struct Wishes {
    std::size_t steps = 0;
    std::size_t stem = 0;
    std::size_t period = 0;
    std::vector<TrialMask> words;
  };

  Circuit closed_loop(const Circuit& circuit) const;
  Wishes random_wishes(std::size_t steps);
  TrialMask one_in_two_to_the(std::size_t power);
  std::optional<Lasso> violation_in(const Circuit& play, const Wishes& wishes,
                                    const LassoTruth& truth, const Budget& budget);

  const Specification& spec_;
  /// It reads the signals, and has an output for each offence of the environment.
  Circuit offences_;
  Dice dice_;
  BatchRun run_;
  std::vector<TrialMask> rows_;
};

}  // namespace minsynth
