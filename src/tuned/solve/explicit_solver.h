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
#include "tuned/solve/solver.h"

namespace minsynth {

class ExplicitSolver : public Solver {
 public:
  /// The formula is in negation normal form. With `done`, it is one over finite
  /// words, which that output ends.
  ExplicitSolver(Specification spec, bool reduces, Budget budget, SignalId done = {})
      : spec_(std::move(spec)), reduces_(reduces), budget_(std::move(budget)), done_(done) {}

  /// It never gives up.
  std::optional<Strategy> solve() override;
  /// The first half of that.
  Player winner();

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

/// The game on a stronger specification (split/strengthen.h). It gives up if there is nothing to
/// strengthen, or if that game is lost.
class StrongerSolver : public Solver {
 public:
  StrongerSolver(Specification spec, bool reduces, Budget budget)
      : spec_(std::move(spec)), reduces_(reduces), budget_(std::move(budget)) {}

  std::optional<Strategy> solve() override;

 private:
  Specification spec_;
  bool reduces_;
  Budget budget_;
  std::optional<ExplicitSolver> game_;
};

}  // namespace minsynth
