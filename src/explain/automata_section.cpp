/// From the formula to automata: the negation, its Büchi automaton with the formula that each state
/// stands for, and the deterministic parity automaton with the Safra tree of each state.
#include <algorithm>
#include <cstddef>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "core/automata/tableau.h"
#include "core/support/bdd_inspect.h"
#include "explain/sections.h"
#include "io/machines/state_formats.h"
#include "tuned/automata/translate.h"
#include "tuned/rewrite/simplify.h"

namespace minsynth {
namespace {

std::string signals_html(const Signals& signals, const std::vector<SignalId>& listed) {
  if (listed.empty()) return "nothing";
  return joined(listed, ", ", [&](SignalId signal) { return code_html(signals.name(signal)); });
}

/// A conjunction or disjunction gets a line for each operand. The first starts with `lead`.
std::string formula_lines(Formula formula, std::string_view lead, const Signals& signals) {
  constexpr std::size_t max_lines = 24;
  const bool is_list = formula.op() == Op::conjunction || formula.op() == Op::disjunction;
  if (!is_list || formula.operands().size() > max_lines) {
    return html_element("b", lead) + formula_html(formula, signals);
  }
  std::string html;
  for (const Formula operand : formula.operands()) {
    html += html_element("b", lead) + formula_html(operand, signals);
    lead = formula.op() == Op::conjunction ? "and" : "or";
  }
  return html;
}

std::string displayed_formula(Formula formula, const Signals& signals) {
  const std::string lines = formula.op() == Op::implication
                                ? formula_lines(formula.left(), "if", signals) +
                                      formula_lines(formula.right(), "then", signals)
                                : formula_lines(formula, "", signals);
  return div_html("formula", lines);
}

bool accepts_on_all(const std::vector<BuchiEdge>& edges) {
  const auto accepts = [](const BuchiEdge& edge) { return edge.accepting; };
  return !edges.empty() && std::all_of(edges.begin(), edges.end(), accepts);
}

/// A tableau may give a state several edges to one target, even with the same label. Those that are
/// alike in acceptance become one, and an edge that an accepting one covers is left out.
std::vector<BuchiEdge> joined_edges(const std::vector<BuchiEdge>& edges) {
  std::vector<BuchiEdge> unions;
  for (const BuchiEdge& edge : edges) {
    const auto alike = std::find_if(unions.begin(), unions.end(), [&](const BuchiEdge& other) {
      return other.target == edge.target && other.accepting == edge.accepting;
    });
    if (alike == unions.end()) {
      unions.push_back(edge);
    } else {
      alike->label |= edge.label;
    }
  }
  std::vector<BuchiEdge> result;
  for (const BuchiEdge& edge : unions) {
    const auto covers = [&](const BuchiEdge& other) {
      return other.accepting && other.target == edge.target &&
             (edge.label - other.label).is_false();
    };
    if (edge.accepting || std::none_of(unions.begin(), unions.end(), covers))
      result.push_back(edge);
  }
  return result;
}

Drawing buchi_drawing(const BuchiAutomaton& automaton, const Specification& spec) {
  LetterPrinter letters = letter_printer(spec);
  Drawing drawing;
  for (const BuchiState state : automaton.states()) {
    const bool is_accepting = accepts_on_all(automaton.edges[state]);
    const Vertex source =
        drawing.vertices.add({{"q" + std::to_string(state.index())},
                              is_accepting ? Outline::twice_round : Outline::round});
    if (state.index() >= max_explored_vertices) {
      drawing.vertices[source].style = unexplored;
      continue;
    }
    for (const auto& [label, target, accepting] : automaton.edges[state]) {
      const bool needs_mark = accepting && !is_accepting;
      drawing.connect({source, Vertex(target.index()),
                       wrapped((needs_mark ? "● " : "") + letters(label)),
                       needs_mark ? "strong" : ""});
    }
  }
  drawing.legend = wrapped(letters.alias_lines());
  return drawing;
}

/// Nested boxes. Children come after their parents, so going backwards finds each child finished.
std::string safra_tree_html(const SafraTree& tree) {
  IdVector<SafraName, std::string> children(tree.size());
  std::string top;
  for (std::size_t index = tree.size(); index-- > 0;) {
    const SafraName node(index);
    const auto& [parent, states] = tree.at(node);
    const std::string content = html_element("sup", std::to_string(index)) +
                                ids_text("q", states).substr(1) + children[node];
    (parent.valid() ? children[parent] : top)
        .insert(0, html_element("span", content, markup_attribute("class", "safra")));
  }
  return top;
}

/// The letters that lead nowhere are rejected. Those after which all is accepted get a state.
Drawing parity_drawing(SafraAutomaton& automaton, std::size_t explored, const Specification& spec) {
  LetterPrinter letters = letter_printer(spec);
  Drawing drawing;
  const Vertex accepting_sink(automaton.size());
  bool needs_sink = false;
  for (const ParityState state : IdRange<ParityState>(automaton.size())) {
    const Vertex source = drawing.vertices.add({{"p" + std::to_string(state.index())}});
    if (state.index() >= explored) {
      drawing.vertices[source].style = unexplored;
      continue;
    }
    for (const auto [label, leaf] : branches(automaton.successors(state))) {
      if (leaf.is_true()) {
        needs_sink = true;
        drawing.connect({source, accepting_sink, wrapped(letters(label))});
        continue;
      }
      const auto [target, colour] = automaton.edge(leaf);
      drawing.connect({source, Vertex(target.index()), coloured_label(colour, letters(label)),
                       is_even(colour) ? "strong" : ""});
    }
  }
  if (needs_sink) drawing.vertices.add({{"accept"}, Outline::twice_round});
  drawing.legend = wrapped(letters.alias_lines());
  return drawing;
}

void show_safra_trees(const SafraAutomaton& automaton, Page& page, const Budget& budget) {
  page.paragraph(
      "A box is a node of the tree, and its small number is its rank by age. A child holds the "
      "runs that have accepted since its parent last turned green, which a node does when its "
      "children hold all its states. An edge has colour 2<i>i</i>+2 if node <i>i</i> turns green "
      "and 2<i>i</i>+1 if it is removed; the oldest such node counts. If neither happens, the "
      "colour is " +
      std::to_string(automaton.quiet_colour().index()) + ".");
  std::vector<HtmlRow> rows;
  for (const ParityState state :
       IdRange<ParityState>(std::min(automaton.size(), max_explored_vertices))) {
    budget.spend(64 * automaton.buchi().size());
    rows.push_back({"p" + std::to_string(state.index()), safra_tree_html(automaton.tree(state))});
  }
  page.table({"State", "Safra tree"}, rows);
}

}  // namespace

void explain_formula(const Study& study, Page& page, const Budget& budget) {
  const Specification& spec = study.spec;
  const std::string environment =
      "the environment sets " + signals_html(spec.signals, spec.signals.inputs());
  const std::string system =
      "the system sets " + signals_html(spec.signals, spec.signals.outputs());
  page.paragraph("In each step " +
                 (spec.semantics == Semantics::mealy ? environment + ", and then " + system
                                                     : system + ", and then " + environment) +
                 ". Whatever the environment does, the endless sequence of steps must satisfy:");
  page.add(displayed_formula(spec.formula, spec.signals));
  page.paragraph(
      "Read <code>X</code> as “in the next step”, <code>F</code> as “now or later”, <code>G</code> "
      "as “from now on” and <code>U</code> as “until”; <code>W</code> is an until that may wait "
      "forever, and <code>R</code> and <code>M</code> are the duals of these two. The negation "
      "says what the environment is after. With every <code>!</code> pushed down to the signals:");
  page.add(displayed_formula(negation_normal_form(!spec.formula, budget), spec.signals));
}

LetterPrinter letter_printer(const Specification& spec) {
  return {spec.signals, variables_of(spec), "true"};
}

BuchiAutomaton automaton_of_negation(const Specification& spec, const Budget& budget) {
  return with_accepting_states(violation_automaton(spec, budget));
}

void show_buchi(const BuchiAutomaton& automaton, const Specification& spec, const std::string& name,
                Page& page, const Budget& budget) {
  BuchiAutomaton shown = automaton;
  std::size_t edges = 0;
  for (std::vector<BuchiEdge>& leaving : shown.edges) {
    budget.spend(leaving.size() * leaving.size());
    leaving = joined_edges(leaving);
    edges += leaving.size();
  }
  const std::string caption =
      name + ": " + counted(automaton.size(), "state") + ", " + counted(edges, "edge") + ".";
  page.add(figure_html(buchi_drawing(shown, spec), caption, budget));

  std::vector<HtmlRow> rows;
  for (const BuchiState state : automaton.meaning.ids()) {
    rows.push_back({"q" + std::to_string(state.index()),
                    formula_html(automaton.meaning[state], spec.signals)});
  }
  if (!rows.empty()) page.table({"State", "What remains to be shown"}, rows);
}

void explain_buchi(const Study& study, Page& page, const Budget& budget) {
  const BuchiAutomaton automaton = automaton_of_negation(study.spec, budget);
  page.paragraph(
      "This automaton accepts exactly the sequences that <em>violate</em> the specification. It "
      "reads one step per edge and may guess which edge to take. It accepts if some run visits a "
      "double circle again and again. The tableau makes each state from a formula, the one that "
      "the rest of the sequence has to satisfy.");
  show_buchi(automaton, study.spec, "The Büchi automaton of the negation", page, budget);
}

TextLines coloured_label(Colour colour, const std::string& letters) {
  return wrapped("[" + std::to_string(colour.index()) + "] " + letters);
}

void explain_parity(const Study& study, Page& page, const Budget& budget) {
  const StudiedGame& game = study.game;
  page.paragraph(
      std::string("A player cannot guess the future, so the game needs a deterministic automaton, "
                  "and one for the specification itself. We start from a Büchi automaton again.") +
      (game.automaton ? " An edge marked ● counts like a visit to a double circle." : ""));
  if (!game.automaton)
    return page.note("That automaton was not finished within the report's limits.");
  game.bdds->set_budget(budget);
  SafraAutomaton& automaton = *game.automaton;
  show_buchi(automaton.buchi(), study.spec, "The Büchi automaton of the specification", page,
             budget);

  page.paragraph(
      "Safra's construction follows all its runs at once, in a tree of sets of states. Each tree "
      "is a state of the parity automaton. The number in brackets is the colour of an edge, and a "
      "sequence is accepted if the least colour that it meets again and again is even. Thick edges "
      "have an even colour; a loop with several labels is thick if one has. A step without an edge "
      "is rejected.");
  std::size_t explored = 0;
  explore_briefly(game, budget, [&] {
    automaton.successors(ParityState(explored));
    return ++explored < std::min(automaton.size(), max_explored_vertices);
  });
  const std::string caption = "The parity automaton: " + counted(automaton.size(), "state") +
                              (game.solved ? "." : " so far, when the report's limits ended it.");
  page.add(figure_html(parity_drawing(automaton, explored, study.spec), caption, budget));
  show_safra_trees(automaton, page, budget);
}

}  // namespace minsynth
