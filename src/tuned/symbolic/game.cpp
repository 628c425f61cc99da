#include "tuned/symbolic/game.h"

#include <algorithm>
#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

#include "core/support/bdd_inspect.h"

namespace minsynth {
namespace {

/// The Zielonka tree, as far as it is visited. A node is the condition with the marks that it lacks
/// set to false, as a BDD whose variable k stands for mark k.
class MarkTree {
 public:
  struct Child {
    Bdd condition;
    /// The parent's marks that the child lacks.
    std::vector<BddVariable> dropped;
  };

  MarkTree(const MarkCondition& condition, const Budget& budget) : bdds_(0, {}, budget) {
    for (std::size_t mark = 0; mark < condition.marks.size(); ++mark) bdds_.add_variable();
    HashMap<Formula, Bdd> values;
    for (const Formula part : subformulas(condition.formula)) {
      Bdd value = bdds_.constant(part.op() == Op::conjunction || part.is_true());
      if (part.op() == Op::signal) value = bdds_.literal(BddVariable(part.signal().index()));
      for (const Formula operand : part.operands()) {
        const Bdd term = part.op() == Op::negation ? !values[operand] : values[operand];
        value = part.op() == Op::conjunction ? value & term : value | term;
      }
      root = values[part] = value;
    }
  }

  Bdd root;

  static Player owner(Bdd node) {
    while (!node.is_terminal()) node = node.high();
    return node.is_true() ? Player::system : Player::environment;
  }
  Bdd without(Bdd node, BddVariable mark) { return restrict_to(node, bdds_.literal(mark, false)); }

  /// The path that takes high branches where it can is a largest set of marks.
  const std::vector<Child>& children(Bdd node) {
    const auto [entry, is_new] = children_.try_emplace(node);
    for (Bdd rest = owner(node) == Player::system ? !node : node; is_new && !rest.is_false();) {
      Child child{node, {}};
      Bdd subsets = bdds_.constant(true);
      for (Bdd at = rest; !at.is_true(); at = at.high().is_false() ? at.low() : at.high()) {
        if (!at.high().is_false()) continue;
        child.dropped.push_back(at.variable());
        child.condition = without(child.condition, at.variable());
        subsets &= bdds_.literal(at.variable(), false);
      }
      entry->second.push_back(std::move(child));
      rest = rest - subsets;
    }
    return entry->second;
  }

 private:
  BddManager bdds_;
  HashMap<Bdd, std::vector<Child>> children_;
};

/// `a` where `test` holds, and else `b`.
SymbolicPlan plan_by_cases(const Dd& test, const SymbolicPlan& a, SymbolicPlan b) {
  b.moves = ite(test, a.moves, b.moves);
  b.next.resize(std::max(a.next.size(), b.next.size()));
  for (std::size_t bit = 0; bit < a.next.size(); ++bit) {
    if (!a.next[bit].valid()) continue;
    b.next[bit] = b.next[bit].valid() ? ite(test, a.next[bit], b.next[bit]) : a.next[bit];
  }
  return b;
}

class SymbolicSolver {
 public:
  SymbolicSolver(const Specification& spec, const MarkCondition& condition, StateSpace& space)
      : condition_(condition),
        space_(space),
        tree_(condition, space.dds.budget()),
        into_(space.edges_into()),
        initial_(space.initial_state()),
        second_(spec.semantics == Semantics::mealy ? Player::system : Player::environment),
        first_signals_(space.cube_of(spec.signals.inputs())),
        second_signals_(space.cube_of(spec.signals.outputs())) {
    if (second_ != Player::system) std::swap(first_signals_, second_signals_);
  }

  /// A plan costs more than a region, so it is made in a second pass, within the winner's region.
  SymbolicSolution run(Conduct conduct) {
    const Dd undecided = !(condition_.won | condition_.lost);
    if (!intersects(initial_, undecided)) {
      const bool is_won = intersects(initial_, condition_.won);
      return {is_won ? Player::system : Player::environment, {space_.dds.constant(true), {}}, {}};
    }
    Arena arena{undecided, into_(undecided), into_(condition_.won)};
    const Share share = solve(tree_.root, arena, 0);
    const Player winner =
        intersects(initial_, share.states) ? share.player : opponent(share.player);
    if (winner != Player::system && conduct == Conduct::scrupulous) return {winner, {}, {}};
    planner_ = winner;
    concede(arena, opponent(winner), undecided - states_of(winner, share, arena));
    return {winner, solve(tree_.root, arena, 0).plan, memory_};
  }

 private:
  /// A subgame. An edge from one of its states is open, and then leads to another, or it ends the
  /// play.
  struct Arena {
    Dd states;
    Dd open;
    /// The edges that end it in favour of the system.
    Dd won;

    Dd exits(Player player) const { return player == Player::system ? won : !(won | open); }
  };
  /// The states that one player wins; the other wins the rest.
  struct Share {
    Player player;
    Dd states;
    /// The planner's, for the states that it wins.
    SymbolicPlan plan;
  };

  static Dd states_of(Player player, const Share& share, const Arena& arena) {
    return player == share.player ? share.states : arena.states - share.states;
  }
  static void close(Arena& arena, Player winner, const Dd& edges) {
    if (winner == Player::system) arena.won = arena.won | (arena.open & edges);
    arena.open = arena.open - edges;
  }
  void concede(Arena& arena, Player winner, const Dd& states) const {
    close(arena, winner, into_(states));
    arena.states = arena.states - states;
  }

