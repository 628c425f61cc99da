#include "formula.h"

#include <algorithm>
#include <cstddef>
#include <optional>
#include <unordered_set>
#include <utility>

namespace minsynth {
namespace {

bool is_constant(Formula f) {
  return f.is_true() || f.is_false();
}

/// `a op b` with a constant left operand, for a binary operator.
Formula fold_constant_left(Op op, Formula a, Formula b) {
  const bool value = a.is_true();
  switch (op) {
    case Op::implication:
      return value ? b : !a;
    case Op::equivalence:
      return value ? b : !b;
    case Op::exclusive_or:
      return value ? !b : b;
    case Op::until:
      return value ? eventually(b) : b;
    case Op::weak_until:
      return value ? a : b;
    case Op::release:
      return value ? b : always(b);
    default:  // M
      return value ? b : a;
  }
}

/// `a op b` with a constant right operand, for a binary operator.
Formula fold_constant_right(Op op, Formula a, Formula b) {
  const bool value = b.is_true();
  switch (op) {
    case Op::implication:
      return value ? b : !a;
    case Op::equivalence:
    case Op::exclusive_or:
      return fold_constant_left(op, b, a);
    case Op::weak_until:
      return value ? b : always(a);
    case Op::strong_release:
      return value ? eventually(a) : b;
    default:  // U and R
      return b;
  }
}

std::optional<Formula> fold(Op op, const std::vector<Formula>& operands) {
  const Formula a = operands.front();
  const Formula b = operands.back();
  if (op == Op::negation) {
    if (a.op() == Op::negation) return a.operand();
    if (is_constant(a)) return a.store().constant(a.is_false());
  } else if (operands.size() == 1) {
    if (is_constant(a)) return a;
  } else {
    if (is_constant(a)) return fold_constant_left(op, a, b);
    if (is_constant(b)) return fold_constant_right(op, a, b);
  }
  return std::nullopt;
}

std::vector<Formula> operands_of_junction(Formula formula, Op junction, Op neutral) {
  if (formula.op() == junction) return formula.operands();
  if (formula.op() == neutral) return {};
  return {formula};
}

/// Builds `formula` again in `store`, bottom up, with the images that `image` already holds.
Formula rebuild(Formula formula, FormulaStore& store, HashMap<Formula, Formula> image) {
  for (const Formula f : subformulas(formula)) {
    if (image.count(f) != 0) continue;
    std::vector<Formula> operands;
    for (const Formula operand : f.operands()) operands.push_back(image.at(operand));
    if (is_constant(f)) {
      image.emplace(f, store.constant(f.is_true()));
    } else if (f.op() == Op::signal) {
      image.emplace(f, store.signal(f.signal()));
    } else {
      image.emplace(f, store.make(f.op(), std::move(operands)));
    }
  }
  return image.at(formula);
}

}  // namespace

FormulaStore::FormulaStore() {
  intern(Op::falsity, SignalId(), {});
  intern(Op::truth, SignalId(), {});
}

Formula FormulaStore::make(Op op, std::vector<Formula> operands) {
  if (op == Op::conjunction || op == Op::disjunction) return make_junction(op, operands);
  if (const auto folded = fold(op, operands)) return *folded;
  return intern(op, SignalId(), std::move(operands));
}

Formula FormulaStore::make_junction(Op op, const std::vector<Formula>& operands) {
  const Formula neutral = constant(op == Op::conjunction);
  const Formula absorbing = constant(op != Op::conjunction);
  std::vector<Formula> terms;
  for (const Formula operand : operands) {
    if (operand == absorbing) return absorbing;
    if (operand.op() == op) {
      terms.insert(terms.end(), operand.operands().begin(), operand.operands().end());
    } else if (operand != neutral) {
      terms.push_back(operand);
    }
  }
  std::sort(terms.begin(), terms.end());
  terms.erase(std::unique(terms.begin(), terms.end()), terms.end());
  if (terms.empty()) return neutral;
  if (terms.size() == 1) return terms.front();
  return intern(op, SignalId(), std::move(terms));
}

Formula FormulaStore::intern(Op op, SignalId signal, std::vector<Formula> operands) {
  std::uint64_t hash = hash_mix(hash_mix(0, static_cast<std::uint64_t>(op)), signal.index());
  bool is_propositional = op < Op::next;
  std::uint32_t height = 0;
  for (const Formula operand : operands) {
    hash = hash_mix(hash, operand.index());
    is_propositional = is_propositional && operand.is_propositional();
    height = std::max(height, operand.height() + 1);
  }
  for (auto [entry, end] = by_hash_.equal_range(hash); entry != end; ++entry) {
    const Formula known = entry->second;
    if (known.op() == op && known.signal() == signal && known.operands() == operands) return known;
  }
  const auto index = static_cast<std::uint32_t>(nodes_.size());
  nodes_.push_back({op, is_propositional, signal, height, index, std::move(operands), this});
  return by_hash_.emplace(hash, Formula(&nodes_.back()))->second;
}

Formula FormulaStore::import(Formula foreign) {
  return rebuild(foreign, *this, {});
}

Formula operator!(Formula f) {
  return f.store().make(Op::negation, {f});
}
Formula operator&(Formula a, Formula b) {
  return a.store().all_of({a, b});
}
Formula operator|(Formula a, Formula b) {
  return a.store().any_of({a, b});
}
Formula implies(Formula a, Formula b) {
  return a.store().make(Op::implication, {a, b});
}
Formula iff(Formula a, Formula b) {
  return a.store().make(Op::equivalence, {a, b});
}
Formula next(Formula f) {
  return f.store().make(Op::next, {f});
}
Formula eventually(Formula f) {
  return f.store().make(Op::eventually, {f});
}
Formula always(Formula f) {
  return f.store().make(Op::always, {f});
}
Formula until(Formula a, Formula b) {
  return a.store().make(Op::until, {a, b});
}
Formula weak_until(Formula a, Formula b) {
  return a.store().make(Op::weak_until, {a, b});
}
Formula release(Formula a, Formula b) {
  return a.store().make(Op::release, {a, b});
}

std::vector<Formula> conjuncts(Formula formula) {
  return operands_of_junction(formula, Op::conjunction, Op::truth);
}

std::vector<Formula> disjuncts(Formula formula) {
  return operands_of_junction(formula, Op::disjunction, Op::falsity);
}

std::vector<Formula> subformulas(Formula formula) {
  struct Visit {
    Formula formula;
    std::size_t next_operand;
  };
  std::vector<Formula> result;
  std::unordered_set<Formula> seen{formula};
  std::vector<Visit> path{{formula, 0}};
  while (!path.empty()) {
    Visit& visit = path.back();
    if (visit.next_operand == visit.formula.operands().size()) {
      result.push_back(visit.formula);
      path.pop_back();
      continue;
    }
    const Formula operand = visit.formula.operands()[visit.next_operand++];
    if (seen.insert(operand).second) path.push_back({operand, 0});
  }
  return result;
}

std::vector<SignalId> signals_of(Formula formula) {
  std::vector<SignalId> signals;
  for (const Formula f : subformulas(formula)) {
    if (f.op() == Op::signal) signals.push_back(f.signal());
  }
  return signals;
}

Formula substitute(Formula formula, const HashMap<Formula, Formula>& replacements) {
  return rebuild(formula, formula.store(), replacements);
}

}  // namespace minsynth
