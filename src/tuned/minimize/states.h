/// Fewest states: try 1, 2, 3, ... until there is a machine.
///
/// The plain loop is `fewest_states` (core/synth/engines.h), which asks the two players in turn.
/// The fast one is a set of tasks for the scheduler, which all write into one record. A solver's
/// machine, once it is reduced, is an upper bound that ends the search as soon as the lower bound
/// meets it.
#pragma once

#include <functional>
#include <memory>

#include "core/synth/engines.h"
#include "model/specification.h"
#include "platform/shares.h"
#include "tuned/record/record.h"
#include "tuned/solve/incremental_finder.h"

namespace minsynth {

/// Each step spends from the share that it is given, which must be the same in each call, and can
/// be repeated after OutOfWork. It returns `is_settled()`.
class StateMinimizer {
 public:
  /// All four must outlive this. Checks spend from `budget`.
  StateMinimizer(const Specification& spec, const SynthesisOptions& options, Record& record,
                 const Budget& budget)
      : spec_(spec), options_(options), record_(record), budget_(budget) {}

  /// The record has a machine with fewest states, the environment's machine, or a lower bound above
  /// `options.max_states`.
  bool is_settled() const;

  /// Raises the lower bound until there is a machine.
  bool raise_by_automata(const Share& share) { return raise(by_automata_, false, share); }
  /// The same from counterexamples alone, in case the automata are too large.
  bool raise_by_lassos(const Share& share);
  /// Lists and reduces the system's controller that the record holds, for an upper bound.
  bool reduce(const Controller& held, const Budget& share);

  /// The step that lowers the upper bound from the best machine.
  std::function<bool(const Share&)> local_steps();
  /// The step that looks for the environment's machine, with a finder of its own.
  std::function<bool(const Budget&)> refutation();

  /// The system's finder for further questions. It keeps what it has learnt, and notes its answers
  /// in the record. While it searches for fewer cycles, local steps improve the record's machine.
  FindMachine finder();

 private:
  /// A finder of the system that is fit to go on, or null, and the budget that it spends from.
  struct Seat {
    std::shared_ptr<IncrementalFinder> finder;
    Share share{Budget(), 0};
  };

  std::shared_ptr<IncrementalFinder> finder_for(Player player, bool by_lassos,
                                                const Budget& share) const;
  bool raise(Seat& seat, bool by_lassos, const Share& share);

  const Specification& spec_;
  const SynthesisOptions& options_;
  Record& record_;
  const Budget& budget_;
  Seat by_automata_;
  Seat by_lassos_;
};

/// Whether the options allow them.
bool takes_local_steps(const SynthesisOptions& options);

/// The plain loop, until the record is settled in the same sense. Returns the system's finder.
FindMachine minimize_states_plainly(const Specification& spec, const SynthesisOptions& options,
                                    Record& record, const Budget& budget);

}  // namespace minsynth