  /// Gives `share.player` the states from which it can force one of its exits.
  void attract(Arena& arena, Share& share) {
    // Who moves first can force what the other cannot avoid.
    const bool is_second = share.player == second_;
    const Dd can_leave = exists(second_signals_, arena.exits(second_));
    const Dd exits = planner_ == share.player ? arena.exits(share.player) : Dd();
    Dd attractor = space_.dds.constant(false);
    for (;;) {
      const Dd inwards = into_(attractor);
      const Dd can_go_on = exists_both(second_signals_, arena.open, is_second ? inwards : !inwards);
      const Dd can_be_stopped = exists_both(first_signals_, !can_leave, !can_go_on);
      const Dd larger = arena.states & (is_second ? !can_be_stopped : can_be_stopped);
      if (larger == attractor) break;
      if (exits.valid()) {
        const Dd layer = larger - attractor;
        share.plan.moves = share.plan.moves | (layer & exits) | ((layer & inwards) & arena.open);
      }
      attractor = larger;
    }
    share.states = share.states | attractor;
    concede(arena, share.player, attractor);
  }

  Dd edges_outside(const MarkTree::Child& child) {
    Dd edges = space_.dds.constant(false);
    for (const BddVariable mark : child.dropped) edges = edges | condition_.marks[mark.index()];
    return edges;
  }

  /// Returns the rival's share. At depth 0 that may be cut short once it has the initial state.
  Share solve(Bdd node, Arena arena, std::size_t depth) {
    if (!node.is_terminal()) {
      const Dd edges = arena.states & arena.open;
      for (const BddVariable mark : support(node)) {
        if (!intersects(edges, condition_.marks[mark.index()])) node = tree_.without(node, mark);
      }
    }
    const Player owner = MarkTree::owner(node);
    const Dd none = space_.dds.constant(false);
    Share share{opponent(owner), none, {none, {}}};
    attract(arena, share);
    const auto is_settled = [&] {
      return arena.states.is_false() || (depth == 0 && intersects(initial_, share.states));
    };
    if (is_settled()) return share;

    const std::vector<MarkTree::Child>& children = tree_.children(node);
    std::vector<SymbolicPlan> plans(children.size());
    for (std::size_t index = 0, in_vain = 0; in_vain < children.size();) {
      Arena inner = arena;
      close(inner, owner, edges_outside(children[index]));
      Share below = solve(children[index].condition, inner, depth + 1);
      const Dd gained = states_of(share.player, below, inner);
      if (gained.is_false()) {
        plans[index] = std::move(below.plan);
        ++in_vain;
      } else {
        if (planner_ == share.player) share.plan = plan_by_cases(gained, below.plan, share.plan);
        share.states = share.states | gained;
        concede(arena, share.player, gained);
        attract(arena, share);
        if (is_settled()) return share;
        in_vain = 0;
      }
      index = (index + 1) % children.size();
    }
    if (planner_ != owner) return share;
    if (children.empty()) plans.push_back({arena.states & (arena.open | arena.exits(owner)), {}});
    share.plan = in_turns(std::move(plans), children, depth);
    return share;
  }

  /// The owner's plan, with a counter that says which child's turn it is. All subgames of one depth
  /// share a counter: a play stays in one of them in the end, and any value will do for a start.
  SymbolicPlan in_turns(std::vector<SymbolicPlan> plans,
                        const std::vector<MarkTree::Child>& children, std::size_t depth) {
    counters_.resize(std::max(counters_.size(), depth + 1));
    std::vector<std::size_t>& counter = counters_[depth];
    std::size_t width = 0;
    for (; std::size_t{1} << width < plans.size(); ++width) {
      if (width < counter.size()) continue;
      counter.push_back(memory_.size());
      memory_.push_back(space_.add_latch());
    }
    DdManager& dds = space_.dds;
    for (std::size_t turn = 0; width > 0 && turn < plans.size(); ++turn) {
      const Dd is_over = edges_outside(children[turn]);
      const std::size_t following = (turn + 1) % plans.size();
      plans[turn].next.resize(memory_.size());
      for (std::size_t bit = 0; bit < width; ++bit) {
        plans[turn].next[counter[bit]] = ite(is_over, dds.constant((following >> bit & 1U) != 0),
                                             dds.constant((turn >> bit & 1U) != 0));
      }
    }
    for (std::size_t bit = 0; bit < width; ++bit) {
      const std::size_t stride = std::size_t{1} << bit;
      const Dd is_set = dds.literal(memory_[counter[bit]]);
      for (std::size_t low = 0; low + stride < plans.size(); low += 2 * stride) {
        plans[low] = plan_by_cases(is_set, std::exchange(plans[low + stride], {}), plans[low]);
      }
    }
    return plans.front();
  }

  const MarkCondition& condition_;
  StateSpace& space_;
  MarkTree tree_;
  DdSubstitution into_;
  Dd initial_;
  /// Who sees the other's signals of the same step.
  Player second_;
  Dd first_signals_;
  Dd second_signals_;

  std::optional<Player> planner_;
  std::vector<DdVariable> memory_;
  /// For each depth, the places in the memory of its counter's bits.
  std::vector<std::vector<std::size_t>> counters_;
};

}  // namespace

SymbolicSolution solve_symbolic_game(const Specification& spec, const MarkCondition& condition,
                                     Conduct conduct, StateSpace& space) {
  return SymbolicSolver(spec, condition, space).run(conduct);
}

}  // namespace minsynth
