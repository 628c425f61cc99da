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
/// Regions are small, and the *rules*, which say on what edges the play goes on, are large. So
/// subgames do not contain them, and an attractor meets them in one relational product per step.
///
/// For safety this is one attractor. For GR(1) the root has a child for each guarantee and those
/// have one for each assumption, which gives the three nested fixpoints of Bloem, Jobstmann,
/// Piterman, Pnueli and Sa'ar (2012) and their counter over the guarantees. In general the cost is
/// exponential in the depth of the tree, but a subgame that attractors empty is never entered.
#pragma once

#include <cstddef>
#include <deque>
#include <optional>
#include <vector>

#include "core/games/game.h"
#include "model/specification.h"
#include "tuned/monitor/state_space.h"
#include "tuned/parity/zielonka_tree.h"

namespace minsynth {

/// A winning strategy that may leave choices.
struct SymbolicPlan {
  /// The edges that the player may take, in terms of the state, the memory and all signals.
  Dd moves;
  /// The next value of each latch of the memory, or an invalid function where any will do.
  std::vector<Dd> next;
};

/// What a plan does while it is the turn of one goal.
struct Pursuit {
  /// The edges that meet the goal.
  Dd goal;
  Dd moves;
};

struct SymbolicSolution {
  Player winner = Player::system;
  /// It wins from the initial state, whatever the memory holds, and is over once the flags have
  /// decided.
  SymbolicPlan plan;
  /// Latches that were added to the space, but not to its state.
  std::vector<DdVariable> memory;
  /// An eager plan takes turns among these, if the condition has goals that must all recur.
  std::vector<Pursuit> pursuits{};
  /// The outermost counter of the memory. In an eager plan it numbers the pursuit that is followed.
  std::vector<DdVariable> turn{};
  /// For an eager plan, all moves that stay within its reach.
  Dd safe{};
};

/// Whose plan is wanted, and of what kind. If time is abstracted, the opponent keeps it.
enum class Planning {
  for_winner,
  /// The condition is harder than the formula, so the environment's win means nothing.
  for_system,
  /// The same, and the system meets each goal as early as it can.
  eager,
  /// The condition is easier than the formula, so the system's win means nothing.
  for_environment,
};

bool is_planned_for(Player winner, Planning planning);

/// After OutOfWork, grant the budget more and call `solve` again: it goes on where it was.
class SymbolicGame {
 public:
  /// The formula of `spec` is not read.
  SymbolicGame(const Specification& spec, MarkCondition condition, Planning planning,
               StateSpace& space);

  /// Before any other call: the system may take no other edge.
  void allow_only(const Dd& edges) { allowed_ = edges; }

  SymbolicSolution solve();
  /// Instead of `solve`, if the planning is eager: the edges after which the system wins. If it
  /// loses from the initial state, they may be too many, but leave it no move there.
  Dd winning_edges();

  /// The states in which the system can be sure to take one of `edges`.
  Dd states_with_move(const Dd& edges) const;
  /// Those of `edges` that the system can choose: under Moore semantics, whatever the inputs are.
  Dd committed(const Dd& edges) const;
  /// Those of the system's `moves` that are `wanted`, wherever that leaves it one.
  Dd preferring(const Dd& wanted, const Dd& moves) const;
  /// Those of `moves` that meet the goal or else come closest to it, wherever there are such.
  Dd serving(const Pursuit& pursuit, const Dd& moves) const;

 private:
  /// An edge from one of its states is open, and then leads to another, or it ends the play. Its
  /// sets of edges, and the moves of plans, say nothing about the edges on which the flags decide.
  /// Those are as large as the whole specification, and the same in all subgames.
  struct Arena {
    Dd states;
    Dd open;
    /// The edges that end it in favour of the system.
    Dd won;

    Dd exits(Player player) const { return player == Player::system ? won : !(won | open); }
    void close(Player winner, const Dd& edges);
  };
  /// The states that one player wins; the other wins the rest.
  struct Winnings {
    Player player;
    Dd states;
    /// The planner's, for the states that it wins.
    SymbolicPlan plan;
  };
  /// One call of the recursion. It changes only by whole steps, so a limit never spoils it.
  struct Subgame {
    Bdd node;
    /// What the rival has not won yet, and what it has.
    Arena arena;
    Winnings winnings;
    /// The rival's attractor so far. Invalid once it is complete, and part of the winnings.
    Dd attractor;
    /// The owner's plan for each child, whose turn it is, and how many in a row yielded nothing.
    std::vector<SymbolicPlan> plans;
    std::size_t turn = 0;
    std::size_t in_vain = 0;
    /// For an eager plan: the open edges at first, and for each state and input the moves into the
    /// earliest of the rival's winnings.
    Dd edges{};
    Dd quickest{};
  };

  void learn_rules();
  void drop_unreachable_states();
  Arena whole_arena() const;
  Dd ending_for(Player player) const;
  Dd in_full(const Dd& edges, Player player, const Dd& states) const;
  const std::vector<ZielonkaChild>& children(Bdd node);
  Dd edges_outside(const ZielonkaChild& child);
  /// Right only on the edges that go on.
  Dd open_edges_into(const Dd& states) const { return (*within_)(states); }
  void concede(Arena& arena, Player winner, const Dd& states);
  Subgame subgame(Bdd node, const Arena& arena);
  void attract(Subgame& game);
  Winnings solve_subgame(std::size_t depth);
  void take_over(const Winnings& below, Subgame& game);
  void note_progress(Subgame& game, const Dd& states) const;
  std::size_t add_memory();
  Dd bit_of(std::size_t number, std::size_t bit) const;
  std::vector<std::size_t> counter_for(std::size_t turns, std::size_t depth);
  SymbolicPlan plan_in_turn(std::size_t turn, const Subgame& game,
                            const std::vector<std::size_t>& counter);
  SymbolicPlan in_turns(const Subgame& game, std::size_t depth);

  MarkCondition condition_;
  Planning planning_;
  StateSpace& space_;
  /// The nodes of the Zielonka tree, in which variable k stands for mark k.
  BddManager tree_;
  HashMap<Bdd, std::vector<ZielonkaChild>> children_;
  Bdd root_;
  DdSubstitution into_;
  std::optional<DdSubstitution> within_;
  Dd initial_;
  Dd allowed_;
  /// The rules: the states that are played in, and the edges from them that the flags leave
  /// undecided, or decide for the system.
  Dd states_;
  StateSpace::Steps going_on_;
  Dd won_at_once_;
  /// The states and first choices after which the second player can have the flags decide for it.
  Dd second_ends_;
  /// Who sees the other's choices of the same step.
  Player second_;
  Dd first_choices_;
  Dd second_choices_;

  std::deque<Subgame> stack_;
  /// Known in the second pass.
  std::optional<Player> planner_;
  std::vector<DdVariable> memory_;
  /// For each depth, the places in the memory of its counter's bits.
  std::vector<std::vector<std::size_t>> counters_;
  std::vector<Pursuit> pursuits_;
  Dd safe_;
};

}  // namespace minsynth
