#include "certify/goal_pieces.h"

#include <algorithm>

#include "tuned/check/model_check.h"

namespace minsynth {

GoalPieces::GoalPieces(Formula formula, bool negated, Budget budget)
    : goal_{formula, negated}, budget_(std::move(budget)), tokens_(formula, budget_) {}

GoalPiece GoalPieces::operator[](std::size_t index) {
  GoalPiece piece;
  piece.formula = select(goal_, 0, index, piece.ignored);
  return piece;
}

GoalPieces::Signed GoalPieces::Signed::operand(std::size_t index) const {
  const bool flips =
      formula.op() == Op::negation || (formula.op() == Op::implication && index == 0);
  return {formula.operands()[index], negated != flips};
}

/// What `part` is once the negation has been pushed in. A distributing operator turns a conjunction
/// in one operand into a conjunction outside, as in (a & b) W c = (a W c) & (b W c).
GoalPieces::Shape GoalPieces::shape_of(Signed part) {
  if (part.formula.is_propositional()) return Shape::indivisible;
  switch (part.formula.op()) {
    case Op::conjunction:
      return part.negated ? Shape::disjunction : Shape::conjunction;
    case Op::disjunction:
    case Op::implication:
      return part.negated ? Shape::conjunction : Shape::disjunction;
    case Op::negation:
    case Op::next:
      return Shape::distributing;
    case Op::always:
    case Op::weak_until:
    case Op::release:
      return part.negated ? Shape::indivisible : Shape::distributing;
    case Op::eventually:
    case Op::until:
    case Op::strong_release:
      return part.negated ? Shape::distributing : Shape::indivisible;
    default:
      return Shape::indivisible;
  }
}

std::size_t GoalPieces::count(Signed part) {
  const Shape shape = shape_of(part);
  if (shape == Shape::indivisible) return 1;
  const std::pair key(part.formula, part.negated);
  if (const auto known = counts_.find(key); known != counts_.end()) return known->second;
  budget_.spend(part.formula.operands().size());
  std::size_t total = 0;
  if (shape == Shape::conjunction) {
    for (std::size_t k = 0; k < part.formula.operands().size(); ++k)
      total += count(part.operand(k));
  } else {
    total = count(part.operand(operand_to_divide(part)));
  }
  return counts_[key] = total;
}

/// Dividing several disjuncts would multiply the pieces, so only the one with the most is divided.
std::size_t GoalPieces::operand_to_divide(Signed part) {
  if (shape_of(part) == Shape::distributing) {
    return part.formula.op() == Op::release || part.formula.op() == Op::until ? 1 : 0;
  }
  std::size_t best = 0;
  for (std::size_t k = 1; k < part.formula.operands().size(); ++k) {
    if (count(part.operand(k)) >= count(part.operand(best))) best = k;
  }
  return best;
}

Formula GoalPieces::select(Signed part, std::size_t position, std::size_t index,
                           std::vector<std::size_t>& ignored) {
  if (count(part) == 1) return part.whole();
  budget_.spend(2 * part.formula.operands().size());
  const std::vector<std::size_t> positions = tokens_.operand_positions(part.formula, position);
  if (shape_of(part) == Shape::conjunction) {
    std::size_t chosen = 0;
    while (index >= count(part.operand(chosen))) index -= count(part.operand(chosen++));
    for (std::size_t k = 0; k < positions.size(); ++k) {
      if (k != chosen) ignored.push_back(positions[k]);
    }
    return select(part.operand(chosen), positions[chosen], index, ignored);
  }
  const std::size_t divided = operand_to_divide(part);
  const Formula piece = select(part.operand(divided), positions[divided], index, ignored);
  std::vector<Formula> operands = part.formula.operands();
  operands[divided] = part.operand(divided).negated ? !piece : piece;
  return Signed{part.formula.store().make(part.formula.op(), operands), part.negated}.whole();
}

/// Starts with no conjunct, and takes one that fails on each word that satisfies those taken.
std::vector<std::size_t> conjuncts_beside_the_point(const Specification& spec,
                                                    const Controller& environment,
                                                    const Budget& budget) {
  constexpr std::size_t many = 64;
  struct Conjunct {
    Formula formula;
    std::size_t position;
    bool is_below_always;
    Formula meaning() const { return is_below_always ? always(formula) : formula; }
  };
  const FormulaTokens tokens(spec.formula, budget);
  std::vector<Conjunct> spare;
  for (std::vector<Conjunct> open{{spec.formula, 0, false}}; !open.empty();) {
    const auto [f, position, is_below_always] = open.back();
    open.pop_back();
    if (f.op() != Op::conjunction && f.op() != Op::always) {
      spare.push_back({f, position, is_below_always});
      continue;
    }
    const std::vector<std::size_t> positions = tokens.operand_positions(f, position);
    for (std::size_t k = 0; k < positions.size(); ++k)
      open.push_back({f.operands()[k], positions[k], is_below_always || f.op() == Op::always});
  }
  if (spare.size() < many) return {};
  // Constraints on single letters go first, since they cost no states.
  std::stable_partition(spare.begin(), spare.end(),
                        [](auto c) { return c.formula.is_propositional(); });
  Formula taken = spec.store->constant(true);
  while (const auto fault = model_check(environment, dual(with_formula(spec, taken)), budget)) {
    const auto broken = std::find_if(spare.begin(), spare.end(), [&](const Conjunct& each) {
      return !holds(each.meaning(), std::get<Violation>(*fault).word, budget);
    });
    assert_that(broken != spare.end(), "a counter-strategy breaks some conjunct on each word");
    taken = taken & broken->meaning();
    spare.erase(broken);
  }
  std::vector<std::size_t> positions(spare.size());
  std::transform(spare.begin(), spare.end(), positions.begin(), [](auto c) { return c.position; });
  return positions;
}

}  // namespace minsynth
