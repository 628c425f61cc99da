#include "tuned/circuit/relation.h"

#include <algorithm>
#include <cstddef>
#include <utility>

#include "core/support/bdd_transfer.h"

namespace minsynth {
namespace {

using CodedCases = std::vector<std::pair<StateCode, Bdd>>;

/// The function that is `f` on the code of each case (code, f), and false on all other codes.
/// The cases agree on the bits before `bit`.
Bdd by_state_code(const StepRelation& relation, CodedCases::iterator first,
                  CodedCases::iterator last, std::size_t bit = 0) {
  if (first == last) return relation.bdds->constant(false);
  if (bit == relation.latch_count) return first->second;
  const auto middle = std::stable_partition(
      first, last, [bit](const auto& entry) { return (entry.first >> bit & 1U) == 0; });
  const Bdd low = by_state_code(relation, first, middle, bit + 1);
  const Bdd high = by_state_code(relation, middle, last, bit + 1);
  return ite(relation.bdds->literal(BddVariable(relation.input_count + bit)), high, low);
}

Bdd next_code_is(const StepRelation& relation, StateCode code) {
  const Bdd none = relation.bdds->constant(false);
  Bdd cube = relation.bdds->constant(true);
  relation.bdds->budget().spend(relation.latch_count);
  for (std::size_t bit = relation.latch_count; bit-- > 0;) {
    const BddVariable next = relation.root_variable(relation.output_count + bit);
    cube = (code >> bit & 1U) != 0 ? relation.bdds->node(next, none, cube)
                                   : relation.bdds->node(next, cube, none);
  }
  return cube;
}

/// The variables from `first` up to, but without, `last`.
VariableSet variables_between(BddManager& bdds, std::size_t first, std::size_t last) {
  std::vector<BddVariable> variables;
  for (std::size_t index = first; index < last; ++index) variables.emplace_back(index);
  return bdds.set_of(variables);
}

/// Fixing one root after the other would pass over the whole relation for each. Instead we halve
/// the roots: each half works on the relation with the other half quantified away.
class RootFixer {
 public:
  RootFixer(BddManager& bdds, const FunctionChooser& choose) : bdds_(bdds), choose_(choose) {}

  /// Fixes the variables from `first` to `last`, the only roots in `relation`. If `report` is set,
  /// returns the equations that were chosen for them.
  Bdd fix(Bdd relation, std::size_t first, std::size_t last, bool report) const {
    if (first == last) return bdds_.constant(true);
    if (first + 1 == last) return fix_one(relation, BddVariable(first), report);
    const std::size_t middle = (first + last) / 2;
    const Bdd early =
        fix(exists(variables_between(bdds_, middle, last), relation), first, middle, true);
    const Bdd rest = exists_both(variables_between(bdds_, first, middle), relation, early);
    const Bdd late = fix(rest, middle, last, report);
    return report ? early & late : late;
  }

 private:
  Bdd fix_one(Bdd relation, BddVariable root, bool report) const {
    const Bdd wire = bdds_.literal(root);
    const Bdd may_be_true = exists_both({wire}, relation, wire);
    const Bdd may_be_false = exists_both({wire}, relation, !wire);
    const Bdd lower = may_be_true - may_be_false;
    const Bdd upper = ite(may_be_false, may_be_true, bdds_.constant(true));
    const Bdd function = choose_(lower, upper);
    return report ? ite(function, wire, !wire) : bdds_.constant(true);
  }

  BddManager& bdds_;
  const FunctionChooser& choose_;
};

Bdd used_state_codes(const StepRelation& relation) {
  CodedCases cases;
  for (const StateCode code : relation.states) {
    cases.emplace_back(code, relation.bdds->constant(true));
  }
  return by_state_code(relation, cases.begin(), cases.end());
}

}  // namespace

StepRelation step_relation(const CircuitPart& part, const StateCodes& codes, const Budget& budget) {
  StepRelation relation{
      part.inputs.size(), part.outputs.size(), part.semantics, codes.bits, {}, {}, {}};
  HashMap<SignalId, BddVariable> variable_for;
  for (std::size_t input = 0; input < part.inputs.size(); ++input) {
    variable_for[part.inputs[input]] = BddVariable(input);
  }
  for (std::size_t output = 0; output < part.outputs.size(); ++output) {
    variable_for[part.outputs[output]] = relation.root_variable(output);
  }

  const std::size_t variable_count = relation.source_count() + relation.root_count();
  relation.bdds = std::make_shared<BddManager>(variable_count, std::vector<SignalId>(), budget);
  BddManager& bdds = *relation.bdds;
  // A variable joins the order when it is first used.
  variables_between(bdds, relation.input_count, relation.source_count());
  for (const SignalId signal : part.signals) bdds.level_of(variable_for.at(signal));
  variables_between(bdds, 0, variable_count);

  HashMap<StateId, Bdd> goes_to{{StateId(), bdds.constant(true)}};
  Substitution copy(bdds,
                    [&](BddVariable v) { return bdds.literal(variable_for.at(signal_of(v))); });
  CodedCases cases;
  for (const StateId state : part.states()) {
    Bdd steps = bdds.constant(false);
    for (const auto& [label, target] : part.transitions[state]) {
      const auto [next, is_new] = goes_to.try_emplace(target);
      if (is_new) next->second = next_code_is(relation, codes.of[target]);
      steps |= copy(label) & next->second;
    }
    relation.states.push_back(codes.of[state]);
    cases.emplace_back(codes.of[state], steps);
  }
  relation.allowed = by_state_code(relation, cases.begin(), cases.end());
  return relation;
}

void choose_functions(const StepRelation& relation, const FunctionChooser& choose) {
  BddManager& bdds = *relation.bdds;
  const std::size_t outputs = relation.source_count();
  const std::size_t next = outputs + relation.output_count;
  const std::size_t end = next + relation.latch_count;
  const VariableSet output_set = variables_between(bdds, outputs, next);

  Bdd answers = exists(variables_between(bdds, next, end), relation.allowed);
  const Bdd used = used_state_codes(relation);
  if (exists(output_set, answers) != used) {
    throw InputError("the machine has no circuit: some state lacks a transition for some inputs");
  }
  if (relation.semantics == Semantics::moore) {
    answers = for_all(variables_between(bdds, 0, relation.input_count), answers);
    if (exists(output_set, answers) != used) {
      throw InputError("the machine has no Moore circuit: some output must react to an input");
    }
  }
  const RootFixer fixer(bdds, choose);
  const Bdd chosen = fixer.fix(answers, outputs, next, next != end);
  if (next != end) fixer.fix(exists_both(output_set, relation.allowed, chosen), next, end, false);
}

}  // namespace minsynth
