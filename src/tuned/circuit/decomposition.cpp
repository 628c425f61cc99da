#include "tuned/circuit/decomposition.h"

#include <optional>
#include <utility>

namespace minsynth {

std::vector<Bdd> Split::operands() const {
  if (kind == Kind::literal) return {};
  if (kind == Kind::negation) return {first};
  return {first, second};
}

/// The nearest node below `f` on all its paths to `terminal`; at worst the terminal itself.
Bdd Decomposition::dominator(Bdd f, bool terminal) {
  const Bdd other = f.manager().constant(!terminal);
  if (f.low() == other) return f.high();
  if (f.high() == other) return f.low();
  HashMap<Bdd, Bdd>& known = dominators_[terminal ? 1 : 0];
  if (const auto entry = known.find(f); entry != known.end()) return entry->second;
  Bdd upper = f.low();
  Bdd lower = f.high();
  while (upper != lower) {
    f.manager().budget().spend();
    if (lower.level() < upper.level()) std::swap(upper, lower);
    upper = dominator(upper, terminal);
  }
  return known[f] = upper;
}

/// `f` with `terminal` in place of `node`.
Bdd Decomposition::cut_at(Bdd f, Bdd node, bool terminal) {
  if (f == node) return f.manager().constant(terminal);
  if (f.is_terminal()) return f;
  auto& known = cuts_[terminal ? 1 : 0];
  if (const auto entry = known.find({f, node}); entry != known.end()) return entry->second;
  f.manager().budget().spend(3);
  const Bdd low = cut_at(f.low(), node, terminal);
  const Bdd high = cut_at(f.high(), node, terminal);
  return known[{f, node}] = f.manager().node(f.variable(), low, high);
}

Split Decomposition::split(Bdd f) {
  f.manager().budget().spend(6);
  if (f.low().is_terminal() && f.high().is_terminal()) return {Split::Kind::literal, f, {}, {}};
  if (const Bdd opposite = !f; finished_.count(opposite) != 0) {
    return {Split::Kind::negation, f, opposite, {}};
  }
  if (const Bdd rest = dominator(f, true); !rest.is_terminal()) {
    return {Split::Kind::conjunction, f, cut_at(f, rest, true), rest};
  }
  if (const Bdd rest = dominator(f, false); !rest.is_terminal()) {
    return {Split::Kind::disjunction, f, cut_at(f, rest, false), rest};
  }
  return {Split::Kind::choice, f, f.low(), f.high()};
}

std::vector<Split> Decomposition::add(Bdd f) {
  struct Task {
    Bdd function;
    /// Set once the operands have been put on the stack.
    std::optional<Split> split;
  };
  std::vector<Split> splits;
  std::vector<Task> stack{{f, std::nullopt}};
  while (!stack.empty()) {
    const Task task = stack.back();
    stack.pop_back();
    if (task.split) {
      finished_.emplace(task.function, true);
      splits.push_back(*task.split);
    } else if (!task.function.is_terminal() && finished_.count(task.function) == 0) {
      const Split next = split(task.function);
      stack.push_back({task.function, next});
      for (const Bdd operand : next.operands()) stack.push_back({operand, std::nullopt});
    }
  }
  return splits;
}

}  // namespace minsynth
