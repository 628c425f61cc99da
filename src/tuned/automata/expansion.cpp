#include "tuned/automata/expansion.h"

#include <algorithm>
#include <cstddef>
#include <unordered_set>

namespace minsynth {
namespace {

/// Whether the letters lead to so few different remainders that `f` may take in more alternatives.
bool has_few_remainders(Bdd f) {
  constexpr std::size_t max_remainders = 24;
  std::size_t remainders = 0;
  std::unordered_set<Bdd> seen;
  for (std::vector<Bdd> stack{f}; !stack.empty();) {
    const Bdd node = stack.back();
    stack.pop_back();
    f.manager().budget().spend(2);
    if (!seen.insert(node).second) continue;
    if (!node.is_terminal() && f.manager().is_signal(node.variable())) {
      stack.insert(stack.end(), {node.low(), node.high()});
    } else if (++remainders > max_remainders) {
      return false;
    }
  }
  return true;
}

/// Adds `alternative` to the last member if `always_merge` is set or that member is still simple.
void add_alternative(Expansion& sum, Bdd alternative, bool always_merge) {
  if (alternative.is_false()) return;
  if (!sum.empty() && (always_merge || has_few_remainders(sum.back()))) {
    sum.back() |= alternative;
  } else {
    sum.push_back(alternative);
  }
}

/// `sum` | (`guard` & `extra`). If `sum` has at most one member, so has the result.
Expansion or_else(Expansion sum, const Expansion& guard, Bdd extra) {
  const bool always_merge = sum.size() <= 1;
  for (const Bdd term : guard) add_alternative(sum, term & extra, always_merge);
  return sum;
}

}  // namespace

Expansion conjoin(const Expansion& first, const Expansion& second) {
  const bool may_repeat = first.size() > 1 && second.size() > 1;
  Expansion product;
  for (const Bdd a : first) {
    for (const Bdd b : second) {
      a.manager().budget().spend(may_repeat ? 1 + 2 * product.size() : 1);
      const Bdd term = a & b;
      if (term.is_false()) continue;
      if (may_repeat) {
        const auto includes_term = [&](Bdd other) { return is_subset(term, other); };
        const auto is_in_term = [&](Bdd other) { return is_subset(other, term); };
        if (std::any_of(product.begin(), product.end(), includes_term)) continue;
        product.erase(std::remove_if(product.begin(), product.end(), is_in_term), product.end());
      }
      product.push_back(term);
    }
  }
  return product;
}

bool is_fairness(Formula formula) {
  return formula.op() == Op::always && formula.operand().op() == Op::eventually &&
         formula.operand().operand().is_propositional();
}

Bdd Expander::variable_for(TableauVariable meaning) {
  BddVariable& variable = variables_[{meaning.formula, meaning.postponed}];
  if (!variable.valid()) {
    variable = bdds_.add_variable();
    meanings_[variable] = meaning;
  }
  return bdds_.literal(variable);
}

Bdd Expander::next_step(Formula formula, Demand demand) {
  const bool uses_window = demand == Demand::repeatedly;
  Bdd result = bdds_.constant(true);
  for (const Formula term : conjuncts(formula)) {
    const bool stays_open = uses_window && window_.reaches(term);
    result &= stays_open ? window_.delayed(window_.condition(term)) : next_variable(term);
  }
  return result;
}

/// The expansions that `apply_law` takes as its operands.
std::vector<Expander::Request> Expander::needs(Request request) {
  const auto [f, demand] = request;
  if (f.is_propositional() || f.op() == Op::next || is_fairness(f)) return {};
  switch (f.op()) {
    case Op::eventually:
      return {{f.operand(), Demand::once}};
    case Op::always:
      if (f.operand().op() == Op::eventually) return {{f.operand().operand(), Demand::once}};
      return {{f.operand(), Demand::repeatedly}};
    case Op::until:
    case Op::weak_until:
      return {{f.left(), Demand::repeatedly}, {f.right(), Demand::once}};
    case Op::release:
    case Op::strong_release:
      return {{f.left(), Demand::once}, {f.right(), Demand::repeatedly}};
    default:
      std::vector<Request> requests;
      for (const Formula operand : f.operands()) requests.emplace_back(operand, demand);
      return requests;
  }
}

const Expansion& Expander::expand(Request request) {
  if (const auto known = expansions_.find(request); known != expansions_.end()) {
    return known->second;
  }
  for (std::vector<Request> stack{request}; !stack.empty();) {
    const Request top = stack.back();
    const std::vector<Request> needed = needs(top);
    bdds_.budget().spend(4 + needed.size());
    std::vector<const Expansion*> operands;
    for (const Request& operand : needed) {
      const auto known = expansions_.find(operand);
      if (known == expansions_.end()) stack.push_back(operand);
      if (known != expansions_.end()) operands.push_back(&known->second);
    }
    if (operands.size() < needed.size()) continue;
    if (expansions_.count(top) == 0) expansions_.emplace(top, apply_law(top, operands));
    stack.pop_back();
  }
  return expansions_.at(request);
}

const Expansion& Expander::expand_body(Formula always) {
  expand(always);
  return bodies_.at(always);
}

/// With N for the next-state variable of the formula itself and P for a postponement variable:
///   F b = b | (P & N)            G a = a & N            G F b = (b | P) & N
///   a U b = b | (a & P & N)      a W b = b | (a & N)
///   a M b = b & (a | (P & N))    a R b = b & (a | N)
/// P belongs to b, so all eventualities that wait for b share one acceptance set: where b holds,
/// none of them need be postponed. For a M b, P belongs to that formula itself.
Expansion Expander::apply_law(Request request, const std::vector<const Expansion*>& operands) {
  const auto [f, demand] = request;
  const Expansion anything{bdds_.constant(true)};
  if (f.is_propositional()) return conjoin(anything, {window_.condition(f)});
  if (f.op() == Op::next) return conjoin(anything, {next_step(f.operand(), demand)});
  if (f.op() == Op::conjunction) {
    Expansion product = anything;
    for (const Expansion* operand : operands) product = conjoin(product, *operand);
    return product;
  }
  if (f.op() == Op::disjunction) {
    Expansion sum;
    for (const Expansion* operand : operands) {
      for (const Bdd term : *operand) add_alternative(sum, term, demand == Demand::repeatedly);
    }
    return sum;
  }
  Bdd later = next_variable(f);
  if (f.op() == Op::always) {
    Expansion body = is_fairness(f) ? anything : *operands.front();
    if (!is_fairness(f) && f.operand().op() == Op::eventually) {
      body = or_else(body, anything, postponement(f.operand().operand()));
    }
    return conjoin(bodies_[f] = body, {later});
  }
  if (f.op() == Op::eventually || f.op() == Op::until) later &= postponement(f.right());
  if (f.op() == Op::strong_release) later &= postponement(f);
  if (f.op() == Op::eventually) return or_else(*operands.front(), anything, later);
  if (f.op() == Op::until || f.op() == Op::weak_until) {
    return or_else(*operands.back(), *operands.front(), later);
  }
  return conjoin(*operands.back(), or_else(*operands.front(), anything, later));
}

}  // namespace minsynth
