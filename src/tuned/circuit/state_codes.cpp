#include "tuned/circuit/state_codes.h"
#include "tuned/support/diagrams.h"

#include <algorithm>
#include <array>
#include <cstddef>
#include <optional>
#include <utility>

namespace minsynth {
namespace {

// Coding states by what they remember.
//
// A machine often has a state for each combination of a few facts: this input was just high, that
// request is still pending. With one latch per fact the logic is small; with the states merely
// numbered it is as large as the machine. The facts show in the labels around a state, as *traits*
// such as "can be entered with x true" or "does not look at x". We take as the next bit the trait
// that separates the most pairs of states, and number the states that remain alike.

/// Which states have the trait.
using StateTrait = IdVector<StateId, bool>;

/// One bit for each signal.
using SignalMask = std::uint64_t;
constexpr std::size_t max_trait_signals = 64;

/// What a label says about single signals.
struct LabelProfile {
  SignalMask may_be_true = 0;
  SignalMask may_be_false = 0;
  SignalMask tested = 0;
};

class LabelProfiles {
 public:
  explicit LabelProfiles(const CircuitPart& part) {
    for (std::size_t bit = 0; bit < std::min(part.signals.size(), max_trait_signals); ++bit) {
      mask_of_[part.signals[bit]] = SignalMask{1} << bit;
    }
    profiles_.set(part.bdds->constant(true), {~SignalMask{0}, ~SignalMask{0}, 0});
    // A node is younger than its branches.
    for (std::size_t index = 2; index < part.bdds->node_count(); ++index) {
      const Bdd node(*part.bdds, BddNodeId(index));
      const SignalMask signal = mask_of_[signal_of(node.variable())];
      const LabelProfile low = profiles_.get(node.low());
      const LabelProfile high = profiles_.get(node.high());
      profiles_.set(node, {(low.may_be_true & ~signal) | high.may_be_true,
                           low.may_be_false | (high.may_be_false & ~signal),
                           low.tested | high.tested | signal});
    }
  }

  LabelProfile of(Bdd label) const { return profiles_.get(label); }

 private:
  HashMap<SignalId, SignalMask> mask_of_;
  NodeMap<LabelProfile> profiles_;
};

/// The states that a transition leads to from one whose `trait` is `value`. If the trait is an
/// input of the last step, this is the input of the step before.
StateTrait trait_delayed(const CircuitPart& part, const StateTrait& trait, bool value,
                         const Budget& budget) {
  StateTrait delayed(part.size(), false);
  for (const StateId state : part.states()) {
    if (trait[state] != value) continue;
    budget.spend(1 + part.transitions[state].size() / 8);
    for (const Transition& transition : part.transitions[state]) {
      if (transition.target.valid()) delayed[transition.target] = true;
    }
  }
  return delayed;
}

/// The states, in groups that the bits chosen so far do not separate.
class AlikeStates {
 public:
  explicit AlikeStates(std::size_t states) : group_of_(states, Group(0)) {}

  struct Effect {
    std::uint64_t separated_pairs = 0;
    std::size_t largest_group = 0;
  };
  Effect effect_of(const StateTrait& trait) const {
    IdVector<Group, std::array<std::size_t, 2>> counts(group_count_);
    for (const StateId state : trait.ids()) ++counts[group_of_[state]][trait[state] ? 1 : 0];
    Effect effect;
    for (const auto& [without, with] : counts) {
      effect.separated_pairs += std::uint64_t{without} * with;
      effect.largest_group = std::max({effect.largest_group, without, with});
    }
    return effect;
  }

  void split_by(const StateTrait& trait) {
    Numbering<Group, std::pair<Group, bool>> groups;
    for (const StateId state : trait.ids()) {
      group_of_[state] = groups.number({group_of_[state], trait[state]});
    }
    group_count_ = groups.size();
  }

  /// Appends each state's rank within its group to its code.
  void number_within_groups(StateCodes& codes) const {
    IdVector<Group, std::size_t> counts(group_count_);
    for (const StateId state : group_of_.ids()) {
      codes.of[state] |= StateCode{counts[group_of_[state]]++} << codes.bits;
    }
    codes.bits += bits_for(*std::max_element(counts.begin(), counts.end()));
  }

