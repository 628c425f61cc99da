#include "tuned/games/strategy.h"

#include <memory>
#include <utility>

namespace minsynth {
namespace {

class StrategyReader {
 public:
  StrategyReader(Arena& arena, Player player)
      : arena_(arena),
        bdds_(arena.start().manager()),
        player_(player),
        victory_(bdds_.constant(player == Player::system)) {}

  IdVector<StateId, Behaviour> read() {
    IdVector<StateId, Behaviour> states;
    roots_.number(arena_.start());
    while (states.size() < roots_.size()) states.add(behaviour(roots_[StateId(states.size())]));
    return states;
  }

 private:
  bool is_own(Position position) const {
    return !position.is_terminal() && arena_.owner(position) == player_;
  }

  /// What the machine does in the remainder of a step that has come to `position`.
  Behaviour behaviour(Position position) {
    if (const auto known = behaviours_.find(position); known != behaviours_.end()) {
      return known->second;
    }
    bdds_.budget().spend(4);
    assert_that(arena_.winner(position) == player_, "plays stay in the winning region");
    if (position.is_terminal()) {
      return behaviours_[position] = {bdds_.constant(true), successor(position)};
    }
    if (is_own(position)) return behaviours_[position] = choose(position);
    const Behaviour low = behaviour(position.low());
    const Behaviour high = behaviour(position.high());
    return behaviours_[position] = {bdds_.node(position.variable(), low.letters, high.letters),
                                    bdds_.node(position.variable(), low.successor, high.successor)};
  }

  Bdd successor(Position terminal) {
    const Position root =
        terminal == victory_ ? victory_ : arena_.root(arena_.automaton().edge(terminal).target);
    return root == victory_ ? bdds_.constant(false) : bdds_.leaf(roots_.number(root).index());
  }

  Behaviour choose(Position position) {
    const Bdd outright = ways_to(victory_, position);
    if (!outright.is_false()) return {outright, bdds_.constant(false)};
    Position target = position;
    while (is_own(target)) target = arena_.winning_move(target);
    const Behaviour rest = behaviour(target);
    return {ways_to(target, position) & rest.letters, rest.successor};
  }

  /// The values of the player's signals that lead from `position` to `target`.
  Bdd ways_to(Position target, Position position) {
    if (!is_own(position) || arena_.winner(position) == opponent(player_)) {
      return bdds_.constant(position == target);
    }
    if (const auto known = ways_.find({target, position}); known != ways_.end())
      return known->second;
    bdds_.budget().spend(4);
    const Bdd low = ways_to(target, position.low());
    const Bdd high = ways_to(target, position.high());
    return ways_[{target, position}] = bdds_.node(position.variable(), low, high);
  }

  Arena& arena_;
  BddManager& bdds_;
  Player player_;
  Position victory_;
  Numbering<StateId, Position> roots_;
  HashMap<Position, Behaviour> behaviours_;
  HashMap<std::pair<Position, Position>, Bdd> ways_;
};

}  // namespace

PartialMachine winning_machine(Arena& arena, std::shared_ptr<BddManager> bdds) {
  const Player winner = arena.winner(arena.start()).value();
  const Signals signals = winner == Player::system ? arena.signals() : arena.signals().dual();
  return {signals, std::move(bdds), StrategyReader(arena, winner).read()};
}

}  // namespace minsynth
