/// draw-pictures FOLDER: the pictures of the course. The automata, games and machines in them are
/// what the core computes, under the names that its trace gives them.
#include <fstream>

#include "core/automata/safra.h"
#include "core/automata/tableau.h"
#include "core/check/product.h"
#include "core/games/synthesis_game.h"
#include "core/ltl/parser.h"
#include "core/machine/tiernan.h"
#include "core/support/bdd_inspect.h"
#include "core/synth/engines.h"
#include "io/pictures/svg.h"

namespace minsynth {
namespace {

Problem problem_of(const std::string& formula) {
  Problem problem;
  problem.store = std::make_shared<FormulaStore>();
  problem.signals = Signals({{"r", Direction::input}, {"g", Direction::output}});
  problem.formula = parse_formula({"<formula>", formula}, *problem.store, problem.signals);
  return problem;
}

template <class Key>
std::string named(const char* prefix, Key id) {
  return prefix + std::to_string(id.index());
}

template <class Key>
Vertex drawn(Key id) {
  return Vertex(id.index());
}

Drawing machine_picture(const Machine& machine) {
  Drawing drawing;
  const auto side = [&](Bdd label, Direction hidden) {
    const Bdd rest = exists(placed_signals(*machine.bdds, machine.signals, hidden), label);
    return rest.is_true() ? "any" : letters_text(rest, machine.signals);
  };
  for (const StateId state : machine.states()) {
    drawing.vertices.add({{named("t", state)}});
    for (const auto& [label, target] : machine.transitions[state]) {
      const std::string text =
          side(label, Direction::output) + " / " + side(label, Direction::input);
      drawing.connect({drawn(state), drawn(target), {text}});
    }
  }
  return drawing;
}

template <class Edges>
void add_edges(Drawing& drawing, Vertex source, const Edges& edges, const Signals& signals) {
  for (const auto& [label, target, accepting] : edges) {
    drawing.connect(
        {source, drawn(target), {letters_text(label, signals)}, accepting ? "strong" : ""});
  }
}

Drawing buchi_picture(const BuchiAutomaton& automaton, const Signals& signals) {
  Drawing drawing;
  for (const BuchiState state : automaton.states()) {
    add_edges(drawing, drawing.vertices.add({{named("q", state)}}), automaton.edges[state],
              signals);
  }
  return drawing;
}

Drawing product_picture(const Machine& machine, const Problem& problem) {
  const Product product = product_of(machine, violation_automaton(problem, Budget()), Budget());
  const std::optional<Annotation> annotation = annotate(product, Budget());
  Drawing drawing;
  for (const Vertex vertex : product.states.ids()) {
    const auto [t, q] = product.states[vertex];
    TextLines text{named("t", t) + ", " + named("q", q)};
    if (annotation) text.push_back(std::to_string((*annotation)[vertex]));
    add_edges(drawing, drawing.vertices.add({text}), product.edges[vertex], problem.signals);
  }
  return drawing;
}

BuchiAutomaton automaton_of(const Problem& problem) {
  const auto order = order_of_play(signals_of(problem.formula), problem.signals, problem.semantics);
  return buchi_automaton_of(problem.formula, problem.signals,
                            std::make_shared<BddManager>(2, order, Budget()));
}

Drawing safra_picture(const Problem& problem) {
  SafraAutomaton parity(automaton_of(problem), problem.signals);
  Drawing drawing;
  while (drawing.vertices.size() < parity.size()) {
    const ParityState state(drawing.vertices.size());
    TextLines text;
    for (const SafraName node : parity.tree(state).parent.ids()) {
      text.push_back(named("node ", node) + ":" +
                     ids_text("q", parity.tree(state).states_in(node)));
    }
    drawing.vertices.add({text, Outline::square});
    for (const auto& [letters, leaf] : branches(parity.successors(state))) {
      const auto [target, colour] = parity.edge(leaf);
      const std::string label = letters_text(letters, problem.signals) + named(", colour ", colour);
      drawing.connect({drawn(state), drawn(target), {label}, is_even(colour) ? "strong" : ""});
    }
  }
  return drawing;
}

Drawing game_picture(const Problem& problem) {
  SafraAutomaton parity(automaton_of(problem), problem.signals);
  const SynthesisGame game(parity, problem.signals, Budget());
  Numbering<Vertex, Position> positions;
  positions.number(game.start());
  Drawing drawing;
  while (drawing.vertices.size() < positions.size()) {
    const Vertex vertex(drawing.vertices.size());
    const Position position = positions[vertex];
    const bool is_won = game.winner(position) == Player::system;
    if (position.is_terminal()) {
      const Colour colour = position.is_false() ? Colour(1) : parity.edge(position).colour;
      drawing.vertices.add({{named("v", vertex), named("colour ", colour)},
                            Outline::square,
                            is_even(colour) ? "won"
                            : is_won        ? ""
                                            : "lost"});
      drawing.connect({vertex, positions.number(game.after(position))});
      continue;
    }
    const bool is_system = owner_of(position, problem.signals) == Player::system;
    drawing.vertices.add({{named("v", vertex)}, is_system ? Outline::round : Outline::square});
    for (const Position next : {position.low(), position.high()}) {
      const std::string label = (next == position.low() ? "!" : "") +
                                problem.signals.name(signal_of(position.variable()));
      const bool is_chosen = is_system && is_won && game.winning_move(position) == next;
      drawing.connect({vertex, positions.number(next), {label}, is_chosen ? "strong" : ""});
    }
  }
  return drawing;
}

Drawing unfolding_picture(const Machine& machine) {
  Drawing drawing;
  drawing.marks_initial = false;
  std::vector<Vertex> nodes;
  count_cycles_tiernan(state_graph(machine), Budget(), [&](const TiernanStep& step) {
    using Kind = TiernanStep::Kind;
    if (step.kind == Kind::close)
      return drawing.edges.push_back(
          {nodes.back(), nodes.front(), {named("cycle ", Vertex(step.cycles))}, "red"});
    if (step.kind == Kind::retreat || step.kind == Kind::remove) return nodes.pop_back();
    const Outline outline = nodes.empty() ? Outline::twice_round : Outline::round;
    const Vertex node = drawing.vertices.add({{named("t", step.path.back())}, outline});
    if (!nodes.empty()) drawing.edges.push_back({nodes.back(), node, {}, "strong"});
    nodes.push_back(node);
  });
  return drawing;
}

Drawing diamonds_picture() {
  Drawing drawing;
  drawing.marks_initial = false;
  for (const char* name : {"v0", "a0", "v1", "a1", "v2", "a2", "v3"})
    drawing.vertices.add({{name}});
  for (const std::size_t corner : {0U, 2U, 4U}) {
    const Vertex here(corner);
    const Vertex detour(corner + 1);
    const Vertex next(corner + 2);
    drawing.edges.insert(drawing.edges.end(),
                         {{here, detour}, {here, next}, {detour, next}, {next, here}});
  }
  return drawing;
}

/// The example that chapter 6 works by hand.
Drawing conflict_picture() {
  Drawing drawing;
  drawing.marks_initial = false;
  const Vertex three = drawing.vertices.add({{"3", "level 3"}, Outline::square});
  const Vertex four = drawing.vertices.add({{"4"}, Outline::round, "current"});
  const Vertex five = drawing.vertices.add({{"5"}});
  const Vertex six = drawing.vertices.add({{"6"}});
  const Vertex conflict = drawing.vertices.add({{"conflict"}, Outline::round, "lost"});
  const Vertex one = drawing.vertices.add({{"1", "level 1"}, Outline::square});
  drawing.edges = {{three, four, {"A"}}, {four, five, {"B"}},     {four, six, {"C"}},
                   {one, six, {"C"}},    {five, conflict, {"D"}}, {six, conflict, {"D"}}};
  return drawing;
}

void draw_all(const std::string& folder) {
  const auto save = [&](const std::string& name, const Drawing& drawing) {
    const Layout layout = lay_out_within(drawing, {760, 760}, Budget());
    std::ofstream file(folder + "/" + name + ".svg", std::ios::binary);
    file.exceptions(std::ios::failbit | std::ios::badbit);
    file << svg_file(svg_shapes(drawing, layout), layout.size, name);
  };
  const Problem server = problem_of("G(r -> F g) & G(g -> X !g)");
  const Machine three_states = game_based_synthesis(server, Budget()).machine;
  const Machine two_states = bounded_synthesis(server, Budget()).machine;
  const Machine echo = bounded_synthesis(problem_of("G(g <-> r)"), Budget()).machine;
  save("three-states", machine_picture(three_states));
  save("tableau", buchi_picture(automaton_of(server), server.signals));
  save("violations", buchi_picture(violation_automaton(server, Budget()), server.signals));
  save("echo-product", product_picture(echo, server));
  save("safra", safra_picture(problem_of("F G g")));
  save("game", game_picture(server));
  save("conflict", conflict_picture());
  save("two-states", machine_picture(two_states));
  save("annotation", product_picture(two_states, server));
  save("one-cycle", machine_picture(bounded_cycle_synthesis(server, Budget()).machine));
  save("unfolding", unfolding_picture(three_states));
  save("diamonds", diamonds_picture());
}

}  // namespace
}  // namespace minsynth

int main(int count, char** words) {
  if (count != 2) return 2;
  minsynth::draw_all(words[1]);
}
