#include "spec/formula_builder.h"

#include <algorithm>
#include <memory>
#include <string>
#include <utility>

#include "spec/lowering.h"

namespace minsynth {
namespace {

/// Whether `f` makes a timer one step longer: `X X g`, `a | X (a | X g)`, its dual, or X of those.
bool is_step_of_timer(Formula f) {
  if (f.op() == Op::next) return f.left().op() == Op::next || is_step_of_timer(f.left());
  if (f.op() != Op::conjunction && f.op() != Op::disjunction) return false;
  const std::vector<Formula>& now = f.operands();
  return std::any_of(now.begin(), now.end(), [&](Formula later) {
    if (later.op() != Op::next || later.left().op() != f.op()) return false;
    const std::vector<Formula>& then = later.left().operands();
    return then.size() == now.size() && std::all_of(now.begin(), now.end(), [&](Formula body) {
             return body == later || std::binary_search(then.begin(), then.end(), body);
           });
  });
}

FormulaStore& store_for(Specification& spec) {
  if (!spec.store) spec.store = std::make_shared<FormulaStore>();
  return *spec.store;
}

Observers& observers_for(Specification& spec) {
  if (!spec.observers) spec.observers = std::make_shared<Observers>();
  return *spec.observers;
}

}  // namespace

FormulaBuilder::FormulaBuilder(const SourceText& source, Specification& spec, Budget budget)
    : source_(source),
      store_(store_for(spec)),
      budget_(std::move(budget)),
      first_new_(store_.size()),
      observers_(observers_for(spec)) {}

Formula FormulaBuilder::within_limits(Op op, std::vector<Formula> operands, std::size_t offset) {
  const bool flattens = op == Op::conjunction || op == Op::disjunction;
  std::size_t count = 0;
  for (const Formula operand : operands) {
    count += flattens && operand.op() == op ? operand.operands().size() : 1;
    if (operands_ + count > max_operands) {
      source_.fail(
          offset, "the formula expands to more than " + std::to_string(max_operands) + " operands");
    }
  }
  operands_ += count;
  budget_.spend(8 + count);
  const Formula result = store_.make(op, std::move(operands));
  const bool is_step = is_step_of_timer(result);
  std::uint32_t nesting = nesting_of(result);
  if (!result.is_propositional() && (is_step || !nesting_.empty())) {
    std::uint32_t below = 0;
    for (const Formula operand : result.operands()) below = std::max(below, nesting_of(operand));
    nesting = nesting_[result] = std::min(nesting, below + (is_step ? 0 : 1));
  }
  if (nesting > max_written_height) {
    source_.fail(offset,
                 "operators are nested more than " + std::to_string(max_written_height) + " deep");
  }
  check_size(offset);
  return result;
}

void FormulaBuilder::check_size(std::size_t offset) const {
  if (store_.size() - first_new_ <= max_subformulas) return;
  source_.fail(offset, "the formula has more than " + std::to_string(max_subformulas) +
                           " distinct subformulas");
}

std::uint32_t FormulaBuilder::nesting_of(Formula f) const {
  const auto known = nesting_.find(f);
  return known == nesting_.end() ? f.height() : known->second;
}

Formula FormulaBuilder::make(Op op, std::vector<Formula> operands, std::size_t offset) {
  if (op == op_yesterday || op == op_weak_yesterday)
    return looking_back(op, operands, 1, 1, offset);
  if (is_past(op)) return looking_back(op, operands, 0, std::nullopt, offset);
  if (done_) over_finite_words(op, operands, *done_);
  return within_limits(op, std::move(operands), offset);
}

Formula FormulaBuilder::looking_back(Op op, const std::vector<Formula>& operands,
                                     std::int64_t first, std::optional<std::int64_t> last,
                                     std::size_t offset) {
  check_steps(first, last.value_or(first), offset);
  budget_.spend(16 * (static_cast<Work>(first) + 1));
  // Z, H and T say that the same does not hold of the negations.
  const bool is_dual = op == op_weak_yesterday || op == op_historically || op == op_trigger;
  const auto as_operand = [&](Formula f) { return is_dual ? !f : f; };
  const Formula keeps = operands.size() == 2 ? as_operand(operands.front()) : store_.constant(true);
  const Formula sets = as_operand(operands.back());
  const PastWindow window{static_cast<std::uint32_t>(first),
                          last ? static_cast<std::uint32_t>(*last) : Observer::for_ever};
  const Formula result = as_operand(observers_.since(keeps, sets, window));
  if (result.height() > max_written_height) {
    source_.fail(offset,
                 "operators are nested more than " + std::to_string(max_written_height) + " deep");
  }
  check_size(offset);
  return result;
}

Formula FormulaBuilder::delayed(Formula f, std::int64_t steps, std::size_t offset) {
  check_steps(steps, steps, offset);
  for (; steps > 0; --steps) f = make(Op::next, {f}, offset);
  return f;
}

Formula FormulaBuilder::bounded(Op op, Formula f, std::int64_t first, std::int64_t last,
                                std::size_t offset) {
  check_steps(first, last, offset);
  // F[0:2] f is f | X(f | X f): nested, an automaton has only to count the steps.
  const Op junction = op == Op::always ? Op::conjunction : Op::disjunction;
  Formula window = f;
  for (std::int64_t step = first; step < last; ++step) {
    window = make(junction, {f, make(Op::next, {window}, offset)}, offset);
  }
  return delayed(window, first, offset);
}

void FormulaBuilder::check_steps(std::int64_t first, std::int64_t last, std::size_t offset) const {
  if (first < 0) source_.fail(offset, "the number of steps is negative: " + std::to_string(first));
  if (first > max_timer_steps || last > max_timer_steps) {
    source_.fail(offset, "more than " + std::to_string(max_timer_steps) + " steps");
  }
  if (last < first) {
    source_.fail(offset, "the range of steps ends at " + std::to_string(last) +
                             ", before it starts at " + std::to_string(first));
  }
}

void check_open_operators(const SourceText& source, std::size_t count, std::size_t offset) {
  if (count <= max_open_operators) return;
  source.fail(offset, "brackets and operators are nested more than " +
                          std::to_string(max_open_operators) + " deep");
}

}  // namespace minsynth
