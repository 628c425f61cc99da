/// The questions that bounded cycle synthesis put to the SAT solver, and the three engines'
/// machines side by side, as in the paper's last figure.
#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "explain/report.h"
#include "explain/sections.h"

namespace minsynth {
namespace {

HtmlRow attempt_row(const BoundAttempt& attempt) {
  const bool was_solved = attempt.rounds > 0;
  const auto figure = [&](std::size_t count) { return was_solved ? std::to_string(count) : "–"; };
  const std::string refusal = was_solved ? "unsatisfiable" : "below a proved lower bound";
  return {std::to_string(attempt.states),
          attempt.cycles ? std::to_string(*attempt.cycles) : "any",
          figure(attempt.variables),
          figure(attempt.clauses),
          figure(attempt.rounds),
          attempt.satisfiable ? R"(<span class="won">a machine</span>)" : refusal};
}

constexpr Extent comparison_panel{360, 500};
constexpr int comparison_heading_height = 70;

std::string panel_text(const std::string& text, const std::string& style, int y) {
  return html_element("text", escaped_markup(text),
                      markup_attribute("class", style) +
                          markup_attribute("x", comparison_panel.width / 2) +
                          markup_attribute("y", y));
}

struct Panel {
  std::string shapes;
  Extent size;
  std::string title{};
};

/// The machine's shape, centred, and scaled to fit the panel.
Panel machine_panel(const Machine& machine, const Budget& budget) {
  const Drawing shape = shape_of(machine, false);
  if (shape.vertices.size() > 64 || shape.edges.size() > 250) {
    return {panel_text("too large to draw", "subheading", comparison_heading_height + 30), {0, 50}};
  }
  const Layout layout = lay_out(shape, Flow::downward, budget);
  const int permille = std::min({1300, 1000 * comparison_panel.width / layout.size.width,
                                 1000 * comparison_panel.height / layout.size.height});
  const int left = (comparison_panel.width - layout.size.width * permille / 1000) / 2;
  const std::string placement = "translate(" + std::to_string(left) + "," +
                                std::to_string(comparison_heading_height) + ") scale(" +
                                std::to_string(permille) + "e-3)";
  return {
      html_element("g", svg_shapes(shape, layout),
                   markup_attribute("class", "scaled") + markup_attribute("transform", placement)),
      {0, layout.size.height * permille / 1000}};
}

Panel titled_panel(const StudiedEngine& engine, const Budget& budget) {
  const Panel panel = engine.machine ? machine_panel(*engine.machine, budget) : Panel();
  return {panel_text(engine.name, "heading", 32) +
              panel_text(engine.size_in_words(), "subheading", 56) + panel.shapes,
          {comparison_panel.width, comparison_heading_height + panel.size.height + 10},
          engine.name + ": " + engine.size_in_words() + "."};
}

}  // namespace

void explain_bounds(const Study& study, Page& page, const Budget& /*budget*/) {
  const StudiedEngine& engine = study.engines.back();
  std::vector<HtmlRow> rows;
  for (const BoundAttempt& attempt : engine.attempts) {
    if (!attempt.for_environment) rows.push_back(attempt_row(attempt));
  }
  if (!rows.empty()) {
    page.paragraph(
        std::string("Each row asks whether the ") + (study.is_lost() ? "environment" : "system") +
        " has a machine with at most so many states and cycles. " +
        (engine.is_plain
             ? "The bound on states rises until there is one. If that machine has more than one "
               "cycle, each smaller number of cycles is asked for in turn, until there is a "
               "machine."
             : "The paper's search took too long, so these are the questions of the tuned one. It "
               "skips bounds that it can refute in other ways, and closes in on the cycles from "
               "both sides. It adds constraints on demand, so a row can take several calls of the "
               "solver."));
    page.table({"States", "Cycles", "Variables", "Clauses", "Solver calls", "Outcome"}, rows);
  }
  if (engine.machine) {
    const auto why = [](bool is_minimal, std::uint64_t count, const std::string& noun) {
      if (!is_minimal) return std::string();
      return count == 1 ? " No machine does without a " + noun + "."
                        : " The bound of " + counted(count - 1, noun) + " is refuted.";
    };
    page.paragraph("The result has " + engine.size_in_words() + "." +
                   why(engine.states_minimal, engine.machine->size(), "state") +
                   why(engine.cycles_minimal, engine.cycles.value_or(1), "cycle"));
  }
  if (!engine.cycles_minimal) page.note("The search did not finish within the report's limits.");
}

Drawing shape_of(const Machine& machine, bool numbers_states) {
  Drawing drawing;
  for (const StateId state : machine.states()) {
    const Vertex source = drawing.vertices.add();
    if (numbers_states) drawing.vertices[source].text = {std::to_string(state.index())};
    for (const Transition& transition : machine.transitions[state]) {
      drawing.edges.push_back({source, Vertex(transition.target.index())});
    }
  }
  return drawing;
}

Explanation comparison_picture(const Specification& spec, const Budget& budget) {
  const Study study = study_of(spec, budget);
  Panel comparison;
  for (const StudiedEngine& engine : study.engines) {
    // The size of these drawings is bounded, so they are made even after a limit.
    const Panel panel = titled_panel(engine, Budget());
    const std::string shift = "translate(" + std::to_string(comparison.size.width) + ")";
    comparison.shapes +=
        html_element("g", panel.shapes, markup_attribute("transform", shift)) + "\n";
    comparison.size.width += panel.size.width;
    comparison.size.height = std::max(comparison.size.height, panel.size.height);
    comparison.title += panel.title + " ";
  }
  comparison.title.pop_back();
  return {study.verdict, svg_file(comparison.shapes, comparison.size, comparison.title)};
}

void explain_machines(const Study& study, Page& page, const Budget& budget) {
  page.paragraph(
      std::string("These are the shapes of the ") +
      (study.is_lost() ? "environment's" : "system's") +
      " machines, without labels; step 10 has those. Each machine has passed the model checker. " +
      (study.game.solved ? "The first is the strategy of step 4, with no state merged. "
                         : "The game was too large, so the first is that of the default engine. ") +
      "The second has the fewest states that bounded synthesis found, with whatever cycles came "
      "along. For the third, bounded cycle synthesis looked for the fewest cycles at that size. "
      "“Minimal” means that every smaller number was refuted.");
  // One picture each, so that a narrow page can set them below each other.
  std::string figures;
  for (const StudiedEngine& engine : study.engines) {
    const auto [shapes, size, title] = titled_panel(engine, budget);
    figures += html_element("figure", svg_element(shapes, size, title));
  }
  page.add(div_html("panels", figures));
}

}  // namespace minsynth
