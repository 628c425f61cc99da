/// Builds the formulas that a reader finds, and refuses those that are too large.
///
/// A short text can stand for a huge formula (`X[2000000000] a`, a recursive TLSF definition), so
/// limits on the text are not enough. Every reader makes its formulas here, and each refusal points
/// at the operator that went too far.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "core/ltl/formula.h"
#include "core/support/budget.h"
#include "core/support/source.h"
#include "model/specification.h"
#include "spec/past.h"

namespace minsynth {

/// Brackets and operators that are open at one place in a text. Tools that parenthesize every
/// operator open one for each term of a conjunction, so this is far above any formula's height.
constexpr std::size_t max_open_operators = 500'000;
/// The steps of a timer do not count as nesting, since the symbolic engine takes them as one
/// operator (tuned/monitor/timers.h). Nothing else may recurse through a formula that they make
/// higher than `max_formula_height`.
constexpr std::int64_t max_timer_steps = 100'000;
constexpr std::size_t max_signals = 250'000;

/// X[!] f is !X !f, and so are F[!a:b] and G[!a:b] the negations of this operator on !f.
constexpr Op weak_dual(Op strong) {
  if (strong == Op::next) return strong;
  return strong == Op::always ? Op::eventually : Op::always;
}

/// Refuses a reader's stack of `count` open brackets and operators if that is too many.
void check_open_operators(const SourceText& source, std::size_t count, std::size_t offset);

class FormulaBuilder {
 public:
  /// Offsets point into `source`. Gives `spec` a store and observers, if it has none yet.
  FormulaBuilder(const SourceText& source, Specification& spec, Budget budget);

  const SourceText& source() const { return source_; }
  FormulaStore& store() const { return store_; }
  const Budget& budget() const { return budget_; }

  /// From now on the words are finite, and end when `done` rises (spec/lowering.h).
  void end_words_with(SignalId done) { done_ = store_.signal(done); }
  std::optional<Formula> done() const { return done_; }

  /// `op` may be a past operator.
  Formula make(Op op, std::vector<Formula> operands, std::size_t offset);
  /// A past operator with a window, such as O[first:last] f. Without `last` it reaches back to the
  /// start. For Y and Z, both are the number of steps.
  Formula looking_back(Op op, const std::vector<Formula>& operands, std::int64_t first,
                       std::optional<std::int64_t> last, std::size_t offset);
  /// X[steps] f.
  Formula delayed(Formula f, std::int64_t steps, std::size_t offset);
  /// F[first:last] f or G[first:last] f: `f` at some or every step from `first` to `last`.
  Formula bounded(Op op, Formula f, std::int64_t first, std::int64_t last, std::size_t offset);

  /// Refuses a range of steps that is empty, negative or too long.
  void check_steps(std::int64_t first, std::int64_t last, std::size_t offset) const;

 private:
  Formula within_limits(Op op, std::vector<Formula> operands, std::size_t offset);
  std::uint32_t nesting_of(Formula f) const;
  void check_size(std::size_t offset) const;

  const SourceText& source_;
  FormulaStore& store_;
  Budget budget_;
  std::size_t first_new_;
  std::size_t operands_ = 0;
  Observers& observers_;
  std::optional<Formula> done_;
  /// The height without the steps of timers.
  HashMap<Formula, std::uint32_t> nesting_;
};

}  // namespace minsynth