 private:
  using Group = Id<struct AlikeGroupTag>;
  IdVector<StateId, Group> group_of_;
  std::size_t group_count_ = 1;
};

/// The first of the traits that separate most, among those after which `bits_left` will suffice.
std::optional<StateTrait> most_telling_trait(const std::vector<StateTrait>& traits,
                                             const AlikeStates& alike, std::size_t bits_left,
                                             const Budget& budget) {
  const StateTrait* best = nullptr;
  std::uint64_t most = 0;
  for (const StateTrait& trait : traits) {
    budget.spend(2 + trait.size() / 4);
    const auto [separated_pairs, largest_group] = alike.effect_of(trait);
    if (separated_pairs <= most || bits_for(largest_group) >= bits_left) continue;
    best = &trait;
    most = separated_pairs;
  }
  return best ? std::optional(*best) : std::nullopt;
}

/// Distinct traits that some states have and others lack, about the first 64 signals.
std::vector<StateTrait> state_traits(const CircuitPart& part, const Budget& budget) {
  enum Kind : std::uint8_t { entered_true, entered_false, tests, left_true, left_false, kinds };
  const LabelProfiles profiles(part);
  IdVector<StateId, std::array<SignalMask, kinds>> masks(part.size());
  for (const StateId state : part.states()) {
    budget.spend(part.transitions[state].size());
    for (const auto& [label, target] : part.transitions[state]) {
      const LabelProfile profile = profiles.of(label);
      masks[state][tests] |= profile.tested;
      masks[state][left_true] |= profile.may_be_true;
      masks[state][left_false] |= profile.may_be_false;
      if (!target.valid()) continue;
      masks[target][entered_true] |= profile.may_be_true;
      masks[target][entered_false] |= profile.may_be_false;
    }
  }
  std::vector<StateTrait> traits;
  for (std::size_t kind = 0; kind < kinds; ++kind) {
    for (std::size_t bit = 0; bit < std::min(part.signals.size(), max_trait_signals); ++bit) {
      budget.spend(2 + part.size() / 4);
      StateTrait trait;
      for (const auto& state_masks : masks) trait.add((state_masks[kind] >> bit & 1U) != 0);
      const bool varies =
          std::find(trait.begin(), trait.end(), !trait[Machine::initial]) != trait.end();
      if (varies && std::find(traits.begin(), traits.end(), trait) == traits.end()) {
        traits.push_back(std::move(trait));
      }
    }
  }
  return traits;
}

/// `max_bits` must be enough to number the states.
StateCodes codes_from_traits(const CircuitPart& part, std::vector<StateTrait> traits,
                             std::size_t max_bits, const Budget& budget) {
  StateCodes codes{0, IdVector<StateId, StateCode>(part.size())};
  AlikeStates alike(part.size());
  while (const auto trait = most_telling_trait(traits, alike, max_bits - codes.bits, budget)) {
    for (const StateId state : part.states()) {
      if ((*trait)[state]) codes.of[state] |= StateCode{1} << codes.bits;
    }
    ++codes.bits;
    alike.split_by(*trait);
    for (const bool value : {true, false}) {
      traits.push_back(trait_delayed(part, *trait, value, budget));
    }
  }
  alike.number_within_groups(codes);
  // Inverters are free, so flipping bits to give the initial state 0 loses nothing.
  const StateCode initial = codes.of[Machine::initial];
  for (StateCode& code : codes.of) code ^= initial;
  return codes;
}

}  // namespace

std::size_t bits_for(std::size_t count) {
  std::size_t bits = 0;
  while (StateCode{1} << bits < count) ++bits;
  return bits;
}

StateCodes binary_codes(const CircuitPart& part) {
  StateCodes codes{bits_for(part.size()), {}};
  for (const StateId state : part.states()) codes.of.add(state.index());
  return codes;
}

std::vector<StateCodes> promising_codes(const CircuitPart& part, const Budget& budget) {
  const StateCodes binary = binary_codes(part);
  if (part.size() <= 2) return {binary};
  std::vector<StateCodes> all;
  const auto offer = [&](const StateCodes& codes) {
    assert_that(codes.of[Machine::initial] == 0, "latches start at 0");
    if (std::find(all.begin(), all.end(), codes) == all.end()) all.push_back(codes);
  };
  const std::vector<StateTrait> traits = state_traits(part, budget);
  for (const std::size_t spare_bits : {8U, 0U, 2U}) {
    offer(codes_from_traits(part, traits, binary.bits + spare_bits, budget));
  }
  offer(binary);
  return all;
}

}  // namespace minsynth
