/// What the shape of a formula in negation normal form tells about its meaning.
#pragma once

#include "core/ltl/normal_form.h"

namespace minsynth {

/// Each trait is sufficient, not necessary. The first two are from Etessami and Holzmann,
/// "Optimizing Büchi Automata" (2000).
struct FormulaTraits {
  bool is_eventual = false;   ///< f = F f: it stays true when letters are put in front
  bool is_universal = false;  ///< f = G f: it stays true when letters are cut off the front
  bool is_bounded = false;    ///< X is its only temporal operator

  /// No finite prefix matters, as with G F a, so f has one truth value all along a word.
  /// Babiak et al. (2013) call such a formula suspendable.
  bool is_limit() const { return is_eventual && is_universal; }
};

/// Computes traits on demand, each subformula's once.
class TraitTable {
 public:
  FormulaTraits operator()(Formula formula);
  /// `formula` means the same as `model`, whose shape tells more.
  void equate(Formula formula, Formula model) { known_[formula] = (*this)(model); }

 private:
  HashMap<Formula, FormulaTraits> known_;
};

/// Whether a few steps of structural reasoning show that `premise` implies `conclusion` (after
/// Somenzi and Bloem, "Efficient Büchi Automata from LTL Formulae", 2000). Takes constant time.
bool evidently_implies(Formula premise, Formula conclusion);

}  // namespace minsynth
