/// Simplification by the laws of LTL.
///
/// The formula is rebuilt from the leaves, and each new node is reduced by the first law that fits.
/// The laws move Boolean structure and limit formulas (G F a, F G a) outwards and remove nested
/// temporal operators, so that what remains under each operator is as plain as possible. The terms
/// *eventual*, *universal*, *limit* and *bounded* are those of traits.h.
///
/// Each law is an equivalence, so rewriting may stop anywhere. Each also keeps negation normal
/// form, where a formula is monotone in its temporal subformulas. The two case splits rest on that;
/// they write f[g] for f with g in the place of one such subformula.
///
/// Every law has a dual, so each is written once, for & and G, and read a second time with all
/// operators exchanged. Results are remembered, and the laws that copy a formula apply only to
/// small ones, so the cost stays near linear. The case splits follow Esparza, Rubio and Sickert,
/// "A Simple Rewrite System for the Normalization of Linear Temporal Logic" (2022).
#include <algorithm>
#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

#include "tuned/rewrite/simplify.h"
#include "tuned/rewrite/traits.h"

namespace minsynth {
namespace {

/// A law as written, or its dual. For a reading `as`, `as(Op::always)` is G or else F, and
/// `constant(as.is_dual)` is what the written law calls false.
struct LawReading {
  bool is_dual;

  Op operator()(Op op) const { return is_dual ? dual_operator(op) : op; }
  bool implies(Formula a, Formula b) const {
    return is_dual ? evidently_implies(b, a) : evidently_implies(a, b);
  }
  bool is_eventual(FormulaTraits f) const { return is_dual ? f.is_universal : f.is_eventual; }
  bool is_universal(FormulaTraits f) const { return is_dual ? f.is_eventual : f.is_universal; }
};

/// The outermost subformulas below `formula` that pass `test`, if the formula is small and has so
/// few of them that a case split on each is affordable. Otherwise none.
template <class Test>
std::vector<Formula> few_subformulas(Formula formula, Test test) {
  constexpr std::size_t max_size = 100;
  constexpr std::size_t max_count = 3;
  std::vector<Formula> found;
  std::vector<Formula> queue{formula};
  for (std::size_t i = 0; i < queue.size(); ++i) {
    const Formula f = queue[i];
    if (f.is_propositional() || std::find(found.begin(), found.end(), f) != found.end()) continue;
    if (i > 0 && test(f)) {
      found.push_back(f);
    } else {
      if (queue.size() + f.operands().size() > max_size) return {};
      queue.insert(queue.end(), f.operands().begin(), f.operands().end());
    }
  }
  return found.size() <= max_count ? found : std::vector<Formula>();
}

class Simplifier {
 public:
  Simplifier(FormulaStore& store, const Budget& budget) : store_(store), budget_(budget) {}

  /// `formula` simplified, after putting the values of `image` in place of its keys.
  Formula rebuild(Formula formula, HashMap<Formula, Formula> image = {}) {
    for (const Formula f : subformulas(formula)) {
      if (image.count(f) != 0) continue;
      std::vector<Formula> operands;
      for (const Formula operand : f.operands()) operands.push_back(image.at(operand));
      image.emplace(f, operands.empty() ? f : make(f.op(), std::move(operands)));
    }
    return image.at(formula);
  }

  /// G(a & b) = G a & G b and its dual for all operands, but only in the outer Boolean structure:
  /// further in, one G is cheaper than two.
  Formula split_outermost(Formula formula) {
    HashMap<Formula, Formula> image;
    for (const Formula f : subformulas(formula)) {
      budget_.spend(1 + f.operands().size());
      std::vector<Formula> terms;
      Op op = f.op();
      if (op == Op::conjunction || op == Op::disjunction) {
        for (const Formula operand : f.operands()) terms.push_back(image.at(operand));
      } else if (op == Op::always || op == Op::eventually) {
        op = op == Op::always ? Op::conjunction : Op::disjunction;
        for (const Formula term : terms_of(f.operand(), op)) {
          terms.push_back(store_.make(f.op(), {term}));
        }
      }
      image.emplace(f, terms.empty() ? f : store_.make(op, std::move(terms)));
    }
    return image.at(formula);
  }

 private:
  /// Laws call each other; beyond this depth a formula stays as it is, to spare the stack.
  static constexpr int max_depth = 150;
  /// Operands are compared in pairs only in junctions up to this width.
  static constexpr std::size_t max_compared_terms = 24;

  static std::vector<Formula> terms_of(Formula f, Op junction) {
    return junction == Op::conjunction ? conjuncts(f) : disjuncts(f);
  }

