#include "tuned/automata/tableau.h"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <unordered_set>
#include <utility>

#include "core/support/bdd_inspect.h"

namespace minsynth {
namespace {

/// A set of tableau variables, in the order of the BDD.
using TrueVariables = std::vector<BddVariable>;

bool tests_window(Bdd f, const Window& window) {
  return !f.is_terminal() && window.is_delayed(f.variable());
}

/// The sets of true variables that satisfy `remainder` for some next letters, and are minimal for
/// them. No tableau variable occurs negated, so they are the cubes of an irredundant cover.
std::vector<TrueVariables> minimal_models(Bdd remainder, const Window& window) {
  std::vector<TrueVariables> sets;
  std::unordered_set<Bdd> seen;
  for (std::vector<Bdd> stack{remainder}; !stack.empty();) {
    const Bdd f = stack.back();
    stack.pop_back();
    f.manager().budget().spend(2);
    if (!seen.insert(f).second) continue;
    if (tests_window(f, window)) {
      stack.insert(stack.end(), {f.low(), f.high()});
      continue;
    }
    for (const Cube& cube : cover(f, f)) {
      sets.emplace_back();
      for (const BddLiteral& literal : cube) sets.back().push_back(literal.variable);
    }
  }
  std::sort(sets.begin(), sets.end());
  sets.erase(std::unique(sets.begin(), sets.end()), sets.end());
  return sets;
}

/// The next letters for which `made`, and no other tableau variable, satisfies `f`.
Bdd next_letters(Bdd f, const TrueVariables& made, const Window& window, HashMap<Bdd, Bdd>& known) {
  f.manager().budget().spend(2);
  if (!tests_window(f, window)) {
    while (!f.is_terminal()) {
      f = std::binary_search(made.begin(), made.end(), f.variable()) ? f.high() : f.low();
    }
    return f;
  }
  if (const auto entry = known.find(f); entry != known.end()) return entry->second;
  const Bdd low = next_letters(f.low(), made, window, known);
  const Bdd high = next_letters(f.high(), made, window, known);
  return known[f] = f.manager().node(window.earlier(f.variable()), low, high);
}

/// The product of BDDs is taken only while it has fewer nodes than this.
constexpr std::size_t max_factor_nodes = 400;

}  // namespace

SymbolicTableau::SymbolicTableau(Formula formula, BddManager& bdds)
    : store_(formula.store()),
      bdds_(bdds),
      expander_(formula, bdds),
      formula_sets_(bdds.budget()),
      set_lists_(bdds.budget()),
      temporal_parts_(bdds.budget()),
      states_(bdds.budget()) {
  state_of(bdds_.constant(true), conjuncts(formula));
}

BuchiState SymbolicTableau::state_of(Bdd window, const std::vector<Formula>& formulas) {
  bdds_.budget().spend(20 + 3 * formulas.size());
  std::vector<Formula> always;
  std::vector<Formula> others;
  for (const Formula f : formulas) {
    if (f.is_propositional()) {
      window &= expander_.window().condition(f);
    } else {
      (f.op() == Op::always ? always : others).push_back(f);
    }
  }
  std::sort(always.begin(), always.end());
  std::sort(others.begin(), others.end());
  const InvariantsId invariants = invariants_of(std::move(always));
  if (size() > 0 && !intersects(window, invariants_[invariants].implied)) return {};
  const TemporalId temporal = temporal_parts_.number({invariants, formula_sets_.number(others)});
  return states_.number({window.id(), temporal});
}

SymbolicTableau::State SymbolicTableau::contents(BuchiState state) const {
  const auto [window, temporal] = states_[state];
  const auto [invariants, others] = temporal_parts_[temporal];
  return {Bdd(bdds_, window), invariants, others};
}

SymbolicTableau::InvariantsId SymbolicTableau::invariants_of(std::vector<Formula> formulas) {
  if (const InvariantsId known = invariant_sets_.find(formulas); known.valid()) return known;
  Window& window = expander_.window();
  std::vector<MissingMark> fairness;
  Bdd letters = bdds_.constant(true);
  for (const Formula f : formulas) {
    if (is_fairness(f)) {
      const Formula wanted = f.operand().operand();
      fairness.push_back({expander_.acceptance_set(wanted), !window.condition(wanted)});
    } else if (f.operand().is_propositional() && nodes_of(letters).size() < max_factor_nodes) {
      letters &= window.condition(f.operand());
    }
  }
  std::sort(fairness.begin(), fairness.end(),
            [](const MissingMark& a, const MissingMark& b) { return a.set < b.set; });
  invariants_.add({std::move(fairness), window.throughout(letters), std::nullopt});
  return invariant_sets_.number(std::move(formulas));
}

/// Multiplies the bodies while the product stays small. The whole product can be huge, although
/// its part for a given set of letters is not.
const std::vector<Expansion>& SymbolicTableau::factors(InvariantsId id) {
  if (invariants_[id].factors) return *invariants_[id].factors;
  std::vector<Formula> formulas = invariant_sets_[id];
  // Constraints on the letter alone go first: they only ever remove cases.
  std::stable_partition(formulas.begin(), formulas.end(),
                        [](Formula f) { return f.operand().is_propositional(); });
  std::vector<Expansion> factors{{bdds_.constant(true)}};
  for (const Formula f : formulas) {
    const Expansion& body = expander_.expand_body(f);
    if (factors.back().size() == 1 && nodes_of(factors.back().front()).size() < max_factor_nodes) {
      factors.back() = conjoin(factors.back(), body);
    } else {
      factors.push_back(body);
    }
  }
  std::vector<BddVariable> next_state;
  next_state.reserve(formulas.size());
  for (const Formula f : formulas) next_state.push_back(expander_.next_variable(f).variable());
  factors.push_back({bdds_.set_of(next_state).cube});
  return *(invariants_[id].factors = std::move(factors));
}

Expansion SymbolicTableau::expand(BuchiState state, Bdd letters) {
  bdds_.budget().spend(10);
  const auto [window, invariants, others] = contents(state);
  Expansion product = conjoin({letters}, {window});
  if (product.empty()) return product;
  for (const Expansion& factor : factors(invariants)) product = conjoin(product, factor);
  for (const Formula f : formula_sets_[others]) product = conjoin(product, expander_.expand(f));
  return product;
}

/// One continuation for each minimal set of tableau variables. A remainder is what an expansion
/// leaves once the letter is read; many states and letters leave the same one.
SymbolicTableau::Stretch SymbolicTableau::continuations(Bdd remainder) {
  if (const Stretch known = stretches_.get(remainder); known.is_known) return known;
  const auto position = [&] { return static_cast<std::uint32_t>(continuations_.size()); };
  const std::uint32_t begin = position();
  for (const TrueVariables& made : minimal_models(remainder, expander_.window())) {
    std::vector<Formula> next_state;
    std::vector<AcceptanceSet> postponed;
    for (const BddVariable variable : made) {
      const auto [formula, set] = expander_.meaning(variable);
      if (set.valid()) postponed.push_back(set);
      if (!set.valid()) next_state.push_back(formula);
    }
    std::sort(postponed.begin(), postponed.end());
    HashMap<Bdd, Bdd> known;
    const Bdd window = next_letters(remainder, made, expander_.window(), known);
    const BuchiState target = state_of(window, next_state);
    if (target.valid()) continuations_.push_back({target, set_lists_.number(postponed)});
  }
  return stretches_.set(remainder, {true, begin, position()});
}

/// An edge misses the sets of the eventualities that it postpones on all its letters, and the set
/// of each G F p in its target on the letters without p.
std::vector<MissingMark> SymbolicTableau::missing_marks(Bdd label, Continuation continuation) {
  const std::vector<AcceptanceSet> postponed = set_lists_[continuation.postponed];
  std::vector<MissingMark> result;
  result.reserve(postponed.size());
  for (const AcceptanceSet set : postponed) result.push_back({set, label});
  for (const auto& [set, letters] :
       invariants_[contents(continuation.target).invariants].fairness) {
    if (std::binary_search(postponed.begin(), postponed.end(), set)) continue;
    if (const Bdd unfair = label & letters; !unfair.is_false()) result.push_back({set, unfair});
  }
  bdds_.budget().spend(4 + result.size());
  std::sort(result.begin(), result.end(),
            [](const MissingMark& a, const MissingMark& b) { return a.set < b.set; });
  return result;
}

std::vector<MarkedEdge> SymbolicTableau::edges(const Expansion& expansion) {
  std::vector<MarkedEdge> result;
  for (const Bdd alternative : expansion) {
    for (const auto& [letters, remainder] : branches(alternative)) {
      const Stretch stretch = continuations(remainder);
      for (std::uint32_t index = stretch.begin; index < stretch.end; ++index) {
        const Continuation continuation = continuations_[index];
        result.push_back({letters, continuation.target, missing_marks(letters, continuation)});
      }
    }
  }
  return merged_by_target(std::move(result));
}

Formula SymbolicTableau::meaning(BuchiState state) const {
  const auto [window, invariants, others] = contents(state);
  std::vector<Formula> terms = formula_sets_[others];
  terms.insert(terms.end(), invariant_sets_[invariants].begin(), invariant_sets_[invariants].end());
  terms.push_back(expander_.window().formula(window, store_));
  bdds_.budget().spend(10 + terms.size());
  return store_.all_of(std::move(terms));
}

}  // namespace minsynth
