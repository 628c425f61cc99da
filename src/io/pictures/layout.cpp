/// Measuring and routing. All of it is written for the rightward flow, where x runs along the
/// layers and y across them; a downward drawing is mirrored at the diagonal before and after.
#include "io/pictures/layout.h"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <string>
#include <utility>
#include <vector>

#include "io/pictures/layers.h"

namespace minsynth {
namespace {

constexpr int loop_height = 26;
constexpr int drawing_margin = 10;

Extent extent_of_text(const TextLines& lines) {
  if (lines.empty()) return {};
  std::size_t columns = 0;
  for (const std::string& line : lines) columns = std::max(columns, columns_of(line));
  return {static_cast<int>(columns) * column_width + 6,
          static_cast<int>(lines.size()) * line_height + 2};
}

Extent extent_of_vertex(const DrawnVertex& vertex) {
  const Extent text = extent_of_text(vertex.text);
  if (vertex.text.empty()) return {22, 22};
  const int height = std::max(38, text.height + 12);
  return {std::max(height, text.width + (vertex.text.size() > 1 ? 22 : 14)), height};
}

/// Moves ascending `offsets` apart, as far as they can within `limit` of zero. As in positions.cpp,
/// the result is the mean of pushing them upwards and pushing them downwards.
void spread_ports(std::vector<int>& offsets, int limit) {
  const int gaps = static_cast<int>(offsets.size()) - 1;
  const int spacing = std::min(11, 2 * limit / std::max(gaps, 1));
  int least = -limit;
  for (int& offset : offsets) {
    offset = std::clamp(offset, least, least + 2 * limit - gaps * spacing);
    least += spacing;
  }
  std::vector<int> high = offsets;
  for (std::size_t index = 1, back = offsets.size() - 1; back > 0; ++index, --back) {
    high[index] = std::max(high[index], high[index - 1] + spacing);
    offsets[back - 1] = std::min(offsets[back - 1], offsets[back] - spacing);
  }
  for (std::size_t index = 0; index < offsets.size(); ++index) {
    offsets[index] = (offsets[index] + high[index]) / 2;
  }
}

void refuse_huge_drawing(const Drawing& drawing) {
  std::size_t bytes = 0;
  const auto add_bytes = [&](const TextLines& lines) {
    for (const std::string& line : lines) bytes += line.size() + 1;
  };
  for (const DrawnVertex& vertex : drawing.vertices) add_bytes(vertex.text);
  for (const DrawnEdge& edge : drawing.edges) add_bytes(edge.label);
  add_bytes(drawing.legend);
  const std::size_t elements = drawing.vertices.size() + drawing.edges.size();
  if (elements <= max_drawn_elements && bytes <= max_drawn_bytes) return;
  throw TooLarge("a graph with " + std::to_string(elements) + " vertices and edges and " +
                 std::to_string(bytes) + " bytes of labels is too large to draw");
}

class LayeredRouter {
 public:
  LayeredRouter(const Drawing& drawing, Layers layers, Flow flow)
      : drawing_(drawing), layers_(std::move(layers)), bands_(layers_.count) {
    layout_.flow = flow;
  }

  Layout run(const std::vector<BlockId>& order, const Budget& budget) {
    reserve_room();
    across_ = positions_across(layers_, order, budget);
    place_layers();
    for (const Vertex vertex : layout_.vertices.ids()) {
      layout_.vertices[vertex].centre = centre_of(BlockId(vertex.index()));
    }
    entries_.resize(layers_.blocks.size());
    exits_.resize(layers_.blocks.size());
    for (const Vertex vertex : layout_.vertices.ids()) {
      place_ports(vertex, layers_.blocks[BlockId(vertex.index())].next, 1, entries_);
      place_ports(vertex, layers_.blocks[BlockId(vertex.index())].previous, -1, exits_);
    }
    for (std::size_t edge = 0; edge < drawing_.edges.size(); ++edge) route(edge);
    fit_to_canvas();
    return std::move(layout_);
  }

 private:
  /// The stretch of x that a layer takes.
  struct Band {
    int start = 0;
    int width = 0;
    int end() const { return start + width; }
  };

  bool is_mirrored() const { return layout_.flow == Flow::downward; }
  Extent mirrored(Extent size) const {
    return is_mirrored() ? Extent{size.height, size.width} : size;
  }
  Point mirrored(Point point) const { return is_mirrored() ? Point{point.y, point.x} : point; }

  void widen(BlockId id, int width, Reach reach) {
    Block& block = layers_.blocks[id];
    block.reach = {std::max(block.reach.before, reach.before),
                   std::max(block.reach.after, reach.after)};
    bands_[block.wide_layer].width = std::max(bands_[block.wide_layer].width, width);
  }

