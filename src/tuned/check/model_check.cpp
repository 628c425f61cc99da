/// The model check that scales: many small questions instead of one large one.
///
/// The controller is correct if none of its computations satisfies the negated formula. That is
/// typically "all assumptions hold, and some guarantee fails". A disjunction is refuted case by
/// case. A conjunction is refuted as soon as a few of its conjuncts are, so the search starts with
/// few. If it finds a computation that satisfies those, the others are evaluated on it: either they
/// all hold, and it is a counterexample, or some that fail join the search. So only assumptions
/// that are needed ever become an automaton, and only the parts that they mention are multiplied.
///
/// Invariant: a computation satisfies the negation iff it satisfies one of the cases still open.
/// Sizes and rankings only choose what to try first, so they cannot change the answer. A
/// counterexample is evaluated on the original formula before it is reported.
#include "tuned/check/model_check.h"

#include <algorithm>
#include <deque>
#include <functional>
#include <tuple>
#include <unordered_set>
#include <utility>

#include "platform/shares.h"
#include "tuned/check/emptiness.h"
#include "tuned/check/split.h"
#include "tuned/check/symbolic_check.h"
#include "tuned/check/witnessed_check.h"
#include "tuned/circuit/unfold.h"
#include "tuned/rewrite/narrow_order.h"
#include "tuned/rewrite/simplify.h"
#include "tuned/support/effort.h"

namespace minsynth {
namespace {

/// A conjunction to refute.
struct CheckCase {
  std::vector<Formula> searched;  ///< the conjuncts that the search takes into account
  std::vector<Formula> reserve;   ///< the others
};

/// The cases `context & alternative` that are still to do.
struct CheckBranching {
  CheckCase context;
  std::vector<Formula> alternatives;
};

class ViolationSearch {
 public:
  ViolationSearch(const CheckedParts& parts, const Budget& budget)
      : parts_(parts), budget_(budget) {}

  std::optional<Violation> run(Formula negation) {
    branch({}, negation);
    while (!branchings_.empty()) {
      CheckBranching& top = branchings_.back();
      if (top.alternatives.empty()) {
        branchings_.pop_back();
        continue;
      }
      const Formula alternative = top.alternatives.back();
      top.alternatives.pop_back();
      if (auto violation = examine(top.context, alternative)) return violation;
    }
    return std::nullopt;
  }

 private:
  /// Formulas up to this size make a small tableau, or at least one that splitting would not help.
  static constexpr std::size_t handy_size = 40;
  /// How often the loop of a computation is unrolled just to learn which conjunct to add.
  static constexpr std::size_t max_trial_rounds = 64;
  /// After this many rounds, conjuncts join the search even before they are seen to be needed.
  static constexpr std::size_t patient_rounds = 6;

  struct Measures {
    std::size_t size;
    std::vector<SignalId> signals;
    /// Worth taking apart: large and temporal, or about several parts that have memory.
    bool is_unwieldy;
  };

  const Measures& measures(Formula f) {
    if (const auto known = measures_.find(f); known != measures_.end()) return known->second;
    Measures result{subformulas(f).size(), signals_of(f), false};
    budget_.spend(8 * result.size);
    const std::vector<std::size_t> drivers = parts_.drivers_of(result.signals);
    const auto has_memory = [&](std::size_t part) { return parts_[part].size() > 1; };
    result.is_unwieldy = std::count_if(drivers.begin(), drivers.end(), has_memory) > 1 ||
                         (result.size > handy_size && !f.is_propositional());
    return measures_[f] = std::move(result);
  }

  std::vector<Formula> split(Op junction, Formula f) {
    return split_into(
        junction, f, [&](Formula g) { return measures(g).is_unwieldy; }, budget_);
  }

  void branch(CheckCase context, Formula disjunction) {
    std::vector<Formula> alternatives = split(Op::disjunction, disjunction);
    std::reverse(alternatives.begin(), alternatives.end());
    branchings_.push_back({std::move(context), std::move(alternatives)});
  }

  /// The largest of `terms` that is unwieldy and falls into cases, or the end.
  std::vector<Formula>::iterator main_disjunction(std::vector<Formula>& terms) {
    const auto weight = [&](Formula f) {
      return measures(f).is_unwieldy && split(Op::disjunction, f).size() > 1 ? measures(f).size : 0;
    };
    auto best = terms.end();
    std::size_t best_weight = 0;
    for (auto term = terms.begin(); term != terms.end(); ++term) {
      if (measures(*term).size <= best_weight || weight(*term) == 0) continue;
      best = term;
      best_weight = measures(*term).size;
    }
    return best;
  }

