/// Simple assumptions that would make an unrealizable specification realizable.
///
/// Candidates come from a few templates over the conditions that the conflicting guarantees mention
/// (after Li, Dworkin and Seshia, "Mining Assumptions for Synthesis", 2011). A winning strategy of
/// the environment that keeps a candidate refutes it, so most candidates cost a model check and not
/// a synthesis run, and each run that fails adds a strategy. A candidate that passes counts only if
/// the environment can keep it, with the other assumptions, whatever the system does. Otherwise the
/// system would win by making it false.
#include <algorithm>
#include <cstddef>
#include <map>
#include <set>
#include <utility>
#include <vector>

#include "core/ltl/normal_form.h"
#include "diagnose/diagnose.h"
#include "model/variables.h"
#include "tuned/rewrite/fragments.h"

namespace minsynth {
namespace {

/// The templates have up to two holes, so candidates grow with the square of this.
constexpr std::size_t max_repair_conditions = 24;
constexpr std::size_t max_suggested_repairs = 3;

/// The conditions in some formulas: single bits, and the largest propositional subformulas about
/// one integer or enumeration, such as `level < 20`.
class ConditionFinder {
 public:
  explicit ConditionFinder(const Specification& spec)
      : signals_(spec.signals), observers_(observers_of(spec)) {
    for (const Variable& variable : variables_of(spec)) {
      const bool is_typed = variable.type > Variable::Type::bus;
      for (const SignalId bit : variable.bits) subject_of_[bit] = is_typed ? variable.bits[0] : bit;
    }
  }

  void visit(Formula formula) {
    if (!visited_.insert(formula).second) return;
    if (subject(formula).valid()) return add(formula);
    if (formula.op() == Op::signal) {
      visit(observers_[formula.signal()].sets);
      return visit(observers_[formula.signal()].keeps);
    }
    // The store flattens junctions, so a comparison may be spread over several operands.
    const bool is_junction = formula.op() == Op::conjunction || formula.op() == Op::disjunction;
    std::map<SignalId, std::vector<Formula>> groups;
    for (const Formula operand : formula.operands()) {
      if (is_junction && subject(operand).valid()) {
        groups[subject(operand)].push_back(operand);
      } else {
        visit(operand);
      }
    }
    for (auto& [about, terms] : groups) add(formula.store().make(formula.op(), std::move(terms)));
  }

  /// Each condition and its negation.
  std::vector<Formula> on_inputs;
  std::vector<Formula> on_outputs;

 private:
  /// The first bit of the one variable that a propositional formula is about, or the invalid id.
  SignalId subject(Formula formula) {
    if (!formula.is_propositional()) return {};
    const std::vector<SignalId> signals = signals_of(formula);
    if (std::any_of(signals.begin(), signals.end(), Observers::is_atom)) return {};
    std::set<SignalId> subjects;
    for (const SignalId signal : signals) subjects.insert(subject_of_[signal]);
    return subjects.size() == 1 ? *subjects.begin() : SignalId();
  }

  void add(Formula condition) {
    if (!subject(condition).valid()) return;
    std::vector<Formula>& list = signals_.is_output(subject(condition)) ? on_outputs : on_inputs;
    const bool is_known = std::find(list.begin(), list.end(), condition) != list.end();
    if (is_known || list.size() >= max_repair_conditions) return;
    list.push_back(condition);
    list.push_back(!condition);
  }

  Signals signals_;
  const Observers& observers_;
  HashMap<SignalId, SignalId> subject_of_;
  std::set<Formula> visited_;
};

/// All that promise `p`. Each follows from `G p`, so a strategy that refutes that refutes them all.
std::vector<Formula> promises_of(Formula p, const ConditionFinder& conditions) {
  const Formula soon = next(p);
  const Formula some_time = eventually(p);
  std::vector<Formula> list{always(p), p, always(some_time)};
  for (const Formula q : conditions.on_inputs) {
    if (q != p && q != !p) list.push_back(always(implies(q, p)));
    list.push_back(always(implies(q, soon)));
  }
  for (const Formula o : conditions.on_outputs) {
    list.push_back(always(implies(o, soon)));
    list.push_back(always(implies(o, some_time)));
    // As in a handshake: p stays until it is acknowledged.
    list.push_back(always(implies(p & o, soon)));
  }
  return list;
}

/// `G F p` is so easy to judge that it is worth showing even if something weaker would do.
bool is_recurrence(Formula candidate) {
  return candidate.op() == Op::always && candidate.operand().op() == Op::eventually;
}

class RepairSearch {
 public:
  RepairSearch(const Inquiry& inquiry, const Diagnosis& diagnosis, const Budget& budget)
      : inquiry_(inquiry), ration_(budget), conditions_(inquiry.spec) {
    for (const Requirement& culprit : diagnosis.culprits) conditions_.visit(culprit.formula);
    // The ranges of integers and enumerations are among the assumptions, and offer nothing.
    for (const Requirement& assumption : inquiry.assumptions) {
      if (!assumption.formula.is_propositional()) conditions_.visit(assumption.formula);
    }
  }

