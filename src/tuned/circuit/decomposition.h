/// Taking a BDD apart into a formula that is no larger than the diagram.
///
/// Each node is a choice on its variable, but conjunctions and disjunctions are shorter. If all
/// paths from f to `true` pass through a node d, then f = f[d := true] & d; likewise for `false`
/// and |. Such a d is a *dominator* (Karplus 1988; Yang and Ciesielski 2002). The nearest dominator
/// of a node is where those of its branches meet, so one pass finds them all.
#pragma once

#include <cstdint>
#include <utility>
#include <vector>

#include "core/support/bdd.h"

namespace minsynth {

/// How `function` is made from simpler ones.
struct Split {
  enum class Kind : std::uint8_t {
    literal,      ///< its variable, or the negation
    negation,     ///< !first
    conjunction,  ///< first & second
    disjunction,  ///< first | second
    choice,       ///< if its variable then `second` else `first`
  };

  Kind kind = Kind::literal;
  Bdd function;
  Bdd first;
  Bdd second;

  std::vector<Bdd> operands() const;
};

class Decomposition {
 public:
  /// The splits that `f` needs and no earlier call returned, each after those of its operands.
  /// No operand is constant, and a constant needs no split.
  std::vector<Split> add(Bdd f);

 private:
  Split split(Bdd f);
  Bdd dominator(Bdd f, bool terminal);
  Bdd cut_at(Bdd f, Bdd node, bool terminal);

  /// Indexed by the terminal.
  HashMap<Bdd, Bdd> dominators_[2];
  HashMap<std::pair<Bdd, Bdd>, Bdd> cuts_[2];
  HashMap<Bdd, bool> finished_;
};

}  // namespace minsynth
