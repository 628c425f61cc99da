#include "tuned/circuit/replacement.h"

#include <bitset>
#include <cstddef>

namespace minsynth {

std::optional<Replacement> ReplacementSearch::find_redundancy(PartialFunction wanted, Wire target,
                                                              bool is_or) const {
  const Situations kept = is_or ? wanted.zeros : wanted.ones;
  if (kept == 0) return Replacement{Wire::constant(is_or), {}};
  const std::vector<Wire> bounds = true_throughout(kept);
  if (bounds.empty()) return std::nullopt;
  return Replacement{target, {{bounds.front().negated_if(is_or), is_or}}};
}

std::vector<Wire> ReplacementSearch::true_throughout(Situations situations) const {
  std::vector<Wire> wires;
  for (const AigNode node : offers_) {
    const Wire wire = Wire(node).negated_if((values_[node] & situations) == 0);
    if ((where_true(!wire) & situations) == 0) wires.push_back(wire);
  }
  budget_.spend(2 + offers_.size() / 4 + wires.size() / 8);
  return wires;
}

std::optional<Gate> ReplacementSearch::pair_excluding(const std::vector<Wire>& bounds,
                                                      Situations situations) const {
  constexpr std::size_t max_tried = 48;
  // Few wires bound the target tightly, and one of any pair must be false in the first situation.
  const Situations first = situations & (~situations + 1);
  std::size_t tried = 0;
  for (const Wire a : bounds) {
    if ((where_true(a) & first) != 0) continue;
    if (++tried > max_tried) break;
    budget_.spend(1 + bounds.size() / 6);
    for (const Wire b : bounds) {
      if ((situations & where_true(a) & where_true(b)) == 0) return Gate{a, b};
    }
  }
  return std::nullopt;
}

/// A constant if none excludes anything.
Wire ReplacementSearch::excluding_most(const std::vector<Wire>& bounds,
                                       Situations situations) const {
  budget_.spend(bounds.size() / 4);
  Wire best;
  std::size_t most = 0;
  for (const Wire wire : bounds) {
    const std::size_t excluded = std::bitset<64>(situations & where_true(!wire)).count();
    if (excluded <= most) continue;
    best = wire;
    most = excluded;
  }
  return best;
}

std::optional<Replacement> ReplacementSearch::find(PartialFunction wanted,
                                                   std::size_t max_gates) const {
  const auto [ones, zeros] = wanted;
  if (ones == 0 || zeros == 0) return Replacement{Wire::constant(ones != 0), {}};
  const std::vector<Wire> bounds = true_throughout(ones);
  for (const Wire wire : bounds) {
    if ((where_true(wire) & zeros) == 0) return Replacement{wire, {}};
  }
  if (max_gates == 0) return std::nullopt;

  if (const auto gate = pair_excluding(bounds, zeros)) {
    return Replacement{gate->left, {{gate->right, false}}};
  }
  const std::vector<Wire> negated_bounds = true_throughout(zeros);
  if (const auto gate = pair_excluding(negated_bounds, ones)) {
    return Replacement{!gate->left, {{!gate->right, true}}};
  }
  if (max_gates == 1) return std::nullopt;

  for (const bool is_or : {false, true}) {
    const Wire bound = is_or ? excluding_most(negated_bounds, ones) : excluding_most(bounds, zeros);
    if (bound.is_constant()) continue;
    PartialFunction rest = wanted;
    (is_or ? rest.ones : rest.zeros) &= where_true(bound);
    if (auto chain = find(rest, max_gates - 1)) {
      chain->steps.push_back({bound.negated_if(is_or), is_or});
      return chain;
    }
  }
  return std::nullopt;
}

}  // namespace minsynth
