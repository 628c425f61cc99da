#include "tuned/monitor/monitor.h"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <tuple>
#include <utility>
#include <vector>

#include "core/ltl/normal_form.h"
#include "tuned/circuit/observed.h"
#include "tuned/monitor/listed_monitor.h"
#include "tuned/monitor/timers.h"
#include "tuned/rewrite/simplify.h"

namespace minsynth {
namespace {

/// Evaluates bounded formulas in hindsight.
class Hindsight {
 public:
  /// The signals after the real ones stand for `atoms`.
  Hindsight(Registers& registers, std::vector<Wire> atoms, Timing& timing)
      : registers_(registers), atoms_(std::move(atoms)), timing_(timing) {}

  std::size_t signal_count() const { return registers_.signal_count() + atoms_.size(); }

  /// Whether `formula` held `lag` steps ago; the lag is at least its horizon. In the first `lag`
  /// steps the wire means nothing.
  Wire value(Formula formula, std::uint32_t lag) {
    const auto known = values_.find({formula, lag});
    if (known != values_.end()) return known->second;
    const Wire wire = compute(formula, lag);
    return values_[{formula, lag}] = wire;
  }

  /// The same for the conjunction or disjunction of `terms`.
  Wire value(Op junction, std::vector<TimedTerm> terms, std::uint32_t lag) {
    // A disjunction is read as the negated conjunction of the negated bodies.
    const bool negates = junction == Op::disjunction;
    std::vector<Wire> failures;
    std::stable_partition(terms.begin(), terms.end(), [](auto term) { return term.length() == 0; });
    while (!terms.empty()) {
      const TimedTerm term = terms.back();
      terms.pop_back();
      if (term.length() == 0) {
        failures.push_back(value(term.body, lag - term.last).negated_if(!negates));
        continue;
      }
      const std::uint32_t inner = timing_.horizon(term.body);
      const Wire body = value(term.body, inner).negated_if(negates);
      const auto start_of = [&](const TimedTerm& step) {
        return value(step.body, inner).negated_if(negates);
      };
      const auto start = std::find_if(terms.begin(), terms.end(), [&](const TimedTerm& step) {
        return step.length() == 0 && step.first + 1 == term.first &&
               timing_.horizon(step.body) <= inner &&
               registers_.logic.both(start_of(step), body) == Wire::constant(false);
      });
      Wire whole;
      if (start == terms.end()) {
        whole = registers_.held(body, term.length());
      } else {
        // In `a & G[1:n] !a` each start ends the run before it, so it needs no shift register.
        const Wire runs = registers_.since(registers_.previous(start_of(*start)), !body);
        whole = registers_.rising(registers_.held(runs, term.length()));
        terms.erase(start);
      }
      failures.push_back(!registers_.delayed(whole, lag - term.last - inner));
    }
    return registers_.any_of(std::move(failures)).negated_if(!negates);
  }

 private:
  /// The last letter is remembered signal by signal, as all requirements can share those latches.
  Wire compute(Formula formula, std::uint32_t lag) {
    if (formula.is_true() || formula.is_false()) return Wire::constant(formula.is_true());
    if (formula.op() == Op::negation) return !value(formula.operand(), lag);
    if (formula.op() == Op::signal) {
      const std::size_t number = formula.signal().index();
      const std::size_t real = registers_.signal_count();
      return registers_.delayed(number < real ? Aig::source(number) : atoms_[number - real], lag);
    }
    const std::uint32_t horizon = timing_.horizon(formula);
    if (formula.op() != Op::next && lag > horizon + 1) {
      return registers_.delayed(value(formula, horizon), lag - horizon);
    }
    return value(formula.op(), timing_.terms(formula), lag);
  }

