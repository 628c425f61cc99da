// Formulas in negation normal form, called terms. Equal terms have equal numbers.
//
// True is the conjunction of nothing, false the disjunction of nothing, F a is `true U a`, and
// G a is `false R a`. The elements of a braced list are evaluated from left to right, so terms get
// the same numbers under every compiler.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <deque>
#include <map>
#include <set>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

#include "audit/claims.h"

namespace minsynth::audit {

using Term = Number;
constexpr Term term_false = 0;
constexpr Term term_true = 1;
enum class TermKind : std::uint8_t { any, all, signal, negated_signal, next, until, release };

class Terms {
 public:
  struct Node {
    TermKind kind;
    Number signal;  // for an operator the rarest one in it; that only bears on the variables' order
    Numbers operands;
  };

  using Forms = std::pair<Term, Term>;  // of a formula and of its negation

  explicit Terms(Budget& budget) : budget_(budget) {
    make(TermKind::any, {});
    make(TermKind::all, {});
  }

  const Node& operator[](Term term) const { return nodes_[term]; }

  bool is_finally(Term term) const {
    return nodes_[term].kind == TermKind::until && nodes_[term].operands[0] == term_true;
  }

  bool is_always(Term term) const {
    return nodes_[term].kind == TermKind::release && nodes_[term].operands[0] == term_false;
  }

  /// The set of these terms, with each of the kind, `all` or `any`, replaced by its operands.
  Numbers flattened(TermKind kind, const Numbers& terms) const {
    Numbers flat;
    for (const Term term : terms) {
      const Node& node = nodes_[term];
      if (node.kind != kind) flat.push_back(term);
      if (node.kind == kind) flat.insert(flat.end(), node.operands.begin(), node.operands.end());
      table_limit.check(flat.size());
    }
    budget_.spend(terms.size() + flat.size());
    return as_set(flat);
  }

  /// The normal form of the formula or its negation. The subformula at each position in the set
  /// `weakened` becomes true, whether it is met negated or not.
  Term normal_form(const Formula& formula, bool negated, const Numbers& weakened = {}) {
    for (const Subformula& each : formula.subformulas)
      uses_[each.signal] += each.op.empty() ? 1U : 0U;
    std::vector<Forms> forms(formula.subformulas.size(), {term_true, term_true});
    for (std::size_t index = forms.size(); index-- > 0;) {
      budget_.spend();
      const Subformula& subformula = formula.subformulas[index];
      if (contains(weakened, subformula.position)) continue;
      std::vector<Forms> operands;
      for (const Number operand : subformula.operands) operands.push_back(forms[operand]);
      forms[index] = forms_of(subformula.op, operands, subformula.signal);
    }
    return negated ? forms[0].second : forms[0].first;
  }

  /// Terms whose disjunction is equivalent to `term`. Of a conjunction only the conjunct with most
  /// alternatives is split. The others are settled: multiplying them out would be exponential.
  Numbers cases_of(Term term) {
    Numbers cases;
    for (std::vector<std::pair<Term, Term>> pending{{term_true, term}}; !pending.empty();) {
      const auto [settled, open] = pending.back();
      pending.pop_back();
      Numbers conjuncts = flattened(TermKind::all, {open});
      Numbers widest;
      std::size_t chosen = 0;
      for (std::size_t index = 0; index < conjuncts.size(); ++index) {
        const Numbers alternatives = alternatives_of(conjuncts[index]);
        if (alternatives.size() <= widest.size()) continue;
        widest = alternatives;
        chosen = index;
      }
      if (widest.size() < 2) {
        cases.push_back(all({settled, open}));
      } else {
        conjuncts[chosen] = settled;
        const Term others = all(conjuncts);
        for (const Term alternative : widest) pending.emplace_back(others, alternative);
      }
      table_limit.check(cases.size() + pending.size());
    }
    return as_set(cases);
  }

  /// The term and all terms within it. Operands come before their operators.
  std::set<Term> subterms_of(Term term) const {
    std::set<Term> seen{term};
    for (auto each = seen.end(); each != seen.begin();) {
      const Numbers& operands = nodes_[*--each].operands;
      budget_.spend(4 + operands.size());
      seen.insert(operands.begin(), operands.end());
    }
    return seen;
  }

