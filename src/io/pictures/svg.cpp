#include "io/pictures/svg.h"

#include <algorithm>
#include <cstddef>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "core/support/text.h"
#include "spec/characters.h"
#include "spec/source.h"

namespace minsynth {
namespace {

std::string svg_point(Point point) {
  return std::to_string(point.x) + "," + std::to_string(point.y);
}

std::string svg_thousandths(int value) {
  return std::to_string(value) + "e-3";
}

std::string svg_rectangle(Box box, int radius) {
  return "<rect" + markup_attribute("x", box.left()) + markup_attribute("y", box.top()) +
         markup_attribute("width", box.size.width) + markup_attribute("height", box.size.height) +
         markup_attribute("rx", radius) + "/>";
}

/// The lines of a vertex are centred. Those of a label start flush, so that indentation shows.
std::string svg_lines(const TextLines& lines, Box box, bool is_centred) {
  constexpr int baseline = 12;
  std::string text;
  int y = box.centre.y - static_cast<int>(lines.size()) * line_height / 2 + baseline;
  for (const std::string& line : lines) {
    const std::size_t indent = std::min(line.find_first_not_of(' '), line.size());
    const int x = box.left() + 3 + static_cast<int>(indent) * column_width;
    text += "<text" + markup_attribute("x", is_centred ? box.centre.x : x) +
            markup_attribute("y", y) + ">" + formula_markup(line.substr(indent)) + "</text>";
    y += line_height;
  }
  return text;
}

/// The line stops short of its last point, so that its blunt end does not show beside the tip.
std::string svg_arrow(std::vector<Point> points) {
  constexpr int head_length = 8;
  const Point tip = points.back();
  Point& control = points[points.size() - 2];
  const Point unit = heading(control, tip, 1000);
  const Point head = heading(control, tip, head_length);
  points.back() = {tip.x - head.x, tip.y - head.y};
  control = {control.x - head.x / 2, control.y - head.y / 2};

  std::string path = "M" + svg_point(points.front()) + "C";
  for (std::size_t index = 1; index < points.size(); ++index)
    path += " " + svg_point(points[index]);
  const std::string turn = "matrix(" + svg_thousandths(unit.x) + "," + svg_thousandths(unit.y) +
                           "," + svg_thousandths(-unit.y) + "," + svg_thousandths(unit.x) + "," +
                           svg_point(tip) + ")";
  return "<path" + markup_attribute("d", path) + "/><polygon" +
         markup_attribute("points", "0,0 -10,4 -8,0 -10,-4") + markup_attribute("transform", turn) +
         "/>";
}

std::string svg_group(const std::string& kind, const std::string& style, const std::string& name,
                      const std::string& content) {
  return "<g" + markup_attribute("class", style.empty() ? kind : kind + " " + style) +
         (name.empty() ? "" : markup_attribute("data-" + kind, name)) + ">" + content + "</g>\n";
}

std::string svg_initial_arrow(const Layout& layout) {
  const Box box = layout.vertices[Vertex(0)];
  const bool is_level = layout.flow == Flow::rightward;
  const Point tip = is_level ? Point{box.left(), box.centre.y} : Point{box.centre.x, box.top()};
  Point tail = tip;
  (is_level ? tail.x : tail.y) -= initial_arrow_length;
  return svg_group("edge", "", "", svg_arrow({tail, tail, tail, tip}));
}

std::string svg_vertex(const DrawnVertex& vertex, Box box) {
  std::string shapes = svg_rectangle(box, corner_radius(vertex.outline, box.size));
  if (vertex.outline == Outline::twice_round) {
    const Box inner{box.centre, {box.size.width - 6, box.size.height - 6}};
    shapes += svg_rectangle(inner, corner_radius(vertex.outline, box.size) - 3);
  }
  return shapes + svg_lines(vertex.text, box, true);
}

/// Whether `name` has a character of a right-to-left script, or one that sets a direction.
bool may_turn_text(std::string_view name) {
  constexpr std::pair<char32_t, char32_t> ranges[] = {
      {0x590, 0x8FF},   {0x200F, 0x200F}, {0x202A, 0x202E},   {0x2066, 0x2069},
      {0xFB1D, 0xFDFF}, {0xFE70, 0xFEFC}, {0x10800, 0x10FFF}, {0x1E800, 0x1EFFF}};
  for (std::size_t offset = 0; offset < name.size(); ++offset) {
    const auto [code, length] = character_at(name, offset);
    for (const auto& [first, last] : ranges) {
      if (length > 0 && code >= first && code <= last) return true;
    }
  }
  return false;
}

}  // namespace

std::string formula_markup(std::string_view text) {
  std::string result;
  while (!text.empty()) {
    // A name in quotes, a word, or one character between names.
    const std::size_t end =
        text.front() == '"' ? text.find('"', 1) + 1 : text.find_first_of(" \n\"!&|()/<->,");
    const std::string_view piece = text.substr(0, std::max<std::size_t>(end, 1));
    const bool is_isolated = may_turn_text(piece);
    if (is_isolated) result += "&#x2068;";
    result += escaped_markup(piece);
    if (is_isolated) result += "&#x2069;";
    text.remove_prefix(piece.size());
  }
  return result;
}

std::string escaped_markup(std::string_view text) {
  std::string result;
  while (!text.empty()) {
    const auto [code, length] = character_at(text, 0);
    if (length == 0 || (code < ' ' && code != '\n') || code == 0xFFFE || code == 0xFFFF) {
      append_utf8(result, 0xFFFD);
    } else if (code == '&' || code == '<' || code == '>' || code == '"' || code == '\'') {
      result += "&#" + std::to_string(static_cast<int>(code)) + ";";
    } else {
      result += text.substr(0, length);
    }
    text.remove_prefix(std::max<std::size_t>(length, 1));
  }
  return result;
}

std::string markup_attribute(std::string_view name, std::string_view value) {
  return " " + std::string(name) + "=\"" + escaped_markup(value) + "\"";
}

std::string markup_attribute(std::string_view name, int value) {
  return markup_attribute(name, std::to_string(value));
}

std::string svg_shapes(const Drawing& drawing, const Layout& layout) {
  std::string shapes;
  if (drawing.marks_initial && !drawing.vertices.empty()) shapes += svg_initial_arrow(layout);
  for (std::size_t index = 0; index < drawing.edges.size(); ++index) {
    const auto& [source, target, label, style] = drawing.edges[index];
    const Route& route = layout.edges[index];
    std::string content = svg_arrow(route.points);
    if (!label.empty()) content += svg_rectangle(route.label, 3);
    content += svg_lines(label, route.label, false);
    const std::string ends = std::to_string(source.index()) + " " + std::to_string(target.index());
    shapes += svg_group("edge", style, ends, content);
  }
  for (const Vertex vertex : drawing.vertices.ids()) {
    const DrawnVertex& drawn = drawing.vertices[vertex];
    shapes += svg_group("vertex", drawn.style, std::to_string(vertex.index()),
                        svg_vertex(drawn, layout.vertices[vertex]));
  }
  return shapes + svg_lines(drawing.legend, layout.legend, false);
}

std::string svg_element(std::string_view shapes, Extent size, std::string_view title) {
  return R"(<svg xmlns="http://www.w3.org/2000/svg" class="drawing" role="img")" +
         markup_attribute("aria-label", title) + markup_attribute("width", size.width) +
         markup_attribute("height", size.height) +
         markup_attribute("viewBox", "0,0," + svg_point({size.width, size.height})) + ">\n" +
         std::string(shapes) + "</svg>\n";
}

std::string svg_file(std::string_view shapes, Extent size, std::string_view title) {
  const Box whole{{size.width / 2, size.height / 2}, size};
  return svg_element("<style>" + std::string(svg_style_sheet()) + "</style>\n" +
                         svg_group("paper", "", "", svg_rectangle(whole, 8)) + std::string(shapes),
                     size, title);
}

/// The look of all drawings. It uses no CSS variables, which only browsers understand. Whatever a
/// colour says, a thick or a dashed line says too.
std::string_view svg_style_sheet() {
  return R"css(
.drawing text { font: 13px "DejaVu Sans Mono", Menlo, Consolas, monospace; fill: #1c2430 }
.drawing .heading { font: 600 18px system-ui, sans-serif; text-anchor: middle }
.drawing .subheading { font: 15px system-ui, sans-serif; text-anchor: middle }
.paper rect, .edge rect { fill: #fff }
.vertex text { text-anchor: middle }
.vertex rect { fill: #eef2f8; stroke: #33425b; stroke-width: 1.4 }
.edge { color: #64748b }
.edge path { fill: none; stroke: currentColor; stroke-width: 1.3 }
.edge polygon { fill: currentColor }
.edge.strong { color: #1d5fc2 }
.edge.red { color: #cf2e2e }
.edge.current { color: #c2610a }
.edge.strong path, .edge.current path { stroke-width: 2.8 }
.edge.red path { stroke-width: 1.8; stroke-dasharray: 6 4 }
.vertex.won rect { fill: #cdeed6; stroke: #1a7538 }
.vertex.lost rect { fill: #fbdcdc; stroke: #b52626; stroke-dasharray: 4 2 }
.vertex.unexplored rect { stroke-dasharray: 1 3; stroke-linecap: round }
.vertex.current rect { fill: #ffe2a8; stroke: #c2610a; stroke-width: 2.8 }
.scaled path, .scaled rect { vector-effect: non-scaling-stroke }
.drawing .gone { opacity: .2 }
@media screen and (prefers-color-scheme: dark) {
  .drawing text { fill: #e4e9f0 }
  .paper rect, .edge rect { fill: #0d1117 }
  .vertex rect { fill: #1e2836; stroke: #a9b8ce }
  .edge { color: #8b9ab0 }
  .edge.strong { color: #6cb0ff }
  .edge.red { color: #ff7d75 }
  .edge.current { color: #ffb454 }
  .vertex.won rect { fill: #143d23; stroke: #5fd083 }
  .vertex.lost rect { fill: #4a1c1c; stroke: #ff8d85 }
  .vertex.current rect { fill: #5a3c0c; stroke: #ffb454 }
}
)css";
}

}  // namespace minsynth