  Registers& registers_;
  std::vector<Wire> atoms_;
  Timing& timing_;
  HashMap<std::pair<Formula, std::uint32_t>, Wire> values_;
};

/// Whether `formula` is `p -> a & b & ...`, with many terms about the present step and some about
/// later ones. As a whole it would be judged with their lag, which takes a latch for each signal.
bool guards_many_invariants(Formula formula) {
  constexpr std::ptrdiff_t many = 8;
  if (formula.op() != Op::disjunction) return false;
  const auto is_present = [](Formula f) { return f.is_propositional(); };
  std::vector<Formula> guarded = formula.operands();
  guarded.erase(std::remove_if(guarded.begin(), guarded.end(), is_present), guarded.end());
  if (guarded.size() != 1) return false;
  const std::vector<Formula> terms = conjuncts(guarded.front());
  return std::count_if(terms.begin(), terms.end(), is_present) >= many;
}

/// The monitor of one formula, with one flag for all its violations.
class Demands {
 public:
  Demands(Registers& registers, Timing& timing, Hindsight& hindsight, FormulaStore& conditions,
          Deadlines deadlines, const Budget& budget)
      : registers_(registers),
        logic_(registers.logic),
        timing_(timing),
        hindsight_(hindsight),
        conditions_(conditions),
        deadlines_(deadlines),
        budget_(budget) {}

  /// The highest formula goes first, so that all premises of a subformula are known, and share
  /// its latches.
  Formula condition_for(Formula whole) {
    demand({whole}, {registers_.at_start(), 0});
    while (!open_.empty()) {
      const auto [key, premise] = *open_.rbegin();
      const auto [height, formula, length, lag] = key;
      open_.erase(key);
      budget_.spend(64);
      if (length == 0) {
        serve(formula, {premise, lag});
      } else {
        demand({formula}, {registers_.recent(premise, length), lag});
      }
    }
    const Wire is_broken = registers_.flag(registers_.any_of(violations_));
    required_.push_back(always(atom_of(!is_broken, conditions_)));
    return conditions_.all_of(required_);
  }

 private:
  static constexpr Wire never = Wire::constant(false);

  /// Whenever `wire` holds, the formula must have held `lag` steps before.
  struct Premise {
    Wire wire;
    std::uint32_t lag = 0;
  };

  Premise lagging(Premise premise, std::uint32_t lag) {
    if (lag <= premise.lag) return premise;
    return {registers_.delayed(premise.wire, lag - premise.lag), lag};
  }

  /// The premise for f, given that for `X[steps] f`.
  Premise after(Premise premise, std::uint32_t steps) {
    premise = lagging(premise, steps);
    return {premise.wire, premise.lag - steps};
  }

  /// The steps of a window that a long lag has already seen. They are cut off `window`.
  std::optional<TimedTerm> take_past(TimedTerm& window, std::uint32_t lag) {
    if (!timing_.is_bounded(window.body)) return std::nullopt;
    const std::uint32_t inner = timing_.horizon(window.body);
    if (lag <= window.first + inner + short_delay) return std::nullopt;
    const TimedTerm past{window.body, window.first, std::min(window.last, lag - inner)};
    window.first = past.last + 1;
    return past;
  }

  /// `G[first:last] body`.
  void demand(TimedTerm term, Premise premise) {
    if (const auto past = term.length() > 0 ? take_past(term, premise.lag) : std::nullopt) {
      forbid(premise.wire, !hindsight_.value(Op::conjunction, {*past}, premise.lag));
      if (term.first > term.last) return;
    }
    premise = after(premise, term.first);
    Wire& wire = open_[{term.body.height(), term.body, term.length(), premise.lag}];
    wire = logic_.either(wire, premise.wire);
  }

