#include "spec/formula_builder.h"

#include <algorithm>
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

}  // namespace

Formula FormulaBuilder::within_limits(Op op, std::vector<Formula> operands, std::size_t offset) {
  const bool flattens = op == Op::conjunction || op == Op::disjunction;
  std::size_t count = 0;
  for (const Formula operand : operands) {
    count += flattens && operand.op() == op ? operand.operands().size() : 1;
    if (operands_ + count > max_operands) {
      refuse_size(offset,
                  "the formula expands to more than " + std::to_string(max_operands) + " operands");
    }
  }
  operands_ += count;
  budget_.spend(8 + count);
  const Formula result = store_.make(op, std::move(operands));
  const bool is_step = !is_removing_past_ && is_step_of_timer(result);
  std::uint32_t nesting = nesting_of(result);
  if (!result.is_propositional() && (is_step || !nesting_.empty())) {
    std::uint32_t below = 0;
    for (const Formula operand : result.operands()) below = std::max(below, nesting_of(operand));
    nesting = nesting_[result] = std::min(nesting, below + (is_step ? 0 : 1));
  }
  if (nesting > max_written_height) {
    refuse_size(offset,
                "operators are nested more than " + std::to_string(max_written_height) + " deep");
  }
  if (store_.size() - first_new_ > max_subformulas) {
    refuse_size(offset, "the formula has more than " + std::to_string(max_subformulas) +
                            " distinct subformulas");
  }
  return result;
}

std::uint32_t FormulaBuilder::nesting_of(Formula f) const {
  const auto known = nesting_.find(f);
  return known == nesting_.end() ? f.height() : known->second;
}

void FormulaBuilder::refuse_size(std::size_t offset, const std::string& what) const {
  if (!is_removing_past_) source_.fail(offset, what);
  source_.fail(offset, "too many past operators in one requirement: without them, " + what);
}

Formula FormulaBuilder::make(Op op, std::vector<Formula> operands, std::size_t offset) {
  if (is_past(op)) return past_.make(op, operands, offset);
  if (done_) over_finite_words(op, operands, *done_);
  return within_limits(op, std::move(operands), offset);
}

Formula FormulaBuilder::without_past(Formula f) {
  const std::optional<std::size_t> offset = past_.place_in(f);
  if (!offset) return f;
  is_removing_past_ = true;
  f = past_.removed_from(f, [&](Op op, std::vector<Formula> operands) {
    return within_limits(op, std::move(operands), *offset);
  });
  is_removing_past_ = false;
  return f;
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