  /// Refutes `context & formula`, or leaves smaller cases for later.
  std::optional<Violation> examine(CheckCase context, Formula formula) {
    budget_.spend(context.searched.size() + context.reserve.size());
    std::vector<Formula> terms = conjuncts(formula);
    std::optional<Formula> disjunction;
    if (const auto main = main_disjunction(terms); terms.size() > 1 && main != terms.end()) {
      disjunction = *main;
      terms.erase(main);
    }
    const Formula rest = formula.store().all_of(std::move(terms));
    const bool is_small = !disjunction && !measures(rest).is_unwieldy;
    std::vector<Formula> pieces = split(Op::conjunction, rest);
    // What is small or indivisible is searched at once. Other conjuncts wait until they are needed.
    auto& list =
        is_small || (!disjunction && pieces.size() == 1) ? context.searched : context.reserve;
    list.insert(list.end(), pieces.begin(), pieces.end());
    if (!disjunction) return refute(std::move(context), formula.store());
    branch(std::move(context), *disjunction);
    return std::nullopt;
  }

  /// A computation that satisfies all conjuncts of `open`. Nothing if there is none, or if the
  /// question has been left to further cases. Each round but the last shrinks the reserve.
  std::optional<Violation> refute(CheckCase open, FormulaStore& store) {
    for (std::size_t round = 0;; ++round) {
      const Formula formula = store.all_of(open.searched);
      ControllerView view(parts_, formula, budget_);
      const std::optional<ViewLasso> lasso = find_computation(view, formula);
      if (!lasso) {
        proved_useful_.insert(open.searched.begin(), open.searched.end());
        return std::nullopt;
      }
      if (open.reserve.empty()) return view.replay(*lasso, SIZE_MAX);
      std::optional<Violation> computation = view.replay(*lasso, max_trial_rounds);
      sort_by_relevance(open.reserve, formula);
      const std::size_t count_before = open.searched.size();
      // Growing in proportion keeps the rounds few when many conjuncts are needed.
      const std::size_t wanted = count_before + 1 + count_before / (round < patient_rounds ? 4 : 1);
      recruit(open, wanted,
              [&](Formula f) { return !computation || !holds(f, computation->word, budget_); });
      if (open.searched.size() == count_before) return computation;
      if (const Formula last = open.searched.back(); needs_cases(last)) {
        open.searched.pop_back();
        branch(std::move(open), last);
        return std::nullopt;
      }
      if (round >= patient_rounds)
        recruit(open, wanted, [&](Formula f) { return !needs_cases(f); });
    }
  }

  bool needs_cases(Formula f) { return f.op() == Op::disjunction && measures(f).is_unwieldy; }

  /// First what shares signals with `searched`. Among those, first what costs no states, then what
  /// helped in other cases, then what brings in few signals, then what is small.
  void sort_by_relevance(std::vector<Formula>& reserve, Formula searched) {
    IdVector<SignalId, bool> is_involved(parts_.signals().size(), false);
    for (const SignalId signal : signals_of(searched)) is_involved[signal] = true;
    std::vector<std::tuple<bool, bool, bool, std::size_t, std::size_t, Formula>> ranking;
    for (const Formula f : reserve) {
      const std::vector<SignalId>& signals = measures(f).signals;
      budget_.spend(8 + signals.size() / 4);
      std::size_t new_signals = 0;
      for (const SignalId signal : signals) new_signals += is_involved[signal] ? 0U : 1U;
      const bool costs_states = !(f.op() == Op::always ? f.operand() : f).is_propositional();
      ranking.emplace_back(new_signals == signals.size(), costs_states,
                           proved_useful_.count(f) == 0, new_signals, measures(f).size, f);
    }
    std::sort(ranking.begin(), ranking.end());
    for (std::size_t i = 0; i < reserve.size(); ++i) reserve[i] = std::get<Formula>(ranking[i]);
  }

