/// Formulas as a TLSF file writes them, and the count of the work that expanding it takes.
///
/// A FormulaStore flattens and sorts conjunctions, but a pattern such as `f ~ x && y` must see the
/// two operands that the author wrote. So expansion builds terms, which are shared like formulas
/// but strictly binary, and turns them into formulas at the end. That also keeps a recursion like
/// `all(i) = r[i] && all(i + 1)` linear, where flattening at each level would be quadratic.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "core/support/hash.h"
#include "spec/formula_builder.h"

namespace minsynth {

/// Expressions evaluated, elements of sets made, and the like.
constexpr std::uint64_t max_tlsf_steps = 20'000'000;

using TlsfTermId = Id<struct TlsfTermTag>;

struct TlsfTerm {
  Op op;
  SignalId signal;
  TlsfTermId left;
  /// Invalid for a unary operator.
  TlsfTermId right;
  /// The steps of a past operator, if it has a window.
  std::optional<std::pair<std::int64_t, std::int64_t>> window{};

  friend bool operator==(const TlsfTerm& a, const TlsfTerm& b) {
    return a.op == b.op && a.signal == b.signal && a.left == b.left && a.right == b.right &&
           a.window == b.window;
  }
};

inline bool boolean_value(Op op, bool a, bool b) {
  if (op == Op::negation) return !a;
  if (op == Op::conjunction) return a && b;
  if (op == Op::disjunction) return a || b;
  if (op == Op::implication) return !a || b;
  return a == b;
}

/// Each `offset` is the place that an error about the result points to.
class TlsfTerms {
 public:
  explicit TlsfTerms(FormulaBuilder& builder) : builder_(builder) {
    intern({Op::falsity, {}, {}, {}}, 0);
    intern({Op::truth, {}, {}, {}}, 0);
  }

  const SourceText& source() const { return builder_.source(); }
  const FormulaBuilder& builder() const { return builder_; }
  /// Counts work against both the budget and `max_tlsf_steps`.
  void spend(std::uint64_t steps, std::size_t offset) {
    if (steps > max_tlsf_steps - steps_) refuse_more_steps(offset);
    steps_ += steps;
    builder_.budget().spend(steps);
  }

  const TlsfTerm& operator[](TlsfTermId id) const { return terms_[id]; }
  static TlsfTermId constant(bool value) { return TlsfTermId(value ? 1 : 0); }
  static bool is_constant(TlsfTermId id) { return id.index() < 2; }

  TlsfTermId signal(SignalId id, std::size_t offset) {
    return intern({Op::signal, id, {}, {}}, offset);
  }

  /// A Boolean operator on constants gives a constant, which is how guards are decided.
  TlsfTermId make(Op op, TlsfTermId left, TlsfTermId right, std::size_t offset) {
    if (op < Op::next && is_constant(left) && (!right.valid() || is_constant(right))) {
      return constant(boolean_value(op, left == constant(true), right == constant(true)));
    }
    return intern({op, {}, left, right}, offset);
  }

  /// The conjunction or disjunction of `terms`, nested to the left.
  TlsfTermId join(Op op, const std::vector<TlsfTermId>& terms, std::size_t offset) {
    TlsfTermId result = constant(op == Op::conjunction);
    for (std::size_t i = 0; i < terms.size(); ++i) {
      result = i == 0 ? terms[i] : make(op, result, terms[i], offset);
    }
    return result;
  }

  /// F[first:last] f or G[first:last] f. With equal bounds, either is X[first] f.
  TlsfTermId bounded(Op op, TlsfTermId f, std::int64_t first, std::int64_t last,
                     std::size_t offset) {
    if (op == Op::always && last < first) return constant(true);
    builder_.check_steps(first, last, offset);
    const Op junction = op == Op::always ? Op::conjunction : Op::disjunction;
    TlsfTermId result = f;
    for (std::int64_t step = last; step > 0; --step) {
      result = make(Op::next, result, {}, offset);
      if (step > first) result = make(junction, f, result, offset);
    }
    return result;
  }

  /// A past operator with a window. As with G, an empty window satisfies H.
  TlsfTermId looking_back(Op op, TlsfTermId left, TlsfTermId right, std::int64_t first,
                          std::int64_t last, std::size_t offset) {
    if (op == op_historically && last < first) return constant(true);
    builder_.check_steps(first, last, offset);
    return intern({op, {}, left, right, std::pair(first, last)}, offset);
  }

