/// Sharing temporal operators. `simplify` moves & and | outwards, which suits automata that are
/// built part by part. The tableau takes the formula whole, and needs them moved inwards again.
///
/// The main gain is in limit formulas (traits.h). They can be checked at any time, so they wait
/// until the eventualities beside them are fulfilled, instead of multiplying their states.
#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "tuned/rewrite/simplify.h"
#include "tuned/rewrite/traits.h"

namespace minsynth {
namespace {

class Regrouper {
 public:
  Regrouper(FormulaStore& store, const Budget& budget) : store_(store), budget_(budget) {}

  Formula make(Op op, std::vector<Formula> operands) {
    constexpr int max_depth = 100;
    budget_.spend(10 + 2 * operands.size());
    const Formula plain = store_.make(op, std::move(operands));
    if (plain.is_propositional() || depth_ == max_depth) return plain;
    if (const auto known = results_.find(plain); known != results_.end()) return known->second;
    ++depth_;
    Formula result = plain;
    if (plain.op() == Op::conjunction) result = regroup_conjunction(plain.operands());
    if (plain.op() == Op::disjunction) result = regroup_disjunction(plain.operands());
    if (plain.op() == Op::eventually && plain.operand().op() == Op::next) {
      result = next(make(Op::eventually, plain.operand().operands()));
    } else if (plain.op() == Op::eventually || plain.op() == Op::always) {
      result = at_first_chance(plain);
    }
    --depth_;
    return results_[plain] = result;
  }

 private:
  /// Removes the terms that pass `test`, and returns them.
  template <class Test>
  static std::vector<Formula> take(std::vector<Formula>& terms, Test test) {
    const auto first =
        std::stable_partition(terms.begin(), terms.end(), [&](Formula f) { return !test(f); });
    std::vector<Formula> taken(first, terms.end());
    terms.erase(first, terms.end());
    return taken;
  }

  /// F(p & e) = !p U (p & e) for a propositional p and an eventual e, and dually for G. This leaves
  /// the tableau no choice: n nested G would have 2^n states.
  Formula at_first_chance(Formula f) {
    const bool is_f = f.op() == Op::eventually;
    std::vector<Formula> now = is_f ? conjuncts(f.operand()) : disjuncts(f.operand());
    const std::vector<Formula> later = take(now, [](Formula g) { return !g.is_propositional(); });
    const auto can_start_early = [&](Formula g) {
      return !traits_(g).is_limit() && (is_f ? traits_(g).is_eventual : traits_(g).is_universal);
    };
    if (now.empty() || later.empty() || !std::all_of(later.begin(), later.end(), can_start_early))
      return f;
    const Formula not_now = negation_normal_form(!store_.make(f.operand().op(), now), budget_);
    const Formula result = store_.make(is_f ? Op::until : Op::release, {not_now, f.operand()});
    traits_.equate(result, f);
    return result;
  }

  /// X a & X b = X(a & b), and the same for |.
  void share_next(Op junction, std::vector<Formula>& terms) {
    std::vector<Formula> later = take(terms, [](Formula f) { return f.op() == Op::next; });
    for (Formula& f : later) f = f.operand();
    if (!later.empty()) terms.push_back(next(make(junction, std::move(later))));
  }

  /// Whether `f` is F a, possibly below some X.
  static bool is_eventuality(Formula f) {
    while (f.op() == Op::next) f = f.operand();
    return f.op() == Op::eventually;
  }

  /// A formula g with `f` = F g, for an eventuality or a limit formula.
  static Formula awaited(Formula f) {
    std::size_t delay = 0;
    for (; f.op() == Op::next && is_eventuality(f); ++delay) f = f.operand();
    if (f.op() == Op::eventually) f = f.operand();
    for (; delay > 0; --delay) f = next(f);
    return f;
  }

  /// F u & F v = F(u & v) for universal u and v, and for a limit formula l:
  /// l & F a = F(a & l)      l & X a = X(a & l)      l & a U b = a U (b & l)
  Formula regroup_conjunction(std::vector<Formula> terms) {
    std::vector<Formula> limits = take(terms, [&](Formula f) { return traits_(f).is_limit(); });
    share_next(Op::conjunction, terms);
    if (limits.empty()) return store_.all_of(std::move(terms));
    const bool waits = std::any_of(limits.begin(), limits.end(), is_eventuality);
    for (Formula& f : limits) f = awaited(f);
    const Formula joint = store_.all_of(std::move(limits));
    const Formula limit = waits ? eventually(joint) : joint;
    const auto host = std::max_element(terms.begin(), terms.end(), [](Formula a, Formula b) {
      return hosting_rank(a) < hosting_rank(b);
    });
    if (host == terms.end() || hosting_rank(*host) == 0) {
      terms.push_back(limit);
    } else {
      std::vector<Formula> operands = host->operands();
      Formula& end = host->op() == Op::strong_release ? operands.front() : operands.back();
      end = make(Op::conjunction, {end, limit});
      *host = store_.make(host->op(), std::move(operands));
    }
    return store_.all_of(std::move(terms));
  }

  /// A limit formula waits for the term that looks as if it takes longest; 0 if `f` may not end.
  static std::uint32_t hosting_rank(Formula f) {
    const bool ends = f.op() == Op::next || f.op() == Op::eventually || f.op() == Op::until ||
                      f.op() == Op::strong_release;
    return ends ? f.height() : 0;
  }

  /// F a | F b = F(a | b)      F a | l = F(a | l)      G F a | G F b = G F(a | b)
  Formula regroup_disjunction(std::vector<Formula> terms) {
    std::vector<Formula> recurring = take(terms, [](Formula f) {
      return f.op() == Op::always && f.operand().op() == Op::eventually;
    });
    for (Formula& f : recurring) f = f.operand().operand();
    if (!recurring.empty()) {
      terms.push_back(always(eventually(make(Op::disjunction, std::move(recurring)))));
    }
    if (std::any_of(terms.begin(), terms.end(), is_eventuality)) {
      std::vector<Formula> bodies =
          take(terms, [&](Formula f) { return is_eventuality(f) || traits_(f).is_limit(); });
      for (Formula& f : bodies) f = awaited(f);
      terms.push_back(make(Op::eventually, {make(Op::disjunction, std::move(bodies))}));
    }
    share_next(Op::disjunction, terms);
    return store_.any_of(std::move(terms));
  }

  FormulaStore& store_;
  const Budget& budget_;
  TraitTable traits_;
  HashMap<Formula, Formula> results_;
  int depth_ = 0;
};

}  // namespace

Formula regroup(Formula formula, const Budget& budget) {
  Regrouper regrouper(formula.store(), budget);
  HashMap<Formula, Formula> image;
  for (const Formula f : subformulas(formula)) {
    std::vector<Formula> operands;
    for (const Formula operand : f.operands()) operands.push_back(image.at(operand));
    image.emplace(f, operands.empty() ? f : regrouper.make(f.op(), std::move(operands)));
  }
  return image.at(formula);
}

}  // namespace minsynth
