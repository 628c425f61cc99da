/// The product of the simplest machine with the Büchi automaton, and its annotation.
#include <algorithm>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "core/check/product.h"
#include "explain/sections.h"
#include "io/machines/state_formats.h"

namespace minsynth {
namespace {

bool is_accepting_state(const BuchiAutomaton& automaton, BuchiState state) {
  return !automaton.edges[state].empty() && automaton.edges[state].front().accepting;
}

/// The same language, with the edges marked that enter an accepting state, not those that leave it.
/// The annotation then rises where it does in the paper's figure.
BuchiAutomaton accepting_on_entry(const BuchiAutomaton& automaton) {
  BuchiAutomaton result = automaton;
  for (std::vector<BuchiEdge>& edges : result.edges) {
    for (BuchiEdge& edge : edges) edge.accepting = is_accepting_state(automaton, edge.target);
  }
  return result;
}

Drawing product_drawing(const Product& product, const Annotation& annotation,
                        const BuchiAutomaton& automaton) {
  Drawing drawing;
  for (const Vertex vertex : product.states.ids()) {
    const auto [t, q] = product.states[vertex];
    const bool is_accepting = is_accepting_state(automaton, q);
    drawing.vertices.add({{std::to_string(t.index()) + ", q" + std::to_string(q.index()),
                           "λ = " + std::to_string(annotation[vertex])},
                          is_accepting ? Outline::twice_round : Outline::round});
    for (const ProductEdge& edge : product.edges[vertex]) {
      drawing.connect({vertex, edge.target, {}, edge.accepting ? "strong" : ""});
    }
  }
  return drawing;
}

}  // namespace

void explain_product(const Study& study, Page& page, const Budget& budget) {
  const Specification problem = study.problem();
  const Machine& machine = *study.simplest()->machine;
  machine.bdds->set_budget(budget);
  page.paragraph(
      std::string(study.is_lost() ? "From here on the machines are the environment's: they read "
                                    "the outputs, write the inputs, and must make the formula "
                                    "fail. "
                                  : "") +
      "Is this machine right? It is the simplest that step 9 has. On its edges, what it reads "
      "stands before the slash and what it writes after it; a dash means “anything”.");
  page.add(figure_html(drawing_of(machine, variables_of(problem)),
                       study.simplest()->name + ": " + counted(machine.size(), "state") + ".",
                       budget));

  const BuchiAutomaton automaton = automaton_of_negation(problem, budget);
  if (study.is_lost()) {
    page.paragraph("It would be wrong if the Büchi automaton of the specification could accept.");
    show_buchi(automaton, problem, "That automaton, with accepting states", page, budget);
  }
  const Product product = product_of(machine, accepting_on_entry(automaton), budget);
  const std::optional<Annotation> annotation = annotate(product, budget);
  if (!annotation || !is_valid(*annotation, product)) {
    throw SelfCheckFailed("the product of a checked machine has no valid annotation");
  }
  const std::uint32_t largest = *std::max_element(annotation->begin(), annotation->end());
  const auto is_double = [&](ProductState pair) {
    return is_accepting_state(automaton, pair.automaton);
  };
  const char* proof =
      "The annotation λ proves that there is none: it never falls along an edge, and it rises "
      "along each thick one, which enters a double circle.";
  if (largest == 0)
    proof =
        "Here no edge enters one, so the annotation λ, which counts such edges, is 0 throughout.";
  if (std::none_of(product.states.begin(), product.states.end(), is_double)) {
    proof =
        "Here none is reached at all, so the annotation λ, which counts them along the way, is 0 "
        "throughout.";
  }
  page.paragraph(
      std::string("The product runs the machine and ") +
      (study.is_lost() ? "that automaton" : "the automaton of step 2") +
      " side by side. A vertex names a state of each, and has an edge wherever both can take the "
      "same step; the labels are left out. Where the automaton has guessed wrong, a path just "
      "ends. A cycle through an accepting state, a double circle, would be a counterexample. " +
      proof + " Bounded synthesis asks a SAT solver for the machine and these numbers together.");
  page.add(figure_html(product_drawing(product, *annotation, automaton),
                       "The product: " + counted(product.states.size(), "reachable pair") +
                           " of states, with λ at most " + std::to_string(largest) + ".",
                       budget));
}

}  // namespace minsynth
