// Does a system produce a word that satisfies a term? Its product with the tableau is never listed:
// sets of states are diagrams over the variables now(s).
//
// The search (Emerson and Lei, "Efficient model checking in fragments of the propositional
// mu-calculus", 1986) starts with the reachable states. It then keeps, for each variable
// postponed(s) in turn, only what can be reached through a step in which that is false. The states
// on a fair cycle are never dropped. If nothing is dropped any more, take a strongly connected
// component that no other one leads to: it has such a step for each variable, so a fair cycle.
#pragma once

#include <algorithm>
#include <cstddef>
#include <map>
#include <set>
#include <unordered_map>
#include <utility>
#include <vector>

#include "audit/labels.h"
#include "audit/terms.h"

namespace minsynth::audit {

/// A part of a system, or a whole product: first values for the variables now(s), and constraints
/// on each step. A part has a step in each state, whatever the variables that it does not own are.
struct Relation {
  Bdd initial = bdd_true;
  std::vector<Bdd> constraints;
  std::set<Variable> owned{};
};

/// The tableau of a term (after Couvreur, "On-the-fly verification of linear temporal logic",
/// 1999).
///
/// A state has the values of some signals, and says which temporal terms must hold from now on. A
/// term *expands* into a function of the present signals, of next(t), "t must hold from the next
/// step on", and of postponed(t), "what t waits for is put off".
///
///   X a      next(a) if a has an X; else a, with next(t) for each signal and each U and R t in it
///   a U b    b | (a & next(a U b) & postponed(a U b))
///   a R b    b & (a | next(a R b))
///   G F b    next(G F b) & (b | postponed(G F b))
///
/// Each step has now(t) -> expansion(t), and now(t) <-> t for a signal. A word satisfies a term
/// exactly if it has such a run on which no term is postponed in all steps from some point on.
class Tableau {
 public:
  Tableau(const Terms& terms, Diagrams& diagrams) : terms_(terms), diagrams_(diagrams) {}

  /// A conjunct G a holds in every step, so its constraint needs no premise. No step demands the
  /// term `true`, so its slot, after each signal, serves for that signal.
  Relation relation_of(Term term) {
    const Numbers conjuncts = terms_.flattened(TermKind::all, {term});
    for (const Term each : terms_.subterms_of(term)) {
      if (each != term || contains(conjuncts, term)) expand(each);
    }
    Relation relation;
    std::set<Variable> seen;
    const auto demand = [&](Variable now, bool always) {
      if (!seen.insert(now).second) return;
      const Term each = now.second / 3 - 1 - first_term_slot;
      const Bdd premise = always ? bdd_true : diagrams_.variable(now);
      relation.constraints.push_back(each == term_true
                                         ? diagrams_.same(premise, diagrams_.variable(now.first))
                                         : diagrams_.ite(premise, expansions_.at(each), bdd_true));
    };
    for (const Term each : conjuncts) {
      relation.initial =
          diagrams_.both(relation.initial, diagrams_.variable(name_of(each, role_now)));
      demand(name_of(each, role_now), terms_.is_always(each));
    }
    for (std::size_t done = 0; done < relation.constraints.size();) {  // it grows meanwhile
      for (const Variable& used : diagrams_.support_of({relation.constraints[done++]})) {
        if (role_of(used) == role_next) demand(with_role(used, role_now), false);
      }
    }
    return relation;
  }

 private:
  /// Beside a signal of their term, the variables keep the diagram of unrelated terms small. But
  /// chains of X come last, and interleaved, since timers run in step. Hints know these places.
  Variable name_of(Term term, Role role) {
    const bool is_late = terms_[term].kind < TermKind::until && heights_[term] > 0;
    const Number place = is_late ? 100'000'000 + heights_[term] : terms_[term].signal;
    return slot_variable(place, first_term_slot + term, role);
  }

