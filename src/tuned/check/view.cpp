#include "tuned/check/view.h"

#include <algorithm>
#include <cstddef>
#include <unordered_set>
#include <utility>

#include "core/support/bdd_inspect.h"
#include "tuned/rewrite/signal_order.h"

namespace minsynth {
namespace {

IdVector<SignalId, bool> visible_signals(const CheckedParts& parts,
                                         const std::vector<std::size_t>& members, Formula formula) {
  IdVector<SignalId, bool> is_visible(parts.signals().size(), false);
  for (const SignalId signal : signals_of(formula)) is_visible[signal] = true;
  std::unordered_set<SignalId> used;
  for (const std::size_t part : members) {
    for (const SignalId signal : parts.signals_used_by(part)) {
      if (!used.insert(signal).second) is_visible[signal] = true;
    }
  }
  return is_visible;
}

/// The machines' order, in which their labels are known to be small. A signal that only the formula
/// has goes behind its predecessor in the formula's own order.
std::vector<SignalId> view_order(const CheckedParts& parts, const std::vector<std::size_t>& members,
                                 Formula formula, const IdVector<SignalId, bool>& is_visible) {
  std::vector<SignalId> skeleton{SignalId()};
  HashMap<SignalId, std::vector<SignalId>> groups;
  for (const std::size_t part : members) {
    for (const SignalId s : parts.signals_used_by(part)) {
      if (is_visible[s] && groups.try_emplace(s, 1, s).second) skeleton.push_back(s);
    }
  }
  SignalId anchor;
  for (const SignalId signal : signal_order(formula)) {
    if (groups.count(signal) != 0) {
      anchor = signal;
    } else {
      groups[anchor].push_back(signal);
    }
  }
  std::vector<SignalId> order;
  for (const SignalId s : skeleton) order.insert(order.end(), groups[s].begin(), groups[s].end());
  return order;
}

using PartialLetter = IdVector<SignalId, std::optional<bool>>;

/// Gives open signals values that put every completion of `letter` into `label`, if it can.
bool fit_into(Bdd label, PartialLetter& letter, std::unordered_set<Bdd>& dead_ends) {
  if (label.is_terminal()) return label.is_true();
  if (!dead_ends.insert(label).second) return false;
  label.manager().budget().spend(2);
  std::optional<bool>& known = letter[signal_of(label.variable())];
  for (const bool value : {false, true}) {
    if (known == !value || !fit_into(value ? label.high() : label.low(), letter, dead_ends))
      continue;
    known = value;
    return true;
  }
  return false;
}

/// Takes a transition of `state` that fits `letter` and, if `target` is valid, leads there.
StateId take_transition(const Machine& machine, StateId state, StateId target,
                        PartialLetter& letter) {
  std::unordered_set<Bdd> dead_ends;
  for (const Transition& transition : machine.transitions[state]) {
    if (target.valid() && transition.target != target) continue;
    if (fit_into(transition.label, letter, dead_ends)) return transition.target;
  }
  throw SelfCheckFailed("the model checker found a computation that the machine does not have");
}

}  // namespace

ControllerView::ControllerView(const CheckedParts& parts, Formula formula, const Budget& budget)
    : parts_(parts),
      members_(parts.drivers_of(signals_of(formula))),
      is_visible_(visible_signals(parts, members_, formula)),
      bdds_(parts.signals().size(), view_order(parts, members_, formula, is_visible_), budget),
      projections_(members_.size()) {
  states_.number(std::vector<StateId>(members_.size(), Machine::initial));
}

Bdd ControllerView::project(Bdd label, NodeMap<BddNodeId>& known) {
  if (label.is_terminal()) return bdds_.constant(label.is_true());
  if (const BddNodeId result = known.get(label); result.valid()) return {bdds_, result};
  bdds_.budget().spend(3);
  const Bdd low = project(label.low(), known);
  const Bdd high = project(label.high(), known);
  const bool stays = is_visible_[signal_of(label.variable())];
  const Bdd result = stays ? ite(bdds_.literal(label.variable()), high, low) : low | high;
  known.set(label, result.id());
  return result;
}

const std::vector<Transition>& ControllerView::transitions(StateId state) {
  if (const auto known = transitions_.find(state); known != transitions_.end())
    return known->second;
  std::vector<std::pair<Bdd, std::vector<StateId>>> joint{{bdds_.constant(true), states_[state]}};
  // The last part's signals are lowest in the order, so starting there only adds nodes on top.
  for (std::size_t member = members_.size(); member-- > 0;) {
    const auto before = std::exchange(joint, {});
    for (const Transition& own : parts_[members_[member]].transitions[states_[state][member]]) {
      const Bdd own_label = project(own.label, projections_[member]);
      for (const auto& [label, targets] : before) {
        bdds_.budget().spend(4 + targets.size() / 8);
        const Bdd both = own_label & label;
        if (!both.is_false()) joint.emplace_back(both, targets).second[member] = own.target;
      }
    }
  }
  std::vector<Transition> result;
  result.reserve(joint.size());
  for (auto& [label, targets] : joint)
    result.push_back({label, states_.number(std::move(targets))});
  return transitions_[state] = std::move(result);
}

Letter ControllerView::replay_step(const ViewStep& step, std::vector<StateId>& states) const {
  bdds_.budget().spend(4 * parts_.size() + parts_.signals().size() / 8);
  PartialLetter partial(parts_.signals().size());
  for (const auto [variable, value] : pick_cube(step.letters)) partial[signal_of(variable)] = value;
  for (std::size_t member = 0; member < members_.size(); ++member) {
    const std::size_t part = members_[member];
    states[part] =
        take_transition(parts_[part], states[part], states_[step.target][member], partial);
  }
  for (std::size_t part = 0; part < parts_.size(); ++part) {
    if (std::binary_search(members_.begin(), members_.end(), part)) continue;
    states[part] = take_transition(parts_[part], states[part], StateId(), partial);
  }
  Letter letter;
  for (const std::optional<bool> value : partial) letter.add(value.value_or(false));
  return letter;
}

std::optional<Violation> ControllerView::replay(const ViewLasso& lasso,
                                                std::size_t max_rounds) const {
  Violation result;
  std::vector<Letter>& letters = result.word.prefix;
  std::vector<StateId> states(parts_.size(), Machine::initial);
  const auto run = [&](const std::vector<ViewStep>& steps) {
    for (const ViewStep& step : steps) {
      result.states.push_back(states);
      letters.push_back(replay_step(step, states));
    }
  };
  run(lasso.prefix);
  HashMap<std::vector<StateId>, std::size_t> round_starts;
  while (round_starts.try_emplace(states, letters.size()).second) {
    if (round_starts.size() > max_rounds) return std::nullopt;
    run(lasso.loop);
  }
  const auto knot = letters.begin() + static_cast<std::ptrdiff_t>(round_starts.at(states));
  result.word.loop.assign(knot, letters.end());
  letters.erase(knot, letters.end());
  return result;
}

}  // namespace minsynth
