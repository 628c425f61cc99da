/// Layered graph layout, after Sugiyama, Tagawa and Toda (1981).
///
/// layers.cpp puts the vertices into layers, crossings.cpp orders each layer, positions.cpp spaces
/// it out, and layout.cpp measures the text and routes the edges. Every vertex and label has room
/// of its own within one layer, and layers do not overlap, so neither do they. Edges run straight
/// through the layers, and bend only in the gaps between them.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "io/pictures/drawing.h"

namespace minsynth {

/// In whole pixels. With no floating point, a drawing has the same bytes on every platform.
struct Point {
  int x = 0;
  int y = 0;
};

struct Extent {
  int width = 0;
  int height = 0;
};

struct Box {
  Point centre;
  Extent size;

  int left() const { return centre.x - size.width / 2; }
  int right() const { return left() + size.width; }
  int top() const { return centre.y - size.height / 2; }
  int bottom() const { return top() + size.height; }
};

/// Rounded down, by Newton's method.
inline std::int64_t whole_square_root(std::int64_t square) {
  std::int64_t root = square;
  while (root > 0 && root > square / root) root = (root + square / root) / 2;
  return root;
}

/// The vector of the given length that points from `from` to `to`; zero if they are equal.
inline Point heading(Point from, Point to, int length) {
  constexpr std::int64_t precision = 64;
  const std::int64_t x = (to.x - from.x) * precision;
  const std::int64_t y = (to.y - from.y) * precision;
  const std::int64_t distance = whole_square_root(x * x + y * y);
  if (distance == 0) return {};
  return {static_cast<int>(x * length / distance), static_cast<int>(y * length / distance)};
}

enum class Flow { rightward, downward };

struct Route {
  /// Cubic Bézier curves from the source to the target: a point, and three more for each curve.
  std::vector<Point> points;
  /// Of size zero if there is no label.
  Box label;
};

/// Everything lies between the origin and `size`.
struct Layout {
  Flow flow = Flow::rightward;
  Extent size;
  IdVector<Vertex, Box> vertices;
  /// In the order of the drawing's edges.
  std::vector<Route> edges;
  Box legend;
};

/// The room before the first layer, where the arrow to the initial vertex goes.
constexpr int initial_arrow_length = 26;

/// Larger drawings are refused with TooLarge: nobody could read them.
constexpr std::size_t max_drawn_elements = 4000;
constexpr std::size_t max_drawn_bytes = 1'000'000;

Layout lay_out(const Drawing& drawing, Flow flow, const Budget& budget);

/// In the flow that has to shrink less to fit into `frame`.
Layout lay_out_within(const Drawing& drawing, Extent frame, const Budget& budget);

int corner_radius(Outline outline, Extent size);

}  // namespace minsynth
