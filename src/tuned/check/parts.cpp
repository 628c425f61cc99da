#include "tuned/check/parts.h"

#include <algorithm>
#include <cstddef>
#include <unordered_set>
#include <utility>

#include "core/support/bdd_inspect.h"
#include "core/support/bdd_transfer.h"

namespace minsynth {

CheckedParts::CheckedParts(const Controller& controller, const Signals& signals,
                           const Budget& budget)
    : signals_(signals), driver_(signals.size()) {
  for (const Machine& part : controller.parts) add(part, budget);
  for (std::size_t part = 0; part < size(); ++part) {
    for (const SignalId signal : used_[part]) {
      if (!signals_.is_output(signal)) continue;
      if (driver_[signal] && !shared_output_) shared_output_ = {*driver_[signal], part, signal};
      driver_[signal] = part;
    }
  }
}

void CheckedParts::add(const Machine& original, const Budget& budget) {
  std::vector<SignalId> used = original.bdds->signal_order();
  budget.spend(8 + used.size());
  Machine machine = empty_machine(signals_, used, original.size(), budget);
  std::unordered_set<SignalId> mentioned;
  Substitution copy(*machine.bdds, [&](BddVariable variable) {
    mentioned.insert(signal_of(variable));
    return machine.bdds->literal(variable);
  });
  std::vector<StateId> reachable{Machine::initial};
  IdVector<StateId, bool> is_reached(original.size(), false);
  is_reached[Machine::initial] = true;
  for (std::size_t head = 0; head < reachable.size(); ++head) {
    const StateId state = reachable[head];
    for (const auto& [label, target] : original.transitions[state]) {
      budget.spend(2);
      if (label.is_false()) continue;
      machine.transitions[state].push_back({copy(label), target});
      if (!is_reached[target]) reachable.push_back(target);
      is_reached[target] = true;
    }
  }
  const auto is_unused = [&](SignalId signal) { return mentioned.count(signal) == 0; };
  used.erase(std::remove_if(used.begin(), used.end(), is_unused), used.end());
  machines_.push_back(std::move(machine));
  reachable_.push_back(std::move(reachable));
  used_.push_back(std::move(used));
}

std::vector<std::size_t> CheckedParts::drivers_of(const std::vector<SignalId>& signals) const {
  std::vector<std::size_t> parts;
  for (const SignalId signal : signals) {
    if (const std::optional<std::size_t> part = driver_[signal]) parts.push_back(*part);
  }
  std::sort(parts.begin(), parts.end());
  parts.erase(std::unique(parts.begin(), parts.end()), parts.end());
  return parts;
}

std::optional<Fault> CheckedParts::find_fault(Semantics semantics) const {
  if (shared_output_) return *shared_output_;
  for (std::size_t part = 0; part < size(); ++part) {
    if (auto fault = find_fault_in(part, semantics)) return fault;
  }
  return std::nullopt;
}

std::optional<Fault> CheckedParts::find_fault_in(std::size_t part, Semantics semantics) const {
  const Machine& machine = machines_[part];
  std::vector<SignalId> read;
  std::vector<SignalId> written;
  for (const SignalId s : used_[part]) (signals_.is_output(s) ? written : read).push_back(s);
  const VariableSet inputs = machine.bdds->set_of(read);
  const VariableSet outputs = machine.bdds->set_of(written);
  for (const StateId state : reachable_[part]) {
    Bdd answered = machine.bdds->constant(false);
    Bdd allowed = answered;
    for (const Transition& transition : machine.transitions[state]) {
      answered |= exists(outputs, transition.label);
      if (semantics == Semantics::moore) allowed |= transition.label;
    }
    if (!answered.is_true()) return MissingTransition{part, state, pick_letter(!answered)};
    const Bdd refused = exists(inputs, allowed) - allowed;
    if (refused.is_false()) continue;
    const Letter refused_letter = pick_letter(refused);
    for (const SignalId s : written) allowed &= machine.bdds->literal(s, refused_letter[s]);
    return NotMoore{part, state, pick_letter(allowed), refused_letter};
  }
  return std::nullopt;
}

}  // namespace minsynth
