/// What a specification still allows after a history: its *residual*, a set of infinite words.
///
/// A residual is a Boolean combination of the signals and of formulas X f, where f is a subformula.
/// So it is a BDD, with a variable for each of these. Every subformula is such a function too, by
/// laws like a U b = b | (a & X (a U b)). To take a step, fill in the inputs, quantify the outputs,
/// and put f in the place of X f. That is formula progression (Bacchus and Kabanza 1998).
///
/// A word gives each variable a value. Not all valuations come from a word, so the BDD of a
/// residual is read together with that of a set of words, which has just the valuations that these
/// give. They are the fair states of the tableau of Clarke, Grumberg and Hamaguchi (1994).
#pragma once

#include <optional>
#include <utility>
#include <vector>

#include "model/specification.h"
#include "tuned/bdd/dd.h"
#include "tuned/separate/history.h"

namespace minsynth {

class Residuals {
 public:
  /// `spec` is plain LTL. No BDD may outlive this.
  Residuals(const Specification& spec, const Budget& budget);

  /// It has every word that a correct machine can produce after `history`. Nothing if a correct
  /// machine might never end one of the waits.
  std::optional<Dd> after(const History& history);
  /// One step further. `inputs` is a result of `reading`.
  Dd after(const Dd& residual, const Dd& inputs) const;

  /// Inputs of `label` that leave a residual within which no others leave a smaller one: above all,
  /// such as keep the assumptions. The result is one of `reading`. All labels share a manager.
  Dd demanding_inputs(const Dd& residual, Bdd label);
  /// Some inputs of `letters`. Where there is a choice, an input has the value `by_default`.
  Letter inputs_in(Dd letters, bool by_default = false) const;

  // Sets of words.

  /// Those that start with the inputs of `letter`.
  Dd reading(const Letter& letter);
  /// Those whose inputs never change.
  Dd with_constant_inputs() { return lasting_within(dds_.constant(true)); }
  /// Any letter, and then one of `words`.
  Dd one_step_before(const Dd& words) const;

  /// The inputs with which no word in both sets starts.
  Dd inputs_outside(const Dd& first, const Dd& second) const;

 private:
  void add_variables(Formula goal);
  Dd expansion_of(Formula f);
  Dd lasting_within(const Dd& letters);
  Dd function_of(const std::vector<Cube>& products);

  DdManager dds_;
  IdVector<SignalId, DdVariable> signals_;
  std::vector<SignalId> inputs_;
  /// For each f that has them: the variable for X f, and a second one for f itself.
  struct Variables {
    DdVariable next;
    DdVariable now;
  };
  HashMap<Formula, Variables> variables_;
  HashMap<Formula, Dd> expansions_;

  /// For each label met: all its inputs, and one letter of them.
  HashMap<Bdd, std::pair<Dd, Dd>> inputs_of_;
  HashMap<Bdd, Dd> copies_;

  Dd goal_;
  Dd all_signals_;
  Dd all_outputs_;
  /// The outputs, and each X f.
  Dd all_but_inputs_;
  /// Each variable for an f equals the expansion of f.
  Dd consistent_;
  /// Each holds infinitely often in a word: no promise is put off for ever.
  std::vector<Dd> fairness_;
  std::optional<DdSubstitution> forwards_;
  std::optional<DdSubstitution> backwards_;
};

}  // namespace minsynth
