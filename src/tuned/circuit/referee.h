/// Deciding whether a circuit satisfies a specification, when most that are asked about do not.
///
/// A *trial* is a lasso of inputs. The referee runs a circuit on a batch of trials at once, and
/// evaluates the formula on the runs, which takes microseconds. Only a circuit that passes all
/// trials is worth the time of the tester or the model checker, and each counterexample from there
/// becomes a trial. The other trials are random.
///
/// Invariant: a correct circuit passes every trial, and only the model checker accepts a circuit.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <vector>

#include "core/ltl/lasso.h"
#include "model/specification.h"
#include "tuned/circuit/batch_run.h"
#include "tuned/support/dice.h"

namespace minsynth {

class Referee {
 public:
  /// The model checker: a computation of the circuit that violates the specification, or nothing.
  using Checker =
      std::function<std::optional<Lasso>(const Circuit&, const Specification&, const Budget&)>;

  /// The same, but far quicker, and it may miss one.
  using Tester = std::function<std::optional<Lasso>(const Circuit&, Work allowance, const Budget&)>;

  /// Circuits have the inputs and outputs of `spec`, in their order. It must outlive the referee.
  Referee(const Specification& spec, Checker checker, const Budget& budget, Tester tester = {});

  const Specification& spec() const { return spec_; }
  const LassoTruth& truth() const { return truth_; }
  /// The position of a signal among the inputs, or among the outputs.
  std::size_t port_of(SignalId signal) const { return port_of_[signal]; }

  struct Failure {
    std::size_t batch;
    TrialMask trials;
  };
  /// Some trials that `circuit` fails, or nothing if it passes all.
  std::optional<Failure> failure_of(const Circuit& circuit, const Budget& budget);
  /// These ask the tester and the model checker. After `false`, `circuit` fails a trial.
  bool finds_no_fault(const Circuit& circuit, Work allowance, const Budget& budget);
  bool accepts(const Circuit& circuit, const Budget& budget);
  const Lasso& shortest_of(const Failure& failure) const;
  void run(const Circuit& circuit, std::size_t batch, BatchRun& run, const Budget& budget) const;

 private:
  struct Batch {
    std::size_t steps = 0;
    std::vector<Lasso> trials;
    std::size_t learnt = 0;  ///< the first trials, which come from counterexamples
    /// For each step, a word for each input.
    std::vector<TrialMask> inputs;
    /// For each step, the trials whose inputs after the last step are those from this one on.
    std::vector<TrialMask> repeats_from;
  };

  void add_batch(std::size_t steps, const Budget& budget);
  void set_trial(Batch& batch, std::size_t number, Lasso trial) const;
  void learn(const Lasso& violation, const Circuit& circuit, const Budget& budget);
  Lasso random_trial(std::size_t steps);
  Lasso with_noise(Lasso trial);
  TrialMask failed_in(const Circuit& circuit, std::size_t batch, const Budget& budget);

  const Specification& spec_;
  Checker checker_;
  Tester tester_;
  LassoTruth truth_;
  IdVector<SignalId, std::size_t> port_of_;
  std::vector<Batch> batches_;
  /// The numbers of the batches. One that fails a circuit moves a place up.
  std::vector<std::size_t> order_;
  Dice dice_;
  BatchRun run_;
  std::vector<TrialMask> rows_;
};

}  // namespace minsynth
