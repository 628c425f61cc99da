#include "tuned/symbolic/wiring.h"

#include <algorithm>
#include <cstddef>
#include <map>
#include <utility>
#include <vector>

#include "tuned/circuit/logic.h"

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
    space_.dds.budget().spend(2);
    const AigNode node = open.back().node();
    open.pop_back();
    const bool is_free = node < registers_.latch(0).node() || in_use.count(node) != 0;
    if (is_free || !found.insert(node).second) continue;
    if (registers_.logic.is_gate(node)) {
      open.insert(open.end(),
                  {registers_.logic.gate(node).left, registers_.logic.gate(node).right});
    } else {
      const Registers::Latch& latch = registers_.latch_of(Wire(node));
      open.push_back(latch.stands_for.value_or(latch.next));
    }
  }
  return found;
}

Wire Wiring::multiplexers(const Dd& function, HashMap<DdEdge, Wire>& known) {
  if (function.is_constant()) return Wire::constant(function.is_true());
  if (function.edge() % 2 == 1) return !multiplexers(!function, known);
  if (const auto entry = known.find(function.edge()); entry != known.end()) return entry->second;
  space_.dds.budget().spend(8);
  const Wire test = Aig::source(space_.source(function.variable()));
  const Wire low = multiplexers(function.cofactor(false), known);
  const Wire high = multiplexers(function.cofactor(true), known);
  return known[function.edge()] = registers_.logic.choose(test, high, low);
}

WiredFunction Wiring::quick(const Dd& on, const Dd& off) {
  Dd smallest = separating(on, off);
  for (const Dd& other : {on, !off}) {
    if (space_.dds.size(other) < space_.dds.size(smallest)) smallest = other;
  }
  HashMap<DdEdge, Wire> known;
  return {smallest, multiplexers(smallest, known)};
}

/// Does without each source, or whole counter, that is not needed to tell the sets apart. The
/// dearest go first.
std::pair<Dd, Dd> Wiring::on_few_sources(Dd on, Dd off) {
  std::map<std::pair<std::size_t, std::size_t>, std::vector<DdVariable>> groups;
  for (const std::size_t source : space_.order()) {
    const bool is_signal = source < registers_.signal_count();
    const std::size_t counter = is_signal ? 0 : registers_.latch_of(Aig::source(source)).counter;
    groups[{counter, counter == 0 ? source : 0}].push_back(space_.variable(source));
  }
  std::multimap<std::size_t, Dd> by_price;
  for (const auto& [key, group] : groups)
    by_price.emplace(needs(Aig::source(space_.source(group[0]))).size(), space_.dds.cube(group));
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
  Dd sum = space_.dds.constant(false);
  for (std::size_t index = products.size(); index-- > 0;) {
    if (!intersects(open[index], products[index] - sum)) continue;
    sum = sum | products[index];
    cubes.emplace_back();
    for (const auto& [variable, value] : path_in(products[index]))
      cubes.back().push_back({BddVariable(space_.source(variable)), value});
  }
  return WiredFunction{sum, add_factored(registers_.logic, cubes, space_.dds.budget())};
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

}  // namespace minsynth
