// Sets of infinite words as BDDs over the variables of a formula's unfolding (unfolding.h).
//
// There are three kinds of BDD here, and they are read in different ways:
//
//   steps       a function of the signals alone: a set of valuations of one step
//   a property  has a word if it is true of the word's valuation; a residual is one
//   a range     the valuations of the words of some set; that of a test is one
//
// A property may be true of a valuation that no word has, such as one that promises both `G a` and
// `F !a`. A range has no such valuation. So a set has a word with a property exactly if its range
// meets the property. A verdict needs only that a range lacks the valuation of none of its words.
#pragma once

#include <cstdint>
#include <map>
#include <vector>

#include "audit/diagrams.h"
#include "audit/formula.h"
#include "audit/unfolding.h"

namespace minsynth::audit {

class WordSets {
 public:
  /// `diagrams` and `budget` must outlive this.
  WordSets(const Formula& formula, Number signal_count, Diagrams& diagrams, Budget& budget);

  /// The variable of each signal, from which steps are made.
  const std::vector<Bdd>& signals() const { return unfolding_.signals; }

  /// The property of satisfying the formula.
  const Bdd& models() const { return unfolding_.formula; }
  /// The property of the words that, with one of `steps` put in front, have `property`.
  Bdd behind_one(const Bdd& steps, const Bdd& property);
  /// The same with zero or more of `steps` in front.
  Bdd behind_many(const Bdd& steps, const Bdd& property);

  /// The range of the words that take nothing but `steps`.
  Bdd range_of_only(const Bdd& steps);
  /// The range of the words that take one of `steps`, and go on as a word of the range `rest`.
  Bdd range_of_one_before(const Bdd& steps, const Bdd& rest);

  /// Whether the two have a valuation in common.
  bool meet(const Bdd& a, const Bdd& b) const { return a.exists_with(b, variables_).is_true(); }

 private:
  Bdd fulfilled(const Bdd& promised);
  Bdd transitions_into(const Bdd& steps);
  Bdd predecessors(const Bdd& valuations, const Bdd& transitions) const;
  Bdd leading_to(const Bdd& targets, const Bdd& within, const Bdd& transitions);

  Diagrams& diagrams_;
  Budget& budget_;
  Unfolding unfolding_;
  // Conjunctions of variables, for quantifying.
  Bdd signal_variables_;
  Bdd promise_variables_;
  Bdd variables_;
  Bdd next_variables_;
  // The results of the methods of these names, by their argument.
  std::map<Bdd, Bdd> fulfilled_;
  std::map<Bdd, Bdd> transitions_into_;
  std::uint32_t depth_ = 0;
};

}  // namespace minsynth::audit