  /// `F[first:last] body`, which is bounded.
  void demand_deadline(TimedTerm term, Premise premise) {
    if (const auto past = take_past(term, premise.lag)) {
      const Wire is_met = hindsight_.value(Op::disjunction, {*past}, premise.lag);
      premise.wire = logic_.both(premise.wire, !is_met);
      if (term.first > term.last) return violations_.push_back(premise.wire);
    }
    premise = lagging(after(premise, term.first), timing_.horizon(term.body));
    const Wire comes = hindsight_.value(term.body, premise.lag);
    const Wire is_open = registers_.since(premise.wire, comes);
    if (deadlines_ == Deadlines::also_goals) {
      require_end({is_open, comes});
    } else {
      registers_.waits.push_back({is_open, comes});
    }
    violations_.push_back(registers_.held(is_open, term.length()));
  }

  void forbid(Wire premise, Wire event) { violations_.push_back(logic_.both(premise, event)); }
  void require_end(Registers::Wait wait) {
    registers_.waits.push_back(wait);
    required_.push_back(always(eventually(atom_of(!wait.is_open, conditions_))));
  }

  bool is_judged_whole(Formula formula) {
    return timing_.horizon(formula) <= registers_.longest_shift() &&
           !guards_many_invariants(formula);
  }

  void serve(Formula formula, Premise premise) {
    const Op op = formula.op();
    const bool is_just_decided =
        premise.lag > short_delay && premise.lag == timing_.horizon(formula);
    if (!is_just_decided && (op == Op::conjunction || op == Op::next)) {
      for (const TimedTerm& term : timing_.terms(formula)) demand(term, premise);
    } else if (is_just_decided || is_judged_whole(formula)) {
      premise = lagging(premise, timing_.horizon(formula));
      forbid(premise.wire, !hindsight_.value(formula, premise.lag));
    } else if (op == Op::always) {
      demand({formula.operand()}, {registers_.since(premise.wire, never), premise.lag});
    } else if (op == Op::disjunction) {
      serve_disjunction(formula, premise);
    } else if (op == Op::eventually) {
      serve_choice({formula}, premise);
    } else {
      serve_binary(formula, premise);
    }
  }

  /// U, W, R and M keep one operand up until the other ends the wait, which must be bounded.
  void serve_binary(Formula formula, Premise premise) {
    const Op op = formula.op();
    const bool ends_on_right = op == Op::until || op == Op::weak_until;
    const Formula end = ends_on_right ? formula.right() : formula.left();
    if (!timing_.is_bounded(end)) return serve_by_listing(formula, premise);
    premise = lagging(premise, timing_.horizon(end));
    const Wire comes = hindsight_.value(end, premise.lag);
    const Wire waits = registers_.since(premise.wire, comes);
    if (op == Op::until || op == Op::strong_release) require_end({waits, comes});
    if (ends_on_right) return demand({formula.left()}, {waits, premise.lag});
    const Wire has_waited = registers_.previous(waits);
    demand({formula.right()}, {logic_.either(premise.wire, has_waited), premise.lag});
  }

  /// The terms that are decided first narrow the premise of the others.
  void serve_disjunction(Formula formula, Premise premise) {
    std::vector<TimedTerm> guard = timing_.terms(formula);
    const auto rank = [&](const TimedTerm& term) {
      return std::tuple(timing_.horizon(term), term.length() == 0, term.first);
    };
    std::stable_sort(guard.begin(), guard.end(), [&](auto a, auto b) { return rank(a) < rank(b); });
    std::vector<TimedTerm> rest;
    do {
      rest.push_back(guard.back());
      guard.pop_back();
    } while (!guard.empty() && !timing_.is_bounded(guard.back().body));
    const bool is_bounded = timing_.is_bounded(formula);
    for (const TimedTerm& term : rest) {
      if (!is_bounded && term.length() > 0) return serve_by_listing(formula, premise);
    }
    // A counter that starts with the first step tells by itself that the lag has passed.
    const auto counts_from_start = [&](const TimedTerm& term) {
      return term.first == 0 && term.length() > 0 && term.body.is_propositional();
    };
    const std::uint32_t lag = guard.empty() ? 0 : timing_.horizon(guard.back());
    if (premise.wire == Wire::constant(true) &&
        std::any_of(guard.begin(), guard.end(), counts_from_start)) {
      premise.lag = lag;
    }
    premise = lagging(premise, lag);
    premise.wire =
        logic_.both(premise.wire, !hindsight_.value(Op::disjunction, guard, premise.lag));
    if (rest.front().length() > 0) return demand_deadline(rest.front(), premise);
    if (rest.size() == 1) return demand(rest.front(), premise);

    std::uint32_t common = UINT32_MAX;
    for (const TimedTerm& term : rest) common = std::min(common, term.first);
    std::vector<Formula> options;
    for (TimedTerm term : rest) {
      for (; term.first > common; --term.first) term.body = next(term.body);
      options.push_back(term.body);
    }
    serve_choice(options, after(premise, common));
  }