  /// The terms that pass `test`, and the others.
  template <class Test>
  std::pair<std::vector<Formula>, std::vector<Formula>> partition_terms(Formula f, Op op,
                                                                        Test test) {
    std::pair<std::vector<Formula>, std::vector<Formula>> groups;
    for (const Formula term : terms_of(f, op)) {
      (test(traits_(term)) ? groups.first : groups.second).push_back(term);
    }
    return groups;
  }

  /// Like FormulaStore::make, but reduced by the laws.
  Formula make(Op op, std::vector<Formula> operands) {
    budget_.spend(10 + 2 * operands.size());
    const Formula plain = store_.make(op, std::move(operands));
    if (const auto known = reduced_.find(plain); known != reduced_.end()) return known->second;
    if (depth_ == max_depth) return plain;
    ++depth_;
    const Formula result = reduce(plain).value_or(plain);
    --depth_;
    reduced_.emplace(result, result);
    return reduced_[plain] = result;
  }

  /// G F f, or in the dual reading F G f.
  Formula make_recurring(Formula f, LawReading as) {
    return make(as(Op::always), {store_.make(as(Op::eventually), {f})});
  }

  /// Applies `wrap` to each term of a junction, but to the bounded terms as one.
  template <class Wrap>
  std::optional<Formula> distribute(Formula f, Op junction, Wrap wrap) {
    if (f.op() != junction || traits_(f).is_bounded) return std::nullopt;
    auto [bounded, terms] =
        partition_terms(f, junction, [](FormulaTraits t) { return t.is_bounded; });
    terms.push_back(store_.make(junction, std::move(bounded)));
    for (Formula& term : terms) term = wrap(term);
    return make(junction, std::move(terms));
  }

  /// The result of the first law that fits the outermost operator, or nothing if none does.
  std::optional<Formula> reduce(Formula f) {
    if (f.op() < Op::conjunction) return std::nullopt;
    const LawReading as{f.op() == Op::disjunction || f.op() == Op::eventually};
    if (f.op() == as(Op::conjunction)) return reduce_conjunction(f, as);
    if (f.op() == Op::next) return reduce_next(f.operand());
    if (f.op() != as(Op::always)) return split_on_limit(f);
    const std::optional<Formula> result = reduce_always(f.operand(), as);
    return result ? result : split_on_limit(f);
  }

  /// a & !a = false, and a & b = a if a implies b.
  Formula reduce_conjunction(Formula f, LawReading as) {
    std::vector<Formula> terms = f.operands();
    for (const Formula term : terms) {
      if (term.op() == Op::negation &&
          std::binary_search(terms.begin(), terms.end(), term.operand())) {
        return store_.constant(as.is_dual);
      }
    }
    if (terms.size() > max_compared_terms) return f;
    budget_.spend(terms.size() * terms.size());
    for (std::size_t i = terms.size(); i-- > 0;) {
      const auto is_stronger = [&](Formula g) { return g != terms[i] && as.implies(g, terms[i]); };
      if (std::any_of(terms.begin(), terms.end(), is_stronger)) {
        terms.erase(terms.begin() + static_cast<std::ptrdiff_t>(i));
      }
    }
    return store_.make(f.op(), std::move(terms));
  }

  /// X l = l for a limit formula l, and X distributes over & and |.
  std::optional<Formula> reduce_next(Formula f) {
    if (traits_(f).is_limit()) return f;
    const Op junction = f.op() == Op::conjunction ? Op::conjunction : Op::disjunction;
    return distribute(f, junction, [&](Formula term) { return make(Op::next, {term}); });
  }

  /// G u = u                 G e = G F e               G X a = X G a
  /// G(a R b) = G b          G(a M b) = G b & G F a    G(a & b) = G a & G b
  /// G(a W b) = G(a | b)     G(a U b) = G(a | b) & G F b    G(a | l) = G a | l
  /// for universal u, eventual e and a limit formula l.
  std::optional<Formula> reduce_always(Formula f, LawReading as) {
    const auto globally = [&](Formula g) { return make(as(Op::always), {g}); };
    const Op op = as(f.op());
    if (op == Op::eventually) return reduce_recurring(f.operand(), as);
    if (as.is_universal(traits_(f))) return f;
    if (as.is_eventual(traits_(f))) return make_recurring(f, as);
    if (op == Op::next && !traits_(f).is_bounded) return make(op, {globally(f.operand())});
    if (op == Op::release) return globally(f.right());
    if (op == Op::weak_until) return globally(make(as(Op::disjunction), f.operands()));
    if (op == Op::until || op == Op::strong_release) {
      const Op weak = op == Op::until ? Op::weak_until : Op::release;
      const Formula safe = globally(make(as(weak), f.operands()));
      const Formula awaited = op == Op::until ? f.right() : f.left();
      return make(as(Op::conjunction), {safe, make_recurring(awaited, as)});
    }
    if (op != Op::disjunction) return distribute(f, as(Op::conjunction), globally);
    auto [limits, rest] = partition_terms(f, f.op(), [](FormulaTraits t) { return t.is_limit(); });
    if (limits.empty()) return std::nullopt;
    limits.push_back(globally(make(f.op(), std::move(rest))));
    return make(f.op(), std::move(limits));
  }

