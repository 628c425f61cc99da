/// The search for a circuit with few latches and gates, and for the proof that it has the fewest.
///
/// Local search (tuned/circuit/local_search.h) lowers the size from above. Bounded synthesis over
/// circuits (tuned/circuit/exact.h) raises a bound from below, one size after the other, and each
/// size in all its shapes. They share a referee. The circuit is called minimal only when the two
/// numbers meet.
#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "model/specification.h"
#include "tuned/circuit/local_search.h"
#include "tuned/minimize/random_tester.h"
#include "tuned/record/outcome.h"

namespace minsynth {

class GateMinimizer {
 public:
  /// The first *draft* is the circuit of the controller that was `found`.
  GateMinimizer(const Controller& found, bool verify, const Specification& spec,
                const Budget& budget);
  GateMinimizer(const GateMinimizer&) = delete;
  GateMinimizer& operator=(const GateMinimizer&) = delete;

  const Circuit& best() const { return best_; }
  std::size_t size_at_least() const { return size_at_least_; }
  bool is_minimal() const;

  /// Another correct controller. Local search seldom leaves its state encoding, so it pays to start
  /// afresh from other solvers' answers.
  void add_draft(const Controller& controller);
  const std::vector<Circuit>& drafts() const { return drafts_; }

  /// A draft from the best circuit (tuned/circuit/reversal.h), if that is soon built and smaller.
  void try_reverse_order(Work allowance);

  /// Local search from the best circuit or from a draft.
  void shrink(Circuit circuit, SearchEffort effort);
  /// Refutes sizes until the circuit is minimal, or `allowance` is spent.
  void raise_bound(Work allowance);

  /// A circuit that is no longer the controller's has passed the model checker, and takes the
  /// controller's place as a circuit alone.
  void report_to(Outcome& outcome) const;

 private:
  std::optional<Lasso> checked(const Circuit& circuit, const Budget& budget);
  std::optional<Lasso> tested(const Circuit& circuit, Work allowance, const Budget& budget);
  void decide_next_shape(const Budget& budget);

  Circuit best_;
  const Budget& budget_;
  std::vector<Circuit> drafts_{best_};
  /// These two are made when they are first needed. The order is for the model checker's BDDs.
  std::vector<SignalId> order_;
  std::optional<RandomTester> tester_;
  Referee referee_;
  Dice dice_;
  /// Every smaller size has been refuted in all its shapes.
  std::size_t size_at_least_ = 0;
  /// At that size, all shapes with fewer latches have been refuted.
  std::size_t latches_ = 0;
};

}  // namespace minsynth
