#include "bdd_inspect.h"

#include <algorithm>
#include <unordered_set>
#include <utility>

namespace minsynth {
namespace {

void collect_nodes(Bdd f, std::unordered_set<Bdd>& seen, std::vector<Bdd>& nodes) {
  if (f.is_terminal() || !seen.insert(f).second) return;
  f.manager().budget().spend(2);
  collect_nodes(f.low(), seen, nodes);
  collect_nodes(f.high(), seen, nodes);
  nodes.push_back(f);
}

/// Splits on the top variable x. What can only be covered with !x, or only with x, is covered
/// first; the remainder is then covered by cubes that do not mention x.
class CoverBuilder {
 public:
  /// Adds cubes that start with `prefix_`, and returns the function that they cover after it.
  Bdd add(Bdd lower, Bdd upper) {
    if (lower.is_false()) return lower;
    BddManager& manager = lower.manager();
    manager.budget().spend(4);
    if (upper.is_true()) {
      manager.budget().spend(prefix_.size());
      cubes_.push_back(prefix_);
      return upper;
    }
    const Bdd top = lower.level() < upper.level() ? lower : upper;
    const auto low = [&](Bdd f) { return low_at(top.level(), f); };
    const auto high = [&](Bdd f) { return high_at(top.level(), f); };

    prefix_.push_back({top.variable(), false});
    const Bdd without = add(low(lower) - high(upper), low(upper));
    prefix_.back().value = true;
    const Bdd with = add(high(lower) - low(upper), high(upper));
    prefix_.pop_back();

    Bdd remainder = low(lower) - without;
    remainder |= high(lower) - with;
    const Bdd common = add(remainder, low(upper) & high(upper));
    return manager.node(top.variable(), without, with) | common;
  }

  std::vector<Cube> take() { return std::move(cubes_); }

 private:
  Cube prefix_;
  std::vector<Cube> cubes_;
};

using BranchTable = HashMap<Bdd, std::vector<Branch>>;

/// The branches of a node are those of its two children, merged by remainder.
const std::vector<Branch>& branches_below(Bdd f, BranchTable& table) {
  if (const auto known = table.find(f); known != table.end()) return known->second;
  BddManager& manager = f.manager();
  const Bdd none = manager.constant(false);
  std::vector<Branch> merged;
  if (f.is_terminal() || !manager.is_signal(f.variable())) {
    if (!f.is_false()) merged.push_back({manager.constant(true), f});
    return table[f] = merged;
  }
  const std::vector<Branch>& lows = branches_below(f.low(), table);
  const std::vector<Branch>& highs = branches_below(f.high(), table);
  manager.budget().spend(4 + lows.size() + highs.size());
  auto low = lows.begin();
  auto high = highs.begin();
  while (low != lows.end() || high != highs.end()) {
    const BddNodeId next_low = low == lows.end() ? BddNodeId() : low->rest.id();
    const BddNodeId next_high = high == highs.end() ? BddNodeId() : high->rest.id();
    const BddNodeId rest = std::min(next_low, next_high);
    const Bdd if_false = next_low == rest ? (low++)->letters : none;
    const Bdd if_true = next_high == rest ? (high++)->letters : none;
    merged.push_back({manager.node(f.variable(), if_false, if_true), Bdd(manager, rest)});
  }
  return table[f] = std::move(merged);
}

}  // namespace

std::vector<Bdd> nodes_of(Bdd f) {
  std::unordered_set<Bdd> seen;
  std::vector<Bdd> nodes;
  collect_nodes(f, seen, nodes);
  return nodes;
}

std::vector<BddVariable> support(Bdd f) {
  std::vector<Bdd> nodes = nodes_of(f);
  std::sort(nodes.begin(), nodes.end(), [](Bdd a, Bdd b) { return a.level() < b.level(); });
  std::vector<BddVariable> variables;
  for (const Bdd node : nodes) {
    if (variables.empty() || variables.back() != node.variable()) {
      variables.push_back(node.variable());
    }
  }
  return variables;
}

Bdd evaluate(Bdd f, const Letter& letter) {
  while (!f.is_terminal()) f = letter[signal_of(f.variable())] ? f.high() : f.low();
  return f;
}

Cube pick_cube(Bdd f) {
  Cube cube;
  while (!f.is_terminal()) {
    const bool value = f.low().is_false();
    cube.push_back({f.variable(), value});
    f = value ? f.high() : f.low();
  }
  return cube;
}

Letter pick_letter(Bdd f) {
  Letter letter(f.manager().signal_count(), false);
  for (const auto [variable, value] : pick_cube(f)) {
    if (f.manager().is_signal(variable)) letter[signal_of(variable)] = value;
  }
  return letter;
}

Bdd to_bdd(BddManager& manager, const Cube& cube) {
  Bdd result = manager.constant(true);
  for (auto literal = cube.rbegin(); literal != cube.rend(); ++literal) {
    result &= manager.literal(literal->variable, literal->value);
  }
  return result;
}

std::vector<Cube> cover(Bdd lower, Bdd upper) {
  CoverBuilder builder;
  builder.add(lower, upper);
  return builder.take();
}

std::vector<Branch> branches(Bdd f) {
  BranchTable table;
  return branches_below(f, table);
}

std::vector<SignalId> used_among(const std::vector<SignalId>& signals, const BddManager& bdds) {
  IdVector<SignalId, bool> is_asked_for(bdds.signal_count(), false);
  for (const SignalId signal : signals) is_asked_for[signal] = true;
  std::vector<SignalId> used;
  for (const SignalId signal : bdds.signal_order()) {
    if (is_asked_for[signal]) used.push_back(signal);
  }
  return used;
}

Bdd agreeing_with(const Letter& letter, const std::vector<SignalId>& signals, BddManager& bdds) {
  const std::vector<SignalId> used = used_among(signals, bdds);
  Bdd cube = bdds.constant(true);
  // From the bottom up, each literal adds just one node.
  for (auto signal = used.rbegin(); signal != used.rend(); ++signal) {
    cube &= bdds.literal(*signal, letter[*signal]);
  }
  return cube;
}

std::string sum_of_products(Bdd f, const std::function<std::string(SignalId)>& name_of) {
  std::string sum;
  for (const Cube& cube : cover(f, f)) {
    std::string product;
    for (const auto [variable, value] : cube) {
      product += (product.empty() ? "" : " & ") + std::string(value ? "" : "!");
      product += name_of(signal_of(variable));
    }
    sum += (sum.empty() ? "" : " | ") + (cube.empty() ? "true" : product);
  }
  return sum.empty() ? "false" : sum;
}

std::string letters_text(Bdd f, const Signals& signals) {
  return sum_of_products(f, [&](SignalId signal) { return signals.name(signal); });
}

}  // namespace minsynth
