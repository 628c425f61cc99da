#include "explain/page.h"

#include <algorithm>
#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "core/ltl/printer.h"

namespace minsynth {
namespace {

std::string row_html(const HtmlRow& cells, std::string_view tag) {
  const auto in_tags = [&](const std::string& cell) { return html_element(tag, cell); };
  return html_element("tr", joined(cells, "", in_tags)) + "\n";
}

/// Up to the first blank or line end that is not in a quoted name.
std::size_t length_of_word(std::string_view text) {
  bool is_quoted = false;
  for (std::size_t length = 0; length < text.size(); ++length) {
    if (text[length] == '"') is_quoted = !is_quoted;
    if (!is_quoted && (text[length] == ' ' || text[length] == '\n')) return length;
  }
  return text.size();
}

/// A wide picture shrinks this far, which leaves its text above 11 px, and scrolls from there.
constexpr int least_percent = 88;
constexpr Extent figure_frame{1100, 700};

/// In print a picture shrinks at most this far, which leaves its text at 7 pt.
constexpr int least_printed_percent = 72;
/// What A4 and US Letter both have for a picture, beside its caption.
constexpr Extent printed_frame{700, 910};

/// How a picture goes on one page, as a class of the style sheet, and its size there.
struct Printing {
  std::string style;
  Extent size;
};

Printing printing_of(Extent size) {
  const auto percent_within = [&](int width, int height) {
    return std::min({100, 100 * width / size.width, 100 * height / size.height});
  };
  const auto scaled = [&](int percent) {
    return Extent{size.width * percent / 100, size.height * percent / 100};
  };
  const int upright = percent_within(printed_frame.width, printed_frame.height);
  if (upright >= least_printed_percent) return {"upright", scaled(upright)};
  const int sideways = percent_within(printed_frame.height, printed_frame.width);
  if (sideways >= least_printed_percent) return {"sideways", scaled(sideways)};
  return {"unprinted", size};
}

std::string pixels_property(const std::string& name, int pixels) {
  return "--" + name + ":" + std::to_string(pixels) + "px;";
}

/// The part that the first vertex reaches, numbered breadth first, with the edges by source.
Drawing nearest_first(const Drawing& drawing) {
  IdVector<Vertex, std::vector<DrawnEdge>> leaving(drawing.vertices.size());
  for (const DrawnEdge& edge : drawing.edges) leaving[edge.source].push_back(edge);
  Drawing result;
  Numbering<Vertex, Vertex> order;
  order.number(Vertex(0));
  while (result.vertices.size() < order.size()) {
    const Vertex vertex =
        result.vertices.add(drawing.vertices[order[Vertex(result.vertices.size())]]);
    for (const DrawnEdge& edge : leaving[order[vertex]]) {
      result.edges.push_back({vertex, order.number(edge.target), edge.label, edge.style});
    }
  }
  return result;
}

/// The edges of the first few vertices of `nearest`. The vertices where that stops are dotted.
Drawing start_of(const Drawing& nearest) {
  constexpr std::size_t max_lines = 16;
  std::size_t lines = 0;
  Vertex end(nearest.vertices.size());
  for (const DrawnEdge& edge : nearest.edges) {
    lines += std::max<std::size_t>(edge.label.size(), 1);
    if (lines > max_lines) end = std::min(end, edge.source);
  }
  Drawing start;
  for (const DrawnEdge& edge : nearest.edges) {
    if (edge.source >= end) break;
    while (start.vertices.size() <= edge.target.index()) {
      start.vertices.add(nearest.vertices[Vertex(start.vertices.size())]);
    }
    start.edges.push_back(edge);
  }
  for (const Vertex vertex : start.vertices.ids()) {
    if (vertex >= end) start.vertices[vertex].style += std::string(" ") + unexplored;
  }
  return start;
}

/// A button that looks like the vertex, and goes there.
std::string vertex_button(const Drawing& drawing, Vertex vertex) {
  const auto& [text, outline, style] = drawing.vertices[vertex];
  const char* const outlines[] = {"round ", "twice ", "square "};
  return html_element("button", escaped_markup(joined(text, ", ")),
                      markup_attribute("class", outlines[static_cast<int>(outline)] + style) +
                          markup_attribute("value", std::to_string(vertex.index())));
}

/// A list of the edges for each vertex, of which the script shows one.
std::string edge_lists_html(const Drawing& nearest) {
  constexpr std::size_t max_bytes = 400'000;
  std::string html;
  auto edge = nearest.edges.begin();
  for (const Vertex vertex : nearest.vertices.ids()) {
    std::string items;
    for (; edge != nearest.edges.end() && edge->source == vertex; ++edge) {
      const std::string arrow =
          html_element("span", "", markup_attribute("class", "arrow " + edge->style));
      items += html_element("li", code_html(joined(edge->label, "\n")) + arrow +
                                      vertex_button(nearest, edge->target));
    }
    if (html.size() + items.size() > max_bytes) break;
    if (nearest.vertices[vertex].style.find(unexplored) != std::string::npos) continue;
    html +=
        html_element("div",
                     vertex_button(nearest, vertex) +
                         html_element("ul", items.empty() ? "<li>No edge leaves it.</li>" : items),
                     markup_attribute("data-place", std::to_string(vertex.index())) +
                         (html.empty() ? "" : " hidden")) +
        "\n";
  }
  return html + R"(<div class="beyond" hidden>The report does not go beyond this vertex.</div>)";
}

std::string explorer_html(const Drawing& drawing, const std::string& caption,
                          const Budget& budget) {
  budget.spend(8 * (drawing.vertices.size() + drawing.edges.size()));
  const Drawing nearest = nearest_first(drawing);
  const Drawing start = start_of(nearest);
  std::string html = html_element(
      "p", "This graph is too large to draw" +
               html_element("span", ", so walk through it: press a vertex to see its edges",
                            markup_attribute("class", "on-screen")) +
               ".");
  html +=
      start.edges.empty()
          ? html_element("p", escaped_markup(caption))
          : figure_html(start, lay_out_within(start, figure_frame, budget),
                        caption + " This is its start, without the edges of the dotted vertices.");
  html += div_html("controls", button_html("back", "Back") + R"(<span role="status"></span>)");
  html += edge_lists_html(nearest);
  if (!drawing.legend.empty())
    html += folded_html("Abbreviations", code_html(joined(drawing.legend, "\n")));
  return div_html("explorer", html);
}

}  // namespace

std::string html_element(std::string_view tag, std::string_view html, std::string_view attributes) {
  std::string result = "<";
  result.append(tag).append(attributes).append(">").append(html);
  return result.append("</").append(tag).append(">");
}

std::string div_html(std::string_view classes, std::string_view html) {
  return html_element("div", html, markup_attribute("class", classes));
}

std::string code_html(std::string_view text) {
  std::string html;
  while (!text.empty()) {
    const std::string_view word = text.substr(0, std::max<std::size_t>(length_of_word(text), 1));
    // A browser would end a line after any of these, and so part `!` from its signal.
    const bool may_break =
        word.substr(0, word.size() - 1).find_first_of("!-|/") != std::string_view::npos;
    html += may_break ? html_element("span", formula_markup(word)) : formula_markup(word);
    text.remove_prefix(word.size());
  }
  return html_element("code", html);
}

std::string formula_html(Formula formula, const Signals& signals) {
  constexpr std::size_t longest_formula = 600;
  return code_html(abbreviated(formula, signals, longest_formula));
}

std::string button_html(std::string_view action, std::string_view text) {
  return html_element("button", text, R"( type="button")" + markup_attribute("name", action));
}

std::string folded_html(std::string_view summary, const std::string& html) {
  return html_element("details", html_element("summary", summary) + html);
}

std::string note_html(std::string_view html) {
  return html_element("p", html, markup_attribute("class", "note"));
}

// It needs the focus, or a keyboard could not scroll it.
std::string scrolling_html(std::string_view html, const std::string& attributes) {
  return html_element("div", html, R"( class="scroll" tabindex="0")" + attributes);
}

void Page::table(const HtmlRow& heads, const std::vector<HtmlRow>& rows) {
  constexpr std::size_t max_rows = 60;
  std::string body;
  for (std::size_t row = 0; row < rows.size() && row < max_rows; ++row) {
    body += row_html(rows[row], "td");
  }
  const std::string table = scrolling_html(html_element(
      "table", html_element("thead", row_html(heads, "th")) + html_element("tbody", body)));
  constexpr std::size_t longest_open_table = 5000;
  add(body.size() <= longest_open_table ? table
                                        : folded_html(heads.back() + ": a long table", table));
  if (rows.size() > max_rows) note("And " + counted(rows.size() - max_rows, "more row") + ".");
}

bool is_drawable(std::size_t vertices, std::size_t edges) {
  return vertices <= 40 && edges <= 90;
}

bool is_drawable(const Drawing& drawing) {
  constexpr std::size_t max_label_lines = 220;
  std::size_t lines = drawing.legend.size();
  for (const DrawnEdge& edge : drawing.edges) lines += edge.label.size();
  return is_drawable(drawing.vertices.size(), drawing.edges.size()) && lines <= max_label_lines;
}

std::string figure_html(const Drawing& drawing, const std::string& caption, const Budget& budget) {
  if (!is_drawable(drawing)) return explorer_html(drawing, caption, budget);
  const Layout layout = lay_out_within(drawing, figure_frame, budget);
  const auto has_label = [](const DrawnEdge& edge) { return !edge.label.empty(); };
  if (layout.size.width <= figure_frame.width * 5 / 3 ||
      std::none_of(drawing.edges.begin(), drawing.edges.end(), has_label)) {
    return figure_html(drawing, layout, caption);
  }
  Drawing outline = drawing;
  outline.legend.clear();
  for (DrawnEdge& edge : outline.edges) edge.label.clear();
  return figure_html(outline, lay_out_within(outline, figure_frame, budget), caption) +
         folded_html("The same with its labels", figure_html(drawing, layout, caption));
}

std::string figure_html(const Drawing& drawing, const Layout& layout, const std::string& caption) {
  // A small picture is enlarged.
  const int width = layout.size.width;
  const int percent = std::clamp(100 * 620 / layout.size.height, 100, 135);
  const Printing printing = printing_of(layout.size);
  const std::string sizes = pixels_property("width", width * percent / 100) +
                            pixels_property("least", width * least_percent / 100) +
                            pixels_property("printed-width", printing.size.width) +
                            pixels_property("printed-height", printing.size.height);
  const std::string picture = svg_element(svg_shapes(drawing, layout), layout.size, caption);
  return html_element("figure",
                      scrolling_html(picture, markup_attribute("style", sizes)) +
                          html_element("figcaption", escaped_markup(caption)),
                      markup_attribute("class", printing.style));
}

}  // namespace minsynth
