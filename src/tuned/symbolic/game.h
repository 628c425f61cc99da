/// Solving the game on a monitor, for any Boolean condition on recurring marks.
///
/// The algorithm is McNaughton's and Zielonka's, on sets of states, and it follows the Zielonka
/// tree of the condition (Hausmann, Lehaut and Piterman 2024). The *owner* of a subgame is who wins
/// if all its marks recur. The *rival* can win only by keeping the play, from some point on, among
/// the marks of a child: a largest set of marks that is good for the rival. So for each child we
/// solve the subgame in which any other mark counts as a win for the owner. What the rival wins
/// there, it wins for good, along with its attractor. When no child yields more, the owner wins the
/// rest: it plays for one child until a mark outside that child occurs, and then for the next.
///
/// For safety this is one attractor. For GR(1) the root has a child for each guarantee and those
/// have one for each assumption, which gives the three nested fixpoints of Bloem, Jobstmann,
/// Piterman, Pnueli and Sa'ar (2012) and their counter over the guarantees. In general the cost is
/// exponential in the depth of the tree, but a subgame that attractors empty is never entered.
#pragma once

#include <vector>

#include "core/games/game.h"
#include "model/specification.h"
#include "tuned/monitor/state_space.h"

namespace minsynth {

/// A winning strategy that may leave choices.
struct SymbolicPlan {
  /// The edges that the player may take, in terms of the state, the memory and all signals.
  Dd moves;
  /// The next value of each latch of the memory, or an invalid function where any will do.
  std::vector<Dd> next;
};

struct SymbolicSolution {
  Player winner = Player::system;
  /// It wins from the initial state, whatever the memory holds, and is over once the flags have
  /// decided.
  SymbolicPlan plan;
  /// Latches that were added to the space, but not to its state.
  std::vector<DdVariable> memory;
};

/// Only the signals and the semantics of `spec` are read. Scrupulous conduct means that `condition`
/// is harder than the formula, so the environment gets no plan.
SymbolicSolution solve_symbolic_game(const Specification& spec, const MarkCondition& condition,
                                     Conduct conduct, StateSpace& space);

}  // namespace minsynth
