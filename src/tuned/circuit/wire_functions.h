/// From gates back to BDDs, in a variable order that keeps them small.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <string>
#include <unordered_set>
#include <utility>
#include <vector>

#include "core/support/bdd.h"
#include "platform/shares.h"
#include "tuned/circuit/aig.h"

namespace minsynth {

/// Computes the function of a wire on demand, and skips an operand when the other is false.
class WireFunctions {
 public:
  explicit WireFunctions(const Aig& logic) : logic_(logic), values_(logic.node_count()) {}

  /// Forgets all results, in constant time. `of_source` gives the function for a source's number.
  void restart(BddManager& bdds, std::function<Bdd(std::size_t)> of_source);
  Bdd operator()(Wire wire);

 private:
  /// Negating a BDD takes a pass over it, so that is put off.
  struct Value {
    Bdd function;
    bool negated = false;
    std::uint64_t round = 0;
  };

  bool is_known(Wire wire) const { return values_[wire.node()].round == round_; }
  bool is_known_false(Wire wire) const;
  Value value_of(Wire wire) const;
  Value conjunction_of(Gate gate) const;

  const Aig& logic_;
  IdVector<AigNode, Value> values_;
  std::uint64_t round_ = 0;
  BddManager* bdds_ = nullptr;
  std::function<Bdd(std::size_t)> of_source_;
};

/// One character, 0 or 1, for each of some wires.
using WireValues = std::string;

/// Calls `visit(letters, values)` for each combination of values that `wires` take on some letters.
/// It splits the letters by one wire after the other, depth first.
template <class Visit>
void for_each_valuation(const std::vector<Wire>& wires, WireFunctions& functions, BddManager& bdds,
                        Visit visit) {
  struct Case {
    Bdd letters;
    /// The first wire that is open; the one before it is 1.
    std::size_t place;
  };
  WireValues values(wires.size(), 0);
  std::vector<Case> cases{{bdds.constant(true), 0}};
  while (!cases.empty()) {
    auto [letters, place] = cases.back();
    cases.pop_back();
    if (place > 0) values[place - 1] = 1;
    bdds.budget().spend(8 + values.size() - place);
    for (; place < values.size(); ++place) {
      const Bdd set = letters & functions(wires[place]);
      values[place] = set == letters ? 1 : 0;
      if (set == letters || set.is_false()) continue;
      cases.push_back({set, place + 1});
      letters = letters - set;
    }
    visit(letters, values);
  }
}

/// Finds sources depth first. That lists sources that meet in a gate side by side, and one that
/// selects before those among which it selects, so it is a good order for BDD variables.
class SourceWalk {
 public:
  SourceWalk(const Aig& logic, const Budget& budget) : logic_(logic), budget_(budget) {}

  /// The numbers of the sources of `wire` that no earlier call found.
  std::vector<std::size_t> new_sources_of(Wire wire);

 private:
  const Aig& logic_;
  const Budget& budget_;
  std::unordered_set<AigNode> seen_;
};

/// `task(order, budget)` for `order` as given or sorted by id, whichever ends first when both are
/// tried with a growing allowance. Either can be exponentially worse. The task reads `size` gates.
/// BDD managers in the result still spend from the allowance, and must be given a new budget.
template <class Task>
auto in_better_order(const std::vector<SignalId>& order, std::size_t size, const Budget& budget,
                     Task task) {
  std::vector<SignalId> sorted = order;
  std::sort(sorted.begin(), sorted.end());
  // With few variables no order is bad.
  if (order.size() <= 12 || sorted == order) return task(order, budget);
  for (Work allowance = 200'000 + 100 * Work{size}; allowance < Work{1} << 40U; allowance *= 4) {
    for (const std::vector<SignalId>* tried : {&order, &std::as_const(sorted)}) {
      auto result =
          within(budget, allowance, [&](const Budget& share) { return task(*tried, share); });
      if (result) return std::move(*result);
    }
  }
  return task(order, budget);
}

}  // namespace minsynth
