/// Registers as BDDs: a variable for each signal and latch, and a function for each wire.
///
/// A *state* gives a value to each latch, and an *edge* to each latch and signal. The latches are
/// deterministic, so the edges into a set of states come from substituting the next-state
/// functions. Only the way forward needs a transition relation, and that stays partitioned, with
/// each variable quantified as early as possible (Burch, Clarke and Long 1991).
#pragma once

#include <cstddef>
#include <functional>
#include <vector>

#include "core/ltl/formula.h"
#include "tuned/bdd/dd.h"
#include "tuned/circuit/registers.h"

namespace minsynth {

enum class CounterOrder {
  /// Bit by bit, for sets that speak of the sums and differences of counters.
  interleaved,
  /// One after the other, for sets that compare each with a constant.
  apart,
};

/// The sources of `registers` in an order that tends to keep BDDs small: those of `given` first,
/// and each other latch below what it reads. Counters are at the bottom, and flags on top, unless
/// they are many and read little.
std::vector<std::size_t> source_order(const Registers& registers, std::vector<std::size_t> given,
                                      const Budget& budget,
                                      CounterOrder counters = CounterOrder::interleaved);

/// The same for a game, with `signals` first. A counter that is abstracted gets no variable.
std::vector<std::size_t> game_order(const std::vector<SignalId>& signals,
                                    const Registers& registers, const Budget& budget);

class StateSpace {
 public:
  /// `order` lists the sources that get a variable; the others are 0.
  StateSpace(Registers& registers, const std::vector<std::size_t>& order, const Budget& budget);

  DdManager dds;
  /// What stands for each source in `functions_of`; at first, its variable.
  std::vector<Dd> values;
  /// The variables of the latches that are part of the state, and their next values.
  std::vector<DdVariable> latches;
  std::vector<Dd> next;

  const Registers& registers() const { return registers_; }
  /// The invalid id for a source that has none.
  DdVariable variable(std::size_t source) const { return variables_[source]; }
  std::size_t source(DdVariable variable) const { return sources_[variable]; }
  /// For a latch: the variable for its next value, and the number of its counter, or 0.
  static DdVariable primed(DdVariable latch) { return DdVariable(latch.index() + 1); }
  std::size_t counter_of(DdVariable latch) const {
    return registers_.latch_of(Aig::source(source(latch))).counter;
  }
  /// The sources in their present order.
  std::vector<std::size_t> order() const;
  Dd cube_of(const std::vector<SignalId>& signals);
  Dd cube_of_signals();
  /// If time is abstracted, a player chooses these variables along with its signals.
  Dd cube_of_due_timers();
  /// Makes all latches with a variable part of the state, but for the choices of who keeps time.
  void connect_latches();
  /// A new latch of the registers, with a variable on top. It is not yet part of the state.
  DdVariable add_latch();

  /// `on_gate` may replace the function of each gate before it is used.
  std::vector<Dd> functions_of(const std::vector<Wire>& wires,
                               const std::function<void(AigNode, Dd&)>& on_gate = {});
  /// The substitution that turns a set of states into the edges that lead there.
  DdSubstitution edges_into() { return {dds, latches, next}; }
  /// Some edges, with the next values that are too large to substitute again and again.
  struct Steps {
    /// Also over the primed copies of some latches, which it gives their next values.
    Dd edges;
    /// The cube of those copies.
    Dd primed;
    /// They are right on those edges.
    std::vector<Dd> next;
  };
  /// A flag's next value may be as large as the whole specification. Counters stay as they are.
  Steps steps_along(const Dd& edges);
  Dd initial_state();
  /// The map from a set of states to their successors, on edges that satisfy all `constraints`.
  using Image = std::function<Dd(Dd)>;
  /// If counters are `free`, they take any value in a successor.
  enum class Counters { counting, free };
  Image image(const std::vector<Dd>& constraints, Counters counters = Counters::counting) {
    return image(constraints, next, counters);
  }
  /// The same with other next values.
  Image image(const std::vector<Dd>& constraints, const std::vector<Dd>& following,
              Counters counters);
  /// The states that are so reached within `states`. If a step enters `goal`, the search ends with
  /// the states that it meets there.
  Dd reachable(const Image& successors, const Dd& states, const Dd& goal);

 private:
  void add_variable(std::size_t source, DdManager::Place place);

  Registers& registers_;
  std::vector<DdVariable> variables_;
  /// A latch has a second variable, for its next value.
  IdVector<DdVariable, std::size_t> sources_;
};

/// A monitor's condition in the terms of Emerson and Lei: which *marks* occur infinitely often.
struct MarkCondition {
  /// The states in which the flags have settled the matter.
  Dd won;
  Dd lost;
  /// Sets of edges.
  std::vector<Dd> marks;
  /// What decides a word that stays among the other states. It is in negation normal form, and
  /// signal k says that mark k occurs infinitely often.
  Formula formula;
};

/// Under standard semantics the system may break a guarantee if it can make the environment break
/// an assumption later. A `scrupulous` condition counts that as lost, so it is harder to meet.
enum class Conduct { as_specified, scrupulous };

class Phases;

/// Flags are constant in the long run, so they need no marks of their own: `G !flag & G F w` is
/// `G F (!flag & w)`. This leaves GR(1) formulas, standard or strict, with their usual condition.
/// With `phases`, a state is settled as soon as those show it, and one that they never reach is
/// won.
MarkCondition mark_condition(Formula condition, StateSpace& space,
                             Conduct conduct = Conduct::as_specified,
                             const Phases* phases = nullptr);

}  // namespace minsynth
