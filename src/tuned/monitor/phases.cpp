#include "tuned/monitor/phases.h"

#include <algorithm>
#include <cstddef>
#include <set>
#include <vector>

#include "model/annotations.h"
#include "tuned/circuit/wire_functions.h"
#include "tuned/support/effort.h"

namespace minsynth {
namespace {

/// A latch may have been merged with another, which then stands for it.
std::set<DdVariable> phase_variables(StateSpace& space) {
  const Registers& registers = space.registers();
  std::set<std::size_t> clocks;
  const auto reads_only_clocks = [&](Wire wire) {
    const auto sources = SourceWalk(registers.logic, space.dds.budget()).new_sources_of(wire);
    return std::all_of(sources.begin(), sources.end(),
                       [&](std::size_t source) { return clocks.count(source) != 0; });
  };
  std::set<DdVariable> variables;
  for (std::size_t source = registers.signal_count(); source < registers.source_count(); ++source) {
    const Registers::Latch& latch = registers.latches[source - registers.signal_count()];
    const bool is_clock =
        !registers.logic.is_gate(latch.next.node()) && reads_only_clocks(latch.next);
    if (is_clock) clocks.insert(source);
    const bool starts_once =
        !latch.is_flag && latch.sets_and_clears && reads_only_clocks(latch.sets_and_clears->first);
    const Dd& value = space.values[source];
    if ((is_clock || starts_once || latch.is_flag) && !value.is_constant())
      variables.insert(value.variable());
    if (variables.size() > effort::most_phase_latches) break;
  }
  return variables;
}

std::vector<DdVariable> primed_copies(std::vector<DdVariable> latches) {
  std::transform(latches.begin(), latches.end(), latches.begin(), StateSpace::primed);
  return latches;
}

DdSubstitution renaming(DdManager& dds, const std::vector<DdVariable>& from,
                        const std::vector<DdVariable>& to) {
  std::vector<Dd> images;
  images.reserve(to.size());
  for (const DdVariable variable : to) images.push_back(dds.literal(variable));
  return {dds, from, images};
}

}  // namespace

Phases::Phases(const Specification& spec, StateSpace& space) : dds_(space.dds) {
  if (!annotations_of(spec).stems_from_strict) return;
  const std::set<DdVariable> variables = phase_variables(space);
  if (variables.size() > effort::most_phase_latches) return;
  Dd others = space.cube_of_signals();
  Dd simple = dds_.constant(true);
  std::vector<Dd> large;
  for (std::size_t index = 0; index < space.latches.size(); ++index) {
    const DdVariable latch = space.latches[index];
    if (variables.count(latch) == 0) {
      others = others & dds_.literal(latch);
      continue;
    }
    latches_.push_back(latch);
    const Dd step = iff(dds_.literal(StateSpace::primed(latch)), space.next[index]);
    if (dds_.size(space.next[index]) > effort::large_rules) {
      large.push_back(step);
    } else {
      simple = simple & step;
    }
  }
  // The large ones meet only in pairs. That admits more steps, and builds no product of them.
  steps_ = exists(others, simple);
  for (std::size_t first = 0; first < large.size(); ++first) {
    const Dd with_simple = simple & large[first];
    for (std::size_t second = first; second < large.size(); ++second)
      steps_ = steps_ & exists_both(others, with_simple, large[second]);
  }
}

Dd Phases::staying_in(const Dd& states) const {
  if (!steps_.valid()) return dds_.constant(false);
  for (const DdVariable read : dds_.support(states)) {
    assert_that(std::count(latches_.begin(), latches_.end(), read) == 1,
                "flags are part of the phase");
  }
  const std::vector<DdVariable> later = primed_copies(latches_);
  const DdSubstitution prime = renaming(dds_, latches_, later);
  Dd staying = states;
  for (Dd before; !before.valid() || before != staying;) {
    before = staying;
    staying = staying - exists_both(dds_.cube(later), steps_, !prime(staying));
  }
  return staying;
}

Dd Phases::reachable() const {
  Dd reached = dds_.constant(true);
  if (!steps_.valid()) return reached;
  const DdSubstitution unprime = renaming(dds_, primed_copies(latches_), latches_);
  for (const DdVariable latch : latches_) reached = reached - dds_.literal(latch);
  for (Dd before; !before.valid() || before != reached;) {
    before = reached;
    reached = reached | unprime(exists_both(dds_.cube(latches_), steps_, reached));
  }
  return reached;
}

}  // namespace minsynth
