#include "diagnose/diagnose.h"
#include "platform/shares.h"

#include <algorithm>
#include <cstddef>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace minsynth {
namespace {

/// Drops members of `list` for as long as `is_to_blame(rest, budget)`, which must stay true when
/// members are added. One try can be far harder than the others, and may be easy once they have
/// shortened the list. So each gets an allowance, and is put off if that runs out.
///
/// Invariant: `list` is to blame, also when LimitReached ends the search.
template <class Test>
void shrink_to_core(RequirementList& list, Test is_to_blame, const Budget& budget) {
  constexpr Work first_allowance = 4'000'000;
  // A try that met a limit of memory or size will meet it again, unless the list gets shorter.
  bool retry_may_help = false;
  std::string obstacle;
  const auto try_without = [&](std::size_t first, std::size_t last,
                               Work allowance) -> std::optional<bool> {
    budget.report("diagnosis: " + std::to_string(list.size()) + " requirements are left");
    const RequirementList rest = without_range(list, first, last);
    const Share share(budget, allowance);
    std::optional<bool> can_go;
    if (const auto limit = limit_met_by([&] { can_go = is_to_blame(rest, share); })) {
      obstacle = *limit;
    }
    retry_may_help = retry_may_help || can_go.value_or(is_exhausted(share));
    if (can_go == true) list = rest;
    budget.check();
    return can_go;
  };
  // A member that is needed stays needed in every shorter list.
  std::vector<bool> is_needed(list.size(), false);
  for (Work allowance = first_allowance;;
       allowance = std::min(allowance, Budget::unlimited_work / 4) * 4) {
    retry_may_help = false;
    // Long stretches go first, since what is left of them is the easiest to decide.
    for (std::size_t count = std::max<std::size_t>(list.size() / 2, 1); count > 0; count /= 2) {
      for (std::size_t last = list.size(); last >= count; last -= count) {
        const auto end = is_needed.begin() + static_cast<std::ptrdiff_t>(last);
        const auto begin = end - static_cast<std::ptrdiff_t>(count);
        if (std::find(begin, end, true) != end) continue;
        const std::optional<bool> can_go = try_without(last - count, last, allowance);
        if (can_go == true) is_needed.erase(begin, end);
        if (can_go == false && count == 1) *begin = true;
      }
    }
    if (std::find(is_needed.begin(), is_needed.end(), false) == is_needed.end()) return;
    if (!retry_may_help) throw TooLarge(obstacle);
  }
}

/// That one of `assumptions` is broken and the system wins. The first does not imply the second:
/// PRESET binds in spite of a broken ASSUME, and so does ASSERT under strict semantics.
Formula won_by_breaking(const Inquiry& inquiry, const RequirementList& assumptions) {
  const Formula impossible = inquiry.spec.store->constant(false);
  RequirementList guarantees = with_added({}, Requirement::Section::guarantee, impossible);
  for (const Requirement& guarantee : inquiry.guarantees) {
    if (outlasts_assumptions(guarantee, inquiry.spec)) guarantees.push_back(guarantee);
  }
  return inquiry.formula_for(assumptions, guarantees);
}

void examine_assumptions(const Inquiry& inquiry, Diagnosis& result, const Budget& budget) {
  const auto are_unsatisfiable = [&](const RequirementList& list, const Budget& share) {
    return !inquiry.is_satisfiable(inquiry.all_kept(list), share);
  };
  const auto are_falsifiable = [&](const RequirementList& list, const Budget& share) {
    return inquiry.is_realizable(won_by_breaking(inquiry, list), share);
  };
  const auto blame = [&](Finding finding, const auto& test) {
    if (!test(inquiry.assumptions, budget)) return false;
    result.finding = finding;
    shrink_to_core(result.culprits = inquiry.assumptions, test, budget);
    return result.culprits_minimal = true;
  };
  if (blame(Finding::assumptions_unsatisfiable, are_unsatisfiable)) return;
  if (blame(Finding::assumptions_falsifiable, are_falsifiable)) return;
  result.finding = Finding::none;
}

Finding kind_of_conflict(const Inquiry& inquiry, const RequirementList& core,
                         const Budget& budget) {
  const Formula wanted = inquiry.formula_for({}, core);
  if (!inquiry.is_satisfiable(wanted, budget)) return Finding::guarantees_unsatisfiable;
  return inquiry.is_satisfiable(wanted & inquiry.all_kept(inquiry.assumptions), budget)
             ? Finding::guarantees_lost_to_environment
             : Finding::guarantees_contradict_assumptions;
}

void examine_guarantees(const Inquiry& inquiry, Diagnosis& result, const Budget& budget) {
  const auto are_unrealizable = [&](const RequirementList& list, const Budget& share) {
    Outcome outcome = inquiry.solve(inquiry.formula_for(inquiry.assumptions, list), share);
    if (outcome.verdict == Verdict::realizable) return false;
    result.environment = std::move(outcome.controller);
    return true;
  };
  shrink_to_core(result.culprits = inquiry.guarantees, are_unrealizable, budget);
  result.culprits_minimal = true;
  result.finding = kind_of_conflict(inquiry, result.culprits, budget);
  if (result.environment) {
    result.play = best_play(inquiry, result.culprits, *result.environment, budget);
  }
}

/// Fills in `result` step by step, so that it is right whenever a limit interrupts.
void examine(const Inquiry& inquiry, Diagnosis& result, const Budget& budget) {
  Outcome outcome = inquiry.solve(inquiry.spec.formula, budget);
  result.verdict = outcome.verdict;
  if (outcome.verdict == Verdict::realizable) return examine_assumptions(inquiry, result, budget);
  result.environment = std::move(outcome.controller);
  examine_guarantees(inquiry, result, budget);
}

}  // namespace

bool outlasts_assumptions(const Requirement& requirement, const Specification& spec) {
  return requirement.section == Requirement::Section::preset ||
         (requirement.section == Requirement::Section::assertion && spec.strict);
}

Diagnosis diagnose(const Specification& spec, const Budget& budget) {
  Diagnosis result;
  result.note = limit_met_by([&] { examine(Inquiry(spec), result, budget); }).value_or("");
  return result;
}

}  // namespace minsynth
