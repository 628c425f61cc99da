/// A goal as a conjunction of weaker goals, each of which is cheap to translate and to audit.
///
/// `A -> G(g & X(h & k))` falls into `A -> G g`, `A -> G X h` and `A -> G X k`. Each piece is the
/// goal with some conjuncts replaced by `true`. That is all that a certificate has to say, and the
/// auditor need not know the laws by which the pieces add up to the whole.
#pragma once

#include <cstddef>
#include <utility>
#include <vector>

#include "certify/formula_tokens.h"
#include "model/specification.h"
#include "tuned/machine/controller.h"

namespace minsynth {

struct GoalPiece {
  Formula formula;
  /// The positions, in the certificate's formula, of the conjuncts that were left out.
  std::vector<std::size_t> ignored;
};

class GoalPieces {
 public:
  /// The goal is `formula`, or its negation.
  GoalPieces(Formula formula, bool negated, Budget budget);

  std::size_t size() { return count(goal_); }
  GoalPiece operator[](std::size_t index);

 private:
  /// A subformula, or its negation.
  struct Signed {
    Formula formula;
    bool negated;

    Formula whole() const { return negated ? !formula : formula; }
    Signed operand(std::size_t index) const;
  };
  enum class Shape { conjunction, disjunction, distributing, indivisible };

  static Shape shape_of(Signed part);
  std::size_t count(Signed part);
  std::size_t operand_to_divide(Signed part);
  Formula select(Signed part, std::size_t position, std::size_t index,
                 std::vector<std::size_t>& ignored);

  Signed goal_;
  Budget budget_;
  FormulaTokens tokens_;
  HashMap<std::pair<Formula, bool>, std::size_t> counts_;
};

/// A counter-strategy often defeats a few of hundreds of guarantees. These are the positions of the
/// other conjuncts, which the auditor may then take as true. Empty if there are few anyway.
std::vector<std::size_t> conjuncts_beside_the_point(const Specification& spec,
                                                    const Controller& environment,
                                                    const Budget& budget);

}  // namespace minsynth
