/// A controller and a monitor of its specification, in one state space.
///
/// A machine becomes latches, which hold its state in binary. It may have a choice of outputs and
/// of successors, so both are free variables, tied to the state by a relation.
///
/// A synthesized circuit contains much of the monitor. So latches that are equal in every reachable
/// state, as far as induction shows, become one variable (van Eijk 2000).
#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "model/specification.h"
#include "tuned/machine/controller.h"
#include "tuned/monitor/itemized.h"
#include "tuned/monitor/state_space.h"

namespace minsynth {

/// Which monitor it is. Each implies the specification, unless a delay overflows.
struct MonitorChoice {
  Time time = Time::exact;
  CounterOrder counters = CounterOrder::interleaved;
  /// If set, it is the itemized one, which eager controllers contain.
  std::optional<Strictness> itemized{};
};

/// Each member refers to those before it. A stand-in is the function that it stands for.
struct ControlledSpace {
  /// The latches that hold the state of one machine, and the free signals that choose its next one.
  struct StateLatches {
    std::vector<Wire> present;
    std::vector<Wire> chosen;
  };

  ControlledSpace(const Controller& controller, const Specification& spec, MonitorChoice choice,
                  const Budget& budget);

  Registers registers;
  std::vector<StateLatches> machines;
  std::vector<Wire> outputs;
  /// The controller's latches are the first.
  std::size_t own_latch_count;
  FormulaStore conditions;
  Formula acceptance;
  /// An atom of `conditions`: a counted delay has overflowed.
  Formula overflowed;
  StateSpace space;
  /// The edges that the controller can take satisfy all of these.
  std::vector<Dd> definitions;
  /// The number of latches that are left out, since they are constant or equal to another.
  std::size_t merged = 0;
};

/// Starts from the guess that all latches are 0 for ever, and splits each class of latches whose
/// next values differ under the present guess. What is left is inductive. The first latch of each
/// class stays.
void merge_equal_latches(StateSpace& space, std::vector<Dd>& definitions);

}  // namespace minsynth
