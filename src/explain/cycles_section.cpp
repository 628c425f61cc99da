/// Tiernan's algorithm step by step, and the witness forest that the SAT solver finds.
#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "core/encode/witness.h"
#include "core/sat/cdcl.h"
#include "explain/sections.h"
#include "tuned/machine/cycles.h"

namespace minsynth {
namespace {

constexpr std::size_t max_states_followed = 12;
constexpr std::uint64_t max_cycles_followed = 12;

/// The machine with the most cycles among those that are small enough to follow, or null.
const StudiedEngine* engine_to_follow(const Study& study, Page& page) {
  const StudiedEngine* chosen = nullptr;
  for (const StudiedEngine& engine : study.engines) {
    if (!engine.cycles || engine.cycles > max_cycles_followed) continue;
    if (engine.machine->size() > max_states_followed) continue;
    if (chosen == nullptr || engine.cycles >= chosen->cycles) chosen = &engine;
  }
  if (chosen == nullptr) {
    page.note("The simplest machine has " + study.simplest()->size_in_words() +
              ". That is too large to follow here.");
  }
  return chosen;
}

std::string path_in_words(const std::vector<Vertex>& path, const std::string& separator) {
  return joined(path, separator, [](Vertex vertex) { return std::to_string(vertex.index()); });
}

std::string tiernan_step_html(const TiernanStep& step) {
  const std::string path = path_in_words(step.path, " → ");
  const std::string last = std::to_string(step.path.back().index());
  std::vector<Vertex> shown = step.path;
  std::string html;
  switch (step.kind) {
    case TiernanStep::Kind::start:
      html = "Take " + last + " as the root.";
      break;
    case TiernanStep::Kind::extend:
      html = "Extend the path to " + path + ".";
      break;
    case TiernanStep::Kind::close:
      shown.push_back(shown.front());
      html = html_element("strong", "Cycle " + std::to_string(step.cycles) + ": " +
                                        path_in_words(shown, " → ") + ".");
      break;
    case TiernanStep::Kind::retreat:
      shown.pop_back();
      html = "No edge is left at " + last + ": go back.";
      break;
    case TiernanStep::Kind::remove:
      shown.clear();
      html = "All cycles through " + last + " are counted: remove it.";
      break;
  }
  const int removed = static_cast<int>(step.path.front().index()) + (shown.empty() ? 1 : 0);
  return html_element("li", html,
                      markup_attribute("data-path", path_in_words(shown, " ")) +
                          markup_attribute("data-removed", removed));
}

/// The real encoding, with its edges fixed to those of `graph`.
std::vector<WitnessTree> solved_forest(const Digraph& graph, std::uint64_t cycles, Page& page,
                                       const Budget& budget) {
  CdclSolver solver;
  const EdgeLiterals edges(graph.size(), solver);
  const WitnessForest forest(edges, cycles, solver, budget);
  const std::string size = counted(solver.variable_count(), "variable") + " and " +
                           counted(solver.clause_count(), "clause");
  for (const Vertex source : graph.ids()) {
    const std::vector<Vertex>& targets = graph[source];
    for (const Vertex target : graph.ids()) {
      const bool is_edge = std::find(targets.begin(), targets.end(), target) != targets.end();
      solver.add_clause({edges(source, target).is(is_edge)});
    }
  }
  if (!solver.solve(budget)) throw SelfCheckFailed("a machine has no witness forest");
  page.paragraph("For the machine of step 7 and a bound of " + counted(cycles, "cycle") +
                 ", the constraints have " + size + ". This is the solver's model:");
  return forest.trees_in(solver);
}

std::string witness_tree_html(const WitnessTree& tree, const Budget& budget) {
  Drawing drawing;
  drawing.marks_initial = false;
  std::uint64_t red_edges = 0;
  for (const WitnessNode& node : tree) {
    const Vertex vertex = drawing.vertices.add({{std::to_string(node.vertex.index())}});
    if (vertex != Vertex(0)) drawing.edges.push_back({Vertex(node.parent), vertex, {}, "strong"});
    if (!node.closes_cycle) continue;
    drawing.edges.push_back({vertex, Vertex(0), {}, "red"});
    ++red_edges;
  }
  return figure_html(
      drawing, lay_out(drawing, Flow::downward, budget),
      "Root " + std::to_string(tree.front().vertex.index()) + ": " + counted(red_edges, "cycle"));
}

}  // namespace

void explain_tiernan(const Study& study, Page& page, const Budget& budget) {
  page.paragraph(
      "A simple cycle repeats no state, and labels play no part in it. Tiernan's algorithm takes a "
      "root and tries the paths from it that repeat no state, as far as they keep to the root's "
      "strongly connected component. Each edge back to the root closes one cycle. Then it removes "
      "the root and takes the next.");
  const StudiedEngine* engine = engine_to_follow(study, page);
  if (engine == nullptr) return;
  if (engine != study.simplest()) {
    page.paragraph(
        "This is not the machine of step 5, but another from step 9 with more cycles to find.");
  }
  constexpr std::size_t max_steps = 400;
  std::size_t step_count = 0;
  std::string steps;
  count_cycles_tiernan(state_graph(*engine->machine), budget, [&](const TiernanStep& step) {
    if (++step_count <= max_steps) steps += tiernan_step_html(step) + "\n";
  });
  const Drawing shape = shape_of(*engine->machine, true);
  const std::string figure = figure_html(shape, lay_out_within(shape, {620, 480}, budget),
                                         engine->name + ": " + engine->size_in_words() + ".");
  const std::string buttons = button_html("back", "Back") + button_html("next", "Next step");
  const std::string listing = div_html("controls", buttons) +
                              html_element("p", "", R"( class="unseen" role="status")") +
                              html_element("ol", steps, markup_attribute("tabindex", 0));
  page.add(div_html("stepper", figure + html_element("div", listing)));
  if (step_count > max_steps)
    page.note("And " + counted(step_count - max_steps, "more step") + ".");
}

void explain_forest(const Study& study, Page& page, const Budget& budget) {
  page.paragraph(
      "To bound the cycles of a machine that is still unknown, the paper lets the SAT solver guess "
      "the paths that Tiernan's algorithm tries. They form one tree for each root. Solid blue "
      "edges extend a path, and dashed red edges return to the root. No path to a cycle may be "
      "left out, so the red edges count the cycles. Dead ends are not drawn, nor are roots that "
      "have only those.");
  const StudiedEngine* engine = engine_to_follow(study, page);
  if (engine == nullptr) return;
  std::string figures;
  for (const WitnessTree& tree :
       solved_forest(state_graph(*engine->machine), engine->cycles.value_or(0), page, budget)) {
    figures += witness_tree_html(tree, budget);
  }
  page.add(div_html("abreast", figures));
}

}  // namespace minsynth
