#include "tableau.h"

#include <algorithm>
#include <cstdint>
#include <map>
#include <string>
#include <utility>
#include <vector>

#include "../ltl/normal_form.h"
#include "../ltl/printer.h"
#include "../support/bdd_inspect.h"

namespace minsynth {
namespace {

/// What a case of an expansion leaves for later.
struct Rest {
  /// Must hold from the next letter on.
  Formula next;
  /// The conjunction of the eventualities that the case puts off.
  Formula postponed;

  bool operator<(const Rest& other) const {
    return std::pair(next, postponed) < std::pair(other.next, other.postponed);
  }
};

/// A disjunction of cases: each rest, with the letters that may leave it.
using Cases = std::map<Rest, Bdd>;

/// The disjunction of `cases` and one more.
void add_case(Cases& cases, Rest rest, Bdd letters) {
  letters.manager().budget().spend(10);
  if (!letters.is_false()) cases.try_emplace(rest, letters).first->second |= letters;
}

Cases either(Cases first, const Cases& second) {
  for (const auto& [rest, letters] : second) add_case(first, rest, letters);
  return first;
}

/// The conjunction, multiplied out.
Cases both(const Cases& first, const Cases& second) {
  Cases product;
  for (const auto& [a, a_letters] : first) {
    for (const auto& [b, b_letters] : second) {
      const Bdd letters = a_letters & b_letters;
      letters.manager().budget().spend();
      if (letters.is_false()) continue;
      add_case(product, {a.next & b.next, a.postponed & b.postponed}, letters);
    }
  }
  return product;
}

bool has_all_conjuncts_of(Formula whole, Formula part) {
  const std::vector<Formula> all = conjuncts(whole);
  const std::vector<Formula> some = conjuncts(part);
  return std::includes(all.begin(), all.end(), some.begin(), some.end());
}

/// Subsumption: a letter does not need a case if another leaves less to do and postpones less.
/// This is why F a waits on `!a` only.
Cases without_subsumed(const Cases& cases) {
  Cases needed;
  for (auto [rest, letters] : cases) {
    letters.manager().budget().spend(4 * cases.size());
    for (const auto& [other, other_letters] : cases) {
      const bool is_same = other.next == rest.next && other.postponed == rest.postponed;
      if (!is_same && has_all_conjuncts_of(rest.next, other.next) &&
          has_all_conjuncts_of(rest.postponed, other.postponed)) {
        letters = letters - other_letters;
      }
    }
    add_case(needed, rest, letters);
  }
  return needed;
}

/// F a | F b | c becomes F(a | b) | c, which waits in one state for whichever comes.
Formula with_eventualities_joined(Formula f) {
  std::vector<Formula> awaited;
  std::vector<Formula> others;
  for (const Formula term : disjuncts(f)) {
    term.op() == Op::eventually ? awaited.push_back(term.operand()) : others.push_back(term);
  }
  if (awaited.size() < 2) return f;
  others.push_back(eventually(f.store().any_of(awaited)));
  return f.store().any_of(others);
}

class TableauBuilder {
 public:
  TableauBuilder(FormulaStore& store, Signals signals, std::shared_ptr<BddManager> bdds)
      : truth_(store.constant(true)), signals_(std::move(signals)), bdds_(std::move(bdds)) {}

  /// A breadth-first search from `formula`, which is in negation normal form.
  GeneralizedAutomaton explore(Formula formula) {
    state_of(formula);
    GeneralizedAutomaton automaton{bdds_, {}, {}};
    while (automaton.size() < meaning_.size()) {
      const BuchiState state = automaton.edges.add();
      bdds_->budget().trace([&] { return name_of(state) + " = " + text_of(meaning_[state]); });
      for (const auto& [rest, letters] : expand(meaning_[state])) {
        automaton.edges[state].push_back(edge_for(rest, letters));
      }
    }
    automaton.meaning = meaning_;
    automaton.set_count = acceptance_sets_.size();
    return automaton;
  }

 private:
  const Cases& expand(Formula f) {
    if (const auto known = cases_.find(f); known != cases_.end()) return known->second;
    Cases cases = without_subsumed(apply_expansion_law(f));
    return cases_[f] = std::move(cases);
  }

