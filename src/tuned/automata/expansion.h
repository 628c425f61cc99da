/// What a formula asks of the current letter, and what it leaves for later.
///
/// The expansion laws, such as a U b = b | (a & X(a U b)), turn a formula into a Boolean function
/// of three kinds of variable: the signals; a *next-state variable* for each formula that must hold
/// from the next step on; and a *postponement variable* for each eventuality that is put off. As a
/// BDD, the function is canonical, and contradictory or redundant cases vanish (Couvreur,
/// "On-the-fly Verification of Linear Temporal Logic", 1999).
///
/// Two refinements keep wide formulas from blowing up. Both depend on whether a subformula is
/// asked for *repeatedly*, like the operand of G, or *once*, like that of F.
/// - Repeated demands pile up, and their choices would multiply. So there, what X asks of the next
///   few letters is a condition on them (window.h), and no choice is made until they are read.
/// - A single demand with many alternatives has few edges, but its BDD would tell apart all sets of
///   alternatives that a letter can enable. So an expansion is a short list of BDDs: their union.
#pragma once

#include <utility>
#include <vector>

#include "core/ltl/formula.h"
#include "core/support/bdd.h"
#include "tuned/automata/marked.h"
#include "tuned/automata/window.h"

namespace minsynth {

/// The union of its members, none of which is `false`.
using Expansion = std::vector<Bdd>;

/// The intersection, member by member.
Expansion conjoin(const Expansion& first, const Expansion& second);

/// What a variable below the window stands for.
struct TableauVariable {
  Formula formula;
  /// Invalid for a next-state variable. Otherwise the wait for `formula` goes on, and the edge is
  /// not in this acceptance set.
  AcceptanceSet postponed;
};

/// Whether `formula` is G F p for a propositional p. It expands to its next-state variable alone:
/// whether an edge is in the acceptance set of p can be read off the letter.
bool is_fairness(Formula formula);

class Expander {
 public:
  /// For the subformulas of `formula`, which must be in negation normal form. In the order of
  /// `bdds`, the signals come first, then the window, then the tableau variables.
  Expander(Formula formula, BddManager& bdds) : bdds_(bdds), window_(formula, bdds) {}

  const Expansion& expand(Formula formula) { return expand({formula, Demand::once}); }
  /// What G f asks of each step, without its next-state variable.
  const Expansion& expand_body(Formula always);
  Window& window() { return window_; }
  const Window& window() const { return window_; }

  Bdd next_variable(Formula formula) { return variable_for({formula, {}}); }
  /// The set of the edges that do not put off the wait for `awaited`.
  AcceptanceSet acceptance_set(Formula awaited) { return sets_.number(awaited); }
  const TableauVariable& meaning(BddVariable variable) const { return meanings_.at(variable); }

 private:
  enum class Demand { once, repeatedly };
  using Request = std::pair<Formula, Demand>;

  Bdd variable_for(TableauVariable meaning);
  Bdd postponement(Formula awaited) { return variable_for({awaited, acceptance_set(awaited)}); }
  Bdd next_step(Formula formula, Demand demand);

  const Expansion& expand(Request request);
  static std::vector<Request> needs(Request request);
  Expansion apply_law(Request request, const std::vector<const Expansion*>& operands);

  BddManager& bdds_;
  Window window_;
  HashMap<BddVariable, TableauVariable> meanings_;
  HashMap<std::pair<Formula, AcceptanceSet>, BddVariable> variables_;
  Numbering<AcceptanceSet, Formula> sets_;
  HashMap<Request, Expansion> expansions_;
  HashMap<Formula, Expansion> bodies_;
};

}  // namespace minsynth
