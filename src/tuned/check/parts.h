/// The checker's own copy of a controller, and the faults that need no formula.
#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "tuned/check/model_check.h"

namespace minsynth {

class CheckedParts {
 public:
  /// Copies the reachable states under their own numbers, into managers that spend from `budget`.
  /// Who drives a signal is for `signals` to say, not for the controller.
  CheckedParts(const Controller& controller, const Signals& signals, const Budget& budget);

  std::size_t size() const { return machines_.size(); }
  const Machine& operator[](std::size_t part) const { return machines_[part]; }
  const Signals& signals() const { return signals_; }
  /// The signals that the labels of `part` depend on, in the order of its BDDs.
  const std::vector<SignalId>& signals_used_by(std::size_t part) const { return used_[part]; }
  /// The parts that constrain one of `signals` as an output, ascending.
  std::vector<std::size_t> drivers_of(const std::vector<SignalId>& signals) const;

  /// A shared output, a missing transition or a breach of Moore semantics, if there is one.
  std::optional<Fault> find_fault(Semantics semantics) const;

 private:
  void add(const Machine& original, const Budget& budget);
  std::optional<Fault> find_fault_in(std::size_t part, Semantics semantics) const;

  Signals signals_;
  std::vector<Machine> machines_;
  std::vector<std::vector<StateId>> reachable_;
  std::vector<std::vector<SignalId>> used_;
  IdVector<SignalId, std::optional<std::size_t>> driver_;
  std::optional<SharedOutput> shared_output_;
};

}  // namespace minsynth
