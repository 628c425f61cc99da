/// Running a circuit on a *batch* of 64 trials at once, one in each bit of a word.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "tuned/circuit/circuit.h"
#include "tuned/circuit/lasso_truth.h"

namespace minsynth {

/// One bit for each trial of a batch.
using TrialMask = std::uint64_t;
constexpr std::size_t trials_per_batch = 64;

/// The value of each wire in each step of a batch.
struct BatchRun {
  std::size_t steps = 0;
  std::size_t wires = 0;
  std::vector<TrialMask> values;

  TrialMask operator()(Wire wire, std::size_t step) const {
    return values[step * wires + wire.code()];
  }
};

/// How many operations on words are one unit of work.
constexpr std::size_t trial_words_per_work = 16;

struct TrialAlgebra {
  static TrialMask constant(bool value) { return value ? ~TrialMask{0} : 0; }
  static TrialMask both(TrialMask a, TrialMask b) { return a & b; }
  static TrialMask either(TrialMask a, TrialMask b) { return a | b; }
};

/// `inputs` has a word for each input in each of the steps.
void run_on_words(const Circuit& circuit, const std::vector<TrialMask>& inputs, std::size_t steps,
                  BatchRun& run, const Budget& budget);

/// Where each trial goes on after the last step, if its latches repeat. `repeating(step)` are the
/// trials whose inputs after the last step are those from that one on.
template <class Repeating>
std::vector<LoopBack<TrialMask>> loops_of(const Circuit& circuit, const BatchRun& run,
                                          Repeating repeating) {
  std::vector<LoopBack<TrialMask>> loops;
  loops.reserve(run.steps);
  TrialMask open = ~TrialMask{0};
  for (std::size_t step = run.steps; step-- > 0 && open != 0;) {
    TrialMask same = open & repeating(step);
    for (std::size_t latch = 0; latch < circuit.latch_count() && same != 0; ++latch)
      same &= run(!circuit.latch(latch), step) ^ run(circuit.next[latch], run.steps - 1);
    if (same != 0) loops.push_back({step, same});
    open &= ~same;
  }
  return loops;
}

}  // namespace minsynth
