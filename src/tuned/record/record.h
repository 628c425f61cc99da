/// What a run has found and what it has refuted: all that must survive a limit.
///
/// A result leaves the record only after it has passed the model checker, unless the options waive
/// that. This is also the only place that calls a machine minimal. A size is minimal if the machine
/// has it and the next smaller one was refuted, for the whole specification. Nothing has fewer than
/// one state or one cycle, so those need no refutation.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "model/specification.h"
#include "tuned/record/outcome.h"
#include "tuned/separate/separation.h"

namespace minsynth {

class Record {
 public:
  /// Both must outlive this.
  Record(const Specification& spec, const SynthesisOptions& options)
      : spec_(spec), options_(options) {}

  /// Takes note of an answer about the machines of `player`.
  void note(Player player, BoundAttempt attempt);

  void note_histories(std::vector<History> histories) { outcome_.histories = std::move(histories); }
  /// Separates the states of a correct machine (tuned/separate/separation.h), if that takes little
  /// work, and takes note of the bounds that follow. For its edges too, it must be the best one.
  void learn_from(const Machine& machine, Separate what, const Budget& budget);

  /// Makes `strategy` the result, unchecked. It may consist of several parts.
  void hold(Strategy strategy);
  /// Makes a guessed `strategy` the result if it passes the model checker, which it is shown to
  /// whatever the options say.
  bool hold_if_correct(Strategy strategy, const Budget& budget);
  /// Makes `machine` the result, and checks it. If a limit ends the check, the machine stays only
  /// if that displaces no checked one.
  void adopt(Player winner, const Machine& machine, const Budget& budget);
  /// `machine` lists the states of the controller that is held, and is checked against it.
  void list_as(const Machine& machine, const Budget& budget);
  /// Tells the caller, once, that a checked result will not be withdrawn. Without bounds, none is.
  void announce();
  /// The environment wins, in a way that no machine can show. Its strategy has been checked in the
  /// game instead.
  void concede();
  /// Model-checks the result, unless that is done or not wanted. Throws SelfCheckFailed.
  void verify(const Budget& budget);
  /// The result has exactly so many cycles.
  void set_cycles(std::uint64_t cycles) { cycles_ = cycles; }
  /// Forgets the result and its verdict, but not what was refuted.
  void withdraw();

  Verdict verdict() const { return outcome_.verdict; }
  /// The system's machine that was adopted last, or null.
  const Machine* best() const {
    return is_adopted_ ? &outcome_.controller->parts.front() : nullptr;
  }
  /// Those of the result, if they have been counted.
  std::optional<std::uint64_t> cycles() const { return cycles_; }
  /// Machines with the states of the best one have at least so many cycles.
  std::uint64_t cycles_at_least() const;
  bool are_cycles_unavoidable() const { return outcome_.cycles_unavoidable; }
  std::size_t states_at_least() const { return outcome_.states_at_least; }
  bool has_fewest_states() const { return states_ == states_at_least(); }

  /// With all claims of minimality that the record supports. A result that still awaits its check
  /// is left out, and the verdict is then unknown.
  Outcome outcome() const;

 private:
  bool awaits_check() const;
  void check(const Controller& controller, Player winner, const Budget& budget) const;

  const Specification& spec_;
  const SynthesisOptions& options_;
  Outcome outcome_;
  bool is_adopted_ = false;
  bool is_announced_ = false;
  /// The size of the system's machine, as far as it is known.
  std::optional<std::size_t> states_;
  std::optional<std::uint64_t> cycles_;
};

}  // namespace minsynth
