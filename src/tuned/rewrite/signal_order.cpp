#include "tuned/rewrite/signal_order.h"

#include <algorithm>
#include <unordered_set>

namespace minsynth {
namespace {

/// Whether `formula` only groups constraints, as `A -> G(b & c)` does.
bool groups_constraints(Formula formula) {
  switch (formula.op()) {
    case Op::conjunction:
    case Op::always:
    case Op::eventually:
    case Op::negation:
      return true;
    default:
      return std::any_of(formula.operands().begin(), formula.operands().end(), [](Formula f) {
        return f.op() == Op::always || f.op() == Op::weak_until ||
               (f.op() == Op::conjunction && !f.is_propositional() && f.height() > 3);
      });
  }
}

}  // namespace

std::vector<SignalId> signal_order(Formula formula) {
  std::vector<std::vector<SignalId>> constraints;
  std::unordered_set<Formula> seen;
  for (std::vector<Formula> stack{formula}; !stack.empty();) {
    const Formula f = stack.back();
    stack.pop_back();
    if (!seen.insert(f).second) continue;
    if (groups_constraints(f)) {
      stack.insert(stack.end(), f.operands().rbegin(), f.operands().rend());
    } else {
      constraints.push_back(signals_of(f));
    }
  }
  // A constraint on one signal relates it to nothing, so it comes last.
  const auto width = [](const auto& signals) {
    return signals.size() > 1 ? signals.size() : SIZE_MAX;
  };
  std::stable_sort(constraints.begin(), constraints.end(),
                   [&](const auto& a, const auto& b) { return width(a) < width(b); });
  std::vector<SignalId> order;
  std::unordered_set<SignalId> placed;
  for (const auto& signals : constraints) {
    for (const SignalId signal : signals) {
      if (placed.insert(signal).second) order.push_back(signal);
    }
  }
  return order;
}

std::vector<SignalId> signal_order(const Specification& spec) {
  return observers_of(spec).real_signals(signal_order(spec.formula));
}

}  // namespace minsynth