  /// Moves the first conjuncts that pass `test` into the search, until that has `wanted` many or
  /// has taken one that needs cases.
  template <class Test>
  void recruit(CheckCase& open, std::size_t wanted, Test test) {
    std::vector<Formula> staying;
    for (const Formula f : open.reserve) {
      const bool joins = open.searched.size() < wanted && test(f);
      (joins ? open.searched : staying).push_back(f);
      if (joins && needs_cases(f)) wanted = 0;
    }
    open.reserve = std::move(staying);
  }

  const CheckedParts& parts_;
  const Budget& budget_;
  std::vector<CheckBranching> branchings_;
  HashMap<Formula, Measures> measures_;
  std::unordered_set<Formula> proved_useful_;
};

bool moves_in_time(const Controller& circuit, const Specification& spec) {
  return spec.semantics == Semantics::mealy || !has_path_from_input_to_output(*circuit.circuit);
}

std::optional<Violation> violation_on_bdds(const Controller& controller, const Specification& spec,
                                           const Budget& budget) {
  const std::optional<Lasso> word = symbolic_violation(controller, spec, budget);
  if (!word) return std::nullopt;
  return Violation{*word, {}};
}

/// A tableau copes with many requirements that have little to do with each other, and BDDs with a
/// few huge ones. Neither check can be resumed, so their turns grow quickly.
std::optional<Violation> violation_by_machines(const Controller& controller,
                                               const Specification& spec, const Budget& budget) {
  const Formula negation = simplify(!spec.formula, budget);
  using Check = std::function<std::optional<Violation>(const Budget&)>;
  std::deque<Check> checks{
      [&](const Budget& share) {
        return ViolationSearch(CheckedParts(controller, spec.signals, share), share).run(negation);
      },
      [&](const Budget& share) {
        Controller ordered{controller.signals, controller.parts};
        for (const SignalId signal : narrow_order(spec, share))
          ordered.variable_order.push_back(signal.index());
        return violation_on_bdds(ordered, spec, share);
      }};
  Work allowance = effort::checking_on_automata;
  for (std::size_t turn = 1; checks.size() > 1; ++turn) {
    const Share share(budget, turn % 2 == 1 ? allowance : allowance / 4);
    try {
      return checks.front()(share);
    } catch (const LimitReached&) {
      if (is_exhausted(budget)) throw;
      if (is_exhausted(share)) checks.push_back(checks.front());
    }
    checks.pop_front();
    if (turn % 2 == 0) allowance *= 4;
  }
  return checks.front()(budget);
}

bool has_shortcut_proof(const Controller& controller, const Specification& spec,
                        const Budget& budget) {
  if (!controller.testimonies.empty() && is_proved_by_witnesses(controller, spec, budget))
    return true;
  return is_proved_with_timers(controller, spec, budget).value_or(false);
}

/// `tries_shortcuts` is false if they have been tried.
std::optional<Fault> find_fault(const Controller& controller, const Specification& spec,
                                bool tries_shortcuts, const Budget& budget) {
  // Gates may lead from an input to an output that does not depend on it. The states tell.
  if (controller.circuit && !moves_in_time(controller, spec))
    return model_check(listed(controller, budget), spec, budget);
  std::optional<Violation> violation;
  const CheckedParts parts(controller, spec.signals, budget);
  if (std::optional<Fault> fault = parts.find_fault(spec.semantics)) return fault;
  if (!controller.circuit && !needs_registers(spec)) {
    violation = violation_by_machines(controller, spec, budget);
  } else if (!tries_shortcuts || !has_shortcut_proof(controller, spec, budget)) {
    violation = violation_on_bdds(controller, spec, budget);
  }
  if (!violation) return std::nullopt;
  if (holds(spec.formula, observers_of(spec), violation->word, budget)) {
    throw SelfCheckFailed("the model checker's counterexample satisfies the specification");
  }
  return std::move(*violation);
}

}  // namespace

std::optional<Fault> model_check(const Controller& controller, const Specification& spec,
                                 const Budget& budget) {
  return find_fault(controller, spec, true, budget);
}

bool is_proved_correct(const Controller& controller, const Specification& spec,
                       const Budget& budget) {
  if (!controller.circuit || !moves_in_time(controller, spec))
    return !model_check(controller, spec, budget);
  const std::optional<bool> is_proved = is_proved_with_timers(controller, spec, budget);
  return is_proved ? *is_proved : !find_fault(controller, spec, false, budget);
}

}  // namespace minsynth