  /// Notes the expansion of the term, and that of X before it. The operands have theirs.
  void expand(Term term) {
    const auto& [kind, signal, operands] = terms_[term];
    for (const Term each : operands)
      heights_[term] = std::max(heights_[term], heights_[each] + (kind == TermKind::next ? 1 : 0));
    Bdd& now = expansions_[term];
    Bdd& later = expansions_after_next_[term];
    if (kind == TermKind::signal || kind == TermKind::negated_signal) {
      const Bdd sign = kind == TermKind::signal ? bdd_true : bdd_false;
      now = diagrams_.same(diagrams_.variable(signal), sign);
      later = diagrams_.same(
          diagrams_.variable(slot_variable(signal, first_term_slot + term_true, role_next)), sign);
      return;
    }
    if (kind == TermKind::all || kind == TermKind::any) {
      now = later = kind == TermKind::all ? bdd_true : bdd_false;
      const auto join = [&, all = now == bdd_true](Bdd f, Bdd g) {
        return all ? diagrams_.both(f, g) : diagrams_.either(f, g);
      };
      for (const Term each : operands) now = join(now, expansions_.at(each));
      if (heights_[term] > 0) later = diagrams_.variable(name_of(term, role_next));
      if (heights_[term] > 0) return;
      for (const Term each : operands) later = join(later, expansions_after_next_.at(each));
      return;
    }
    later = diagrams_.variable(name_of(term, role_next));
    const Bdd postponed = diagrams_.variable(name_of(term, role_postponed));
    const Bdd a = expansions_.at(operands.front());
    const Bdd b = expansions_.at(operands.back());
    if (kind == TermKind::next) {
      now = expansions_after_next_.at(operands[0]);
    } else if (kind == TermKind::until) {
      now = diagrams_.either(b, diagrams_.both(a, diagrams_.both(later, postponed)));
    } else if (terms_.is_always(term) && terms_.is_finally(operands[1])) {
      const Bdd awaited = expansions_.at(terms_[operands[1]].operands[1]);
      now = diagrams_.both(later, diagrams_.either(awaited, postponed));
    } else {
      now = diagrams_.both(b, diagrams_.either(a, later));
    }
  }

  const Terms& terms_;
  Diagrams& diagrams_;
  std::unordered_map<Term, Number> heights_;  // the longest chain of X
  std::unordered_map<Term, Bdd> expansions_;
  std::unordered_map<Term, Bdd> expansions_after_next_;
};

/// The runs of a graph, with its states in binary. An edge that is not accepting is a postponement.
/// Graphs with different numbers get different slots.
inline Relation relation_of(const Graph& graph, const Numbers& starts, Number number,
                            Diagrams& diagrams) {
  // The state selects among the labels, so its bits stand before their signals if they can.
  const std::set<Variable> support = support_of(graph, diagrams);
  const Number place = support.empty() ? 0 : std::max<Number>(support.begin()->first, 1) - 1;
  const auto variable = [&](Number bit, Role role) {
    return diagrams.variable(slot_variable(place, 32 * number + 31 - bit, role));
  };
  const auto in_binary = [&](Number state, Role role) {
    Bdd code = bdd_true;
    for (Number bit = 0; (graph.size() - 1) >> bit != 0; ++bit)
      code = diagrams.both(code, diagrams.same(variable(bit, role), state >> bit & 1U));
    return code;
  };
  Relation runs{bdd_false, {bdd_false}};
  for (const Number state : starts)
    runs.initial = diagrams.either(runs.initial, in_binary(state, role_now));
  for (Number state = 0; state < graph.size(); ++state) {
    Bdd leaving = bdd_false;
    for (const Edge& edge : graph[state]) {
      Bdd step = diagrams.both(in_binary(edge.target, role_next), edge.label);
      if (!edge.accepting) step = diagrams.both(step, variable(0, role_postponed));
      leaving = diagrams.either(leaving, step);
    }
    runs.constraints[0] = diagrams.ite(in_binary(state, role_now), leaving, runs.constraints[0]);
  }
  return runs;
}

class FairCycleSearch {
 public:
  /// Joins constraints that are neighbours in the order of the variables while the result stays
  /// small, and quantifies each variable as early as possible (Burch, Clarke and Long, 1991).
  FairCycleSearch(const Relation& relation, Diagrams& diagrams)
      : initial_(relation.initial), diagrams_(diagrams) {
    // The system comes first, since it rules out most.
    std::multimap<std::pair<bool, Variable>, Bdd, std::greater<>> in_order;
    for (const Bdd each : relation.constraints) {
      const std::set<Variable> support = diagrams.support_of({each});
      const auto is_of_term = [](Variable v) { return v.second >= 3 * first_term_slot; };
      const bool is_system = std::none_of(support.begin(), support.end(), is_of_term);
      in_order.insert({{is_system, support.empty() ? Variable() : *support.rbegin()}, each});
    }
    const auto is_small = [&](Bdd f) { return diagrams.nodes_of({f}).size() <= 1000; };
    for (const auto& [rank, each] : in_order) {
      Bdd& last = clusters_.back().constraint;
      const bool joins = is_small(last) && is_small(each) && is_small(diagrams.both(last, each));
      if (joins) last = diagrams.both(last, each);
      if (!joins) clusters_.push_back({each});
    }
    std::map<Variable, std::size_t, std::greater<>> last_use;
    for (const Variable& variable : diagrams.support_of({initial_})) last_use[variable] = 0;
    for (std::size_t index = 0; index < clusters_.size(); ++index) {
      for (const Variable& variable : diagrams.support_of({clusters_[index].constraint})) {
        if (role_of(variable) != role_next) last_use[variable] = index;
        if (role_of(variable) == role_next) last_use.emplace(with_role(variable, role_now), 0);
      }
    }
    for (const auto& [name, index] : last_use) {
      const Bdd variable = diagrams.variable(name);
      clusters_[index].bound = diagrams.both(variable, clusters_[index].bound);
      if (role_of(name) == role_postponed) fair_steps_.push_back(diagrams.negation(variable));
    }
  }