  /// A disjunction of unbounded formulas. `F a | G b | G c` fails iff a never comes, and both b and
  /// c break. If it fails for some premise, it does for the first one since the last a.
  void serve_choice(std::vector<Formula> options, Premise premise) {
    FormulaStore& store = options.front().store();
    const auto is_plain = [&](Formula f) {
      return (f.op() == Op::eventually || f.op() == Op::always) && timing_.is_bounded(f.operand());
    };
    const auto others = std::stable_partition(options.begin(), options.end(), is_plain);
    if (others + 1 == options.end() && others->op() == Op::conjunction) {
      for (const Formula conjunct : others->operands()) {
        *others = conjunct;
        demand({store.any_of(options)}, premise);
      }
      return;
    }
    if (others != options.end()) return serve_by_listing(store.any_of(options), premise);

    for (const Formula f : options) premise = lagging(premise, timing_.horizon(f.operand()));
    Wire comes = never;
    for (const Formula f : options) {
      if (f.op() != Op::eventually) continue;
      comes = logic_.either(comes, hindsight_.value(f.operand(), premise.lag));
    }
    const Wire waits = registers_.since(premise.wire, comes);
    Wire fails = waits;
    for (const Formula f : options) {
      if (f.op() != Op::always) continue;
      const Wire breaks = logic_.both(waits, !hindsight_.value(f.operand(), premise.lag));
      fails = logic_.both(fails, registers_.since(breaks, comes));
    }
    if (comes == never) return violations_.push_back(fails);
    require_end({fails, comes});
  }

  /// The automaton is that of `G (t -> formula)`, where t is one more signal, for the premise.
  void serve_by_listing(Formula formula, Premise premise) {
    FormulaStore& store = formula.store();
    const SignalId extra(hindsight_.signal_count());
    if (premise.wire == Wire::constant(true)) {
      formula = always(formula);
    } else if (premise.wire != registers_.at_start()) {
      formula = always((!store.signal(extra)) | formula);
    }
    const auto wire_for = [&](SignalId signal) {
      return signal == extra ? premise.wire : hindsight_.value(store.signal(signal), premise.lag);
    };
    const auto listed = add_listed_monitor(formula, hindsight_.signal_count() + 1, wire_for,
                                           registers_, conditions_, budget_);
    violations_.push_back(listed.violation);
    required_.push_back(listed.condition);
  }

  Registers& registers_;
  Aig& logic_;
  Timing& timing_;
  Hindsight& hindsight_;
  FormulaStore& conditions_;
  Deadlines deadlines_;
  const Budget& budget_;
  /// The premise of each `G[0:length] formula`, by the formula's height, itself, length and lag.
  std::map<std::tuple<std::uint32_t, Formula, std::uint32_t, std::uint32_t>, Wire> open_;
  std::vector<Wire> violations_;
  std::vector<Formula> required_;
};

/// Takes apart the Boolean structure at the top.
class MonitorBuilder {
 public:
  MonitorBuilder(Registers& registers, std::vector<Wire> atoms, FormulaStore& conditions,
                 Deadlines deadlines, const Budget& budget)
      : registers_(registers),
        conditions_(conditions),
        deadlines_(deadlines),
        budget_(budget),
        timing_(budget, registers.longest_shift()),
        hindsight_(registers, std::move(atoms), timing_) {}

