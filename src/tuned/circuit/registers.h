/// A circuit that only watches: it reads all signals, and remembers their past in latches.
///
/// Its few building blocks are past operators. Asking twice for the same one gives the same wire,
/// so requirements share their latches. All latches start at 0.
#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <tuple>
#include <utility>
#include <vector>

#include "core/support/budget.h"
#include "core/support/signals.h"
#include "tuned/circuit/aig.h"
#include "tuned/circuit/circuit.h"

namespace minsynth {

/// Up to so many steps, remembering the signals is cheaper than counting.
constexpr std::uint32_t short_delay = 2;

/// How faithfully the registers keep time. Each way includes the one before.
enum class Time {
  exact,
  /// A long delay takes a counter and no shift register. That is right until it `overflows`.
  delays_counted,
  /// A counter is read only through the two *stand-ins* of a Timer, so a game can leave it out.
  abstracted,
};

/// What the registers are made for.
enum class Readership {
  engines,
  /// Only the last step is remembered signal by signal, so that the length of a timer changes a
  /// constant and nothing else.
  people,
};

class Registers {
 public:
  /// BDD operations recurse once per variable; this keeps them within the stack.
  static constexpr std::size_t max_sources = 16'000;

  struct Latch {
    Wire next;
    /// A flag sums up a whole part of the formula, and never falls once it has risen.
    bool is_flag = false;
    /// For a bit of a counter: the counter's number, from 1, and the bit's significance.
    std::size_t counter = 0;
    std::size_t bit = 0;
    /// A stand-in takes no latch in a circuit. It is this wire, which reads the bits of a counter.
    std::optional<Wire> stands_for{};
    /// For a latch of `since`: its two operands.
    std::optional<std::pair<Wire, Wire>> sets_and_clears{};
  };

  /// It counts up to `steps` while `runs` holds, and is 0 after any other step. With `loads`, that
  /// sets it to `steps`, and it counts down to 0 while `runs` holds.
  struct Counter {
    /// The least significant first.
    std::vector<Wire> bits;
    std::uint32_t steps = 0;
    Wire runs;
    std::optional<Wire> loads{};
  };

  /// An obligation that is open until something comes.
  struct Wait {
    Wire is_open;
    Wire comes;
  };

  /// What is left of a counter if time is abstracted.
  struct Timer {
    std::uint32_t steps = 0;
    /// The counter goes on in this step. Otherwise it starts over.
    Wire runs;
    /// A stand-in, or its negation: the counter is at its end.
    Wire is_over;
    /// A stand-in: it is at most one step from there. Its next value only places it in an order.
    Wire is_due;
    /// It has run in all steps so far, as far as that is watched.
    Wire is_in_step_with_clock{};
  };

  explicit Registers(std::size_t signal_count, Time time = Time::exact,
                     Readership readership = Readership::engines);

  /// Its sources are the signals, by their ids, then the latches, and then unused ones.
  Aig logic;
  std::vector<Latch> latches;
  std::vector<Counter> counters;
  /// If time is abstracted, one for each counter.
  std::vector<Timer> timers;
  /// Whoever builds a monitor lists them here.
  std::vector<Wait> waits;
  /// For each delay that is counted: its wire holds again while the last time is still under way.
  std::vector<Wire> overflows;

  std::size_t signal_count() const { return signal_count_; }
  /// Up to so many steps, it remembers signals and does not count.
  std::uint32_t longest_shift() const {
    return readership_ == Readership::people ? 1 : short_delay;
  }
  std::size_t source_count() const { return signal_count_ + latches.size(); }
  Wire latch(std::size_t number) const { return Aig::source(signal_count_ + number); }
  Latch& latch_of(Wire wire) { return latches[Aig::source_number(wire.node()) - signal_count_]; }
  bool is_latch(Wire wire) const {
    const std::size_t source = Aig::source_number(wire.node());
    return !wire.is_negated() && source >= signal_count_ && source < source_count();
  }
  Wire add_latch();

  /// True in the first step only.
  Wire at_start() { return !previous(Wire::constant(true)); }
  Wire previous(Wire wire);
  /// `wire` so many steps ago, and false until then. A shift register, unless time alone decides.
  Wire delayed(Wire wire, std::uint32_t steps);
  /// `set` has held at some step, and `clear` has held neither then nor since.
  Wire since(Wire set, Wire clear);
  /// `event` has held at some earlier step.
  Wire flag(Wire event);
  /// `wire` holds now, and has held in the `steps` before. A binary counter.
  Wire held(Wire wire, std::uint32_t steps);
  /// `sets` held in one of the last `steps` steps, and `keeps` in each step between then and now.
  /// A binary counter, unless it is one step.
  Wire countdown(Wire sets, Wire keeps, std::uint32_t steps);
  /// `wire` holds now, or has in one of the `steps` before.
  Wire recent(Wire wire, std::uint32_t steps);
  /// `wire` holds now, and did not in the last step.
  Wire rising(Wire wire) { return logic.both(wire, !previous(wire)); }

  /// Lets `previous` answer with this latch, which was added and connected by hand.
  void share(Wire latch) { previous_.emplace(latch_of(latch).next, latch); }
  /// Builds the latches of `other`, which keeps exact time, from the same blocks, so those that are
  /// here already are not built again. Its signals stand for `signals`. Maps its sources and the
  /// `wanted` wires.
  WireMap adopt(const Registers& other, const std::vector<SignalId>& signals,
                std::vector<Wire> wanted);

  /// Once all monitors are there. Returns the flag that says that a counted delay has overflowed.
  Wire finish();

  /// A balanced tree, whose BDDs are cheaper to build than those of a chain.
  Wire any_of(std::vector<Wire> wires);

  /// A circuit whose inputs are the signals, with just the latches and gates that `outputs` need.
  Circuit circuit_for(const std::vector<Wire>& outputs, const Budget& budget) const;

 private:
  /// A wire that holds from `step` on, or in that step only.
  struct Clock {
    std::uint32_t step = 0;
    bool is_once = false;
  };
  Wire clock(Clock time);
  /// Gives it its bits, and returns them.
  std::vector<Wire> add_counter(Counter counter);
  std::vector<Wire> bits_like(const Counter& wanted);
  Wire at_least(const std::vector<Wire>& bits, std::uint32_t number);
  Wire add_stand_in(Wire real);

  std::size_t signal_count_;
  Time time_;
  Readership readership_;
  std::map<Wire, Wire> previous_;
  std::map<std::pair<Wire, Wire>, Wire> since_;
  std::map<std::pair<Wire, std::uint32_t>, Wire> held_;
  std::map<std::tuple<Wire, Wire, std::uint32_t>, Wire> countdowns_;
  std::map<Wire, Clock> clocks_;
};

}  // namespace minsynth
