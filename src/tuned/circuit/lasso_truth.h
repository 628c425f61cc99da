/// The truth of a formula on the run of a circuit, in any Boolean algebra: 64 runs in a machine
/// word, or the run of an unknown circuit in SAT literals.
///
/// The run is known for some steps. If it then stands where it stood before, it is a lasso, and the
/// formula is evaluated as in bounded model checking (Latvala, Biere, Heljanko and Junttila 2004).
/// Otherwise everything is taken to hold from the last step on. The formula is in negation normal
/// form, so that errs on the side of `true`: `false` always means that the circuit is wrong.
///
/// The observers run beside the circuit, and they too must stand where they stood before.
#pragma once

#include <algorithm>
#include <cstddef>
#include <map>
#include <utility>
#include <vector>

#include "core/ltl/formula.h"
#include "core/sat/solver.h"
#include "tuned/circuit/observed.h"

namespace minsynth {

/// Boolean operations on literals, by Tseitin's clauses. Constants are folded, and no gate is made
/// twice.
class LiteralAlgebra {
 public:
  explicit LiteralAlgebra(ClauseSink& sink) : sink_(sink), truth_(sink.new_variable()) {
    sink.add_clause({truth_});
  }

  Literal constant(bool value) const { return truth_.is(value); }
  Literal either(Literal a, Literal b) { return ~both(~a, ~b); }
  Literal differ(Literal a, Literal b) {
    const Literal one_is_true = either(a, b);
    return both(one_is_true, ~both(a, b));
  }
  Literal both(Literal a, Literal b) {
    if (a == truth_ || b == ~truth_ || a == b) return b;
    if (b == truth_ || a == ~truth_) return a;
    Literal& result = conjunctions_[std::minmax(a, b)];
    if (result.valid()) return result;
    result = sink_.new_variable();
    sink_.add_clause({~result, a});
    sink_.add_clause({~result, b});
    sink_.add_clause({result, ~a, ~b});
    return result;
  }

 private:
  ClauseSink& sink_;
  Literal truth_;
  std::map<std::pair<Literal, Literal>, Literal> conjunctions_;
};

/// The run goes on as it did from `step`, if `condition` holds.
template <class Value>
struct LoopBack {
  std::size_t step;
  Value condition;
};

class LassoTruth {
 public:
  /// The formula is in negation normal form.
  explicit LassoTruth(ObservedFormula observed)
      : watcher_(std::move(observed.watcher)), cost_(watcher_.size()) {
    HashMap<Formula, std::size_t> number_of;
    for (const Formula f : subformulas(observed.formula)) {
      Term term{f.op(), f.signal(), {}};
      for (const Formula operand : f.operands()) term.operands.push_back(number_of.at(operand));
      cost_ += 1 + term.operands.size();
      number_of[f] = terms_.size();
      terms_.push_back(std::move(term));
    }
  }

  /// About the number of operations for each step.
  std::size_t cost() const { return cost_; }

  /// `algebra` has `constant`, `both` and `either`, and `~` negates. `signal(id)(step)` is the
  /// value of a signal. `rows` is working space.
  template <class Algebra, class Value, class Signal>
  Value operator()(Algebra& algebra, std::size_t steps, std::vector<LoopBack<Value>> loops,
                   Signal signal, std::vector<Value>& rows) const {
    if (watcher_.outputs.empty()) return truth_of_formula(algebra, steps, loops, signal, rows);
    const std::vector<std::vector<Value>> nodes = run_watcher<Value>(algebra, steps, signal);
    const auto value_of = [&](Wire wire, std::size_t step) {
      const Value value = nodes[step][wire.node().index()];
      return wire.is_negated() ? ~value : value;
    };
    for (LoopBack<Value>& loop : loops) {
      for (std::size_t latch = 0; latch < watcher_.latch_count(); ++latch) {
        const Value then = value_of(watcher_.latch(latch), loop.step);
        const Value last = value_of(watcher_.next[latch], steps - 1);
        loop.condition = algebra.both(loop.condition, algebra.either(then, ~last));
        loop.condition = algebra.both(loop.condition, algebra.either(~then, last));
      }
    }
    const auto signal_or_atom = [&](SignalId id) {
      const std::size_t real = watcher_.input_count();
      const Wire wire =
          id.index() < real ? Aig::source(id.index()) : watcher_.outputs[id.index() - real];
      return [&value_of, wire](std::size_t step) { return value_of(wire, step); };
    };
    return truth_of_formula(algebra, steps, loops, signal_or_atom, rows);
  }

