/// Formula progression (Bacchus and Kabanza 2000) on BDDs.
///
/// What remains to be satisfied after some letters is a Boolean combination of subformulas, the
/// *residual*. Each such subformula, an *atom*, gets a BDD variable below the signals, so that
/// propositionally equal residuals are one BDD. Unfolding an atom by the expansion laws
///
///     F a = a | X F a      a U b = b | (a & X(a U b))      a M b = b & (a | X(a M b))
///     G a = a & X G a      a W b = b | (a & X(a W b))      a R b = b & (a | X(a R b))
///
/// gives a BDD over the signals and the atoms of the next step. Below the signals hangs, for each
/// letter, the next residual: the BDD is the transition function of a deterministic automaton.
///
/// A safety formula is violated iff its residual becomes `false`, and a co-safety formula is
/// fulfilled iff its residual becomes `true`. All formulas are in negation normal form.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <unordered_map>
#include <utility>

#include "core/ltl/formula.h"
#include "core/support/bdd_transfer.h"

namespace minsynth {

/// What it means if a formula is never decided. The two kinds share no variable.
enum class Undecided : std::uint8_t { holds, fails };

struct DelayedFormula {
  /// A signal, or a temporal operator other than X.
  Formula formula;
  /// The number of X before it.
  std::uint32_t delay = 0;
  Undecided undecided = Undecided::holds;

  friend bool operator==(const DelayedFormula& a, const DelayedFormula& b) {
    return a.formula == b.formula && a.delay == b.delay && a.undecided == b.undecided;
  }
};

class Progression {
 public:
  explicit Progression(BddManager& bdds);
  Progression(const Progression&) = delete;
  Progression& operator=(const Progression&) = delete;

  /// The residual that demands `formula` of the letters still to come.
  Bdd residual(Formula formula, Undecided undecided);
  /// The same, unfolded. For a propositional formula these are the letters that satisfy it.
  Bdd unfolded(Formula formula, Undecided undecided) { return translate({formula, 0, undecided}); }
  /// `residual` with each atom unfolded. Other variables stay as they are.
  Bdd unfold(Bdd residual) { return unfolding_(residual); }
  /// What `variable` stands for, if it is an atom.
  std::optional<DelayedFormula> meaning(BddVariable variable) const;

 private:
  struct DelayedFormulaHash {
    std::size_t operator()(const DelayedFormula& key) const {
      return Hash()(std::pair(key.formula, key.delay));
    }
  };

  /// X^delay formula: over the signals and next atoms if delay is 0, else atoms only.
  Bdd translate(const DelayedFormula& demand);
  Bdd translate_junction(const DelayedFormula& demand);
  Bdd apply_unfolding_law(const DelayedFormula& demand);

  BddManager& bdds_;
  std::unordered_map<DelayedFormula, Bdd, DelayedFormulaHash> translations_;
  HashMap<BddVariable, DelayedFormula> meanings_;
  Substitution unfolding_;
};

}  // namespace minsynth
