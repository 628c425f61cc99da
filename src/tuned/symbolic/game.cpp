#include "tuned/symbolic/game.h"

#include <algorithm>
#include <cstddef>
#include <utility>
#include <vector>

#include "core/support/bdd_inspect.h"
#include "tuned/support/diagrams.h"
#include "tuned/support/effort.h"

namespace minsynth {
namespace {

Bdd diagram_of(const MarkCondition& condition, BddManager& bdds) {
  for (std::size_t mark = 0; mark < condition.marks.size(); ++mark) bdds.add_variable();
  HashMap<Formula, Bdd> values;
  for (const Formula part : subformulas(condition.formula)) {
    Bdd value = bdds.constant(part.op() == Op::conjunction || part.is_true());
    if (part.op() == Op::signal) value = bdds.literal(BddVariable(part.signal().index()));
    for (const Formula operand : part.operands()) {
      const Bdd term = part.op() == Op::negation ? !values[operand] : values[operand];
      value = part.op() == Op::conjunction ? value & term : value | term;
    }
    values[part] = value;
  }
  return values.at(condition.formula);
}

Player owner_of(Bdd node) {
  return holds_on_all_marks(node) ? Player::system : Player::environment;
}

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

}  // namespace

bool is_planned_for(Player winner, Planning planning) {
  const bool is_for_environment = planning == Planning::for_environment;
  return planning == Planning::for_winner || is_for_environment == (winner == Player::environment);
}

SymbolicGame::SymbolicGame(const Specification& spec, MarkCondition condition, Planning planning,
                           StateSpace& space)
    : condition_(std::move(condition)),
      planning_(planning),
      space_(space),
      tree_(0, {}, space.dds.budget()),
      root_(diagram_of(condition_, tree_)),
      into_(space.edges_into()),
      initial_(space.initial_state()),
      allowed_(space.dds.constant(true)),
      second_(spec.semantics == Semantics::mealy ? Player::system : Player::environment),
      first_choices_(space.cube_of(spec.signals.inputs())),
      second_choices_(space.cube_of(spec.signals.outputs())) {
  Dd& timekeeper = planning == Planning::for_environment ? second_choices_ : first_choices_;
  timekeeper = timekeeper & space.cube_of_due_timers();
  if (second_ != Player::system) std::swap(first_choices_, second_choices_);
}

/// A plan costs more than a region, so it is made in a second pass, within the winner's region.
SymbolicSolution SymbolicGame::solve() {
  const Dd undecided = !(condition_.won | condition_.lost);
  if (!intersects(initial_, undecided)) {
    const bool is_won = intersects(initial_, condition_.won);
    const Dd all = space_.dds.constant(true);
    return {is_won ? Player::system : Player::environment, {all, {}}, {}, {}, {}, all};
  }
  learn_rules();
  if (!planner_) {
    const Winnings winnings = solve_subgame(0);
    const bool has_rival_won = intersects(initial_, winnings.states);
    const Player winner = has_rival_won ? winnings.player : opponent(winnings.player);
    if (!is_planned_for(winner, planning_)) return {winner, {}, {}};
    Arena region = whole_arena();
    concede(region, opponent(winner), has_rival_won ? states_ - winnings.states : winnings.states);
    Subgame again = subgame(root_, region);
    if (planning_ == Planning::eager)
      safe_ = in_full(region.states & (region.open | region.won), winner, region.states);
    stack_.front() = std::move(again);
    planner_ = winner;
  }
  const Winnings winnings = solve_subgame(0);
  SymbolicPlan plan = winnings.plan;
  const bool is_rival = winnings.player == planner_;
  plan.moves = in_full(plan.moves, *planner_, is_rival ? winnings.states : stack_[0].arena.states);
  std::vector<DdVariable> turn;
  for (const std::vector<std::size_t>& counter : counters_) {
    for (const std::size_t place : counter) turn.push_back(memory_[place]);
    if (!turn.empty() || planning_ == Planning::eager) break;
  }
  return {*planner_, std::move(plan), memory_, pursuits_, turn, safe_};
}

Dd SymbolicGame::winning_edges() {
  learn_rules();
  const Winnings winnings = solve_subgame(0);
  const bool is_system = winnings.player == Player::system;
  const Dd region = is_system ? winnings.states : states_ - winnings.states;
  return allowed_ & into_(region | condition_.won);
}

Dd SymbolicGame::states_with_move(const Dd& edges) const {
  if (second_ == Player::system) return for_all(first_choices_, exists(second_choices_, edges));
  return exists(first_choices_, for_all(second_choices_, edges));
}

void SymbolicGame::learn_rules() {
  if (!stack_.empty()) return;
  if (!going_on_.edges.valid()) {
    states_ = !(condition_.won | condition_.lost);
    won_at_once_ = states_ & allowed_ & into_(condition_.won);
    going_on_ = space_.steps_along(states_ & allowed_ & into_(states_));
  }
  if (planning_ != Planning::eager && space_.dds.size(going_on_.edges) > effort::large_rules)
    run_briefly(space_.dds, effort::reaching_before_the_game, [&] { drop_unreachable_states(); });
  second_ends_ = exists(second_choices_, ending_for(second_));
  within_.emplace(space_.dds, space_.latches, going_on_.next);
  stack_.push_back(subgame(root_, whole_arena()));
}

/// Each step of each attractor goes through the rules, and most of their nodes may be about states
/// that never occur. If not, the reachable states would only add to them.
void SymbolicGame::drop_unreachable_states() {
  DdManager& dds = space_.dds;
  const auto successors =
      space_.image({going_on_.edges}, going_on_.next, StateSpace::Counters::counting);
  const Dd reached = space_.reachable(successors, states_, dds.constant(false));
  const Dd edges = exists_both(going_on_.primed, going_on_.edges, reached);
  if (dds.size(edges) > dds.size(going_on_.edges) / 2) return;
  const Dd won_at_once = won_at_once_ & reached;
  going_on_ = space_.steps_along(edges);
  won_at_once_ = won_at_once;
  states_ = reached;
}

SymbolicGame::Arena SymbolicGame::whole_arena() const {
  return {states_, space_.dds.constant(true), space_.dds.constant(false)};
}

/// The edges that the flags decide for `player`.
Dd SymbolicGame::ending_for(Player player) const {
  if (player == Player::system) return won_at_once_;
  return states_ - (won_at_once_ | exists(going_on_.primed, going_on_.edges));
}

/// Those of `edges` that go on, and the edges from `states` that the flags decide for `player`.
Dd SymbolicGame::in_full(const Dd& edges, Player player, const Dd& states) const {
  return exists_both(going_on_.primed, going_on_.edges, edges) | (states & ending_for(player));
}

void SymbolicGame::Arena::close(Player winner, const Dd& edges) {
  if (winner == Player::system) won = won | (open & edges);
  open = open - edges;
}

void SymbolicGame::concede(Arena& arena, Player winner, const Dd& states) {
  arena.close(winner, open_edges_into(states));
  arena.states = arena.states - states;
}

const std::vector<ZielonkaChild>& SymbolicGame::children(Bdd node) {
  if (children_.count(node) == 0) children_.emplace(node, zielonka_children(node));
  return children_.at(node);
}

Dd SymbolicGame::edges_outside(const ZielonkaChild& child) {
  Dd edges = space_.dds.constant(false);
  for (const BddVariable mark : child.dropped) edges = edges | condition_.marks[mark.index()];
  return edges;
}

/// The marks that no edge of the arena has are dropped from the node.
SymbolicGame::Subgame SymbolicGame::subgame(Bdd node, const Arena& arena) {
  if (!node.is_terminal()) {
    // The open edges in full serve all marks. For a single mark, they need not be built.
    const std::vector<BddVariable> marks = support(node);
    Dd edges = going_on_.edges & arena.states;
    Dd open = arena.open;
    if (marks.size() > 1) edges = edges & std::exchange(open, space_.dds.constant(true));
    for (const BddVariable mark : marks) {
      if (intersects(edges, open & condition_.marks[mark.index()])) continue;
      node = restrict_to(node, tree_.literal(mark, false));
    }
  }
  const Dd none = space_.dds.constant(false);
  Subgame game{node, arena, {opponent(owner_of(node)), none, {none, {}}}, none, {}};
  const bool hurries = planning_ == Planning::eager && game.winnings.player == Player::system;
  if (hurries && second_ == Player::system) {
    game.edges = exists_both(going_on_.primed, going_on_.edges, arena.open);
    game.quickest = in_full(arena.won, Player::system, states_);
  }
  return game;
}

/// A layer of an attractor is what the worst input allows. With a kinder one the system may skip
/// layers, so each state and input keeps the moves into the first `states` that it could enter.
void SymbolicGame::note_progress(Subgame& game, const Dd& states) const {
  if (!planner_ || !game.quickest.valid()) return;
  const Dd is_served = exists(second_choices_, game.quickest);
  game.quickest = game.quickest | ((game.edges & into_(states)) - is_served);
}

/// Gives the rival the states from which it can force one of its exits.
void SymbolicGame::attract(Subgame& game) {
  // Who moves first can force what the other cannot avoid.
  const Player rival = game.winnings.player;
  const bool is_second = rival == second_;
  const Dd replies = second_choices_ & going_on_.primed;
  const Dd seconds_exits = game.arena.exits(second_);
  const Dd exits = planner_ == rival ? game.arena.exits(rival) : Dd();
  while (true) {
    const Dd inwards = open_edges_into(game.attractor);
    const Dd onwards = ite(game.arena.open, is_second ? inwards : !inwards, seconds_exits);
    const Dd can_go_on = exists_both(replies, going_on_.edges, onwards);
    const Dd can_be_stopped = exists_both(first_choices_, !second_ends_, !can_go_on);
    const Dd larger = game.arena.states & (is_second ? !can_be_stopped : can_be_stopped);
    if (larger == game.attractor) break;
    if (exits.valid()) {
      const Dd layer = larger - game.attractor;
      Dd& moves = game.winnings.plan.moves;
      moves = moves | ((layer & going_on_.edges) & ite(game.arena.open, inwards, exits));
      note_progress(game, larger);
    }
    game.attractor = larger;
  }
  Arena rest = game.arena;
  concede(rest, rival, game.attractor);
  game.winnings.states = game.winnings.states | game.attractor;
  game.arena = std::move(rest);
  game.attractor = Dd();
}

/// Returns the rival's winnings. At depth 0 they may be cut short once they have the initial state.
SymbolicGame::Winnings SymbolicGame::solve_subgame(std::size_t depth) {
  Subgame& game = stack_[depth];
  const Player owner = owner_of(game.node);
  while (true) {
    if (game.attractor.valid()) attract(game);
    if (game.arena.states.is_false()) break;
    const bool wants_all = planning_ == Planning::eager && owner == Player::environment;
    if (depth == 0 && !wants_all && intersects(initial_, game.winnings.states)) break;
    game.plans.resize(children(game.node).size());
    if (game.in_vain == game.plans.size()) {
      if (planner_ != owner) break;
      return {game.winnings.player, game.winnings.states, in_turns(game, depth)};
    }
    if (stack_.size() == depth + 1) {
      const ZielonkaChild& child = children(game.node)[game.turn];
      Arena inner = game.arena;
      inner.close(owner, edges_outside(child));
      stack_.push_back(subgame(child.node, inner));
    }
    take_over(solve_subgame(depth + 1), game);
    stack_.pop_back();
  }
  Winnings winnings = game.winnings;
  if (planner_ && game.quickest.valid()) {
    const Dd moves = in_full(winnings.plan.moves, Player::system, winnings.states);
    winnings.plan.moves = preferring(game.quickest, moves);
  }
  return winnings;
}

/// Adds the result for the child whose turn it is, and passes the turn on.
void SymbolicGame::take_over(const Winnings& below, Subgame& game) {
  const Player rival = game.winnings.player;
  const Dd gained = below.player == rival ? below.states : game.arena.states - below.states;
  if (gained.is_false()) {
    game.plans[game.turn] = below.plan;
    ++game.in_vain;
  } else {
    Winnings winnings{rival, game.winnings.states | gained, game.winnings.plan};
    if (planner_ == rival) winnings.plan = plan_by_cases(gained, below.plan, winnings.plan);
    note_progress(game, gained);
    Arena rest = game.arena;
    concede(rest, rival, gained);
    game.arena = std::move(rest);
    game.winnings = std::move(winnings);
    game.attractor = space_.dds.constant(false);
    game.in_vain = 0;
  }
  game.turn = (game.turn + 1) % game.plans.size();
}

Dd SymbolicGame::committed(const Dd& edges) const {
  return second_ == Player::system ? edges : for_all(second_choices_, edges);
}

Dd SymbolicGame::preferring(const Dd& wanted, const Dd& moves) const {
  const Dd& outputs = second_ == Player::system ? second_choices_ : first_choices_;
  const Dd better = committed(moves & wanted);
  return better | (moves - exists(outputs, better));
}

Dd SymbolicGame::serving(const Pursuit& pursuit, const Dd& moves) const {
  // A monitor may learn of a miss only in the next step.
  const Dd may_meet_next = into_(exists(first_choices_ & second_choices_, pursuit.goal));
  return preferring(may_meet_next, preferring(pursuit.goal, preferring(pursuit.moves, moves)));
}

std::size_t SymbolicGame::add_memory() {
  memory_.push_back(space_.add_latch());
  return memory_.size() - 1;
}

Dd SymbolicGame::bit_of(std::size_t number, std::size_t bit) const {
  return space_.dds.constant((number >> bit) % 2 == 1);
}

/// The places in the memory of a counter for so many turns. All subgames of one depth share their
/// bits: a play stays in one of them in the end, and any value will do for a start.
std::vector<std::size_t> SymbolicGame::counter_for(std::size_t turns, std::size_t depth) {
  counters_.resize(std::max(counters_.size(), depth + 1));
  std::vector<std::size_t> counter;
  for (std::size_t bit = 0; std::size_t{1} << bit < turns; ++bit) {
    if (bit == counters_[depth].size()) counters_[depth].push_back(add_memory());
    counter.push_back(counters_[depth][bit]);
  }
  return counter;
}

/// The owner's plan for one child. The turn is over with a mark outside that child: its *goal*.
SymbolicPlan SymbolicGame::plan_in_turn(std::size_t turn, const Subgame& game,
                                        const std::vector<std::size_t>& counter) {
  SymbolicPlan plan = game.plans[turn];
  plan.next.resize(memory_.size());
  const Dd goal = edges_outside(children(game.node)[turn]);
  const std::size_t following = (turn + 1) % game.plans.size();
  for (std::size_t bit = 0; bit < counter.size(); ++bit)
    plan.next[counter[bit]] = ite(goal, bit_of(following, bit), bit_of(turn, bit));
  return plan;
}

/// The owner's plan, with a counter that says which child's turn it is.
SymbolicPlan SymbolicGame::in_turns(const Subgame& game, std::size_t depth) {
  if (game.plans.empty()) {
    const Player owner = owner_of(game.node);
    const Dd exits = game.arena.exits(owner);
    const Dd moves = (game.arena.states & going_on_.edges) & (game.arena.open | exits);
    if (planning_ != Planning::eager || depth == 0) return {moves, {}};
    return {preferring(in_full(exits, owner, states_), in_full(moves, owner, game.arena.states)),
            {}};
  }
  const std::vector<std::size_t> counter = counter_for(game.plans.size(), depth);
  const bool is_eager = planning_ == Planning::eager && depth == 0;
  std::vector<SymbolicPlan> plans;
  std::vector<Pursuit> pursuits;
  for (std::size_t turn = 0; turn < game.plans.size(); ++turn) {
    plans.push_back(plan_in_turn(turn, game, counter));
    if (!is_eager) continue;
    pursuits.push_back({edges_outside(children(game.node)[turn]),
                        in_full(plans.back().moves, *planner_, game.arena.states)});
  }
  if (is_eager) pursuits_ = std::move(pursuits);
  for (std::size_t bit = 0; bit < counter.size(); ++bit) {
    const std::size_t stride = std::size_t{1} << bit;
    const Dd is_set = space_.dds.literal(memory_[counter[bit]]);
    for (std::size_t low = 0; low + stride < plans.size(); low += 2 * stride) {
      plans[low] = plan_by_cases(is_set, std::exchange(plans[low + stride], {}), plans[low]);
    }
  }
  return plans.front();
}

}  // namespace minsynth