  /// GF X a = GF F a = GF a      GF G a = FG a              GF(a | b) = GF a | GF b
  /// GF(a U b) = GF b            GF(a W b) = GF b | FG a    GF(a & p) = GF a & GF p
  /// GF(a M b) = GF(a & b)       GF(a R b) = GF(a & b) | FG b
  /// for eventual or universal p, which is true from some point on if it is infinitely often.
  std::optional<Formula> reduce_recurring(Formula f, LawReading as) {
    const auto recurring = [&](Formula g) { return make_recurring(g, as); };
    const Op op = as(f.op());
    if (op == Op::next || op == Op::eventually || op == Op::until) return recurring(f.right());
    if (op == Op::strong_release) return recurring(make(as(Op::conjunction), f.operands()));
    if (op == Op::always || op == Op::weak_until || op == Op::release) {
      return split_on_invariant(f, f, as);
    }
    if (op == Op::disjunction) return distribute(f, f.op(), recurring);
    if (op != Op::conjunction) return std::nullopt;
    auto [terms, rest] =
        partition_terms(f, f.op(), [](FormulaTraits t) { return t.is_eventual || t.is_universal; });
    if (!terms.empty()) {
      terms.push_back(make(f.op(), std::move(rest)));
      for (Formula& term : terms) term = recurring(term);
      return make(f.op(), std::move(terms));
    }
    const std::vector<Formula> weak = few_subformulas(f, [&](Formula g) {
      return as(g.op()) == Op::always || as(g.op()) == Op::weak_until || as(g.op()) == Op::release;
    });
    if (weak.empty()) return std::nullopt;
    return split_on_invariant(f, weak.front(), as);
  }

  /// GF f[a W b] = GF f[a U b] | (FG a & GF f[true]), and likewise for `weak` = G a and b R a.
  /// If FG a holds, a W b is true from some point on, and GF ignores what comes before. If not, no
  /// position sees a for ever, so a W b is a U b. The first term needs no guard !FG a, since a U b
  /// implies a W b.
  Formula split_on_invariant(Formula f, Formula weak, LawReading as) {
    const Op op = as(weak.op());
    const Op strong_op = op == Op::release ? Op::strong_release : Op::until;
    const Formula strong =
        op == Op::always ? store_.constant(as.is_dual) : make(as(strong_op), weak.operands());
    const auto recurring_with = [&](Formula value) {
      return make_recurring(f == weak ? value : rebuild(f, {{weak, value}}), as);
    };
    const Formula invariant = op == Op::release ? weak.right() : weak.left();
    const Formula settles = make_recurring(invariant, {!as.is_dual});
    const Formula if_settled =
        make(as(Op::conjunction), {settles, recurring_with(store_.constant(!as.is_dual))});
    return make(as(Op::disjunction), {if_settled, recurring_with(strong)});
  }

  /// f[l] = (l & f[true]) | f[false] for a limit formula l, which is the same constant at every
  /// position of a word. The last term needs no guard !l, since f[false] implies f[l].
  std::optional<Formula> split_on_limit(Formula f) {
    if (traits_(f).is_limit()) return std::nullopt;
    const std::vector<Formula> limits =
        few_subformulas(f, [&](Formula g) { return traits_(g).is_limit(); });
    if (limits.empty()) return std::nullopt;
    const Formula limit = limits.front();
    const Formula if_true =
        make(Op::conjunction, {limit, rebuild(f, {{limit, store_.constant(true)}})});
    return make(Op::disjunction, {if_true, rebuild(f, {{limit, store_.constant(false)}})});
  }

  FormulaStore& store_;
  const Budget& budget_;
  TraitTable traits_;
  HashMap<Formula, Formula> reduced_;
  int depth_ = 0;
};

}  // namespace

Formula simplify(Formula formula, const Budget& budget) {
  Simplifier simplifier(formula.store(), budget);
  return simplifier.split_outermost(simplifier.rebuild(negation_normal_form(formula, budget)));
}

}  // namespace minsynth