  /// The same for a run whose signals are literals, one for each step.
  Literal of_word(LiteralAlgebra& algebra, const IdVector<SignalId, std::vector<Literal>>& word,
                  std::size_t steps, const std::vector<LoopBack<Literal>>& loops) const {
    const auto literals_of = [&](SignalId signal) {
      return [&row = word[signal]](std::size_t step) { return row[step]; };
    };
    std::vector<Literal> rows;
    return (*this)(algebra, steps, loops, literals_of, rows);
  }

 private:
  struct Term {
    Op op;
    SignalId signal;
    std::vector<std::size_t> operands;
  };

  /// The value of each node of the watcher, in each step.
  template <class Value, class Algebra, class Signal>
  std::vector<std::vector<Value>> run_watcher(Algebra& algebra, std::size_t steps,
                                              Signal signal) const {
    const auto value_in = [](const std::vector<Value>& nodes, Wire wire) {
      return wire.is_negated() ? ~nodes[wire.node().index()] : nodes[wire.node().index()];
    };
    std::vector<std::vector<Value>> run(steps, {algebra.constant(false)});
    for (std::size_t step = 0; step < steps; ++step) {
      std::vector<Value>& now = run[step];
      for (std::size_t id = 0; id < watcher_.input_count(); ++id)
        now.push_back(signal(SignalId(id))(step));
      for (const Wire next : watcher_.next)
        now.push_back(step == 0 ? algebra.constant(false) : value_in(run[step - 1], next));
      while (now.size() < watcher_.logic.node_count()) {
        const auto [left, right] = watcher_.logic.gate(AigNode(now.size()));
        now.push_back(algebra.both(value_in(now, left), value_in(now, right)));
      }
    }
    return run;
  }

  template <class Algebra, class Value, class Signal>
  Value truth_of_formula(Algebra& algebra, std::size_t steps,
                         const std::vector<LoopBack<Value>>& loops, Signal signal,
                         std::vector<Value>& rows) const {
    Value is_open = algebra.constant(true);
    for (const auto& loop : loops) is_open = algebra.both(is_open, ~loop.condition);
    const auto after_the_end = [&](const Value* row) {
      Value value = is_open;
      for (const auto& [step, condition] : loops) {
        value = algebra.either(value, algebra.both(condition, row[step]));
      }
      return value;
    };
    if (rows.size() < terms_.size() * steps) rows.resize(terms_.size() * steps);
    Value* row = rows.data();
    for (const Term& term : terms_) {
      if (term.op == Op::signal) {
        const auto value_at = signal(term.signal);
        for (std::size_t step = 0; step < steps; ++step) row[step] = value_at(step);
      } else if (term.op != Op::negation && term.op < Op::next) {
        // A constant is an empty conjunction or disjunction.
        const bool is_and = term.op == Op::truth || term.op == Op::conjunction;
        std::fill_n(row, steps, algebra.constant(is_and));
        for (const std::size_t operand : term.operands) {
          const auto join = [&](Value a, Value b) {
            return is_and ? algebra.both(a, b) : algebra.either(a, b);
          };
          std::transform(row, row + steps, &rows[operand * steps], row, join);
        }
      } else if (const Value* left = &rows[term.operands.front() * steps];
                 term.op == Op::negation) {
        std::transform(left, left + steps, row, [](Value a) { return ~a; });
      } else if (term.op == Op::next) {
        std::copy(left + 1, left + steps, row);
        row[steps - 1] = after_the_end(left);
      } else {
        // The first walk back settles the steps at which a loop starts, and the second all others.
        const Value* right = &rows[term.operands.back() * steps];
        const bool may_wait =
            term.op == Op::always || term.op == Op::weak_until || term.op == Op::release;
        walk_back(algebra, term.op, left, right, algebra.constant(may_wait), steps, row);
        walk_back(algebra, term.op, left, right, after_the_end(row), steps, row);
      }
      row += steps;
    }
    return rows[(terms_.size() - 1) * steps];
  }

  /// The expansion law of `op`, from the value `later` after the last step.
  template <class Algebra, class Value>
  static void walk_back(Algebra& algebra, Op op, const Value* left, const Value* right, Value later,
                        std::size_t steps, Value* row) {
    for (std::size_t at = steps; at-- > 0; row[at] = later) {
      if (op == Op::eventually) {
        later = algebra.either(left[at], later);
      } else if (op == Op::always) {
        later = algebra.both(left[at], later);
      } else if (op == Op::until || op == Op::weak_until) {
        later = algebra.either(right[at], algebra.both(left[at], later));
      } else {
        later = algebra.both(right[at], algebra.either(left[at], later));
      }
    }
  }

  Circuit watcher_;
  std::vector<Term> terms_;
  std::size_t cost_;
};

}  // namespace minsynth