  /// The operands of a conjunction share one monitor as far as they can, and so do the negated
  /// operands of a disjunction.
  Formula condition_for(Formula formula) {
    if (const auto known = known_.find(formula); known != known_.end()) return known->second;
    const bool negates = !timing_.is_bounded(formula) && is_easier_negated(formula);
    std::vector<Formula> parts;
    std::vector<Formula> together;
    for (const Formula operand : negates ? disjuncts(formula) : conjuncts(formula)) {
      const bool is_junction = operand.op() == Op::conjunction || operand.op() == Op::disjunction;
      if (timing_.is_bounded(operand) || (!is_junction && is_easier_negated(operand) == negates)) {
        together.push_back(operand);
      } else {
        parts.push_back(condition_for(operand));
      }
    }
    Formula whole = formula.store().make(negates ? Op::disjunction : Op::conjunction, together);
    if (negates) whole = negation_normal_form(!whole, budget_);
    const std::size_t earlier_waits = registers_.waits.size();
    const Formula shared = Demands(registers_, timing_, hindsight_, conditions_,
                                   negates ? Deadlines::as_written : deadlines_, budget_)
                               .condition_for(whole);
    if (negates) registers_.waits.resize(earlier_waits);  // Nobody owes those.
    parts.push_back(negates ? negation_normal_form(!shared, budget_) : shared);
    return known_[formula] = conditions_.make(negates ? Op::disjunction : Op::conjunction, parts);
  }

 private:
  bool is_easier_negated(Formula formula) {
    const Op op = formula.op();
    if (op == Op::disjunction || op == Op::eventually) return true;
    if (op == Op::conjunction || op == Op::always) return false;
    const bool ends_on_right = op == Op::until || op == Op::weak_until;
    if (timing_.is_bounded(formula.left()) == timing_.is_bounded(formula.right())) {
      return timing_.is_cosafety(formula);
    }
    return timing_.is_bounded(formula.left()) == ends_on_right;
  }

  Registers& registers_;
  FormulaStore& conditions_;
  Deadlines deadlines_;
  const Budget& budget_;
  Timing timing_;
  Hindsight hindsight_;
  HashMap<Formula, Formula> known_;
};

}  // namespace

Wire may_still_hold(Formula condition, Registers& registers) {
  if (condition.op() == Op::always && condition.operand().is_propositional())
    return !registers.latch_of(wire_of(condition.operand())).next;
  if (condition.op() > Op::next) return Wire::constant(true);
  const bool is_all = condition.op() == Op::conjunction || condition.is_true();
  Wire sum = Wire::constant(is_all);
  for (const Formula operand : condition.operands()) {
    const Wire term = may_still_hold(operand, registers);
    sum = is_all ? registers.logic.both(sum, term) : registers.logic.either(sum, term);
  }
  return sum;
}

Circuit violation_detector(Formula formula, const Observers& observers, std::size_t signal_count,
                           const Budget& budget) {
  Registers registers(signal_count, Time::exact, Readership::people);
  FormulaStore conditions;
  const Formula condition = add_monitor(formula, observers, registers, conditions, budget);
  return registers.circuit_for({!may_still_hold(condition, registers)}, budget);
}

Formula add_monitor(Formula formula, const Observers& observers, Registers& registers,
                    FormulaStore& conditions, const Budget& budget, Deadlines deadlines) {
  const bool is_too_high = formula.height() > max_formula_height;
  formula = is_too_high ? negation_normal_form(formula, budget) : simplify(formula, budget);
  WiredFormula wired = add_observers(formula, observers, registers, budget);
  return MonitorBuilder(registers, std::move(wired.wires), conditions, deadlines, budget)
      .condition_for(wired.formula);
}

}  // namespace minsynth