  Cases apply_expansion_law(Formula f) {
    if (f.is_true() || f.is_false()) return now(bdds_->constant(f.is_true()));
    if (f.op() == Op::signal) return now(bdds_->literal(f.signal()));
    if (f.op() == Op::next) return later({f.operand(), truth_});
    if (f.op() == Op::negation) {
      assert_that(f.operand().op() == Op::signal, "only signals are negated");
      return now(bdds_->literal(f.operand().signal(), false));
    }
    if (const Formula joined = with_eventualities_joined(f); joined != f) return expand(joined);
    if (f.op() == Op::conjunction || f.op() == Op::disjunction) return expand_junction(f);

    // The operands; for F and G these are the same.
    const Cases& a = expand(f.left());
    const Cases& b = expand(f.right());
    const Cases repeat = later({f, truth_});  // X f
    const Cases postpone = later({f, f});     // X f, outside the acceptance set of f
    switch (f.op()) {
      case Op::eventually:
        return either(a, postpone);
      case Op::until:
        return either(b, both(a, postpone));
      case Op::strong_release:
        return both(b, either(a, postpone));
      case Op::always:
        return both(a, repeat);
      case Op::weak_until:
        return either(b, both(a, repeat));
      default:
        assert_that(f.op() == Op::release, "the formula is in negation normal form");
        return both(b, either(a, repeat));
    }
  }

  Cases expand_junction(Formula f) {
    const bool is_conjunction = f.op() == Op::conjunction;
    Cases cases = now(bdds_->constant(is_conjunction));
    for (const Formula operand : f.operands()) {
      const Cases& more = expand(operand);
      cases = is_conjunction ? without_subsumed(both(cases, more)) : either(std::move(cases), more);
    }
    return cases;
  }

  /// Asks for one of `letters`, and leaves nothing.
  Cases now(Bdd letters) const {
    return letters.is_false() ? Cases() : Cases{{{truth_, truth_}, letters}};
  }
  /// Takes any letter, and leaves `rest`.
  Cases later(Rest rest) const { return {{rest, bdds_->constant(true)}}; }

  /// Formulas with the same cases would get the same edges, so they share a state. G F a & F a,
  /// which is left when F a is postponed, is the state of G F a.
  BuchiState state_of(Formula f) {
    std::vector<std::uint32_t> key;
    for (const auto& [rest, letters] : expand(f)) {
      key.insert(key.end(), {rest.next.index(), rest.postponed.index(), letters.id().index()});
    }
    const BuchiState state = states_.number(std::move(key));
    if (state.index() == meaning_.size()) meaning_.add(f);
    return state;
  }

  GeneralizedEdge edge_for(Rest rest, Bdd letters) {
    GeneralizedEdge edge{letters, state_of(rest.next), {}};
    for (const Formula eventuality : conjuncts(rest.postponed)) {
      edge.missing.insert(acceptance_sets_.number(eventuality));
    }
    bdds_->budget().trace([&] {
      return "  on " + letters_text(letters, signals_) + " to " + name_of(edge.target) +
             (rest.postponed.is_true() ? "" : ", postponing " + text_of(rest.postponed));
    });
    return edge;
  }

  /// Degeneralization numbers the states anew, so the trace keeps the name q for those.
  static std::string name_of(BuchiState state) { return "s" + std::to_string(state.index()); }
  std::string text_of(Formula f) const { return to_string(f, signals_); }

  Formula truth_;
  Signals signals_;
  std::shared_ptr<BddManager> bdds_;
  HashMap<Formula, Cases> cases_;
  Numbering<BuchiState, std::vector<std::uint32_t>> states_;
  IdVector<BuchiState, Formula> meaning_;
  Numbering<AcceptanceSet, Formula> acceptance_sets_;
};

}  // namespace

GeneralizedAutomaton tableau_of(Formula formula, const Signals& signals,
                                std::shared_ptr<BddManager> bdds) {
  const Budget budget = bdds->budget();
  budget.trace([&] { return "Tableau of " + to_string(formula, signals); });
  return TableauBuilder(formula.store(), signals, std::move(bdds))
      .explore(negation_normal_form(formula, budget));
}

BuchiAutomaton buchi_automaton_of(Formula formula, const Signals& signals,
                                  std::shared_ptr<BddManager> bdds) {
  const Degeneralized result = degeneralize(tableau_of(formula, signals, std::move(bdds)));
  const BuchiAutomaton& buchi = result.automaton;
  buchi.bdds->budget().trace([&] {
    std::string text = "Degeneralized";
    for (const BuchiState state : buchi.states()) {
      text += "\nq" + std::to_string(state.index()) + " = a copy of s" +
              std::to_string(result.original[state].index());
      for (const auto& [label, target, accepting] : buchi.edges[state]) {
        text += "\n  on " + letters_text(label, signals) + " to q" +
                std::to_string(target.index()) + (accepting ? ", accepting" : "");
      }
    }
    return text;
  });
  return buchi;
}

BuchiAutomaton violation_automaton(const Problem& problem, const Budget& budget) {
  auto bdds =
      std::make_shared<BddManager>(problem.signals.size(), signals_of(problem.formula), budget);
  return buchi_automaton_of(!problem.formula, problem.signals, std::move(bdds));
}

}  // namespace minsynth
