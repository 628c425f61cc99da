#include "audit/unfolding.h"

#include <algorithm>
#include <stdexcept>
#include <string>
#include <utility>

namespace minsynth::audit {
namespace {

struct VariableOrder {
  std::vector<Variable> of_signal;
  /// Each subformula has room for one promise, though most need none.
  std::vector<Variable> of_subformula;
};

bool reaches_far(const Subformula& subformula) {
  return subformula.symbol.size() == 1 &&
         std::string("FGUWRM").find(subformula.symbol) != std::string::npos;
}

/// For speed alone. The signals keep their order. A subformula comes behind the last signal in it
/// and behind its operands, so a promise is close to the variables that its function reads. But
/// chains of X run in step, so their links come last, by how far they look ahead.
VariableOrder variable_order_for(const Formula& formula, Number signal_count) {
  const Number size = size_of(formula.subformulas);
  // For each subformula, how many signals come before it; and the subformulas by that number.
  Numbers signals_before(size, 0);
  Numbers lookahead(size, 0);
  std::vector<Numbers> groups(signal_count + 1 + size);
  for (Number index = size; index-- > 0;) {
    const Subformula& subformula = formula.subformulas[index];
    if (subformula.symbol.empty()) signals_before[index] = subformula.signal + 1;
    for (const Number operand : subformula.operands) {
      signals_before[index] = std::max(signals_before[index], signals_before[operand]);
      if (!reaches_far(subformula))
        lookahead[index] = std::max(lookahead[index], lookahead[operand]);
    }
    groups[lookahead[index] > 0 ? signal_count + lookahead[index] : signals_before[index]]
        .push_back(index);
    if (subformula.symbol == "X") ++lookahead[index];
  }

  VariableOrder order{{}, std::vector<Variable>(size)};
  Number places = 0;
  for (Number group = 0; group < groups.size(); ++group) {
    for (const Number index : groups[group]) order.of_subformula[index] = 2 * places++;
    if (group < signal_count) order.of_signal.push_back(2 * places++);
  }
  return order;
}

class Unfolder {
 public:
  Unfolder(const Formula& formula, Number signal_count, Diagrams& diagrams, Budget& budget)
      : formula_(formula),
        diagrams_(diagrams),
        budget_(budget),
        order_(variable_order_for(formula, signal_count)),
        truth_(diagrams.constant(true)),
        result_{{}, truth_},
        conjuncts_(formula.subformulas.size(), {truth_, truth_}) {}

  /// An operand comes after its operator, so a walk backwards needs no recursion.
  Unfolding unfold() && {
    for (const Variable variable : order_.of_signal)
      result_.signals.push_back(diagrams_.variable(variable));
    for (Number index = size_of(conjuncts_); index-- > 0;) {
      budget_.spend(list_overhead);
      conjuncts_[index] = conjuncts_of(index);
    }
    result_.formula = function_of(0);
    return std::move(result_);
  }

 private:
  /// `plain & G invariant`. A `G` gets its promise only once no further one can join it by
  /// `G a & G b` = `G (a & b)`. Otherwise a mutual exclusion that is written pair by pair would
  /// have a promise for each pair, and the relation among those has no small BDD.
  struct Conjuncts {
    Bdd plain;
    Bdd invariant;
  };

  Conjuncts conjuncts_of(Number index) {
    const Subformula& subformula = formula_.subformulas[index];
    const Numbers& operands = subformula.operands;
    if (subformula.symbol == "G") return {truth_, function_of(operands[0])};
    if (subformula.symbol != "&") return {apply(subformula, order_.of_subformula[index]), truth_};
    Conjuncts all{truth_, truth_};
    for (auto each = operands.rbegin(); each != operands.rend(); ++each)
      all = {conjuncts_[*each].plain & all.plain, conjuncts_[*each].invariant & all.invariant};
    return all;
  }

  /// Of a subformula whose conjuncts are known.
  Bdd function_of(Number index) {
    const auto& [plain, invariant] = conjuncts_[index];
    if (invariant.is_true()) return plain;
    return plain.without(until(truth_, !invariant, order_.of_subformula[index]));
  }

  /// The function of a subformula that is no `&` and no `G`. A new promise becomes `vacant`.
  Bdd apply(const Subformula& subformula, Variable vacant) {
    const std::string& symbol = subformula.symbol;
    const Numbers& operands = subformula.operands;
    if (symbol.empty()) return result_.signals[subformula.signal];
    if (operands.empty()) return diagrams_.constant(symbol == "true");
    if (symbol == "|") {
      Bdd any = diagrams_.constant(false);
      for (auto each = operands.rbegin(); each != operands.rend(); ++each)
        any = function_of(*each) | any;
      return any;
    }
    const Bdd a = function_of(operands[0]);
    if (symbol == "!") return !a;
    if (symbol == "X") return next(a, vacant);
    if (symbol == "F") return until(truth_, a, vacant);
    const Bdd b = function_of(operands[1]);
    if (symbol == "->") return a.choose(b, truth_);
    if (symbol == "<->") return a.same_as(b);
    if (symbol == "xor") return !a.same_as(b);
    if (symbol == "U") return until(a, b, vacant);
    if (symbol == "M") return until(b, a & b, vacant);
    if (symbol == "R") return !until(!a, !b, vacant);
    if (symbol == "W") return !until(!b, !(a | b), vacant);
    throw std::logic_error("there is no operator " + symbol);
  }

  /// `X !a` = `!X a`, so one promise serves a formula and its negation.
  Bdd next(const Bdd& a, Variable vacant) {
    if (a.is_constant()) return a;
    for (const bool is_negated : {false, true}) {
      const auto known = promise_of_.find(a.negated_if(is_negated));
      if (known != promise_of_.end())
        return diagrams_.variable(known->second).negated_if(is_negated);
    }
    add_promise(vacant, a);
    return diagrams_.variable(vacant);
  }

  Bdd until(const Bdd& a, const Bdd& b, Variable vacant) {
    if (const auto known = untils_.find({a, b}); known != untils_.end()) return known->second;
    const Bdd function = b | (a & diagrams_.variable(vacant));
    add_promise(vacant, function);
    result_.fairness.push_back(function.choose(b, truth_));
    return untils_.emplace(std::pair(a, b), function).first->second;
  }

  void add_promise(Variable promise, const Bdd& function) {
    result_.promises.emplace(promise, function);
    promise_of_.emplace(function, promise);
  }

  const Formula& formula_;
  Diagrams& diagrams_;
  Budget& budget_;
  VariableOrder order_;
  Bdd truth_;
  Unfolding result_;
  /// By subformula.
  std::vector<Conjuncts> conjuncts_;
  /// By the function of the formula that it stands for.
  std::map<Bdd, Variable> promise_of_;
  /// The function of `a U b`, by those of a and b.
  std::map<std::pair<Bdd, Bdd>, Bdd> untils_;
};

}  // namespace

Unfolding unfold(const Formula& formula, Number signal_count, Diagrams& diagrams, Budget& budget) {
  return Unfolder(formula, signal_count, diagrams, budget).unfold();
}

}  // namespace minsynth::audit