  bool finds_one() {
    const std::size_t mark = diagrams_.size();
    Bdd states = reachable_from(initial_);
    for (Bdd before = bdd_false; states != before; diagrams_.tidy(mark, {&states, &before})) {
      before = states;
      for (const Bdd fair : fair_steps_) {
        states = reachable_from(successors_of(diagrams_.both(states, fair)));
        diagrams_.tidy(mark, {&states, &before});
      }
      states = successors_of(states);                        // a state on a cycle has a predecessor
      std::reverse(fair_steps_.begin(), fair_steps_.end());  // for a chain, one order is right
    }
    return states != bdd_false;
  }

 private:
  /// Constraints that are applied together, and the variables that no later ones depend on.
  struct Cluster {
    Bdd constraint = bdd_true;
    Bdd bound = bdd_true;
  };

  Bdd successors_of(Bdd set) {
    for (const auto& [constraint, bound] : clusters_)
      set = diagrams_.exists_both(bound, set, constraint);
    return diagrams_.advanced(set);
  }

  Bdd reachable_from(Bdd reached) {
    const std::size_t mark = diagrams_.size();
    for (Bdd fresh = reached; fresh != bdd_false; diagrams_.tidy(mark, {&reached, &fresh})) {
      fresh = diagrams_.ite(reached, bdd_false, successors_of(fresh));
      reached = diagrams_.either(reached, fresh);
    }
    return reached;
  }

  Bdd initial_;
  Diagrams& diagrams_;
  std::vector<Bdd> fair_steps_;
  std::vector<Cluster> clusters_{1};
};

/// Whether a word of the parts satisfies the formula or its negation, weakened as in `normal_form`.
/// Takes the cases one at a time, each with its cone of influence: the parts that own a variable on
/// which it depends, directly or not. Leaving a part out can only add words. It adds none that
/// matters, since that part can follow whatever the others do.
inline bool has_word(const std::vector<Relation>& parts, const Formula& formula, bool negated,
                     const Numbers& weakened, Diagrams& diagrams, Budget& budget) {
  Terms terms(budget);
  std::map<Variable, const Relation*> owners;
  for (const Relation& part : parts) {
    for (const Variable& variable : part.owned) owners[variable] = &part;
  }
  const std::size_t mark = diagrams.size();
  for (const Term each : terms.cases_of(terms.normal_form(formula, negated, as_set(weakened)))) {
    Relation product = Tableau(terms, diagrams).relation_of(each);
    std::set<const Relation*> joined;
    const auto join = [&](const Relation& part) {
      if (!joined.insert(&part).second) return;
      product.initial = diagrams.both(product.initial, part.initial);
      for (const Bdd constraint : part.constraints) product.constraints.push_back(constraint);
    };
    if (parts.size() == 1) join(parts[0]);  // it may be an automaton, which owns nothing
    for (std::size_t done = 0; done < product.constraints.size();) {  // it grows meanwhile
      for (const Variable& variable : diagrams.support_of({product.constraints[done++]})) {
        if (owners.count(variable) != 0) join(*owners.at(variable));
      }
    }
    if (FairCycleSearch(product, diagrams).finds_one()) return true;
    diagrams.tidy(mark, {});
  }
  return false;
}

}  // namespace minsynth::audit
