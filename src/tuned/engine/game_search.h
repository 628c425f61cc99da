/// One game, from a formula to the winner's machine. The fast counterpart of game_based_synthesis
/// (core/synth/engines.h): the automaton is a product of small ones, the game is built only as far
/// as its solution needs, and the machine is reduced.
#pragma once

#include <memory>
#include <optional>
#include <utility>

#include "model/specification.h"
#include "tuned/games/on_the_fly.h"
#include "tuned/machine/controller.h"
#include "tuned/machine/partial_machine.h"

namespace minsynth {

class GameSearch {
 public:
  /// Costs nothing. The formula is in negation normal form. With `done`, it is one over finite
  /// words, which that output ends.
  GameSearch(Specification spec, bool reduces, Budget budget, SignalId done = {})
      : spec_(std::move(spec)), reduces_(reduces), budget_(std::move(budget)), done_(done) {}

  /// If the budget runs out, grant it more and call again: the search goes on where it was.
  Player winner();
  Strategy run();

 private:
  Specification spec_;
  bool reduces_;
  Budget budget_;
  SignalId done_;
  std::shared_ptr<BddManager> bdds_;
  std::unique_ptr<ParityAutomaton> automaton_;
  std::optional<Arena> arena_;
  std::optional<OnTheFlySolver> solver_;
  std::optional<PartialMachine> machine_;
};

}  // namespace minsynth
