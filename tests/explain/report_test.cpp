#include "explain/report.h"

#include <gtest/gtest.h>

#include <map>
#include <set>

#include "core/automata/tableau.h"
#include "explain/sections.h"
#include "io/machines/machine_writer.h"
#include "io/pictures/drawing.h"
#include "platform/shares.h"
#include "support/overlap.h"
#include "support/parse.h"

namespace minsynth {
namespace {

const std::vector<std::string>& explained_examples() {
  static const std::vector<std::string> names = {"arbiter.tlsf",       "burst.tlsf",
                                                 "handshake.json",     "lift.tlsf",
                                                 "traffic-light.tlsf", "unrealizable.tlsf"};
  return names;
}

Specification example_spec(const std::string& name) {
  return read_specification(Source(name, read_bytes("specs/" + name, Budget())));
}

const std::string& example_report(const std::string& name) {
  static std::map<std::string, std::string> reports;
  std::string& report = reports[name];
  if (report.empty()) report = html_report(example_spec(name), Budget()).text;
  return report;
}

/// Each stretch of `text` from `opening` up to the next `closing`.
std::vector<std::string> stretches(const std::string& text, const std::string& opening,
                                   const std::string& closing) {
  std::vector<std::string> found;
  for (std::size_t at = text.find(opening); at != std::string::npos;
       at = text.find(opening, at + 1)) {
    const std::size_t start = at + opening.size();
    found.push_back(text.substr(start, text.find(closing, start) - start));
  }
  return found;
}

std::string section_in(const std::string& report, const std::string& anchor) {
  return stretches(report, "<section id=\"" + anchor + "\">", "</section>").at(0);
}

std::size_t times_in(const std::string& text, const std::string& part) {
  return stretches(text, part, "").size();
}

int number_in(const std::string& markup, const std::string& attribute) {
  return std::stoi(stretches(markup, " " + attribute + "=\"", "\"").at(0));
}

/// Reads the boxes back from the markup: the first rectangle of each vertex and each edge. Its
/// text must fit into it, at the 0.6 em that fixed-width fonts take for a character.
std::size_t expect_legible(const std::string& svg) {
  std::vector<Box> boxes;
  for (const std::string& group : stretches(svg, "<g class=\"", "</g>")) {
    if (group.rfind("paper", 0) == 0 || times_in(group, "<rect") == 0) continue;
    const std::string rectangle = stretches(group, "<rect", "/>").front();
    const Extent size{number_in(rectangle, "width"), number_in(rectangle, "height")};
    const Point corner{number_in(rectangle, "x"), number_in(rectangle, "y")};
    boxes.push_back({{corner.x + size.width / 2, corner.y + size.height / 2}, size});
    for (const std::string& line : stretches(group, "<text", "</text>")) {
      const std::string text = line.substr(line.find('>') + 1);
      const std::size_t characters = columns_of(text) - 4 * times_in(text, "&#");
      EXPECT_LE(static_cast<int>(characters) * 13 * 6 / 10, size.width) << text;
      EXPECT_GT(number_in(line, "y"), corner.y);
      EXPECT_LT(number_in(line, "y"), corner.y + size.height);
    }
  }
  expect_apart_within(boxes, {number_in(svg, "width"), number_in(svg, "height")});
  return boxes.size();
}

TEST(Report, NoLabelOverlapsAnotherOrAStateInTheExamples) {
  for (const std::string& name : explained_examples()) {
    SCOPED_TRACE(name);
    std::size_t boxes = 0;
    for (const std::string& svg : stretches(example_report(name), "<svg", "</svg>")) {
      // The comparison has no labels, and moves each machine by a transformation.
      if (times_in(svg, "translate(") == 0) boxes += expect_legible(svg);
    }
    EXPECT_GT(boxes, 30U);
    const Outcome outcome = synthesize(example_spec(name), {}, Budget());
    const std::string svg =
        write_machine(outcome.controller.value_or(Controller()), MachineFormat::svg, {}, Budget())
            .bytes;
    EXPECT_GE(expect_legible(svg), 2U);
  }
}

TEST(Report, ShowsThePapersFiguresForTheArbiter) {
  const std::string& report = example_report("arbiter.tlsf");
  EXPECT_EQ(times_in(report, "<section"), 10U);
  EXPECT_EQ(times_in(report, "class=\"note\""), 0U);
  EXPECT_EQ(times_in(section_in(report, "formula"), "F(r1 &#38; G <span>!g1)</span>"), 1U);
  EXPECT_EQ(times_in(section_in(report, "buchi"), "data-vertex"), 4U);
  EXPECT_EQ(times_in(section_in(report, "buchi"), "<code>G <span>!g2</span></code>"), 1U);
  EXPECT_GT(times_in(section_in(report, "parity"), "class=\"safra\""), 0U);
  EXPECT_GT(times_in(section_in(report, "game"), "vertex won"), 0U);
  EXPECT_EQ(times_in(section_in(report, "product"), "data-vertex"), 2U + 4U);
  EXPECT_EQ(times_in(section_in(report, "product"), "λ = 1"), 2U);
  EXPECT_EQ(times_in(section_in(report, "bounds"), "<td>1</td><td>any</td>"), 1U);
  EXPECT_EQ(times_in(section_in(report, "machines"), ">2 states (minimal), 1 cycle (minimal)<"),
            1U);
}

TEST(Report, TheForestHasARedEdgeForEachCycleThatTiernanFinds) {
  for (const std::string& name : explained_examples()) {
    const std::size_t cycles = times_in(section_in(example_report(name), "tiernan"), ">Cycle ");
    EXPECT_GT(cycles, 0U) << name;
    EXPECT_EQ(times_in(section_in(example_report(name), "forest"), "edge red"), cycles) << name;
  }
}

TEST(Report, TheWinnersStrategyStaysInItsRegion) {
  for (const std::string& name : explained_examples()) {
    const std::string game = section_in(example_report(name), "game");
    const bool is_lost = name == "unrealizable.tlsf";
    const auto strategies = stretches(game, "aria-label=\"The strategy", "</svg>");
    ASSERT_GE(strategies.size(), 1U) << name;
    for (const std::string& svg : strategies) {
      EXPECT_EQ(times_in(svg, is_lost ? "vertex lost" : "vertex won"),
                times_in(svg, "data-vertex"));
    }
  }
}

/// What `explain` writes of TBURST4, with no engine run.
std::string tburst4_section(void (*explain)(const Study&, Page&, const Budget&)) {
  Study study{read_formula(Source::read("tests/explain/tburst4.ltl"), {{}, {{"READY2"}}})};
  const Specification& spec = study.spec;
  StudiedGame& game = study.game;
  const auto order = order_of_play(signals_of(spec.formula), spec.signals, spec.semantics);
  game.bdds = std::make_shared<BddManager>(spec.signals.size(), order, Budget());
  game.automaton = std::make_unique<SafraAutomaton>(
      buchi_automaton_of(spec.formula, spec.signals, game.bdds), spec.signals);
  game.solved = std::make_unique<DiagramGame>(*game.automaton, spec.signals, Budget());
  Page page;
  explain(study, page, Budget());
  return page.html();
}

/// The edges in the lists of an explorer, each as "source, label, target".
std::set<std::string> listed_edges(const std::string& explorer) {
  const auto name_in = [](const std::string& html) {
    const std::string button = stretches(html, "<button", "</button>").at(0);
    return button.substr(button.find('>') + 1);
  };
  std::set<std::string> edges;
  for (const std::string& list : stretches(explorer, "<div data-place", "</div>")) {
    for (const std::string& item : stretches(list, "<li><code>", "</li>"))
      edges.insert(name_in(list) + ", " + item.substr(0, item.find("</code>")) + ", " +
                   name_in(item));
  }
  return edges;
}

TEST(Report, AStrategyNamesItsVerticesAsTheGameDoes) {
  const std::string section = tburst4_section(explain_game);
  const std::size_t middle = section.find("wins from p0");
  const std::set<std::string> game = listed_edges(section.substr(0, middle));
  const std::set<std::string> strategy = listed_edges(section.substr(middle));
  EXPECT_GT(strategy.size(), 20U);
  for (const std::string& edge : strategy) EXPECT_EQ(game.count(edge), 1U) << edge;
}

TEST(Report, NoEdgeShowsALabelTwice) {
  const std::vector<std::string> labels =
      stretches(tburst4_section(explain_parity), "<li><code>", "</code>");
  EXPECT_GT(labels.size(), 100U);
  for (const std::string& label : labels) {
    // The lines that go on with a label are indented.
    std::vector<std::string> entries;
    for (const std::string& line : stretches("\n" + label, "\n", "\n")) {
      if (line[0] != ' ') entries.emplace_back();
      entries.back() += line;
    }
    EXPECT_EQ(std::set(entries.begin(), entries.end()).size(), entries.size()) << label;
  }
}

TEST(Report, AnUnrealizableSpecificationIsPlayedAgainst) {
  const std::string& report = example_report("unrealizable.tlsf");
  EXPECT_EQ(times_in(report, "<strong>Unrealizable.</strong>"), 1U);
  EXPECT_EQ(times_in(section_in(report, "simulator"), "data-automaton"), 4U + 1U);
  EXPECT_EQ(times_in(section_in(report, "simulator"), "><code>g1</code></label>"), 1U);
}

TEST(Report, NamesAndTitlesStayText) {
  Specification spec =
      spec_of(R"ltl(G("<q>" <-> X "</script><q>"))ltl", "\"<q>\"", "\"</script><q>\"");
  spec.title = "</title><q>";
  const std::string report = html_report(spec, Budget()).text;
  EXPECT_EQ(times_in(report, "<q>"), 0U);
  EXPECT_EQ(times_in(report, "</script>"), 1U);
  EXPECT_GT(times_in(report, "&#60;q&#62;"), 10U);
}

TEST(Report, AStepThatIsTooLargeToDrawCanBeWalkedThrough) {
  const Specification spec = spec_of("G(a -> X X X X X X b)", "a", "b");
  const std::string report = html_report(spec, Budget()).text;
  EXPECT_EQ(times_in(section_in(report, "parity"), "too large to draw"), 2U);
  EXPECT_EQ(times_in(section_in(report, "parity"), "data-place"), 64U + 64U);
  EXPECT_EQ(times_in(section_in(report, "simulator"), ">Bounded: 1 state (minimal)"), 1U);
}

TEST(Report, ShowsTheStartOfAnAutomatonAndAGameThatWereNotFinished) {
  Study study{spec_of("G(a -> X[9] b)", "a", "b")};
  const Specification& spec = study.spec;
  study.game.bdds = std::make_shared<BddManager>(2, signals_of(spec.formula), Budget());
  study.game.automaton = std::make_unique<SafraAutomaton>(
      buchi_automaton_of(spec.formula, spec.signals, study.game.bdds), spec.signals);
  Page game;
  explain_game(study, game, Budget());
  EXPECT_GT(times_in(game.html(), "The game: not finished"), 0U);
  EXPECT_EQ(times_in(game.html(), "data-place"), max_explored_vertices);
  EXPECT_EQ(times_in(game.html(), "won") + times_in(game.html(), "Zielonka"), 0U);
  Page parity;
  explain_parity(study, parity, Budget());
  EXPECT_GT(times_in(parity.html(), "states so far"), 0U);
  EXPECT_EQ(times_in(parity.html(), "data-place"), 2 * max_explored_vertices);
}

TEST(Report, TheTextSaysWhatThePicturesShow) {
  for (const std::string& name : explained_examples()) {
    SCOPED_TRACE(name);
    const std::string& report = example_report(name);
    const std::string product = section_in(report, "product");
    const std::string picture = stretches(product, "aria-label=\"The product", "</svg>").at(0);
    EXPECT_EQ(times_in(product, "each thick one") > 0, times_in(picture, "edge strong") > 0);
    const std::string bounds = section_in(report, "bounds");
    for (const std::string& bound : stretches(bounds, "The bound of ", " is refuted")) {
      const std::string cell = "<td>" + bound.substr(0, bound.find(' ')) + "</td>";
      EXPECT_GT(times_in(bounds, times_in(bound, "state") > 0 ? cell + "<td>any" : "</td>" + cell),
                0U);
    }
    const auto machine_in = [](const std::string& section) {
      return stretches(section, "aria-label=\"", ":").at(0);
    };
    const std::string tiernan = section_in(report, "tiernan");
    EXPECT_EQ(times_in(tiernan, "not the machine of step 5") > 0,
              machine_in(tiernan) != machine_in(product));
    EXPECT_EQ(times_in(section_in(report, "machines"), "environment's machines"),
              name == "unrealizable.tlsf" ? 1U : 0U);
  }
}

TEST(Report, IsWholeWheneverTheBudgetEnds) {
  const Specification spec = example_spec("arbiter.tlsf");
  for (Work allowance = 1; allowance < 3'000'000; allowance *= 4) {
    const auto [verdict, report] = html_report(spec, Share(Budget(), allowance));
    EXPECT_NE(verdict, Verdict::unrealizable);
    EXPECT_EQ(times_in(report, "</section>"), 10U);
    EXPECT_GE(times_in(report, "<svg"), 1U);
    EXPECT_EQ(times_in(report, "<div"), times_in(report, "</div>"));
    EXPECT_EQ(times_in(comparison_picture(spec, Share(Budget(), allowance)).text, "\"heading\""),
              3U);
  }
}

TEST(Report, TakesSpecificationsThatAskForNothingOrTheImpossible) {
  for (const Semantics semantics : {Semantics::mealy, Semantics::moore}) {
    for (const std::string formula : {"true", "false", "a", "b", "F G a", "G F a <-> G F b"}) {
      Specification spec = spec_of(formula, "a", "b");
      spec.semantics = semantics;
      const auto [verdict, report] = html_report(spec, Budget());
      EXPECT_EQ(verdict, synthesize(spec, {}, Budget()).verdict) << formula;
      EXPECT_EQ(times_in(report, "class=\"note\""), 0U) << formula;
    }
  }
}

}  // namespace
}  // namespace minsynth
