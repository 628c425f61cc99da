/// The solver's partial assignment, as a stack of true literals.
///
/// Each decision opens a *level*; the literals that it forces follow on the same level, each with
/// the clause that forced it, its *reason*. Level 0, the *root*, holds what is true for good.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "core/sat/literal.h"
#include "tuned/sat/clause_arena.h"

namespace minsynth {

using DecisionLevel = std::uint32_t;

enum class Truth : std::uint8_t { unknown, yes, no };

class Trail {
 public:
  /// How a variable got its value. Meaningless while it has none.
  struct Origin {
    DecisionLevel level;
    std::uint32_t position;
    /// Invalid for a decision. Not kept up to date at the root.
    ClauseRef reason;
  };

  void add_variable() {
    origins_.add();
    values_.add(Truth::unknown);
    values_.add(Truth::unknown);
  }

  bool is_true(Literal literal) const { return values_[literal] == Truth::yes; }
  bool is_false(Literal literal) const { return values_[literal] == Truth::no; }
  bool is_assigned(Literal literal) const { return values_[literal] != Truth::unknown; }
  const Origin& origin(Literal literal) const { return origins_[literal.variable()]; }
  void set_reason(Literal literal, ClauseRef reason) {
    origins_[literal.variable()].reason = reason;
  }

  std::size_t size() const { return literals_.size(); }
  Literal operator[](std::size_t position) const { return literals_[position]; }
  DecisionLevel level() const { return level_; }
  /// The number of literals on levels up to `level`.
  std::size_t end_of(DecisionLevel level) const {
    return level < level_ ? level_ends_[level] : size();
  }
  LiteralSpan above(DecisionLevel level) const {
    return {literals_.data() + end_of(level), size() - end_of(level)};
  }

  void open_level() {
    level_ends_.push_back(size());
    ++level_;
  }
  void assign(Literal literal, ClauseRef reason) {
    values_[literal] = Truth::yes;
    values_[~literal] = Truth::no;
    origins_[literal.variable()] = {level_, static_cast<std::uint32_t>(size()), reason};
    literals_.push_back(literal);
  }
  void decide(Literal literal) {
    open_level();
    assign(literal, ClauseRef());
  }
  /// Takes back all levels above `level`.
  void backtrack(DecisionLevel level) {
    if (level >= level_) return;
    for (const Literal literal : above(level)) {
      values_[literal] = values_[~literal] = Truth::unknown;
    }
    literals_.resize(end_of(level));
    level_ends_.resize(level);
    level_ = level;
    if (propagated_ > size()) propagated_ = size();
  }

  /// The top of the stack is also the queue of literals whose consequences are still to be drawn.
  bool all_propagated() const { return propagated_ == size(); }
  Literal next_to_propagate() { return literals_[propagated_++]; }

 private:
  IdVector<Literal, Truth> values_;
  IdVector<SatVariable, Origin> origins_;
  std::vector<Literal> literals_;
  std::vector<std::size_t> level_ends_;
  DecisionLevel level_ = 0;
  std::size_t propagated_ = 0;
};

}  // namespace minsynth
