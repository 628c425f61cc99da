// The minima by separated histories, as in the theorem of Myhill and Nerode.
//
// Take any solution. Each history leads it to some state, and all words that it produces from there
// are in the history's *residual*. In each state it has an answer to each test, so two histories
// that lead to the same state have a common word on every test. If some test shows none, they are
// *separated*, and lead to different states.
//
// With n such histories, a solution of at most n states has just their states. If one more letter
// behind a history is separated from all of them but one, it must lead to that one. So the solution
// has that edge, a *link*, and it has each cycle that consists of links.
#pragma once

#include <vector>

#include "audit/claims.h"
#include "audit/diagrams.h"
#include "audit/machine.h"
#include "audit/separation_file.h"
#include "audit/word_sets.h"

namespace minsynth::audit {

/// Each check throws unless its claim holds.
class Separation {
 public:
  /// Throws unless each wait ends. `file` and `budget` must outlive this.
  Separation(const SeparationFile& file, const Claims& claims, Budget& budget);

  /// No solution has fewer states than the file.
  void check_minimal_states() const;
  /// No solution with at most that many has fewer cycles than the machine.
  void check_minimal_cycles(const Machine& machine);

 private:
  std::vector<Bdd> residuals_of_histories(const Bdd& goal);
  std::vector<Bdd> ranges_of_tests();
  void check_links();
  void check_cycles_are_linked(const Machine& machine) const;

  const SeparationFile& file_;
  Budget& budget_;
  Diagrams diagrams_;
  WordSets word_sets_;
  /// For each letter, the steps that read it.
  std::vector<Bdd> letters_;
  /// For each state, its residual.
  std::vector<Bdd> states_;
  /// For each test, the range of the words that read it.
  std::vector<Bdd> tests_;
};

}  // namespace minsynth::audit
