/// The game in the paper's form, with the winning regions and strategies.
///
/// The game is solved with one signal picked at a time (tuned/games/diagram_game.h). Here all
/// picks of one turn are contracted to one move. That leaves a vertex for each state of the
/// automaton, where the first player moves, and one for each position at which that player's
/// signals end.
#include <algorithm>
#include <cstddef>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "core/support/bdd_inspect.h"
#include "explain/sections.h"

namespace minsynth {
namespace {

class ContractedGame {
 public:
  /// With `follows_winner`, only the winning move is kept at the vertices of the game's winner.
  /// A game that was not solved has no winners, and only its start is explored.
  ContractedGame(const Study& study, bool follows_winner, const Budget& budget)
      : game_(study.game.solved.get()),
        automaton_(*study.game.automaton),
        spec_(study.spec),
        budget_(budget),
        first_(study.spec.semantics == Semantics::mealy ? Player::environment : Player::system),
        followed_(follows_winner ? std::optional(game_->winner(game_->start())) : std::nullopt) {
    places_.number({ParityAutomaton::initial, automaton_.successors(ParityAutomaton::initial)});
    const auto expand = [&] {
      moves_.add(moves_from(Vertex(moves_.size())));
      return moves_.size() < places_.size() &&
             (game_ != nullptr || moves_.size() < max_explored_vertices);
    };
    if (game_ == nullptr) explore_briefly(study.game, budget, expand);
    while (game_ != nullptr && expand()) continue;
  }

  std::string size_in_words() const {
    if (game_ == nullptr) return "not finished within the report's limits";
    std::size_t edges = 0;
    for (const auto& moves : moves_) edges += moves.size();
    return std::to_string(moves_.size()) + (moves_.size() == 1 ? " vertex, " : " vertices, ") +
           counted(edges, "edge");
  }

  /// A vertex has the name that it has in `whole`, of which this game is a part.
  Drawing drawing(const ContractedGame& whole) const {
    LetterPrinter letters = letter_printer(spec_);
    Drawing drawing;
    for (const Vertex vertex : IdRange<Vertex>(places_.size())) {
      drawing.vertices.add(drawn(places_[vertex], whole));
      if (vertex.index() >= std::min(moves_.size(), max_explored_vertices)) {
        drawing.vertices[vertex].style += std::string(" ") + unexplored;
        continue;
      }
      for (const auto& [choices, target, colour, is_winning] : moves_[vertex]) {
        const std::string& text = letters(choices);
        drawing.connect({vertex, target,
                         colour.valid() ? coloured_label(colour, text) : wrapped(text),
                         is_winning ? "strong" : ""});
      }
    }
    drawing.legend = wrapped(letters.alias_lines());
    return drawing;
  }

 private:
  /// The state is invalid where the second player moves, and at the two ends of the game.
  using Place = std::pair<ParityState, Position>;
  struct Move {
    Bdd choices;
    Vertex target;
    Colour colour;
    bool is_winning;
  };

  static bool is_end(const Place& place) {
    return !place.first.valid() && (place.second.is_true() || place.second.is_false());
  }
  Player mover_at(const Place& place) const {
    return place.first.valid() ? first_ : opponent(first_);
  }
  bool picks_at(Player player, Position position) const {
    return !position.is_terminal() && owner_of(position, spec_.signals) == player;
  }

  /// The positions where the turn of `player` can end, each with the picks that lead there.
  std::vector<Branch> ends_of_turn(Player player, Position start) const {
    BddManager& bdds = start.manager();
    Numbering<Vertex, Position> reached;
    IdVector<Vertex, Bdd> picks;
    const auto arrive = [&](Position position, Bdd way) {
      if (reached.number(position).index() == picks.size()) picks.add(bdds.constant(false));
      picks[reached.find(position)] |= way;
    };
    arrive(start, bdds.constant(true));
    const std::vector<Position> nodes = nodes_of(start);
    for (auto node = nodes.rbegin(); node != nodes.rend(); ++node) {
      budget_.spend(8);
      if (!picks_at(player, *node) || !reached.find(*node).valid()) continue;
      const Bdd way = picks[reached.find(*node)];
      arrive(node->low(), way & bdds.literal(node->variable(), false));
      arrive(node->high(), way & bdds.literal(node->variable(), true));
    }
    std::vector<Branch> ends;
    for (const Vertex end : reached.ids()) {
      if (!picks_at(player, reached[end])) ends.push_back({picks[end], reached[end]});
    }
    return ends;
  }