  /// A label stands above a level edge, and interrupts an upright one. A self-loop is above its
  /// vertex, or to the right of it.
  void reserve_room() {
    for (const DrawnVertex& drawn : drawing_.vertices) {
      const Extent size = mirrored(extent_of_vertex(drawn));
      const Vertex vertex = layout_.vertices.add({{}, size});
      widen(BlockId(vertex.index()), size.width, {size.height / 2, size.height / 2});
    }
    for (std::size_t index = 0; index < drawing_.edges.size(); ++index) {
      const DrawnEdge& edge = drawing_.edges[index];
      const Extent size = mirrored(extent_of_text(edge.label));
      layout_.edges.push_back({{}, {{}, size}});
      if (const BlockId block = layers_.block_of_edge[index]; block.valid()) {
        const int half = size.height / 2;
        widen(block, size.width, is_mirrored() ? Reach{half, half} : Reach{size.height, 0});
      } else {
        const int far = layout_.vertices[edge.source].size.height / 2 + loop_height + size.height;
        widen(BlockId(edge.source.index()), size.width,
              is_mirrored() ? Reach{0, far} : Reach{far, 0});
      }
    }
  }

  /// The further the links in a gap go sideways, the wider it is.
  void place_layers() {
    std::vector<int> sideways(layers_.count, 0);
    for (const BlockId id : layers_.blocks.ids()) {
      int& most = sideways[layers_.blocks[id].last_layer];
      for (const BlockId next : layers_.blocks[id].next) {
        most = std::max(most, std::abs(across_[next] - across_[id]));
      }
    }
    for (std::size_t layer = 1; layer < layers_.count; ++layer) {
      const bool has_labels = bands_[layer - 1].width > 0 && bands_[layer].width > 0;
      const int gap = (has_labels ? 26 : 16) + sideways[layer - 1] / 6;
      bands_[layer].start = bands_[layer - 1].end() + std::min(gap, 120);
    }
  }

  Point centre_of(BlockId block) const {
    const Band band = bands_[layers_.blocks[block].wide_layer];
    return {band.start + band.width / 2, across_[block]};
  }

  /// Spreads the ends of `edges` over one side of the vertex's outline, each towards its block.
  void place_ports(Vertex vertex, std::vector<BlockId> edges, int side,
                   IdVector<BlockId, Point>& ports) const {
    if (edges.empty()) return;
    std::stable_sort(edges.begin(), edges.end(),
                     [&](BlockId a, BlockId b) { return across_[a] < across_[b]; });
    const Box box = layout_.vertices[vertex];
    std::vector<int> offsets;
    offsets.reserve(edges.size());
    for (const BlockId edge : edges)
      offsets.push_back((across_[edge] - box.centre.y) * box.size.height / 120);
    spread_ports(offsets, box.size.height * 2 / 5);
    const int radius = corner_radius(drawing_.vertices[vertex].outline, box.size);
    for (std::size_t index = 0; index < edges.size(); ++index) {
      const int offset = offsets[index];
      const int in_corner = std::max(0, std::abs(offset) - (box.size.height / 2 - radius));
      const int bulge = radius * radius - in_corner * in_corner;
      const int depth = box.size.width / 2 - radius + static_cast<int>(whole_square_root(bulge));
      ports[edges[index]] = {box.centre.x + side * depth, box.centre.y + offset};
    }
  }

  /// Whether the layer is much wider than the vertex, as where a self-loop has a long label.
  static bool is_deep(Point port, int border) { return std::abs(border - port.x) > 24; }

  /// Curves from `port` that leave its layer at `border` and arrive level at `end`. From deep
  /// within the layer they go straight to its border first, and so past what else it holds.
  static std::vector<Point> bend(Point port, int border, Point end) {
    if (is_deep(port, border)) {
      const Point exit{border, port.y};
      const int middle = (border + end.x) / 2;
      const Point halfway{(port.x + border) / 2, port.y};
      return {port, halfway, halfway, exit, {middle, port.y}, {middle, end.y}, end};
    }
    const int sideways = end.y - port.y;
    const Point out{border + (end.x - border) * 2 / 5, port.y + sideways / 6};
    return {port, out, {border + (end.x - border) / 5, end.y}, end};
  }

  /// One curve that passes `middle` half way.
  static std::vector<Point> arc(Point from, Point middle, Point to) {
    const int bow = (2 * middle.y - from.y - to.y) * 2 / 3;
    const Point third{(to.x - from.x) / 3, (to.y - from.y) / 3};
    return {from,
            {from.x + third.x, from.y + third.y + bow},
            {to.x - third.x, to.y - third.y + bow},
            to};
  }