  /// The formula of a term. The signals of `delayed`, which is the same in each call, get an X.
  Formula formula(TlsfTermId root, const IdVector<SignalId, bool>& delayed) {
    struct Visit {
      TlsfTermId id;
      std::vector<TlsfTermId> operands;
      std::vector<Formula> done;
    };
    std::vector<Visit> path;
    if (notes_[root].formula == Formula()) path.push_back({root, operands(root), {}});
    while (!path.empty()) {
      Visit& visit = path.back();
      if (visit.done.size() == visit.operands.size()) {
        Notes& notes = notes_[visit.id];
        notes.formula = visit.done.empty()
                            ? leaf(visit.id, delayed)
                            : applied(terms_[visit.id], std::move(visit.done), notes.offset);
        path.pop_back();
      } else if (const TlsfTermId operand = visit.operands[visit.done.size()];
                 notes_[operand].formula == Formula()) {
        path.push_back({operand, operands(operand), {}});
      } else {
        visit.done.push_back(notes_[operand].formula);
      }
    }
    return notes_[root].formula;
  }

 private:
  struct TermHash {
    std::size_t operator()(const TlsfTerm& term) const {
      std::uint64_t head =
          hash_mix(static_cast<std::uint64_t>(term.op) << 32U, term.signal.index());
      if (term.window) head = hash_mix(head, static_cast<std::uint64_t>(term.window->second));
      return static_cast<std::size_t>(
          hash_mix(hash_mix(head, term.left.index()), term.right.index()));
    }
  };
  struct Notes {
    std::size_t offset = 0;
    Formula formula;
    /// The latest call of `operands` that has passed this term.
    std::uint32_t visit = 0;
  };

  [[noreturn]] void refuse_more_steps(std::size_t offset) const {
    source().fail(
        offset, "expanding the file takes more than " + std::to_string(max_tlsf_steps) + " steps");
  }

  TlsfTermId intern(const TlsfTerm& term, std::size_t offset) {
    spend(4, offset);
    const TlsfTermId id = terms_.number(term);
    if (terms_.size() > notes_.size()) notes_.add({offset, Formula(), 0});
    if (terms_.size() > max_subformulas) {
      source().fail(offset, "the file expands to more than " + std::to_string(max_subformulas) +
                                " distinct subformulas");
    }
    return id;
  }

  /// The operands of the formula for `id`: for `&&` and `||`, the distinct leaves of the whole tree
  /// of that operator.
  std::vector<TlsfTermId> operands(TlsfTermId id) {
    const TlsfTerm& term = terms_[id];
    if (!term.left.valid()) return {};
    if (!term.right.valid()) return {term.left};
    if (term.op != Op::conjunction && term.op != Op::disjunction) return {term.left, term.right};
    ++visits_;
    std::vector<TlsfTermId> leaves;
    std::vector<TlsfTermId> open{id};
    while (!open.empty()) {
      spend(1, notes_[id].offset);
      const TlsfTermId part = open.back();
      open.pop_back();
      if (std::exchange(notes_[part].visit, visits_) == visits_) continue;
      if (terms_[part].op == term.op) {
        open.insert(open.end(), {terms_[part].right, terms_[part].left});
      } else {
        leaves.push_back(part);
      }
    }
    return leaves;
  }

  Formula applied(const TlsfTerm& term, std::vector<Formula> operands, std::size_t offset) {
    if (!term.window) return builder_.make(term.op, std::move(operands), offset);
    return builder_.looking_back(term.op, operands, term.window->first, term.window->second,
                                 offset);
  }

  Formula leaf(TlsfTermId id, const IdVector<SignalId, bool>& delayed) {
    if (is_constant(id)) return builder_.store().constant(id == constant(true));
    const SignalId signal = terms_[id].signal;
    return builder_.delayed(builder_.store().signal(signal), delayed[signal] ? 1 : 0,
                            notes_[id].offset);
  }

  FormulaBuilder& builder_;
  Numbering<TlsfTermId, TlsfTerm, TermHash> terms_;
  IdVector<TlsfTermId, Notes> notes_;
  std::uint64_t steps_ = 0;
  std::uint32_t visits_ = 0;
};

}  // namespace minsynth
