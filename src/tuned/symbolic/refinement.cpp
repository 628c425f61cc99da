#include "tuned/symbolic/refinement.h"

#include <algorithm>
#include <cstddef>

#include "tuned/support/dice.h"
#include "tuned/support/effort.h"

namespace minsynth {
namespace {

class LawfulPlay {
 public:
  LawfulPlay(const std::vector<Offence>& offences, const SymbolicSolution& solution,
             const SymbolicGame& game, const Signals& signals, StateSpace& space)
      : offences_(offences),
        plan_(solution.plan.moves),
        game_(game),
        space_(space),
        latches_(space.latches),
        next_(space.next),
        inputs_(space.dds.support(space.cube_of(signals.inputs()))),
        point_(space.dds.variable_count(), false) {
    for (std::size_t bit = 0; bit < solution.memory.size(); ++bit) {
      const bool is_set = bit < solution.plan.next.size() && solution.plan.next[bit].valid();
      latches_.push_back(solution.memory[bit]);
      next_.push_back(is_set ? solution.plan.next[bit] : space.dds.constant(false));
    }
    std::vector<Wire> wires;
    for (const auto& [event, is_excused] : offences) wires.insert(wires.end(), {event, is_excused});
    functions_ = space.functions_of(wires);
  }

  std::vector<Wire> run() {
    for (std::size_t step = 0; step < effort::steps_of_lawful_play; ++step) {
      enter_state();
      if (!has_move(choices_)) {  // The flags have decided, so another play begins.
        for (const DdVariable latch : latches_) point_[latch] = false;
        continue;
      }
      if (!find_lawful_letter()) return core();
      const Point edge = point_;
      for (std::size_t index = 0; index < latches_.size(); ++index)
        point_[latches_[index]] = value_at(next_[index], edge);
    }
    return {};
  }

 private:
  using Point = IdVector<DdVariable, bool>;

  void enter_state() {
    std::vector<Dd> constants;
    constants.reserve(latches_.size());
    for (const DdVariable latch : latches_) constants.push_back(space_.dds.constant(point_[latch]));
    const DdSubstitution here(space_.dds, latches_, constants);
    choices_ = game_.committed(here(plan_));
    excused_ = space_.dds.constant(false);
    lawful_.clear();
    for (std::size_t index = 0; index < offences_.size(); ++index) {
      const Dd is_excused = here(functions_[2 * index + 1]);
      lawful_.push_back(game_.committed(is_excused | !here(functions_[2 * index])));
      if (!is_excused.is_true()) excused_ = excused_ | is_excused;
    }
  }

  bool has_move(const Dd& moves) const { return game_.states_with_move(moves).is_true(); }

  /// Rules out one offence after the other, and only those that a letter was seen to commit.
  bool find_lawful_letter() {
    for (const DdVariable input : inputs_) point_[input] = dice_.one_in(2);
    met_.clear();
    for (Dd moves = choices_; has_move(moves); moves = moves & lawful_[met_.back()]) {
      take_nearest(moves);
      space_.dds.budget().spend(lawful_.size());
      const auto is_broken = [&](const Dd& lawful) { return !value_at(lawful, point_); };
      const auto broken = std::find_if(lawful_.begin(), lawful_.end(), is_broken);
      if (broken == lawful_.end()) return true;
      met_.push_back(static_cast<std::size_t>(broken - lawful_.begin()));
    }
    return false;
  }

  /// Changes a signal only where that is needed to stay within `moves`, and to keep the
  /// assumptions if that can be done.
  void take_nearest(const Dd& moves) {
    Dd letters = moves - excused_;
    if (letters.is_false()) letters = moves;
    while (!letters.is_constant()) {
      const DdVariable signal = letters.variable();
      if (letters.cofactor(point_[signal]).is_false()) point_[signal] = !point_[signal];
      letters = letters.cofactor(point_[signal]);
    }
  }

  /// Of the offences that were met, the one that takes the last move is needed.
  std::vector<Wire> core() const {
    std::vector<Wire> events;
    for (Dd left = choices_; has_move(left);) {
      auto last = met_.begin();
      for (Dd moves = left & lawful_[*last]; has_move(moves); moves = moves & lawful_[*last])
        ++last;
      events.push_back(offences_[*last].event);
      left = left & lawful_[*last];
    }
    return events;
  }

  const std::vector<Offence>& offences_;
  Dd plan_;
  const SymbolicGame& game_;
  StateSpace& space_;
  /// Those of the monitor and of the plan's memory.
  std::vector<DdVariable> latches_;
  std::vector<Dd> next_;
  /// For each offence, its event and its excuse.
  std::vector<Dd> functions_;
  std::vector<DdVariable> inputs_;
  Dice dice_;
  /// The present state, and a letter.
  Point point_;
  /// The letters of the present state: the plan's moves, those that avoid each offence, and those
  /// that break an assumption.
  Dd choices_;
  std::vector<Dd> lawful_;
  Dd excused_;
  /// The numbers of the offences that the search for a letter has met.
  std::vector<std::size_t> met_;
};

}  // namespace

std::vector<Wire> offences_to_heed(const std::vector<Offence>& offences,
                                   const SymbolicSolution& solution, const SymbolicGame& game,
                                   const Signals& signals, StateSpace& space) {
  return LawfulPlay(offences, solution, game, signals, space).run();
}

}  // namespace minsynth
