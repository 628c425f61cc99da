/// Lowering the upper bound: a better machine that is nearly the best one so far.
///
/// A step takes away one state, or one edge, and asks the solver to mend the table. The moves that
/// led there are open, and so are all moves of a few more states. The others are assumed to stay,
/// so most steps take a moment where the whole question would take hours. This is large
/// neighbourhood search (Shaw 1998). After a round without a gain, twice as many states are open.
///
/// A step that fails proves nothing, and a machine that one finds is checked like any other.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "platform/shares.h"
#include "tuned/record/record.h"
#include "tuned/solve/incremental_finder.h"

namespace minsynth {

class LocalSteps {
 public:
  enum class Aim { fewer_states, fewer_cycles };

  /// `record` must outlive this. The search spends from `share`, and checks from `budget`.
  LocalSteps(Aim aim, const Specification& spec, BoundedOptions options, Record& record,
             const Budget& share, Budget budget);

  /// Improves the record's best machine until it meets the lower bound, or no step is left. It can
  /// be resumed after OutOfWork.
  void run();

 private:
  /// The edges into `target` go, from `source` or else from everywhere.
  struct Step {
    StateId source;
    StateId target;
    IdVector<StateId, bool> is_open;
    /// Without it, a step for fewer cycles may add no edge.
    std::optional<std::uint64_t> cycles{};

    bool removes_state(StateId state) const { return !source.valid() && state == target; }
    bool removes_edge(StateId from, StateId to) const {
      return to == target && (from == source || !source.valid());
    }
    bool allows_edge(StateId from, StateId to, const Machine& machine) const;
  };

  bool is_done() const;
  std::vector<Step> steps_from(const Machine& machine) const;
  void open_states(Step& step, const Machine& machine);
  std::optional<Machine> result_of(const Step& step, const Machine& machine);
  std::vector<Literal> assumptions_for(const Step& step, const Machine& machine,
                                       const UnknownMachine& table) const;

  Aim aim_;
  Record& record_;
  Budget share_;
  Budget budget_;
  Share step_share_;
  IncrementalFinder finder_;

  /// The table's rows, which may be more than the machine needs, and the work of filling them in.
  std::size_t rows_ = 0;
  Work work_to_start_ = 0;
  std::size_t open_states_ = 0;
  std::size_t steps_taken_ = 0;
  std::size_t steps_in_vain_ = 0;
};

}  // namespace minsynth
