// A formula as a Boolean function of what happens now and of what holds from the next step on.
//
// There is a variable for each signal, and there are *promises*. A promise is a variable that
// stands for a formula, and says that it holds from the second step on. So each infinite word gives
// all variables a value: that is its *valuation*. The *function* of a formula is true of a word's
// valuation exactly if the word satisfies the formula. Two laws give it:
//
//   X a      is the promise of a
//   a U b    is b | (a & the promise of a U b)
//
// The other temporal operators are written with U. Formulas with the same function are equivalent,
// so they share a promise.
#pragma once

#include <map>
#include <vector>

#include "audit/diagrams.h"
#include "audit/formula.h"

namespace minsynth::audit {

/// All its variables are even, so each has room for a next value.
struct Unfolding {
  /// The variable of each signal.
  std::vector<Bdd> signals;
  /// The function of the whole formula.
  Bdd formula;
  /// For each promise, the function of the formula that it stands for.
  std::map<Variable, Bdd> promises{};
  /// For each `a U b`, the function of `a U b -> b`. The second law alone would let b be put off
  /// for ever, but in a word each of these holds infinitely often.
  std::vector<Bdd> fairness{};
};

Unfolding unfold(const Formula& formula, Number signal_count, Diagrams& diagrams, Budget& budget);

}  // namespace minsynth::audit
