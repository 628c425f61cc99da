#include "tuned/symbolic/untimed.h"

#include <cstddef>
#include <cstdint>
#include <utility>

namespace minsynth {
namespace {

struct TimerFunctions {
  Dd runs;
  Dd is_over;
  Dd is_due;
};

std::vector<TimerFunctions> functions_of_timers(const Registers& registers, StateSpace& space) {
  std::vector<TimerFunctions> timers;
  for (const Registers::Timer& timer : registers.timers) {
    const std::vector<Dd> functions = space.functions_of({timer.runs, timer.is_over, timer.is_due});
    timers.push_back({functions[0], functions[1], functions[2]});
  }
  return timers;
}

/// `f` where `literal` holds.
Dd given(const Dd& literal, const Dd& f) {
  return exists_both(f.manager().literal(literal.variable()), literal, f);
}

/// The edges that break a guarantee if the timer is over, and not otherwise.
Dd harmed_by(const Dd& is_over, const Dd& losing) {
  return given(is_over, losing) - given(!is_over, losing);
}

/// That `edges` recur, as a new mark of `condition`.
Formula often(const Dd& edges, MarkCondition& condition) {
  condition.marks.push_back(edges);
  return condition.formula.store().signal(SignalId(condition.marks.size() - 1));
}

}  // namespace

std::vector<bool> deadlines_among_timers(const Registers& registers, const MarkCondition& condition,
                                         StateSpace& space) {
  const Dd losing = space.edges_into()(condition.lost);
  IdVector<DdVariable, bool> is_remembered(space.dds.variable_count(), false);
  for (std::size_t index = 0; index < space.latches.size(); ++index) {
    const DdVariable latch = space.latches[index];
    if (registers.latches[space.source(latch) - registers.signal_count()].is_flag) continue;
    for (const DdVariable read : space.dds.support(space.next[index])) {
      if (read != latch) is_remembered[read] = true;
    }
  }
  std::vector<bool> deadlines;
  for (const TimerFunctions& timer : functions_of_timers(registers, space)) {
    deadlines.push_back(!is_remembered[timer.is_over.variable()] &&
                        !harmed_by(timer.is_over, losing).is_false() &&
                        harmed_by(!timer.is_over, losing).is_false());
  }
  return deadlines;
}

UntimedGame untimed_game(MarkCondition condition, const std::vector<bool>& deadlines,
                         const Registers& registers, StateSpace& space) {
  FormulaStore& store = condition.formula.store();
  const std::vector<TimerFunctions> timers = functions_of_timers(registers, space);
  const Dd losing = space.edges_into()(condition.lost);
  std::vector<Formula> goals{condition.formula};
  std::vector<Formula> excuses;
  std::vector<DdVariable> choices;
  std::vector<Dd> heeded;
  for (std::size_t index = 0; index < timers.size(); ++index) {
    const TimerFunctions& timer = timers[index];
    Dd is_due = deadlines[index] ? space.dds.constant(false) : timer.is_due;
    for (std::size_t other = 0; other < timers.size(); ++other) {
      const std::uint32_t steps = registers.timers[index].steps;
      const std::uint32_t other_steps = registers.timers[other].steps;
      const bool has_run_as_long = !intersects(timer.runs, !timers[other].runs);
      if (deadlines[other] || !has_run_as_long || other_steps > steps) continue;
      const Dd& is_over = timers[other].is_over;
      is_due = is_due & (other_steps < steps ? is_over : is_over | timers[other].is_due);
    }
    choices.push_back(timer.is_due.variable());
    heeded.push_back(is_due);
    if (deadlines[index]) {
      goals.push_back(often(!harmed_by(timer.is_over, losing), condition));
    } else {
      excuses.push_back(!often(timer.is_over | !timer.runs, condition));
    }
  }
  const Formula wanted = store.all_of(goals);
  excuses.push_back(wanted);
  condition.formula = store.any_of(excuses);

  const DdSubstitution heeding(space.dds, choices, heeded);
  std::vector<Dd> next;
  for (const Dd& function : space.next) next.push_back(heeding(function));
  return {std::move(condition), std::move(next)};
}

MarkCondition with_timers_ending(MarkCondition condition, const Registers& registers,
                                 StateSpace& space) {
  for (const TimerFunctions& timer : functions_of_timers(registers, space)) {
    const Formula ends = often(timer.is_over | !timer.runs, condition);
    condition.formula = condition.formula & ends;
  }
  return condition;
}

}  // namespace minsynth
