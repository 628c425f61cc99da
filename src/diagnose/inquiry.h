/// The questions from which every diagnosis is made: is this variant of the specification
/// realizable, and is there such a computation?
#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <vector>

#include "core/ltl/lasso.h"
#include "model/requirements.h"
#include "model/specification.h"
#include "platform/shares.h"
#include "tuned/check/model_check.h"
#include "tuned/engine/synthesize.h"

namespace minsynth {

using RequirementList = std::vector<Requirement>;

inline RequirementList without_range(RequirementList list, std::size_t first, std::size_t last) {
  list.erase(list.begin() + static_cast<std::ptrdiff_t>(first),
             list.begin() + static_cast<std::ptrdiff_t>(last));
  return list;
}

/// `list` and one more requirement, which stands in no file.
inline RequirementList with_added(RequirementList list, Requirement::Section section,
                                  Formula formula) {
  list.push_back({section, formula, "", 1});
  return list;
}

/// A computation of `controller` that satisfies `formula`. The roles are those of `spec`.
inline std::optional<Lasso> computation_of(const Controller& controller, const Specification& spec,
                                           Formula formula, const Budget& budget) {
  // Such a computation is a fault against the negation. Who may see what does not matter to it.
  Specification negation = with_formula(spec, !formula);
  negation.semantics = Semantics::mealy;
  const std::optional<Fault> fault = model_check(controller, negation, budget);
  if (!fault) return std::nullopt;
  return std::get<Violation>(*fault).word;
}

struct Inquiry {
  explicit Inquiry(const Specification& examined) : spec(examined) {
    for (const Requirement& requirement : spec.requirements) {
      (requirement.binds_system() ? guarantees : assumptions).push_back(requirement);
    }
    if (spec.requirements.empty()) {
      guarantees.push_back({Requirement::Section::guarantee, spec.formula, "the formula", 1});
    }
  }

  /// A verdict that passed the final check, or LimitReached.
  Outcome solve(Formula formula, const Budget& budget) const {
    SynthesisOptions options;
    options.realizability_only = true;
    options.accepts_circuit = true;
    Outcome outcome = synthesize(with_formula(spec, formula), options, budget);
    if (outcome.verified) return outcome;
    budget.check();
    throw TooLarge(outcome.note);
  }

  bool is_realizable(Formula formula, const Budget& budget) const {
    return solve(formula, budget).verdict == Verdict::realizable;
  }

  bool is_satisfiable(Formula formula, const Budget& budget) const {
    return computation_of({spec.signals, {}}, spec, formula, budget).has_value();
  }

  /// What the specification would be with just these requirements.
  Formula formula_for(RequirementList assumed, const RequirementList& guaranteed) const {
    assumed.insert(assumed.end(), guaranteed.begin(), guaranteed.end());
    return assemble(*spec.store, assumed, spec.strict);
  }

  /// That the environment keeps all of `assumed`.
  Formula all_kept(const RequirementList& assumed) const {
    // Only a broken assumption can excuse the guarantee `false`.
    const Formula impossible = spec.store->constant(false);
    return !formula_for(assumed, with_added({}, Requirement::Section::guarantee, impossible));
  }

  const Specification& spec;
  RequirementList assumptions;
  RequirementList guarantees;
};

/// Work for questions that may stay open. Advice must not take much longer than the verdict did, so
/// all questions together get a fixed amount, and as much as `budget` has spent so far.
class Ration {
 public:
  explicit Ration(const Budget& budget)
      : budget_(budget), each_(least + 2 * budget.spent()), end_(2 * budget.spent() + 8 * least) {}

  /// `question(share)`, or nothing if that is too hard.
  template <class Question>
  auto ask(Question question) -> std::optional<decltype(question(Budget()))> {
    std::optional<decltype(question(Budget()))> answer;
    if (!is_used_up()) answer = within(budget_, std::min(each_, end_ - budget_.spent()), question);
    if (!answer) ++left_open_;
    return answer;
  }

  bool is_used_up() const { return budget_.spent() >= end_; }
  std::size_t left_open() const { return left_open_; }

 private:
  static constexpr Work least = 20'000'000;

  const Budget& budget_;
  Work each_;
  Work end_;
  std::size_t left_open_ = 0;
};

}  // namespace minsynth