  void route(std::size_t index) {
    const DrawnEdge& edge = drawing_.edges[index];
    Route& route = layout_.edges[index];
    const BlockId id = layers_.block_of_edge[index];
    if (!id.valid()) return route_loop(layout_.vertices[edge.source], route);

    const Block& block = layers_.blocks[id];
    const Point start{bands_[block.first_layer].start, across_[id]};
    const Point end{bands_[block.last_layer].end(), across_[id]};
    route.points = bend(entries_[id], bands_[block.first_layer - 1].end(), start);
    route.points.insert(route.points.end(), {start, end});
    const std::vector<Point> last = bend(exits_[id], bands_[block.last_layer + 1].start, end);
    route.points.insert(route.points.end(), last.rbegin(), last.rend());
    if (block.is_point() && start.x == end.x) route.points = arc(entries_[id], start, exits_[id]);
    if (block.previous.front().index() != edge.source.index()) {
      std::reverse(route.points.begin(), route.points.end());
    }
    route.label.centre = centre_of(id);
    if (!is_mirrored()) route.label.centre.y -= route.label.size.height / 2 + 2;
  }

  void route_loop(Box vertex, Route& route) const {
    const int side = is_mirrored() ? 1 : -1;
    const int x = vertex.centre.x;
    const int foot = vertex.centre.y + side * (vertex.size.height / 2 - 1);
    const int spread = std::min(7, vertex.size.width / 4);
    const int peak = foot + side * (loop_height + 6) * spread / 7;
    route.points = {
        {x - spread, foot}, {x - 3 * spread, peak}, {x + 3 * spread, peak}, {x + spread, foot}};
    route.label.centre = {x, foot + side * (loop_height + 1 + route.label.size.height / 2)};
  }

  void fit_to_canvas() {
    int least = 0;
    int most = 0;
    for (const BlockId block : layers_.blocks.ids()) {
      least = std::min(least, across_[block] - layers_.blocks[block].reach.before);
      most = std::max(most, across_[block] + layers_.blocks[block].reach.after);
    }
    const Point shift{drawing_margin + (drawing_.marks_initial ? initial_arrow_length : 0),
                      drawing_margin - least};
    const auto on_canvas = [&](Point p) { return mirrored(Point{p.x + shift.x, p.y + shift.y}); };
    const auto move_box = [&](Box& box) { box = {on_canvas(box.centre), mirrored(box.size)}; };
    for (Box& box : layout_.vertices) move_box(box);
    for (Route& route : layout_.edges) {
      for (Point& point : route.points) point = on_canvas(point);
      move_box(route.label);
    }
    const int length = bands_.empty() ? 0 : bands_.back().end();
    const Point corner = on_canvas({length + drawing_margin, most + drawing_margin});
    const Extent legend = extent_of_text(drawing_.legend);
    layout_.size = {std::max(corner.x, legend.width), corner.y + legend.height};
    layout_.legend = {{layout_.size.width / 2, corner.y + legend.height / 2}, legend};
  }

  const Drawing& drawing_;
  Layers layers_;
  std::vector<Band> bands_;
  IdVector<BlockId, int> across_;
  /// Where the block of an edge meets the vertex before it, and the one after it.
  IdVector<BlockId, Point> entries_;
  IdVector<BlockId, Point> exits_;
  Layout layout_;
};

}  // namespace

Layout lay_out(const Drawing& drawing, Flow flow, const Budget& budget) {
  refuse_huge_drawing(drawing);
  const Layers layers = layers_of(drawing, budget);
  return LayeredRouter(drawing, layers, flow).run(untangled_order(layers, budget), budget);
}

Layout lay_out_within(const Drawing& drawing, Extent frame, const Budget& budget) {
  refuse_huge_drawing(drawing);
  const Layers layers = layers_of(drawing, budget);
  const std::vector<BlockId> order = untangled_order(layers, budget);
  const auto excess = [&](const Layout& layout) {
    const std::int64_t width = std::max(layout.size.width, frame.width);
    const std::int64_t height = std::max(layout.size.height, frame.height);
    return std::max(width * frame.height, height * frame.width);
  };
  Layout rightward = LayeredRouter(drawing, layers, Flow::rightward).run(order, budget);
  Layout downward = LayeredRouter(drawing, layers, Flow::downward).run(order, budget);
  return excess(downward) < excess(rightward) ? downward : rightward;
}

int corner_radius(Outline outline, Extent size) {
  return outline == Outline::square ? 3 : std::min({size.width / 2, size.height / 2, 23});
}

}  // namespace minsynth
