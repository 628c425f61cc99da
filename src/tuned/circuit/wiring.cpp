#include "tuned/circuit/wiring.h"

#include <algorithm>
#include <cstddef>
#include <map>
#include <utility>
#include <vector>

#include "tuned/circuit/decomposition.h"
#include "tuned/circuit/factoring.h"
#include "tuned/support/diagrams.h"
#include "tuned/support/effort.h"

namespace minsynth {
namespace {

/// The tests on one way from the root to `true`, with their answers.
std::vector<std::pair<DdVariable, bool>> path_in(Dd f) {
  std::vector<std::pair<DdVariable, bool>> path;
  for (; !f.is_constant(); f = f.cofactor(path.back().second))
    path.emplace_back(f.variable(), f.cofactor(false).is_false());
  return path;
}

/// A product that meets `on`, and from which no literal can go without its meeting `off`.
Dd prime_implicant(const Dd& on, const Dd& off) {
  DdManager& dds = on.manager();
  const auto path = path_in(on);
  Dd product = dds.constant(true);
  for (auto test = path.rbegin(); test != path.rend(); ++test)
    product = product & iff(dds.literal(test->first), dds.constant(test->second));
  for (const auto& [variable, value] : path) {
    const Dd wider = exists(dds.literal(variable), product);
    if (!intersects(wider, off)) product = wider;
  }
  return product;
}

/// The cube of the variables that `separator` does without, if the sets are too large for a search
/// among all of them.
Dd spared_at_once(const Dd& on, const Dd& off, const Dd& separator) {
  DdManager& dds = on.manager();
  if (dds.size(on) + dds.size(off) <= effort::large_function) return dds.constant(true);
  return exists(dds.cube(dds.support(separator)), dds.cube(dds.order()));
}

/// Copies of some functions in a manager of the core, whose order stays as it is.
class FixedOrder {
 public:
  FixedOrder(const std::vector<Dd>& functions, DdManager& dds) : bdds_(0, {}, dds.budget()) {
    std::set<DdVariable> is_read;
    for (const Dd& function : functions) {
      for (const DdVariable variable : dds.support(function)) is_read.insert(variable);
    }
    for (const DdVariable variable : dds.order()) {
      if (is_read.count(variable) == 0) continue;
      variables_.emplace(variable, bdds_.add_variable());
      bdds_.level_of(originals.add(variable));
    }
  }

  Bdd operator()(const Dd& f) {
    if (f.is_constant()) return bdds_.constant(f.is_true());
    if (const auto known = copies_.find(f.edge()); known != copies_.end()) return known->second;
    bdds_.budget().spend(2);
    const Bdd low = (*this)(f.cofactor(false));
    const Bdd high = (*this)(f.cofactor(true));
    return copies_[f.edge()] = bdds_.node(variables_.at(f.variable()), low, high);
  }

  IdVector<BddVariable, DdVariable> originals;

