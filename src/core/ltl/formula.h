/// LTL formulas (section 2), immutable and shared.
///
/// A store holds each distinct formula once, so equality is a pointer comparison, a formula can key
/// a table, and a pass that remembers its results is linear in the number of distinct subformulas.
/// The constructors apply only laws that cannot surprise: they flatten, sort and deduplicate `&`
/// and `|`, fold constants and drop double negations.
#pragma once

#include <cstddef>
#include <cstdint>
#include <deque>
#include <unordered_map>
#include <utility>
#include <vector>

#include "../support/hash.h"
#include "../support/signals.h"

namespace minsynth {

/// The order matters, since passes compare with it: the leaves, the Boolean operators, X, the other
/// unary temporal operators, and the binary ones.
enum class Op : std::uint8_t {
  truth,
  falsity,
  signal,
  negation,
  conjunction,  ///< two or more operands
  disjunction,  ///< two or more operands
  implication,
  equivalence,
  exclusive_or,
  next,            ///< X
  eventually,      ///< F
  always,          ///< G
  until,           ///< U
  weak_until,      ///< W
  release,         ///< R
  strong_release,  ///< M
};

class FormulaStore;
struct FormulaNode;

/// A handle, valid as long as its store lives.
class Formula {
 public:
  Formula() = default;

  Op op() const;
  /// For Op::signal.
  SignalId signal() const;
  const std::vector<Formula>& operands() const;
  /// The operand of a unary operator.
  Formula operand() const { return operands().front(); }
  Formula left() const { return operands().front(); }
  Formula right() const { return operands().back(); }

  bool is_true() const { return op() == Op::truth; }
  bool is_false() const { return op() == Op::falsity; }
  /// Free of temporal operators.
  bool is_propositional() const;
  /// The longest chain of operators down to a leaf. Recursive passes need this much stack.
  std::uint32_t height() const;
  /// The order of creation in the store; operands come before their parents.
  std::uint32_t index() const;
  FormulaStore& store() const;

  friend bool operator==(Formula a, Formula b) { return a.node_ == b.node_; }
  friend bool operator!=(Formula a, Formula b) { return a.node_ != b.node_; }
  friend bool operator<(Formula a, Formula b) { return a.index() < b.index(); }

 private:
  friend class FormulaStore;
  explicit Formula(const FormulaNode* node) : node_(node) {}
  const FormulaNode* node_ = nullptr;
};

struct FormulaNode {
  Op op;
  bool is_propositional;
  SignalId signal;
  std::uint32_t height;
  std::uint32_t index;
  std::vector<Formula> operands;
  FormulaStore* store;
};

inline Op Formula::op() const {
  return node_->op;
}
inline SignalId Formula::signal() const {
  return node_->signal;
}
inline const std::vector<Formula>& Formula::operands() const {
  return node_->operands;
}
inline bool Formula::is_propositional() const {
  return node_->is_propositional;
}
inline std::uint32_t Formula::height() const {
  return node_->height;
}
inline std::uint32_t Formula::index() const {
  return node_->index;
}
inline FormulaStore& Formula::store() const {
  return *node_->store;
}

}  // namespace minsynth

template <>
struct std::hash<minsynth::Formula> {
  std::size_t operator()(minsynth::Formula formula) const noexcept { return formula.index(); }
};

namespace minsynth {

/// Readers refuse higher formulas, so that recursive passes fit a small stack.
constexpr std::uint32_t max_formula_height = 1500;

/// Owns formulas. One thread at a time may add to a store; others `import` into their own.
class FormulaStore {
 public:
  FormulaStore();
  FormulaStore(const FormulaStore&) = delete;
  FormulaStore& operator=(const FormulaStore&) = delete;

  Formula constant(bool value) const { return Formula(&nodes_[value ? 1 : 0]); }
  Formula signal(SignalId id) { return intern(Op::signal, id, {}); }
  /// Applies any operator that has operands. `&` and `|` take any number, none included.
  Formula make(Op op, std::vector<Formula> operands);
  Formula all_of(std::vector<Formula> terms) { return make(Op::conjunction, std::move(terms)); }
  Formula any_of(std::vector<Formula> terms) { return make(Op::disjunction, std::move(terms)); }

  /// A copy of a formula of another store.
  Formula import(Formula foreign);
  std::size_t size() const { return nodes_.size(); }

 private:
  Formula make_junction(Op op, const std::vector<Formula>& operands);
  Formula intern(Op op, SignalId signal, std::vector<Formula> operands);

  std::deque<FormulaNode> nodes_;
  std::unordered_multimap<std::uint64_t, Formula> by_hash_;
};

// C++ leaves open which argument of a call is evaluated first, and the order of creation shows in
// the output. So at most one argument of a call may create formulas; name the others first.
Formula operator!(Formula f);
Formula operator&(Formula a, Formula b);
Formula operator|(Formula a, Formula b);
Formula implies(Formula a, Formula b);
Formula iff(Formula a, Formula b);
Formula next(Formula f);
Formula eventually(Formula f);
Formula always(Formula f);
Formula until(Formula a, Formula b);
Formula weak_until(Formula a, Formula b);
Formula release(Formula a, Formula b);

/// The operands of a conjunction, none for `true`, or else the formula itself.
std::vector<Formula> conjuncts(Formula formula);
/// The operands of a disjunction, none for `false`, or else the formula itself.
std::vector<Formula> disjuncts(Formula formula);

/// Each distinct subformula once, operands before their parents, left to right.
std::vector<Formula> subformulas(Formula formula);
/// The signals that occur, left to right.
std::vector<SignalId> signals_of(Formula formula);
/// `formula` with each key of `replacements` replaced by its value.
Formula substitute(Formula formula, const HashMap<Formula, Formula>& replacements);

}  // namespace minsynth
