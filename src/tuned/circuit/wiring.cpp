#include "tuned/circuit/wiring.h"

#include <algorithm>
#include <cstddef>
#include <map>
#include <utility>
#include <vector>

#include "tuned/circuit/factoring.h"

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

Wire Wiring::multiplexers(const Dd& function, HashMap<DdEdge, Wire>& known) {
  if (function.is_constant()) return Wire::constant(function.is_true());
  if (function.edge() % 2 == 1) return !multiplexers(!function, known);
  if (const auto entry = known.find(function.edge()); entry != known.end()) return entry->second;
  dds_.budget().spend(8);
  const Wire test = Aig::source(sources_.number_of(function.variable()));
  const Dd if_low = function.cofactor(false);
  const Dd if_high = function.cofactor(true);
  const Wire low = multiplexers(if_low, known);
  const Wire high = multiplexers(if_high, known);
  // A branch that implies the other needs no guard.
  Wire& wire = known[function.edge()];
  if (!intersects(if_low, !if_high)) return wire = logic_.either(low, logic_.both(test, high));
  if (!intersects(if_high, !if_low)) return wire = logic_.either(high, logic_.both(!test, low));
  return wire = logic_.choose(test, high, low);
}

WiredFunction Wiring::quick(const Dd& on, const Dd& off) {
  Dd smallest = separating(on, off);
  for (const Dd& other : {on, !off}) {
    if (dds_.size(other) < dds_.size(smallest)) smallest = other;
  }
  HashMap<DdEdge, Wire> known;
  return {smallest, multiplexers(smallest, known)};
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
  for (auto group = by_price.rbegin(); group != by_price.rend(); ++group) {
    const Dd wider = exists(group->second, on);
    if (intersects(wider, off)) continue;
    on = wider;
    off = exists(group->second, off);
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

WiredFunction Wiring::cheapest(const Dd& on, const Dd& off) {
  WiredFunction best = quick(on, off);
  std::size_t price = needs(best.wire).size();
  if (price == 0) return best;
  const auto consider = [&](const WiredFunction& other) {
    const std::size_t other_price = needs(other.wire).size();
    if (other_price < price) best = other;
    price = std::min(price, other_price);
  };
  const auto [ones, zeros] = on_few_sources(on, off);
  consider(quick(ones, zeros));
  if (const auto sum = sum_of_products(ones, zeros, price)) consider(*sum);
  if (const auto sum = sum_of_products(zeros, ones, price)) consider({!sum->value, !sum->wire});
  return best;
}

WiredFunction Wiring::add(const Dd& on, const Dd& off, LogicStyle style) {
  WiredFunction function = style == LogicStyle::cheapest ? cheapest(on, off) : quick(on, off);
  in_use.merge(needs(function.wire));
  return function;
}

/// A function that is right after any choice of the earlier roots is right after ours. Knowing ours
/// gives it more freedom, but makes the diagrams larger.
std::vector<WiredFunction> Wiring::solve(Dd& relation, const std::vector<Dd>& roots,
                                         LogicStyle style) {
  // From the back, these have the values of the first 1, 2, ... roots that can be completed.
  std::vector<Dd> possible{relation};
  for (std::size_t count = roots.size(); count > 1; --count)
    possible.push_back(exists(roots[count - 1], possible.back()));
  std::vector<WiredFunction> functions;
  Dd chosen = dds_.constant(true);
  for (const Dd& root : roots) {
    const Dd options = possible.back() & chosen;
    possible.pop_back();
    const Dd may_be_on = exists_both(root, options, root);
    const Dd may_be_off = exists_both(root, options, !root);
    functions.push_back(add(may_be_on - may_be_off, may_be_off - may_be_on, style));
    if (style == LogicStyle::cheapest) chosen = options & iff(root, functions.back().value);
  }
  relation = relation & chosen;
  return functions;
}

}  // namespace minsynth