  std::optional<Position> winning_end(Player player, Position position) const {
    if (game_ == nullptr || game_->winner(position) != player) return std::nullopt;
    while (picks_at(player, position)) position = game_->winning_move(position);
    return position;
  }

  std::vector<Move> moves_from(Vertex vertex) {
    const Place place = places_[vertex];
    if (is_end(place)) return {};
    const Player player = mover_at(place);
    const std::optional<Position> best = winning_end(player, place.second);
    std::vector<Move> moves;
    const std::vector<Branch> ends = ends_of_turn(player, place.second);
    for (const auto [choices, end] : ends) {
      const bool is_winning = end == best;
      if (player == followed_ && !is_winning) continue;
      // As in the automaton's picture, a needless step into the rejecting sink has no edge.
      if (player == Player::system && end.is_false() && ends.size() > 1) continue;
      if (player == first_ || end.is_true() || end.is_false()) {
        moves.push_back({choices, places_.number({{}, end}), {}, is_winning});
      } else {
        const auto [target, colour] = automaton_.edge(end);
        moves.push_back(
            {choices, places_.number({target, automaton_.successors(target)}), colour, is_winning});
      }
    }
    return moves;
  }

  DrawnVertex drawn(const Place& place, const ContractedGame& whole) const {
    const auto& [state, position] = place;
    std::string region;
    if (game_ != nullptr) region = game_->winner(position) == Player::system ? "won" : "lost";
    if (is_end(place)) {
      return {{position.is_true() ? "satisfied" : "violated"}, Outline::twice_round, region};
    }
    const std::string name = state.valid()
                                 ? "p" + std::to_string(state.index())
                                 : "v" + std::to_string(whole.places_.find(place).index());
    return {{name}, mover_at(place) == Player::system ? Outline::round : Outline::square, region};
  }

  const DiagramGame* game_;
  SafraAutomaton& automaton_;
  const Specification& spec_;
  const Budget& budget_;
  Player first_;
  std::optional<Player> followed_;
  Numbering<Vertex, Place> places_;
  IdVector<Vertex, std::vector<Move>> moves_;
};

void show_game(const ContractedGame& part, const ContractedGame& whole, const std::string& name,
               Page& page, const Budget& budget) {
  page.add(figure_html(part.drawing(whole), name + ": " + part.size_in_words() + ".", budget));
}

}  // namespace

void explain_game(const Study& study, Page& page, const Budget& budget) {
  if (!study.game.automaton) return page.note("Without a parity automaton there is no game.");
  study.game.bdds->set_budget(budget);
  const ContractedGame whole(study, false, budget);
  page.paragraph(
      "Each edge of the parity automaton is split into two moves. At a square the environment "
      "picks the inputs, and at a circle the system picks the outputs. The system wins a play if "
      "the least colour that comes up again and again is even. A move by which the system loses at "
      "once is left out, unless it has no other. A step starts at a state p of the automaton, and "
      "a vertex v lies between its two moves.");
  if (study.game.solved) {
    page.paragraph(
        "Zielonka's algorithm finds the vertices from which the system can force a win, drawn "
        "<span class=\"won\">green</span>. From any other, drawn <span class=\"lost\">red and "
        "dashed</span>, the environment can prevent it. Thick edges are the winning moves.");
  }
  show_game(whole, whole, "The game", page, budget);
  if (!study.game.solved) return;

  const std::string winner = study.is_lost() ? "environment" : "system";
  page.paragraph(
      "The " + winner + " wins from p0. If it keeps to its winning moves, plays stay " +
      "in the part below. Joining the two moves of each step turns that into a machine.");
  show_game(ContractedGame(study, true, budget), whole, "The strategy of the " + winner, page,
            budget);
}

}  // namespace minsynth