  /// Applies an operator, as a Subformula spells it.
  Forms forms_of(const std::string& op, const std::vector<Forms>& operands, Number signal = 0) {
    if (op.empty())
      return {make(TermKind::signal, {}, signal), make(TermKind::negated_signal, {}, signal)};
    if (op == "true") return {term_true, term_false};
    if (op == "false") return {term_false, term_true};
    const auto [a, not_a] = operands.front();
    const auto [b, not_b] = operands.back();
    if (op == "!") return {not_a, a};
    if (op == "X") return {next(a), next(not_a)};
    if (op == "F") return {until(term_true, a), release(term_false, not_a)};
    if (op == "G") return {release(term_false, a), until(term_true, not_a)};
    if (op == "U") return {until(a, b), release(not_a, not_b)};
    if (op == "R") return {release(a, b), until(not_a, not_b)};
    if (op == "W") return {release(b, any({a, b})), until(not_b, all({not_a, not_b}))};
    if (op == "M") return {until(b, all({a, b})), release(not_b, any({not_a, not_b}))};
    if (op == "->") return {any({not_a, b}), all({a, not_b})};
    if (op == "<->" || op == "xor") {
      const Term same = any({all({a, b}), all({not_a, not_b})});
      const Term different = any({all({a, not_b}), all({not_a, b})});
      return op == "<->" ? Forms{same, different} : Forms{different, same};
    }
    Numbers plain;
    Numbers negated;
    for (const Forms& operand : operands) plain.push_back(operand.first);
    for (const Forms& operand : operands) negated.push_back(operand.second);
    return op == "&" ? Forms{all(plain), any(negated)} : Forms{any(plain), all(negated)};
  }

 private:
  /// Splits once, by F (a | b) = F a | F b and X (a | b) = X a | X b, or at a disjunction itself.
  Numbers alternatives_of(Term term) {
    const bool is_next = nodes_[term].kind == TermKind::next;
    if (!is_next && !is_finally(term)) return flattened(TermKind::any, {term});
    Numbers alternatives = flattened(TermKind::any, {nodes_[term].operands.back()});
    for (Term& each : alternatives) each = is_next ? next(each) : until(term_true, each);
    return alternatives;
  }

  Term make(TermKind kind, const Numbers& operands, Number signal = 0) {
    budget_.spend(list_overhead + operands.size());
    const auto [entry, is_new] = numbers_.try_emplace({kind, signal, operands}, nodes_.size());
    if (!is_new) return entry->second;
    table_limit.check(stored_ += list_overhead + operands.size());
    std::pair<Number, Number> rarest{UINT32_MAX, signal};
    for (const Term each : operands) {
      if (!is_constant(each))
        rarest = std::min(rarest, {uses_[nodes_[each].signal], nodes_[each].signal});
    }
    nodes_.push_back({kind, rarest.second, operands});
    return entry->second;
  }

  Term junction(TermKind kind, const Numbers& operands, Term absorbing) {
    const Numbers flat = flattened(kind, operands);
    if (contains(flat, absorbing)) return absorbing;
    return flat.size() == 1 ? flat[0] : make(kind, flat);
  }

  static bool is_constant(Term term) { return term == term_false || term == term_true; }
  Term all(const Numbers& operands) { return junction(TermKind::all, operands, term_false); }
  Term next(Term a) { return is_constant(a) ? a : make(TermKind::next, {a}); }
  Term until(Term a, Term b) {
    return is_constant(b) || a == term_false || a == b ? b : make(TermKind::until, {a, b});
  }

  /// X a | X b becomes X (a | b), so that the tableau puts off the choice until the signals make
  /// it. A timer such as `G[0:n] a -> X[n] b` then has n states instead of 2^n.
  Term any(const Numbers& operands, Number depth = 0) {
    Numbers now;
    Numbers later;
    for (const Term each : flattened(TermKind::any, operands)) {
      const bool is_next = nodes_[each].kind == TermKind::next && depth < depth_limit.most;
      (is_next ? later : now).push_back(is_next ? nodes_[each].operands[0] : each);
    }
    if (!later.empty()) now.push_back(next(later.size() == 1 ? later[0] : any(later, depth + 1)));
    return junction(TermKind::any, now, term_true);
  }

  /// G (b & c) becomes G b & G c, so that the tableau sees each G F on its own.
  Term release(Term a, Term b) {
    if (is_constant(b) || a == term_true || a == b) return b;
    if (a != term_false) return make(TermKind::release, {a, b});
    Numbers conjuncts = flattened(TermKind::all, {b});
    for (Term& conjunct : conjuncts) conjunct = make(TermKind::release, {term_false, conjunct});
    return all(conjuncts);
  }

  Budget& budget_;
  std::map<std::tuple<TermKind, Number, Numbers>, Term> numbers_;
  std::map<Number, Number> uses_;  // of each signal
  std::uint64_t stored_ = 0;
  std::deque<Node> nodes_;
};

}  // namespace minsynth::audit