  /// `opponents` win against `guarantees`, and more are added.
  std::vector<Formula> repairs_for(const RequirementList& guarantees,
                                   std::vector<Controller> opponents) {
    std::vector<Formula> found;
    for (const Formula promise : conditions_.on_inputs) {
      for (const Formula candidate : promises_of(promise, conditions_)) {
        ration_.ask([&](const Budget& share) {
          const auto is_as_weak = [&](Formula known) { return follows(known, candidate, share); };
          if (is_refuted(candidate, opponents, share)) return false;
          if (std::any_of(found.begin(), found.end(), is_as_weak)) return false;
          if (!is_repair(candidate, guarantees, opponents, share)) return false;
          std::vector<Formula> kept;
          for (const Formula known : found) {
            if (is_recurrence(known) || !follows(candidate, known, share)) kept.push_back(known);
          }
          kept.push_back(candidate);
          found = std::move(kept);
          return true;
        });
      }
    }
    return found;
  }

  /// Under strict semantics an invariant belongs in REQUIRE, since ASSUME does not excuse ASSERT.
  Requirement as_assumption(Formula candidate) const {
    using Section = Requirement::Section;
    if (!inquiry_.spec.strict || !Fragments().is_safety(negation_normal_form(candidate))) {
      return {Section::assume, candidate, "", 1};
    }
    if (candidate.op() == Op::always) return {Section::require, candidate.operand(), "", 1};
    return {Section::initially, candidate, "", 1};
  }

 private:
  RequirementList assuming(Formula candidate) const {
    const Requirement added = as_assumption(candidate);
    return with_added(inquiry_.assumptions, added.section, added.formula);
  }

  bool follows(Formula conclusion, Formula premise, const Budget& budget) const {
    const Formula kept = inquiry_.all_kept(assuming(premise));
    return !inquiry_.is_satisfiable(kept & !conclusion, budget);
  }

  bool is_refuted(Formula candidate, const std::vector<Controller>& opponents,
                  const Budget& budget) const {
    const Specification environment = dual(inquiry_.spec);
    return std::any_of(opponents.rbegin(), opponents.rend(), [&](const Controller& opponent) {
      return !computation_of(opponent, environment, !candidate, budget);
    });
  }

  bool is_repair(Formula candidate, const RequirementList& guarantees,
                 std::vector<Controller>& opponents, const Budget& budget) const {
    const RequirementList assumptions = assuming(candidate);
    Outcome outcome = inquiry_.solve(inquiry_.formula_for(assumptions, guarantees), budget);
    if (outcome.verdict == Verdict::realizable) {
      return !inquiry_.is_realizable(!inquiry_.all_kept(assumptions), budget);
    }
    if (outcome.controller) opponents.push_back(std::move(*outcome.controller));
    return false;
  }

  const Inquiry& inquiry_;
  Ration ration_;
  ConditionFinder conditions_;
};

}  // namespace

Repairs suggest_repairs(const Specification& spec, const Diagnosis& diagnosis,
                        const Budget& budget) {
  const Inquiry inquiry(spec);
  RepairSearch search(inquiry, diagnosis, budget);
  std::vector<Controller> opponents;
  if (diagnosis.environment) opponents.push_back(*diagnosis.environment);
  Repairs repairs;
  std::vector<Formula> found = search.repairs_for(inquiry.guarantees, opponents);
  if (found.empty() && diagnosis.culprits.size() < inquiry.guarantees.size()) {
    found = search.repairs_for(diagnosis.culprits, opponents);
    repairs.repair_all = false;
  }
  std::stable_sort(found.begin(), found.end(), [](Formula a, Formula b) {
    return signals_of(a).size() < signals_of(b).size();
  });
  found.resize(std::min(found.size(), max_suggested_repairs));
  for (const Formula formula : found) repairs.assumptions.push_back(search.as_assumption(formula));
  return repairs;
}

}  // namespace minsynth
