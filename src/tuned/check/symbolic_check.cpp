#include "tuned/check/symbolic_check.h"

#include <cstddef>
#include <vector>

#include "core/ltl/normal_form.h"
#include "platform/shares.h"
#include "tuned/check/backward_search.h"
#include "tuned/check/controlled_space.h"
#include "tuned/check/cycle_search.h"
#include "tuned/check/untimed_check.h"
#include "tuned/monitor/phases.h"
#include "tuned/monitor/timers.h"
#include "tuned/support/effort.h"

namespace minsynth {
namespace {

/// The monitors whose latches the controller seems to contain, the simplest first.
std::vector<std::optional<Strictness>> fitting_monitors(const Controller& controller,
                                                        const Specification& spec,
                                                        const Budget& budget) {
  const auto merged_with = [&](std::optional<Strictness> itemized) {
    const MonitorChoice choice{Time::delays_counted, CounterOrder::apart, itemized};
    return ControlledSpace(controller, spec, choice, budget).merged;
  };
  if (!controller.program && !controller.variable_order.empty()) return {std::nullopt};
  if (!controller.program && merged_with(Strictness::simplified) <= merged_with(std::nullopt))
    return {std::nullopt};
  if (!has_strict_excuse(spec)) return {Strictness::as_written};
  return {Strictness::simplified, Strictness::as_written};
}

/// Nothing if the specification asks for more than safety, or has too few counters.
std::optional<bool> is_scrupulously_safe(ControlledSpace& product) {
  if (product.registers.counters.size() < effort::counters_for_backward_search) return std::nullopt;
  const MarkCondition safety =
      mark_condition(product.acceptance, product.space, Conduct::scrupulous);
  if (!safety.formula.is_true()) return std::nullopt;
  return is_never_lost(safety, product.definitions, product.space.cube_of_signals(),
                       product.registers, product.space);
}

}  // namespace

std::optional<bool> is_proved_with_timers(const Controller& controller, const Specification& spec,
                                          const Budget& budget) {
  if (longest_timer(spec, budget) == 0) return std::nullopt;
  std::optional<bool> is_safe;
  for (const std::optional<Strictness> itemized : fitting_monitors(controller, spec, budget)) {
    budget.report("symbolic check without clocks");
    const auto without_clocks = [&](const Budget& share) {
      ControlledSpace product(controller, spec, {Time::abstracted, CounterOrder::apart, itemized},
                              share);
      return is_correct_without_clocks(product, controller.signals.size());
    };
    if (within(budget, effort::checking_without_clocks, without_clocks).value_or(false))
      return true;
    budget.report("symbolic check, backwards");
    ControlledSpace product(controller, spec, {Time::delays_counted, CounterOrder::apart, itemized},
                            budget);
    is_safe = is_scrupulously_safe(product);
    if (is_safe.value_or(false)) break;
  }
  return is_safe;
}

std::optional<Lasso> symbolic_violation(const Controller& controller, const Specification& spec,
                                        const Budget& budget) {
  ControlledSpace product(controller, spec, {}, budget);
  StateSpace& space = product.space;
  const std::vector<Dd>& definitions = product.definitions;
  std::vector<Dd> own_latches;
  for (std::size_t latch = 0; latch < product.own_latch_count; ++latch)
    own_latches.push_back(space.values[product.registers.signal_count() + latch]);
  const Phases phases(spec, space);
  const MarkCondition condition =
      mark_condition(product.acceptance, space, Conduct::as_specified, &phases);

  const Dd settled = condition.won | condition.lost;
  const StateSpace::Image successors = space.image(definitions);
  const Dd reached = space.reachable(successors, !settled, condition.lost);
  budget.report("symbolic check: the reachable states are known");
  Dd edges = reached;
  for (const Dd& definition : definitions) edges = edges & definition;
  const Dd targets = intersects(reached, condition.lost) ? successors(reached) | reached : reached;
  // A step back through a circuit is one substitution, which is cheaper than an image unless the
  // next values are those of counters.
  const bool goes_back = controller.circuit && product.registers.counters.empty();
  CycleSearch search(space, controller.signals.size(), product.space.cube_of_signals(),
                     goes_back ? StateSpace::Image() : successors, targets | settled,
                     condition.marks);
  if (auto word = search.lasso_into(condition.lost, edges, definitions, own_latches)) return word;
  const auto hull = search.find({goes_back ? edges : reached, {}},
                                {negation_normal_form(!condition.formula, budget)}, edges);
  if (!hull) return std::nullopt;
  return search.lasso_through(edges, *hull);
}

}  // namespace minsynth