 private:
  BddManager bdds_;
  HashMap<DdVariable, BddVariable> variables_;
  HashMap<DdEdge, Bdd> copies_;
};

/// `test` is the variable at the root of the split's function. Its operands have their `wires`.
Wire add_split(const Split& split, Wire test, const NodeMap<Wire>& wires, Aig& logic) {
  if (split.kind == Split::Kind::literal) return test.negated_if(split.function.low().is_true());
  const Wire first = wires.get(split.first);
  if (split.kind == Split::Kind::negation) return !first;
  const Wire second = wires.get(split.second);
  if (split.kind == Split::Kind::conjunction) return logic.both(first, second);
  if (split.kind == Split::Kind::disjunction) return logic.either(first, second);
  // A branch that implies the other needs no guard.
  if (is_subset(split.first, split.second)) return logic.either(first, logic.both(test, second));
  if (is_subset(split.second, split.first)) return logic.either(second, logic.both(!test, first));
  return logic.choose(test, second, first);
}

}  // namespace

std::set<AigNode> Wiring::needs(Wire wire) const {
  std::set<AigNode> found;
  for (std::vector<Wire> open{wire}; !open.empty();) {
    dds_.budget().spend(2);
    const AigNode node = open.back().node();
    open.pop_back();
    if (Wire(node).is_constant() || in_use.count(node) != 0 || found.count(node) != 0) continue;
    if (logic_.is_gate(node)) {
      found.insert(node);
      open.insert(open.end(), {logic_.gate(node).left, logic_.gate(node).right});
    } else if (const std::optional<Wire> feed = sources_.feed(Aig::source_number(node))) {
      found.insert(node);
      open.push_back(*feed);
    }
  }
  return found;
}

Wire Wiring::multiplexers(const Dd& function) {
  if (function.is_constant()) return Wire::constant(function.is_true());
  FixedOrder copy({function}, dds_);
  NodeMap<Wire> wires;
  for (const Split& split : Decomposition().add(copy(function))) {
    const Wire test = Aig::source(sources_.number_of(copy.originals[split.function.variable()]));
    wires.set(split.function, add_split(split, test, wires, logic_));
  }
  return wires.get(copy(function));
}

/// An irredundant cover (Minato 1993), if it is sure to be short.
std::optional<WiredFunction> Wiring::covering(const Dd& on, const Dd& off) {
  FixedOrder copy({on, off}, dds_);
  const Bdd lower = copy(on);
  const Bdd upper = !copy(off);
  if (!has_few_paths(restrict_to(lower, lower | !upper), effort::paths_for_a_cover))
    return std::nullopt;
  std::vector<Cube> cubes = cover(lower, upper);
  if (cubes.size() > effort::paths_for_a_cover) return std::nullopt;
  Dd sum = dds_.constant(false);
  for (Cube& cube : cubes) {
    Dd product = dds_.constant(true);
    for (auto test = cube.rbegin(); test != cube.rend(); ++test) {
      const DdVariable variable = copy.originals[test->variable];
      product = product & (test->value ? dds_.literal(variable) : !dds_.literal(variable));
      test->variable = BddVariable(sources_.number_of(variable));
    }
    sum = sum | product;
  }
  return WiredFunction{sum, add_factored(logic_, cubes, dds_.budget())};
}

WiredFunction Wiring::quick(const Dd& on, const Dd& off) {
  Dd smallest = separating(on, off);
  for (const Dd& other : {on, !off}) {
    if (dds_.size(other) < dds_.size(smallest)) smallest = other;
  }
  return {smallest, multiplexers(smallest)};
}

/// Does without each source, or whole group, that is not needed to tell the sets apart. The
/// dearest go first.
std::pair<Dd, Dd> Wiring::on_few_sources(Dd on, Dd off) {
  std::map<std::pair<std::size_t, std::size_t>, std::vector<DdVariable>> groups;
  std::set<DdVariable> read;
  for (const Dd& set : {on, off}) {
    for (const DdVariable variable : dds_.support(set)) read.insert(variable);
  }
  for (const DdVariable variable : read) {
    const std::size_t source = sources_.number_of(variable);
    const std::size_t group = sources_.group(source);
    groups[{group, group == 0 ? source : 0}].push_back(variable);
  }
  std::multimap<std::size_t, Dd> by_price;
  for (const auto& [key, group] : groups)
    by_price.emplace(needs(Aig::source(sources_.number_of(group[0]))).size(), dds_.cube(group));
  std::vector<Dd> cubes;
  for (auto group = by_price.rbegin(); group != by_price.rend(); ++group)
    cubes.push_back(group->second);
  // Most can go, so many are tried at once. The result is that of trying them one by one.
  for (std::size_t first = 0, count = 1; first < cubes.size();) {
    count = std::min(count, cubes.size() - first);
    Dd cube = dds_.constant(true);
    for (std::size_t index = first; index < first + count; ++index) cube = cube & cubes[index];
    const Dd wider = exists(cube, on);
    if (!intersects(wider, off)) {
      on = wider;
      off = exists(cube, off);
      first += count;
      count *= 2;
    } else if (count == 1) {
      ++first;
    } else {
      count /= 2;
    }
  }
  return {on, off};
}

/// Nothing if it takes more than `most` products.
std::optional<WiredFunction> Wiring::sum_of_products(const Dd& on, const Dd& off,
                                                     std::size_t most) {
  std::vector<Dd> products;
  std::vector<Dd> open{on};  // what is left to cover before each product
  while (!open.back().is_false()) {
    if (products.size() == most) return std::nullopt;
    products.push_back(prime_implicant(open.back(), off));
    open.push_back(open.back() - products.back());
  }
  // The later products may have made an earlier one redundant.
  std::vector<Cube> cubes;
  Dd sum = dds_.constant(false);
  for (std::size_t index = products.size(); index-- > 0;) {
    if (!intersects(open[index], products[index] - sum)) continue;
    sum = sum | products[index];
    cubes.emplace_back();
    for (const auto& [variable, value] : path_in(products[index]))
      cubes.back().push_back({BddVariable(sources_.number_of(variable)), value});
  }
  return WiredFunction{sum, add_factored(logic_, cubes, dds_.budget())};
}

WiredFunction Wiring::cheapest(const Dd& on, const Dd& off, LogicStyle style) {
  for (const auto& [value, wire] :
       on.is_false() || off.is_false() ? std::vector<WiredFunction>() : roots_) {
    if (!intersects(on, !value) && !intersects(off, value)) return {value, wire};
    if (!intersects(on, value) && !intersects(off, !value)) return {!value, !wire};
  }
  WiredFunction best = quick(on, off);
  std::size_t price = needs(best.wire).size();
  const auto consider = [&](const std::optional<WiredFunction>& other, bool is_negated) {
    if (!other || needs(other->wire).size() >= price) return;
    best = {is_negated ? !other->value : other->value, other->wire.negated_if(is_negated)};
    price = needs(best.wire).size();
  };
  if (price == 0 || style == LogicStyle::multiplexers) return best;
  if (style == LogicStyle::covers) {
    consider(covering(on, off), false);
    consider(covering(off, on), true);
    return best;
  }
  const bool is_late = dds_.budget().spent() > start_ + effort::patient_wiring;
  const Dd spared = is_late ? spared_at_once(on, off, best.value) : dds_.constant(true);
  const auto [ones, zeros] = on_few_sources(exists(spared, on), exists(spared, off));
  consider(quick(ones, zeros), false);
  consider(sum_of_products(ones, zeros, price), false);
  consider(sum_of_products(zeros, ones, price), true);
  return best;
}

WiredFunction Wiring::add(const Dd& on, const Dd& off, LogicStyle style) {
  WiredFunction function = cheapest(on, off, style);
  in_use.merge(needs(function.wire));
  return function;
}

/// A function that is right after any choice of the earlier roots is right after ours. Knowing ours
/// gives it more freedom, but makes the diagrams larger.
std::vector<WiredFunction> Wiring::solve(Dd& relation, const std::vector<Dd>& roots,
                                         LogicStyle style, EarlierRoots earlier) {
  const bool hides = earlier == EarlierRoots::hidden;
  // From the back, these have the values of the first 1, 2, ... roots that can be completed.
  std::vector<Dd> possible{relation};
  for (std::size_t count = roots.size(); count > 1; --count)
    possible.push_back(exists(roots[count - 1], possible.back()));
  std::vector<WiredFunction> functions;
  Dd chosen = dds_.constant(true);
  Dd hidden = dds_.constant(true);
  for (const Dd& root : roots) {
    const Dd options = exists_both(hidden, possible.back(), chosen);
    possible.pop_back();
    const Dd may_be_on = exists_both(root, options, root);
    const Dd may_be_off = exists_both(root, options, !root);
    functions.push_back(add(may_be_on - may_be_off, may_be_off - may_be_on, style));
    roots_.push_back(functions.back());
    if (hides) hidden = hidden & root;
    if (hides || style != LogicStyle::multiplexers)
      chosen = (hides ? chosen : options) & iff(root, functions.back().value);
  }
  relation = relation & chosen;
  return functions;
}

}  // namespace minsynth
